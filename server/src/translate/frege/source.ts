/** What these translations read off a proof in a schematic system. */
import type { Extension, Fact, Given, Step } from '../../kernel/moves';
import type { System } from '../../kernel/system';
import { Formulas, type Formula } from '../../logic/formula';
import { formulasOf } from '../../logic/line';
import { systemNamed } from '../../systems/catalogue';
import { matchStep, type Match } from '../../systems/schematic/referee';
import type { SchematicSystem } from '../../systems/schematic/system';
import type { Proven } from '../expand/expander';

/** The table in which derived rules are put together. */
export const patterns = new Formulas();

/** Whether each proof in `system` is one in the named system. Rules decide this, not names. */
export const isWithin = (system: System, name: string): boolean =>
  systemNamed(name).cites?.(system) ?? false;

/** The formula of a fact in a formula system. */
export const stated = ({ line }: Pick<Fact, 'line'>): Formula => formulasOf(line)[0];

export const givensOf = ({ moves }: Proven): Given[] =>
  moves.filter((move) => move.kind === 'given');

export const extensionsOf = ({ moves }: Proven): Extension[] =>
  moves.filter((move) => move.kind === 'ext');

export const lastStepOf = ({ moves }: Proven): Step =>
  moves.findLast((move) => move.kind === 'step')!;

export const matchOf = (step: Step, { setting }: Proven): Match =>
  matchStep(step, setting.system as SchematicSystem, setting)!;
