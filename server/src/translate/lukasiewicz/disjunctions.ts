/** Reasoning about one member of a proved disjunction, with the others carried along. */
import type { Formula } from '../../core/formula';
import type { Term } from '../../systems/deduction/search/terms';
import { Laws, type Change } from './laws';

/** A proof of the members' disjunction, grouped to the right. */
export interface Disjunction {
  readonly members: readonly Formula[];
  readonly proof: Term;
}

/** A proof that a formula implies some fixed goal, if there is one at hand. */
type Way = (formula: Formula) => Term | undefined;

export class Disjunctions extends Laws {
  /** Leads into the disjunction from each of its members, and from each of its tails. */
  protected into(members: readonly Formula[]): Way {
    this.task.budget.spend(members.length >> 3);
    const tails = [this.formulas.fold('or', members)];
    while (tails.length < members.length) tails.push(tails[tails.length - 1].args[1]);
    const places = new Map([members, tails].flatMap((list) => list.map((f, i) => [f, i] as const)));
    const fromTails: Change[] = [undefined];
    return (formula) => {
      const place = places.get(formula);
      if (place === undefined) return undefined;
      for (let i = fromTails.length - 1; i < place; i++)
        fromTails.push(this.compose(this.injection(tails[i], 1), fromTails[i]));
      const toTail = formula === tails[place] ? undefined : this.injection(tails[place], 0);
      return this.compose(toTail, fromTails[place]) ?? this.identity(formula);
    };
  }

  /** Proves that a disjunction implies the goal. A tail that has a way of its own is not taken apart. */
  private fromEach(disjunction: Formula, members: readonly Formula[], way: Way): Term {
    const heads: Term[] = [];
    let fromTail: Term | undefined;
    for (let tail = disjunction; !(fromTail = way(tail)); tail = tail.args[1])
      heads.push(way(members[heads.length])!);
    return heads.reduceRight((rest, head) => this.either(head, rest), fromTail);
  }

  protected eliminate({ members, proof }: Disjunction, way: Way): Term {
    return this.modusPonens(this.fromEach(proof.formula, members, way), proof);
  }

  /** A way through whichever implication starts at the formula. */
  protected through(implications: readonly Term[]): Way {
    const byStart = new Map(implications.map((proof) => [proof.formula.args[0], proof]));
    return (formula) => byStart.get(formula);
  }

  /** The disjunction of `members`, where each old member is a new one or implies one by a change. */
  protected convert(
    old: Disjunction,
    members: readonly Formula[],
    changes: readonly Term[],
  ): Disjunction {
    const [changeOf, into] = [this.through(changes), this.into(members)];
    const way: Way = (formula) => {
      const change = changeOf(formula);
      if (!change) return into(formula);
      return members.length === 1 ? change : this.chain(change, into(change.formula.args[1])!);
    };
    return { members, proof: this.eliminate(old, way) };
  }

  /**
   * Applies `A -> R` or `A -> (B -> R)` to a member of each premise. `R` is the disjunction of `results`.
   * These come first, so that a run of steps on one member leaves the tail alone.
   */
  protected infer(
    law: Term,
    premises: readonly Disjunction[],
    results?: readonly Formula[],
  ): Disjunction {
    const actives: Formula[] = [];
    let result = law.formula;
    for (; actives.length < premises.length; result = result.args[1]) actives.push(result.args[0]);
    results ??= [result];
    const sides = premises.map(({ members }, i) => members.filter((f) => f !== actives[i]));
    const members = [...new Set([results, ...sides].flat())];
    const [goal, into] = [this.formulas.fold('or', members), this.into(members)];
    let proof = law;
    if (goal !== result)
      proof = this.chain(law, this.under(actives.slice(1), this.fromEach(result, results, into)));
    premises.forEach((premise, i) => {
      const [ofActive, awaited] = [proof, actives[i + 1]];
      proof = this.eliminate(premise, (formula) => {
        if (formula === actives[i]) return ofActive;
        const side = into(formula);
        return side && awaited ? this.chain(side, this.weakening(goal, awaited)) : side;
      });
    });
    return { members, proof };
  }
}
