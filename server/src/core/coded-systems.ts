/** The systems whose rules are code and not schemas: which rules, items and options each has. */
import type { ProofItem } from './items';
import { GAMES } from './rules/game-kinds';
import { OBDD_RULES } from './rules/obdd';
import { assertOptions } from './rules/schematic-system';
import type { Rule, System } from './system';

type Has = (option: string) => boolean;
type Maybe<T> = readonly (T | false)[];

export interface CodedSystem {
  /** The options that it may take, beside `tree`. */
  readonly options: readonly string[];
  parts(has: Has): Pick<System, 'family'> &
    Partial<Pick<System, 'shape' | 'onlyRefutes' | 'hasGlobalRules' | 'termWidth'>> & {
      rules: Maybe<Rule>;
      /** Beside `ext`. Givens and steps, if left out. */
      itemKinds?: Maybe<ProofItem['kind']>;
    };
}

const rule = (name: string, premises?: number, takesArguments = false): Rule => ({
  name,
  premiseCounts: premises === undefined ? undefined : [premises],
  takesArguments,
});

/** `added` are rules that preserve only satisfiability, so with them the claim is 0 and there is no `ext`. */
const resolution = (options: string[], added: string[], hasPhases = false): CodedSystem => ({
  options,
  parts: (has) => ({
    family: 'resolution',
    onlyRefutes: added.length > 0,
    hasGlobalRules: hasPhases || ['regular', 'ordered', 'no-new-vars'].some(has),
    itemKinds: ['given', 'step', (hasPhases || has('deletion')) && 'delete'],
    rules: [
      rule('res'),
      rule('weaken', 1),
      !['tree', 'regular', 'ordered'].some(has) && { ...rule('rup', 0), isGlobal: true },
      has('ext') && rule('ext', 0),
      ...added.map((name) => ({ ...rule(name, 0, true), isGlobal: true })),
    ],
  }),
});

const redundancy = (...rules: string[]) => resolution(['no-new-vars', 'deletion'], rules);

const clauseSets = (...rules: Rule[]): CodedSystem => ({
  options: [],
  parts: () => ({ family: 'clause-sets', shape: 'sequent', rules }),
});

const resources = (termWidth: number | undefined, ...rules: Rule[]): CodedSystem => ({
  options: [...(termWidth ? ['ext'] : []), 'reversible', 'circular'],
  parts: (has) => ({
    family: termWidth ? 'res-k' : 'blockwise',
    termWidth,
    hasGlobalRules: has('reversible') || has('circular'),
    rules: [
      ...rules,
      rule('weaken', 1),
      has('ext') && rule('ext', 0),
      has('circular') && rule('create', 0),
    ],
  }),
});

const obddRules = (...names: (string | false)[]) =>
  names.map((name) => {
    const found = name !== false && OBDD_RULES.get(name)!;
    return found && rule(found.name, found.premises, found.variables !== undefined);
  });

const game: CodedSystem = {
  options: ['ext'],
  parts: () => ({
    family: 'game',
    shape: 'sequent',
    hasGlobalRules: true,
    itemKinds: ['ask', 'answer', 'win', 'end'],
    rules: [],
  }),
};

const SYSTEMS = new Map<string, CodedSystem>(
  Object.entries({
    resolution: resolution(['ext', 'regular', 'ordered'], []),
    BC: redundancy('bc'),
    RAT: redundancy('bc', 'rat'),
    SBC: redundancy('bc', 'sbc'),
    GER: resolution(['no-new-vars'], ['bc'], true),
    PR: redundancy('bc', 'rat', 'sbc', 'pr'),
    'clause-gentzen': clauseSets(rule('axiom', 0), rule('or-l', 2), rule('w-l', 1)),
    enumeration: clauseSets(rule('empty', 0), rule('split', 2, true)),
    blockwise: resources(undefined, rule('cut'), rule('split', 1)),
    SA: {
      options: [],
      parts: () => ({
        family: 'sherali-adams',
        onlyRefutes: true,
        hasGlobalRules: true,
        itemKinds: ['given', 'add'],
        rules: [],
      }),
    },
    OBDD: {
      options: ['ext', 'reorder', 'no-weaken'],
      parts: (has) => ({
        family: 'obdd',
        hasGlobalRules: has('reorder'),
        rules: obddRules(
          'join',
          'project',
          !has('no-weaken') && 'weaken',
          has('reorder') && 'reorder',
        ),
      }),
    },
    'R-OBDD': {
      options: ['ext'],
      parts: () => ({
        family: 'obdd',
        shape: 'list',
        rules: obddRules('join', 'project', 'weaken', 'contract', 'merge', 'one', 'group'),
      }),
    },
    ...Object.fromEntries(Object.keys(GAMES).map((name) => [name, game])),
  } satisfies Record<string, CodedSystem>),
);

export function findCoded(base: string): CodedSystem | undefined {
  const k = Number(/^Res\(([1-9]\d{0,8})\)$/.exec(base)?.[1]);
  if (!k) return SYSTEMS.get(base);
  return resources(k, rule('axiom', 0), rule('cut', 2), rule('split', 1), rule('and-i', 2));
}

export function codedSystem(name: string, base: string, options: ReadonlySet<string>): System {
  const coded = findCoded(base)!;
  assertOptions(options, ['tree', ...coded.options]);
  const {
    rules,
    itemKinds = ['given', 'step'],
    ...parts
  } = coded.parts((each) => options.has(each));
  return {
    name,
    base,
    options,
    shape: 'formula',
    values: 2,
    hasGlobalRules: false,
    ...parts,
    rules: new Map(rules.filter((each) => each !== false).map((each) => [each.name, each])),
    itemKinds: new Set(
      [...itemKinds, options.has('ext') && ('ext' as const)].filter((each) => each !== false),
    ),
  };
}
