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
