/** Backtracking search. Its refutations are trees, and cut no variable twice on a path. */
import type { Budget, Work } from '../../../core/budget';
import type { ClauseProblem, CutDerivation } from './problem';

export type BranchingResult =
  | { readonly kind: 'refuted'; readonly derivation: CutDerivation }
  | { readonly kind: 'satisfied'; readonly values: readonly number[] };

/** A derivation of a clause that the current branch falsifies, and the variables of that clause. */
interface BranchRefutation {
  readonly derivation: CutDerivation;
  readonly variables: Set<number>;
}

interface BranchPoint {
  readonly variable: number;
  /** The value to try first. */
  readonly first: number;
  readonly parts: BranchRefutation[];
}

const FREE = -1;
const NODES_PER_YIELD = 1024;

export class Brancher {
  private readonly values: number[];
  private readonly occurrences: { source: number; value: number }[][];
  /** For each source: how many of its atoms are not false, and how many are true. */
  private readonly open: number[];
  private readonly satisfied: number[];
  /** Sources that have been units. */
  private readonly units: number[] = [];

  /** To cite the `citedOnce` sources seldom, it branches on them first, and prefers other conflicts. */
  constructor(
    private readonly problem: ClauseProblem,
    private readonly budget: Budget,
    private readonly citedOnce: ReadonlySet<number> = new Set(),
  ) {
    const { variables, sources } = problem;
    this.values = variables.map(() => FREE);
    this.occurrences = variables.map(() => []);
    this.open = sources.map(({ atoms }) => atoms.length);
    this.satisfied = sources.map(() => 0);
    for (const [source, { atoms }] of sources.entries())
      for (const { variable, value } of atoms) this.occurrences[variable].push({ source, value });
  }

  *run(): Work<BranchingResult> {
    const { problem, values } = this;
    const decisions: BranchPoint[] = [];
    let conflict = this.open.includes(0) ? this.open.indexOf(0) : undefined;
    for (let count = 1; ; count++) {
      if (count % NODES_PER_YIELD === 0) yield;
      if (conflict === undefined) {
        const source = this.choose();
        if (source === undefined)
          return { kind: 'satisfied', values: values.map((value) => Math.max(value, 0)) };
        this.budget.spend(problem.sources[source].atoms.length >> 4);
        const atom = problem.sources[source].atoms.find((each) => values[each.variable] === FREE)!;
        decisions.push({ variable: atom.variable, first: atom.value, parts: [] });
      } else {
        const variables = new Set(problem.sources[conflict].atoms.map((atom) => atom.variable));
        const whole = this.retreat(decisions, { derivation: conflict, variables });
        if (whole) return { kind: 'refuted', derivation: whole.derivation };
      }
      const { variable, first, parts } = decisions[decisions.length - 1];
      conflict = this.assign(variable, (first + parts.length) % problem.sizeOf(variable));
    }
  }

  /** Goes back to a decision with a value left to try. If there is none, it returns the whole refutation. */
  private retreat(
    decisions: BranchPoint[],
    refutation: BranchRefutation,
  ): BranchRefutation | undefined {
    for (; decisions.length > 0; decisions.pop()) {
      const { variable, parts } = decisions[decisions.length - 1];
      this.unassign(variable);
      if (!refutation.variables.delete(variable)) continue;
      if (parts.push(refutation) < this.problem.sizeOf(variable)) return undefined;
      const [variables, ...smaller] = parts
        .map((part) => part.variables)
        .sort((a, b) => b.size - a.size);
      for (const others of smaller) for (const other of others) variables.add(other);
      const derivation = { variable, parts: parts.map((part) => part.derivation) };
      refutation = { derivation, variables };
    }
    return refutation;
  }

  /** A source that is not yet true, with as few open atoms as possible. */
  private choose(): number | undefined {
    const { open, satisfied, units, citedOnce } = this;
    this.budget.spend(citedOnce.size);
    for (const source of citedOnce) if (satisfied[source] === 0) return source;
    for (let source; (source = units.pop()) !== undefined;)
      if (satisfied[source] === 0 && open[source] === 1) return source;
    this.budget.spend(open.length >> 4);
    let best: number | undefined;
    for (let source = 0; source < open.length; source++) {
      if (satisfied[source] > 0) continue;
      if (open[source] === 1) units.push(source);
      if (best === undefined || open[source] < open[best]) best = source;
    }
    return best;
  }

  /** Returns a source that this makes false. */
  private assign(variable: number, chosen: number): number | undefined {
    const { open, satisfied } = this;
    let conflict: number | undefined;
    this.budget.spend(1 + (this.occurrences[variable].length >> 2));
    this.values[variable] = chosen;
    for (const { source, value } of this.occurrences[variable]) {
      if (value !== chosen) satisfied[source]++;
      else if (--open[source] === 1) this.units.push(source);
      else if (open[source] === 0 && (conflict === undefined || this.citedOnce.has(conflict)))
        conflict = source;
    }
    return conflict;
  }

  private unassign(variable: number): void {
    for (const { source, value } of this.occurrences[variable]) {
      if (value === this.values[variable]) this.open[source]++;
      else this.satisfied[source]--;
    }
    this.values[variable] = FREE;
  }
}
