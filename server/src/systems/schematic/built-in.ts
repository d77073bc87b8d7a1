/** The built-in schematic systems: rule files in Ramus, each block read when it is first needed. */
import { Source } from '../../../../grammar/source';
import type { Statement } from '../../../../grammar/syntax';
import { Formulas } from '../../core/formula';
import type { Calculus } from '../../core/rules/schema';
import naturalDeduction from '../deduction/rules.ramus';
import { alias, schematicFactory, type Catalogue, type SystemFactory } from '../factory';
import frege from '../frege/rules.ramus';
import { manyValuedRules } from '../lukasiewicz/many-valued';
import lukasiewicz from '../lukasiewicz/rules.ramus';
import branchingPrograms from '../programs/rules.ramus';
import { defineCalculus, MAX_VALUES } from './define';

export const RULE_FILES = [branchingPrograms, frege, naturalDeduction, lukasiewicz];

const GRAMMARS = {
  '': 'literals and constants',
  '/lit': 'literals',
  '/m': 'variables and constants',
  '/01': 'constants',
};
const programs = (name: string, kind: string) =>
  Object.entries(GRAMMARS).map(([suffix, leaves]) => [
    name + suffix,
    `Sequents of ${kind} over ${leaves} (Delkos 2.1).`,
  ]);

const SUMMARIES: Record<string, string> = {
  ...Object.fromEntries([
    ...programs('LDT', 'decision trees'),
    ...programs('LNDT', 'nondeterministic decision trees'),
  ]),
  'LNDT+': 'Sequents of positive decision trees (Delkos 2.2.4).',
  'LNDT+-': 'Sequents of positive decision trees with negative literals (Delkos 5.2).',
  Frege: 'A Frege system with the usual connectives (Reckhow 4.2.1).',
  Mendelson: 'A Frege system for `~` and `->` (Reckhow 4.2.1).',
  Shoenfield: 'A Frege system for `~` and `|` (Reckhow 4.2.1).',
  ND: 'Natural deduction, in sequents (Reckhow 4.2.2).',
  'LK/basic': 'The basic Gentzen system, without thinning or cut (Reckhow 4.2.3.1).',
  LK: 'The Gentzen system with thinning and cut (Reckhow 4.2.3.1).',
  tableau: 'Analytic tableaux, with a box for each branch (Reckhow 4.2.3.2).',
  dF: 'Frege with the deduction rule (Kozhemiachenko 3.1).',
  oF: 'Frege with proof by cases (Kozhemiachenko 3.1).',
  HLuk: 'A Hilbert system for three-valued Łukasiewicz logic (Kozhemiachenko 2).',
  'Luk-cases': '`HLuk` with proof by cases (Kozhemiachenko 3).',
  'Luk-ND': 'Natural deduction for three-valued Łukasiewicz logic (Kozhemiachenko 2).',
  GLuk: 'Hypersequents for three-valued Łukasiewicz logic (Kozhemiachenko 4).',
  'HLuk(k)': 'A Hilbert system for k-valued Łukasiewicz logic (Kozhemiachenko 5).',
  'Luk-cases(k)': '`HLuk(k)` with proof by cases (Kozhemiachenko 5).',
};

const ALIASES: (readonly [name: string, base: string, option: string])[] = [
  ...Object.keys(SUMMARIES)
    .filter((name) => /^LN?DT/.test(name))
    .map((name) => [`e${name}`, name, 'ext'] as const),
  ['eFrege', 'Frege', 'ext'],
  ['sFrege', 'Frege', 'subst'],
  ['Fitch', 'ND', 'nested'],
  ['ndF', 'dF', 'nested'],
  ['noF', 'oF', 'nested'],
];

const patterns = new Formulas();
const factories = new Map<string, SystemFactory>();
let blocks: Map<string, string> | undefined;

function blockOf(name: string): string | undefined {
  const [, base, values] = /^(hluk|luk-cases)\((\d+)\)$/.exec(name) ?? [];
  if (base && (+values < 2 || +values > MAX_VALUES)) return undefined;
  if (base) return manyValuedRules(base, +values, blockOf(base)!);
  const scan = () => [...RULE_FILES.join('\n').matchAll(/^system (\S+)[^]*?^end/gm)];
  blocks ??= new Map(scan().map(([block, title]) => [title.toLowerCase(), block]));
  return blocks.get(name);
}

function readBlock(block: string): Calculus {
  const [header, ...body] = new Source(block).statements.slice(0, -1).map(({ syntax }) => syntax);
  const name = (header as Statement<'system'>).name.text;
  const context = {
    formulas: patterns,
    findParent: (parent: string) => find(parent.toLowerCase())?.calculus,
    report: (_: Statement, fault: Error) => {
      throw new Error(`The rule file of ${name} is wrong: ${fault.message}`);
    },
    soundnessBudget: undefined,
  };
  // The facts that the notation of rule files cannot state.
  const calculus = defineCalculus(header as Statement<'system'>, body, context, name === 'LDT/01');
  return name === 'tableau'
    ? { ...calculus, options: new Set(['nested']), onlyRefutes: true }
    : calculus;
}

function load(name: string): SystemFactory | undefined {
  const [title, base, option] = ALIASES.find(([title]) => title.toLowerCase() === name) ?? [];
  if (title)
    return alias(title, `\`${base} with ${option}\`.`, find(base!.toLowerCase())!, option!);
  const block = blockOf(name);
  const calculus = block === undefined ? undefined : readBlock(block);
  return calculus && schematicFactory(calculus, SUMMARIES[calculus.name.replace(/\(\d+\)/, '(k)')]);
}

function find(name: string): SystemFactory | undefined {
  const factory = factories.get(name) ?? load(name);
  if (factory) factories.set(name, factory);
  return factory;
}

export const schematicCatalogue: Catalogue = {
  names: () =>
    Object.keys(SUMMARIES).flatMap((name) => [
      name,
      ...ALIASES.filter(([, base]) => base === name).map(([title]) => title),
    ]),
  find,
};
