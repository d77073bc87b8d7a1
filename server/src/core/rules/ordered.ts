/** `o-eLDT` (Delkos 7.1): `eLDT/01` in which every formula is an OBDD. */
import type { CheckError } from '../errors';
import { variableOf, type Formula } from '../formula';
import type { VariableOrder } from '../order';
import { foldFormula, type Children } from '../traverse';

declare module '../errors' {
  interface ErrorDetails {
    /** Under `root`, the first variable on this branch of `decision` does not come after its own. */
    'out-of-order': { root: Formula; decision: Formula; branch: 0 | 1 };
  }
}

/** Two variables, of which some path tests the second just below the first. */
export type Nesting = readonly [upper: Formula, lower: Formula];

/** The edges of the branching program that a formula stands for. */
export const branchesOf: Children = ({ op, args, body }) =>
  op === 'decision' ? [args[0], args[2]] : body ? [body] : [];

/** The variable that a formula tests first, from those that its branches test first. */
function topOf(formula: Formula, below: readonly (Formula | undefined)[]): Formula | undefined {
  if (formula.op === 'decision') return variableOf(formula.args[1]);
  return formula.body ? below[0] : formula.op === 'var' ? formula : undefined;
}

export function nestingsIn(roots: readonly Formula[]): Nesting[] {
  const nestings: Nesting[] = [];
  const tops = new Map<Formula, Formula | undefined>();
  const note = (formula: Formula, below: (Formula | undefined)[]) => {
    const top = topOf(formula, below);
    if (formula.op === 'decision')
      for (const lower of below) if (lower) nestings.push([top!, lower]);
    return top;
  };
  for (const root of roots) foldFormula(root, note, branchesOf, tops);
  return nestings;
}

interface Paths {
  readonly top: Formula | undefined;
  readonly fault: { decision: Formula; branch: 0 | 1 } | undefined;
}

/** A path is in order if each test is in order with the next, so each decision is looked at once. */
export class PathChecker {
  private readonly paths = new Map<Formula, Paths>();

  constructor(private readonly order: VariableOrder) {}

  admit(root: Formula): CheckError | undefined {
    const { fault } = foldFormula(root, this.combine, branchesOf, this.paths);
    return fault && { code: 'out-of-order', root, ...fault };
  }

  private readonly combine = (decision: Formula, below: Paths[]): Paths => {
    const tops = below.map((each) => each.top);
    const top = topOf(decision, tops);
    let fault = below.find((each) => each.fault)?.fault;
    for (const branch of decision.op === 'decision' ? ([0, 1] as const) : []) {
      const lower = tops[branch];
      if (lower && this.order.compare(top!.name, lower.name) >= 0) fault ??= { decision, branch };
    }
    return { top, fault };
  };
}
