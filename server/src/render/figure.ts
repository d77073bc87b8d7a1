/** Inference figures in plain text. */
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
