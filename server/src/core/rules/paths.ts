/** The options `regular` and `ordered`, which restrict the pivots along each path of a proof. */
import type { Premise, Step } from '../items';
import type { CheckError } from '../errors';
import { variableOf, type Formula } from '../formula';
import type { VariableOrder } from '../order';

declare module '../errors' {
  interface ErrorDetails {
    irregular: { pivot: Formula };
    'pivot-order': { pivot: Formula; earlier: Formula };
  }
}

export interface PathRule {
  /** `pivots` has a literal for each premise of a `res` after the first, and is otherwise empty. */
  follow(step: Step, pivots: readonly Formula[]): CheckError | undefined;
}

/** A set of numbers below 2²³, as a tree of fixed depth with 32-bit leaves. Sets share their parts. */
type Bits = undefined | number | readonly Bits[];
const TOP_SHIFT = 20;

function has(set: Bits, member: number): boolean {
  for (let shift = TOP_SHIFT; typeof set === 'object'; shift -= 3) set = set[(member >> shift) & 7];
  return set !== undefined && (set & (1 << (member & 31))) !== 0;
}

function including(set: Bits, member: number, shift = TOP_SHIFT): Bits {
  if (shift < 5) return ((set as number | undefined) ?? 0) | (1 << (member & 31));
  const parts = [...((set as Bits[] | undefined) ?? [])];
  const at = (member >> shift) & 7;
  parts[at] = including(parts[at], member, shift - 3);
  return parts;
}

function union(a: Bits, b: Bits): Bits {
  if (a === b || a === undefined || b === undefined) return a ?? b;
  if (typeof a === 'number' || typeof b === 'number') return (a as number) | (b as number);
  const parts = Array.from(a.length < b.length ? b : a, (_, i) => union(a[i], b[i]));
  return [a, b].find((set) => parts.every((part, i) => part === set[i])) ?? parts;
}

export class Regularity implements PathRule {
  private readonly numbers = new Map<Formula, number>();
  /** The variables resolved on the paths that lead to a step. */
  private readonly resolved = new Map<Premise, Bits>();

  follow(step: Step, pivots: readonly Formula[]): CheckError | undefined {
    const { numbers, resolved } = this;
    let above: Bits;
    for (const [link, premise] of step.premises.entries()) {
      above = union(above, resolved.get(premise));
      if (link === 0) continue;
      const pivot = variableOf(pivots[link - 1]);
      if (!numbers.has(pivot)) numbers.set(pivot, numbers.size);
      if (has(above, numbers.get(pivot)!)) return { code: 'irregular', pivot };
      above = including(above, numbers.get(pivot)!);
    }
    resolved.set(step, above);
    return undefined;
  }
}

/** From the givens down, each pivot comes strictly later in the order than the one before. */
export class Orderliness implements PathRule {
  private readonly lastPivots = new Map<Premise, Formula | undefined>();

  constructor(private readonly order: VariableOrder) {}

  follow(step: Step, pivots: readonly Formula[]): CheckError | undefined {
    let last = this.lastPivots.get(step.premises[0]);
    for (const [link, literal] of pivots.entries()) {
      const pivot = variableOf(literal);
      for (const earlier of [last, this.lastPivots.get(step.premises[link + 1])]) {
        if (earlier && this.order.compare(earlier.name, pivot.name) >= 0)
          return { code: 'pivot-order', pivot, earlier };
      }
      last = pivot;
    }
    this.lastPivots.set(step, last);
    return undefined;
  }
}
