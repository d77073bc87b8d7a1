import { grouped } from '../core/budget';
import type { Assignment, Meaning } from '../core/encoder';
import type { Formula } from '../core/formula';

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The truth value `value`/(`values` − 1), in lowest terms. */
export function describeValue(value: number, values: number): string {
  const divisor = gcd(value, values - 1);
  const [above, below] = [value / divisor, (values - 1) / divisor];
  if (below === 1) return String(above);
  return below === 2 ? '½' : `${above}/${below}`;
}

const LISTED = 24;

/** `p = 0, q = ½`. A long one names only the variables that are not 0. */
export function describeAssignment(
  assignment: Assignment,
  meaning: Pick<Meaning, 'values'>,
): string {
  const all = [...assignment];
  const named = all.length > LISTED ? all.filter(([, value]) => value !== 0) : all;
  const describe = ([variable, value]: [Formula, number]) =>
    `${variable.name} = ${variable.value ? value : describeValue(value, meaning.values)}`;
  const shown = named.slice(0, 4 * LISTED);
  const text = shown.map(describe).join(', ');
  if (named.length > 4 * LISTED) return `${text}, …`;
  if (named.length === all.length) return text;
  return named.length === 0 ? 'every variable is 0' : `${text} and every other variable is 0`;
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;
