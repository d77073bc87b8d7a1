/** The clauses that a proof holds at one moment. */
import { variableOf, type Formula, type Formulas } from '../../core/formula';
import { isTautology, type Clause } from '../../core/rules/clause';
import { Propagator, type Watched } from './propagator';

export interface Stored<Key> extends Watched {
  readonly key: Key;
}

/** Two keys may hold equal clauses, and removing one leaves the other. */
export class LiveClauses<Key> {
  readonly propagator = new Propagator<Stored<Key>>();
  private readonly codes = new Map<Formula, number>();
  private readonly variables: Formula[] = [];
  private readonly stored = new Map<Key, Stored<Key>>();

  /** A tautology holds under every assignment, so it neither propagates nor stands in the way. */
  add(key: Key, clause: Clause): void {
    if (isTautology(clause) || this.stored.has(key)) return;
    const stored = { key, literals: this.encode(clause), isLive: true, cursor: 2 };
    this.stored.set(key, stored);
    this.propagator.add(stored);
  }

  remove(key: Key): void {
    const stored = this.stored.get(key);
    if (stored) this.propagator.remove(stored);
    this.stored.delete(key);
  }

  encode(literals: Iterable<Formula>): number[] {
    const codes: number[] = [];
    for (const literal of literals) {
      const variable = variableOf(literal);
      let code = this.codes.get(variable);
      if (code === undefined) {
        this.codes.set(variable, (code = this.propagator.newVariable()));
        this.variables.push(variable);
      }
      codes.push(literal === variable ? code : code + 1);
    }
    return codes;
  }

  decode(code: number, formulas: Formulas): Formula {
    const variable = this.variables[code >> 1];
    return code & 1 ? formulas.not(variable) : variable;
  }

  /** Runs `action` with the literals false, telling it whether propagation has reached a conflict. */
  falsifying<T>(literals: readonly number[], action: (isRefuted: boolean) => T): T {
    this.propagator.settle();
    try {
      return action(this.propagator.falsify(literals));
    } finally {
      this.propagator.undo(0);
    }
  }

  /** The clauses in which the witness falsifies a literal and satisfies none. */
  *reducedBy(witness: ReadonlySet<number>): Generator<Stored<Key>> {
    const seen = new Set<Stored<Key>>();
    for (const literal of witness) {
      for (const clause of this.propagator.holding(literal ^ 1)) {
        if (witness.size === 1) yield clause;
        else if (!seen.has(clause)) {
          seen.add(clause);
          if (!clause.literals.some((each) => witness.has(each))) yield clause;
        }
      }
    }
  }
}

/**
 * Right after a conflict under the supposition that `falsified` are false: the clauses that it
 * needs, each unit once those before it have fired, and the conflicting one last. Reversed, they
 * resolve to a subset of `falsified`. Empty if the supposition is contradictory in itself.
 */
export function traceConflict<Key>(
  { propagator }: LiveClauses<Key>,
  falsified: ReadonlySet<number>,
): Key[] {
  const trace = (root: Stored<Key> | undefined): Stored<Key>[] => {
    const order: Stored<Key>[] = [];
    const seen = new Set([root]);
    const stack = root ? [{ clause: root, at: 0 }] : [];
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      const literal = top.clause.literals.at(top.at++);
      if (literal === undefined) {
        order.push(stack.pop()!.clause);
      } else if (!falsified.has(literal) && !propagator.isTrue(literal)) {
        const clause = propagator.reasonOf(literal);
        if (clause && !seen.has(clause)) stack.push({ clause, at: 0 });
        seen.add(clause);
      }
    }
    return order;
  };
  const order = trace(propagator.conflict);
  // A literal supposed false may have been true before: its reason is then an earlier conflict.
  const isEarlier = (literal: number) => falsified.has(literal) && propagator.isTrue(literal);
  const first = order.find(({ literals }) => isEarlier(literals[0]));
  return (first && first !== order.at(-1) ? trace(first) : order).map(({ key }) => key);
}

/** The clauses that resolve, from left to right, to a subset of the clause. Empty if propagation finds none. */
export function resolutionChain<Key>(live: LiveClauses<Key>, clause: Clause): Key[] {
  const literals = live.encode(clause);
  const trace = () => traceConflict(live, new Set(literals)).reverse();
  return live.falsifying(literals, (isRefuted) => (isRefuted ? trace() : []));
}
