/** Inference figures in plain text. */
import type { Shape } from '../core/line';
import type { Form, LinePattern } from '../core/rules/schema';
import { isSchematic } from '../core/rules/schematic-system';
import type { System } from '../core/system';
import { printPattern } from '../notation/print-pattern';
import { centred, columnsOf, widest } from './columns';

const MAX_WIDTH = 84;
const MAX_PREMISES = 6;

/** Premises stand side by side if they fit, and otherwise one above another. */
export function inferenceFigure(
  premises: readonly string[],
  conclusion: string,
  name: string,
  isDouble = false,
): string {
  const shown =
    premises.length > MAX_PREMISES
      ? [...premises.slice(0, MAX_PREMISES - 1), `… ${premises.length - MAX_PREMISES + 1} more`]
      : premises;
  const inOneRow = shown.join('    ');
  const above = shown.length > 0 && columnsOf(inOneRow) <= MAX_WIDTH ? [inOneRow] : shown;
  const width = widest([...above, conclusion]);
  return [
    ...above.map((row) => centred(row, width)),
    `${(isDouble ? '═' : '─').repeat(width)} ${name}`,
    centred(conclusion, width),
  ].join('\n');
}

export function formFigure(form: Form, shape: Shape, width: number): string {
  const print = (pattern: LinePattern) => printPattern(pattern, shape, width);
  return inferenceFigure(form.premises.map(print), print(form.conclusion), form.name);
}

/** A rule that is checked by code has none. */
export const formsOf = (system: System, rule: string): readonly Form[] =>
  isSchematic(system) ? system.rules.get(rule)!.forms : [];
