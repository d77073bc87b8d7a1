/** What these translations read off a proof in a schematic system. */
import type { Extension, Fact, Given, Step } from '../../core/items';
import type { System } from '../../core/system';
import { Formulas, type Formula } from '../../core/formula';
import { formulasOf } from '../../core/line';
import { systemNamed } from '../../systems/catalogue';
import { matchStep, type Match } from '../../core/rules/schematic';
import type { SchematicSystem } from '../../core/rules/schematic-system';
import type { Proven } from '../../systems/expand/expander';

/** The table in which derived rules are put together. */
export const patterns = new Formulas();

/** Whether each proof in `system` is one in the named system. Rules decide this, not names. */
export const isWithin = (system: System, name: string): boolean =>
  systemNamed(name).cites?.(system) ?? false;

/** The formula of a fact in a formula system. */
export const stated = ({ line }: Pick<Fact, 'line'>): Formula => formulasOf(line)[0];

export const givensOf = ({ items }: Proven): Given[] =>
  items.filter((item) => item.kind === 'given');

export const extensionsOf = ({ items }: Proven): Extension[] =>
  items.filter((item) => item.kind === 'ext');

export const lastStepOf = ({ items }: Proven): Step =>
  items.findLast((item) => item.kind === 'step')!;

export const matchOf = (step: Step, { context }: Proven): Match =>
  matchStep(step, context.system as SchematicSystem, context)!;
