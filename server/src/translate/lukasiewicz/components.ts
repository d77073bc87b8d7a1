/**
 * A component of a hypersequent, as the formula `X1 -> … -> Xn -> falsum`. Its antecedents are the left side
 * and the negations of the right side, in any order. Each method proves an implication between such formulas.
 */
import type { Formula } from '../../core/formula';
import type { Sequent } from '../../core/line';
import type { Term } from '../../systems/deduction/search/terms';
import { Disjunctions } from './disjunctions';
import type { Change } from './laws';

export type Antecedents = readonly Formula[];

/** The difference of two multisets, in the order of the first. */
export function without<T>(items: readonly T[], removed: readonly T[]): T[] {
  const counts = new Map<T, number>();
  for (const item of removed) counts.set(item, (counts.get(item) ?? 0) + 1);
  return items.filter((item) => {
    const count = counts.get(item);
    if (count) counts.set(item, count - 1);
    return !count;
  });
}

export class Components extends Disjunctions {
  protected antecedentsOf({ left, right }: Sequent): Formula[] {
    return left.concat(right.map((formula) => this.not(formula)));
  }

  protected component(antecedents: Antecedents): Formula {
    this.task.budget.spend(antecedents.length >> 3);
    return this.curried(antecedents, this.falsum);
  }

  protected antecedentsIn(component: Formula): Formula[] {
    const antecedents: Formula[] = [];
    for (; component.op === 'imp'; component = component.args[1])
      antecedents.push(component.args[0]);
    return antecedents;
  }

  /** `(A -> (B -> C)) -> (B -> (A -> C))`. */
  private swap(a: Formula, b: Formula, c: Formula): Term {
    const inner = this.imp(b, c);
    const syllogism = this.axiom('ax2', this.imp(a, inner), this.imp(inner, c), a, c);
    return this.chain(syllogism, this.before(this.assertion(b, c), this.imp(a, c)));
  }

  /** Moves the antecedent at `index` to the front. */
  private raise(antecedents: Antecedents, index: number): Change {
    let rest = this.component(antecedents.slice(index + 1));
    let change: Change;
    for (const passed of antecedents.slice(0, index).reverse()) {
      const inner = change && this.under([passed], change);
      change = this.compose(inner, this.swap(passed, antecedents[index], rest));
      rest = this.imp(passed, rest);
    }
    return change;
  }

  /** The paper's rule IP, once for each pair that is out of order. */
  protected permute(from: Antecedents, to: Antecedents): Change {
    const left = [...from];
    const raises = to.map((wanted) => {
      const index = left.indexOf(wanted);
      const change = index > 0 ? this.raise(left, index) : undefined;
      left.splice(index, 1);
      return change;
    });
    return raises.reduceRight<Change>(
      (later, change, i) => this.compose(change, later && this.under([to[i]], later)),
      undefined,
    );
  }

  /** Continues a change by putting the antecedents in a new order. */
  protected reordered(proof: Term, to: Antecedents): Term {
    return this.compose(proof, this.permute(this.antecedentsIn(proof.formula.args[1]), to));
  }

  /** `((A -> falsum) -> falsum) -> A`. */
  protected stability(a: Formula): Term {
    const explosion = this.chain(this.weakening(this.falsum, this.not(a)), this.reductio(a));
    return this.chain(this.commutation(a, this.falsum), this.feeding(explosion, a));
  }

  /** The paper's formula, which ends in the last succedent. Without one, the last antecedent is negated. */
  encode(sequent: Sequent): Formula {
    const antecedents = this.antecedentsOf(sequent);
    const last = antecedents.pop();
    return this.curried(antecedents, sequent.right.at(-1) ?? (last ? this.not(last) : this.falsum));
  }

  /** From the paper's formula to the component. */
  protected opening(sequent: Sequent): Change {
    const antecedents = this.antecedentsOf(sequent);
    const [last, end] = [antecedents.pop(), sequent.right.at(-1)];
    if (!last) return undefined;
    const vacuity = this.vacuity(end ?? last, this.falsum);
    return this.under(antecedents, end ? this.exchange(vacuity) : vacuity);
  }

  /** The converse. */
  protected closing(sequent: Sequent): Change {
    const antecedents = this.antecedentsOf(sequent);
    const [last, end] = [antecedents.pop(), sequent.right.at(-1)];
    return last && this.under(antecedents, end ? this.reductio(end) : this.negation(last));
  }
}
