import { getOrCreate } from '../../../collections';
import type { Budget } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import type { MayUnfold } from '../../schematic/sequents/unfolding';
import { call, type Task } from '../../search/task';

/** Decides whether one branching program simulates another (Delkos 6.2.3), once for each pair of nodes. */
export class Simulation {
  private readonly known = new Map<Formula, Map<Formula, boolean>>();

  /** After `allowance` pairs it answers no, which is safe because the answer only guides the search. */
  constructor(
    private readonly mayUnfold: MayUnfold,
    private readonly budget: Budget,
    private allowance: number,
  ) {}

  /** Whether `right` simulates `left`, so that `left |- right` has a short proof. */
  *holds(left: Formula, right: Formula): Task<boolean> {
    if (left === right || left.op === 'zero' || right.op === 'one') return true;
    const row = getOrCreate(this.known, left, () => new Map());
    if (!row.has(right) && this.allowance-- > 0) {
      this.budget.spend();
      row.set(right, yield* this.compare(left, right));
    }
    return row.get(right) ?? false;
  }

  private *compare(left: Formula, right: Formula): Task<boolean> {
    const holds = (a: Formula, b: Formula) => call(this.holds(a, b));
    const [leftBody, rightBody] = [left, right].map((each) =>
      this.mayUnfold(each) ? each.body : undefined,
    );
    if (leftBody || rightBody) return yield* holds(leftBody ?? left, rightBody ?? right);
    const [a, b] = [left.args, right.args];
    if (left.op === 'or') return (yield* holds(a[0], right)) && (yield* holds(a[1], right));
    if (right.op === 'or') return (yield* holds(left, b[0])) || (yield* holds(left, b[1]));
    if (left.op !== 'decision' || right.op !== 'decision' || a[1] !== b[1]) return false;
    return (yield* holds(a[0], b[0])) && (yield* holds(a[2], b[2]));
  }
}
