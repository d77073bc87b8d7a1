/** What translations read off their source: its system, and its proofs in primitive steps. */
import type { Formula } from '../core/formula';
import type { Extension, Given, Premise, Step } from '../core/items';
import type { Sequent } from '../core/line';
import type { LinePattern } from '../core/rules/schema';
import type { SchematicSystem } from '../core/rules/schematic-system';
import type { System } from '../core/system';
import { substitute } from '../core/traverse';
import { systemNamed } from '../systems/catalogue';
import type { Proven } from '../systems/expand/expander';
import { hasRulesOf } from '../systems/schematic/inclusion';
import { matchStep, type Match } from '../systems/schematic/match/step';
import { TranslationError } from './translation';

/** Whether each proof in `system` is one in the named built-in system. Rules decide this, not names. */
export const isPartOf = (system: System, name: string): boolean =>
  hasRulesOf(systemNamed(name), system);

export const givensOf = ({ items }: Proven): Given[] =>
  items.filter((item) => item.kind === 'given');

export const extensionsOf = ({ items }: Proven): Extension[] =>
  items.filter((item) => item.kind === 'ext');

export const lastStepOf = ({ items }: Proven): Step =>
  items.findLast((item) => item.kind === 'step')!;

/** The instance of its rule that a step of a schematic system is. */
export const matchOf = (step: Step, { context }: Proven): Match =>
  matchStep(step, context.system as SchematicSystem, context)!;

/** A step's premises, in the order of its rule. */
export const premisesInOrder = (step: Step, proof: Proven): readonly Premise[] =>
  step.premises.length < 2
    ? step.premises
    : matchOf(step, proof).order.map((i) => step.premises[i]);

/** What the formulas in one line of a rule stand for in an instance, without the contexts. */
export function activeFormulas(
  { components: [{ left, right }] }: LinePattern,
  { binding }: Match,
  { context }: Proven,
): Sequent {
  const instance = (pattern: Formula) =>
    substitute(context.formulas, pattern, (v) => binding.get(v));
  return { left: left.formulas.map(instance), right: right.formulas.map(instance) };
}

/** `name` with each selection of the options. */
export const variantsOf = (name: string, options: readonly string[]): string[] =>
  options
    .reduce<string[][]>((sets, option) => [...sets, ...sets.map((set) => [...set, option])], [[]])
    .map((set) => (set.length > 0 ? `${name} with ${set.join(', ')}` : name));

export const isObdd = ({ family, base }: System): boolean => family === 'obdd' && base === 'OBDD';

export function refuseReordering(proofs: readonly Proven[], target: System): void {
  const reordering = proofs.find(({ items }) =>
    items.some((item) => item.kind === 'step' && item.rule === 'reorder'),
  );
  if (reordering) {
    throw new TranslationError(
      `\`${reordering.name}\` uses \`reorder\`, and \`${target.name}\` has one variable order for the whole file.`,
    );
  }
}
