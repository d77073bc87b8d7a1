/** What the backward search works with: formulas on a side, rule instances, and derivations. */
import type { Formula } from '../../../core/formula';
import { SIDES, type Line, type Sequent, type Side } from '../../../core/line';
import { foldGraph } from '../../../core/traverse';
import type { MayUnfold } from './unfolding';

/** A formula on one side of a sequent. Within one `Signs`, equal ones are the same object. */
export interface Signed {
  readonly formula: Formula;
  readonly side: Side;
  readonly opposite: Signed;
}

export class Signs {
  private readonly lefts = new Map<Formula, Signed>();

  on(side: Side, formula: Formula): Signed {
    let left = this.lefts.get(formula);
    if (!left) {
      const right = { formula, side: 'right' } as { -readonly [K in keyof Signed]: Signed[K] };
      right.opposite = left = { formula, side: 'left', opposite: right };
      this.lefts.set(formula, left);
    }
    return side === 'left' ? left : left.opposite;
  }

  /** The left side and then the right, with repeats. */
  each(sequent: Sequent): Signed[] {
    return SIDES.flatMap((side) => sequent[side].map((formula) => this.on(side, formula)));
  }

  all(sequent: Sequent): Signed[] {
    return [...new Set(this.each(sequent))];
  }
}

export function sequentOf(members: readonly Signed[]): Sequent {
  const on = (side: Side) => members.filter((s) => s.side === side).map((s) => s.formula);
  return { left: on('left'), right: on('right') };
}

export const lineOf = (all: readonly Signed[]): Line => ({ shape: 'sequent', ...sequentOf(all) });

/** Any context with `principal` follows from that context with each branch. An axiom has none. */
export interface RuleInstance<Reason> {
  readonly reason: Reason;
  readonly principal: readonly Signed[];
  readonly branches: readonly (readonly Signed[])[];
}

/** A sequent that may be used without proof. */
export interface Hypothesis<Reason> {
  readonly reason: Reason;
  readonly members: readonly Signed[];
  /** Whether to cut on it before branching, so that it is cited once. */
  readonly isSingleUse?: boolean;
}

export interface SearchProblem<Reason> {
  readonly goal: readonly Signed[];
  /** The axioms that hold `signed`, and the inferences that take it apart. */
  inferencesOn(signed: Signed, mayUnfold: MayUnfold): readonly RuleInstance<Reason>[];
  readonly hypotheses?: readonly Hypothesis<Reason>[];
  /** Whether a hypothesis may be cut on. If not, it serves only as an axiom. */
  readonly hasCut?: boolean;
}

export interface SequentProof<Reason> {
  /** The sequent that it proves, which holds only what the proof needs. */
  readonly core: readonly Signed[];
  /** For a hypothesis, each branch holds the opposite of a member that is cut. */
  readonly inference: RuleInstance<Reason>;
  readonly children: readonly SequentProof<Reason>[];
}

/** Computes a value for each node once, from the values of its children. */
export const foldProof = <Reason, T>(
  root: SequentProof<Reason>,
  combine: (node: SequentProof<Reason>, values: T[]) => T,
): T => foldGraph(root, ({ children }) => children, combine);
