import type { CheckedTheorem } from '../elaborate/theorem';
import { printFormula } from '../notation/print';

export const compact = (text: string): string => text.normalize('NFC').replace(/\s/g, '');

/** Whether a text names the theorem, spaces apart. A long instance may be written in full, or as it is shown. */
export function isCalled({ name, use }: CheckedTheorem, text: string): boolean {
  const [shown, wanted] = [compact(name), compact(text)];
  if (shown === wanted || !use?.groups || !shown.includes('…')) return shown === wanted;
  const head = shown.slice(0, shown.indexOf('(') + 1);
  if (!wanted.startsWith(head)) return false;
  // An argument may be exponentially long, and one that is cut short cannot be the text's anyway.
  const groups = use.groups.map((group) =>
    group.spread().map((argument) => printFormula(argument, 3 * text.length)),
  );
  return wanted === compact(`${head}${groups.join(';')})`);
}
