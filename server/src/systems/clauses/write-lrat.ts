/** Writes a refutation as LRAT, finding the hints of each clause by unit propagation. */
import type { Formula } from '../../core/formula';
import { isTautology, type Clause } from '../../core/rules/clause';
import { LiveClauses, traceConflict } from './live-clauses';

export class LratWriter {
  /** Whether the empty clause has been written. */
  isDone = false;
  private readonly rows: string[] = [];
  private readonly live = new LiveClauses<number>();
  private last = 0;

  /** The inputs are clauses 1, 2, …. `numberOf` gives a literal as DIMACS has it. */
  constructor(
    inputs: readonly Clause[],
    private readonly numberOf: (literal: Formula) => number,
  ) {
    for (const clause of inputs) this.live.add(++this.last, clause);
    // Tautologies help no step, and a checker would want hints for them in each RAT step.
    for (const [i, clause] of inputs.entries()) if (isTautology(clause)) this.remove(i + 1);
  }

  get text(): string {
    return this.rows.join('');
  }

  /** Adds a clause that is no tautology. Returns its id, or undefined if it is neither RUP nor a RAT. */
  add(clause: Clause): number | undefined {
    const { live } = this;
    const members = [...clause];
    const literals = live.encode(members);
    const justified = live.falsifying(literals, (isRefuted) => {
      if (isRefuted) return { pivot: 0, hints: traceConflict(live, new Set(literals)) };
      for (const pivot of literals.keys()) {
        const hints = this.ratHints(literals, literals[pivot]);
        if (hints) return { pivot, hints };
      }
      return undefined;
    });
    if (!justified) return undefined;
    const { pivot, hints } = justified;
    const numbers = members.splice(pivot, 1).concat(members).map(this.numberOf);
    live.add(++this.last, clause);
    this.rows.push(`${[this.last, ...numbers, 0, ...hints, 0].join(' ')}\n`);
    this.isDone ||= clause.size === 0;
    return this.last;
  }

  remove(id: number): void {
    this.live.remove(id);
    this.rows.push(`${this.last} d ${id} 0\n`);
  }

  /** For each clause with the pivot's complement, its negated id and the hints for the resolvent. */
  private ratHints(literals: readonly number[], pivot: number): number[] | undefined {
    const { live } = this;
    const mark = live.propagator.trail.length;
    const line = new Set(literals);
    const hints: number[] = [];
    for (const other of [...live.reducedBy(new Set([pivot]))].sort((a, b) => a.key - b.key)) {
      const rest = other.literals.filter((literal) => literal !== (pivot ^ 1));
      hints.push(-other.key);
      if (rest.some((literal) => line.has(literal ^ 1))) continue;
      const isImplied = live.propagator.falsify(rest);
      if (isImplied)
        for (const id of traceConflict(live, new Set([...line, ...rest]))) hints.push(id);
      live.propagator.undo(mark);
      if (!isImplied) return undefined;
    }
    return hints;
  }
}
