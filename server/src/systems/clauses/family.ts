/** The systems whose lines are clauses, sets of clauses or DNFs. */
import type { ProofItem } from '../../core/items';
import type { ProofContext, System } from '../../core/system';
import type { Line } from '../../core/line';
import { alias, type SystemFactory, type Family } from '../factory';
import { Blockwise } from '../../core/rules/blockwise';
import { clauseOf, type Clause } from '../../core/rules/clause';
import { ClauseSetReferee } from '../../core/rules/clause-sets';
import { ResK } from '../../core/rules/res-k';
import { ResolutionReferee } from '../../core/rules/resolution';
import { ResourceReferee, type ResourceCalculus } from '../../core/rules/resources';
import {
  blockwiseRules,
  enumerationRules,
  gentzenRules,
  resKRules,
  resolutionRules,
  type RedundancyRule,
} from './rule-tables';
import type { Rules } from '../../core/rules/clause-rules';
import { SheraliAdamsReferee } from '../../core/rules/sherali-adams';

type Options = ReadonlySet<string>;
type Parts = Pick<System, 'family' | 'rules' | 'isStepwise' | 'open'> & Partial<System>;

const movesOf = (...kinds: (ProofItem['kind'] | false)[]) =>
  new Set<ProofItem['kind']>(['given', ...kinds.filter((kind) => kind !== false)]);

const factory = (
  base: string,
  summary: string,
  options: readonly string[],
  partsFor: (chosen: Options) => Parts,
): SystemFactory => ({
  name: base,
  summary,
  options: ['tree', ...options],
  implied: [],
  build: (name, chosen) => ({
    name,
    base,
    options: chosen,
    shape: 'formula',
    values: 2,
    itemKinds: movesOf('step'),
    ...partsFor(chosen),
  }),
});

function resolving(base: string, summary: string, options: string[], ...added: RedundancyRule[]) {
  return factory(base, summary, options, (chosen) => {
    const rules = resolutionRules(chosen, added);
    const deletes = chosen.has('deletion') || base === 'GER';
    return {
      family: 'resolution',
      rules,
      itemKinds: movesOf('step', chosen.has('ext') && 'ext', deletes && 'delete'),
      isStepwise: added.length === 0 && !chosen.has('regular') && !chosen.has('ordered'),
      open: (context) => new ResolutionReferee(rules, context),
    };
  });
}

const onClauseSets = (base: string, summary: string, rules: Rules) =>
  factory(base, summary, [], () => ({
    family: 'clause-sets',
    shape: 'sequent',
    rules,
    isStepwise: true,
    open: (context) => new ClauseSetReferee(rules, context),
  }));

function onResources(
  base: string,
  summary: string,
  rulesFor: (chosen: Options) => Rules,
  calculusFor: (context: ProofContext) => ResourceCalculus,
) {
  const hasDomains = base === 'blockwise';
  const options = [...(hasDomains ? [] : ['ext']), 'reversible', 'circular'];
  return factory(base, summary, options, (chosen) => {
    const rules = rulesFor(chosen);
    return {
      family: hasDomains ? 'blockwise' : 'res-k',
      rules,
      itemKinds: movesOf('step', chosen.has('ext') && 'ext'),
      hasDomains,
      isStepwise: !chosen.has('reversible') && !chosen.has('circular'),
      open: (context) => new ResourceReferee(rules, calculusFor(context), context),
    };
  });
}

const resK = (k: number) =>
  onResources(
    `Res(${k})`,
    'Resolution on disjunctions of conjunctions of at most k literals (Davis and Robere 2.1).',
    resKRules,
    (context) => new ResK(k, context),
  );

/** The k of a system built on `Res(k)`. */
export const termWidthOf = ({ base }: System): number => Number(base.slice('Res('.length, -1));

/** The disjuncts of a line in the setting's system. In Res(k), equal terms are one formula. */
export const disjunctsIn = (line: Line, context: ProofContext): Clause =>
  context.system.family === 'res-k'
    ? new ResK(termWidthOf(context.system), context).read(line)
    : clauseOf(line);

function catalogue(): SystemFactory[] {
  const resolution = resolving('resolution', 'Resolution (Yolcu and Heule 2.3).', [
    'ext',
    'regular',
    'ordered',
  ]);
  const both = ['no-new-vars', 'deletion'];
  const source = (section: string) => `(Yolcu and Heule, ${section}).`;
  const bc = resolving('BC', `Blocked clauses ${source('definition 3.1')}`, both, 'bc');
  const rat = resolving(
    'RAT',
    `Resolution asymmetric tautologies ${source('definition 3.2')}`,
    both,
    'bc',
    'rat',
  );
  const sbc = resolving(
    'SBC',
    `Set-blocked clauses ${source('definition 3.3')}`,
    both,
    'bc',
    'sbc',
  );
  const ger = resolving(
    'GER',
    `Generalized extended resolution ${source('lemma 3.11')}`,
    ['no-new-vars'],
    'bc',
  );
  const pr = resolving('PR', 'Propagation redundancy.', both, 'bc', 'rat', 'sbc', 'pr');
  const having = (name: string, of: SystemFactory, option: string) =>
    alias(name, `${of.name} with ${option}.`, of, option);
  return [
    resolution,
    alias('ER', 'Extended resolution: resolution with ext.', resolution, 'ext'),
    ...[bc, rat, sbc, ger, pr],
    ...[bc, rat, sbc, ger].map((each) => having(`${each.name}-`, each, 'no-new-vars')),
    ...[bc, rat, pr].map((each) => having(`D${each.name}`, each, 'deletion')),
    onClauseSets(
      'clause-gentzen',
      'The Gentzen system for sets of clauses, with thinning (Reckhow 4.2.3.1).',
      gentzenRules(),
    ),
    onClauseSets('enumeration', "Galil's enumeration dags (Reckhow 5.6.1.4).", enumerationRules()),
    having('RevRes', resK(1), 'reversible'),
    having('CircRes', resK(1), 'circular'),
    onResources(
      'blockwise',
      'The Blockwise Calculus: resolution on variables with many values (Davis and Robere 3.1).',
      blockwiseRules,
      () => new Blockwise(),
    ),
    factory('SA', 'Sherali–Adams (Davis and Robere, definition 2.2).', [], () => ({
      family: 'sherali-adams',
      rules: new Map(),
      itemKinds: movesOf('add'),
      isStepwise: false,
      open: (context) => new SheraliAdamsReferee(context),
    })),
  ];
}

let known: SystemFactory[] | undefined;

export const clauseFamily: Family = {
  get names() {
    return (known ??= catalogue()).flatMap(({ name }) =>
      name === 'RevRes' ? ['Res(k)', name] : [name],
    );
  },
  find(name) {
    const k = /^res\(([1-9]\d{0,8})\)$/.exec(name)?.[1];
    if (k) return resK(Number(k));
    return (known ??= catalogue()).find((each) => each.name.toLowerCase() === name);
  },
};
