/** Derivations whose lines are OBDD nodes. They are written as steps only if a proof is wanted. */
import type { Formula, Formulas } from '../../../core/formula';
import { NONE, step, type Premise, type Step } from '../../../core/items';
import { lineOf, type Shape } from '../../../core/line';
import { foldGraph } from '../../../core/traverse';
import type { Node, Obdd } from '../../../obdd/manager';
import { decisionWriter } from '../decisions';

export interface ObddDerivation {
  /** The OBDDs of the line. In `OBDD` there is just one. */
  readonly members: readonly Node[];
  /** The name of a rule, or the index of a premise of the whole derivation. */
  readonly rule: string | number;
  readonly premises: readonly ObddDerivation[];
  /** The variables after `on`. */
  readonly args: readonly number[];
}

export const infer = (
  members: readonly Node[],
  rule: ObddDerivation['rule'],
  premises: readonly ObddDerivation[] = NONE,
  args: readonly number[] = NONE,
): ObddDerivation => ({ members, rule, premises, args });

interface ObddNotation {
  readonly obdd: Obdd;
  /** By their numbers in `obdd`. */
  readonly variables: readonly Formula[];
  readonly formulas: Formulas;
  readonly shape: Shape;
}

/** The steps that `last` rests on, and then its own. */
export function stepsOf(
  last: ObddDerivation,
  premises: readonly Premise[],
  { obdd, variables, formulas, shape }: ObddNotation,
): Step[] {
  const write = decisionWriter(obdd, variables, formulas);
  const steps: Step[] = [];
  const writeStep = ({ members, rule, args }: ObddDerivation, cited: Premise[]): Premise => {
    if (typeof rule === 'number') return premises[rule];
    const line = lineOf(shape, [{ left: [], right: members.map(write) }]);
    const on = args.map((number) => variables[number]);
    steps.push(step(line, rule, cited, on));
    return steps.at(-1)!;
  };
  foldGraph(last, (each) => each.premises, writeStep);
  return steps;
}
