/** Derivations over nodes, which become moves only if they are wanted. */
import { step, type Premise, type Step } from '../../../core/items';
import type { Formula, Formulas } from '../../../core/formula';
import { lineOf, type Shape } from '../../../core/line';
import { decisionWriter } from '../decisions';
import type { Node, Obdd } from '../../../obdd/manager';

export interface Inference {
  /** One, in `OBDD`. */
  readonly members: readonly Node[];
  /** Or the index of a premise of the whole derivation. */
  readonly rule: string | number;
  readonly premises: readonly Inference[];
  /** The variables after `on`. */
  readonly args: readonly number[];
}

const NONE: readonly never[] = [];

export const infer = (
  members: readonly Node[],
  rule: Inference['rule'],
  premises: readonly Inference[] = NONE,
  args: readonly number[] = NONE,
): Inference => ({ members, rule, premises, args });

export interface Notation {
  readonly obdd: Obdd;
  /** By their numbers in `obdd`. */
  readonly variables: readonly Formula[];
  readonly formulas: Formulas;
  readonly shape: Shape;
}

/** The steps that `last` rests on, and then its own. */
export function stepsOf(last: Inference, premises: readonly Premise[], notation: Notation): Step[] {
  const { obdd, variables, formulas, shape } = notation;
  const write = decisionWriter(obdd, variables, formulas);
  const items = new Map<Inference, Premise>();
  const steps: Step[] = [];
  for (const stack = [last]; stack.length > 0;) {
    const top = stack[stack.length - 1];
    const awaited = top.premises.find((premise) => !items.has(premise));
    if (awaited) {
      stack.push(awaited);
    } else if (typeof top.rule === 'number') {
      items.set(stack.pop()!, premises[top.rule]);
    } else {
      const made = step(
        lineOf(shape, [{ left: [], right: top.members.map(write) }]),
        top.rule,
        top.premises.map((premise) => items.get(premise)!),
        top.args.map((number) => variables[number]),
      );
      items.set(stack.pop()!, made);
      steps.push(made);
    }
  }
  return steps;
}
