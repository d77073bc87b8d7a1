/** DPLL over OBDD-clauses (Mikle-Barát 4.1). */
import { addTo } from '../../../collections';
import type { Budget } from '../../../core/budget';
import { FALSE, type Node, type Obdd } from '../../../obdd/manager';
import { leastModel } from '../../../obdd/queries';
import { BranchCloser, needs, type Conflict } from './closing';
import type { ObddDerivation } from './inference';
import { ObddClauses, type Member, type ObddClause } from './obdd-clauses';
import { liveMembers } from './strategies';

/** One step of the path: the assumption that an OBDD is 1, or that it is 0. */
interface Constraint {
  readonly node: Node;
  readonly support: readonly number[];
  readonly mark: number;
  /** The conflict on the other side, once it is known. A unit's own clause is one. */
  readonly other?: () => Conflict;
}

export class Dpll {
  readonly clauses: ObddClauses;
  private readonly closer: BranchCloser;
  private readonly path: Constraint[] = [];

  constructor(
    private readonly obdd: Obdd,
    private readonly choose: (open: readonly ObddClause[]) => Member,
    private readonly budget: Budget,
  ) {
    this.clauses = new ObddClauses(obdd, (a, b) => this.combine('and', a, b), budget);
    this.closer = new BranchCloser(this.combine, budget);
  }

  /** A refutation, or the variables that are 1 in a model. */
  solve(): ObddDerivation | Set<number> {
    for (;;) {
      let outcome = this.advance();
      while (outcome && !(outcome instanceof Set)) {
        if (this.path.length === 0) return outcome.line;
        outcome = this.retreat(outcome);
      }
      if (outcome) return outcome;
    }
  }

  private advance(): Conflict | Set<number> | undefined {
    const { clauses } = this;
    for (let clause; (clause = clauses.short.pop());) {
      if (clause.isSatisfied) continue;
      if (clause.live === 0) return this.conflictIn(clause);
      const [unit] = liveMembers(clause);
      const depth = this.path.length;
      const members = clause.members.map((member) => ({
        node: member.original,
        depths: member === unit ? [...unit.state.depths, depth] : member.state.depths,
      }));
      const { given } = clause;
      return this.assume(unit.state, () => this.closer.clause(given, members));
    }
    const open = clauses.all.filter(({ isSatisfied }) => !isSatisfied);
    if (open.length === 0) return this.findModel();
    this.budget.spend(clauses.all.length);
    return this.assume(this.choose(open).state);
  }

  /** Takes back the last constraint. Returns a conflict unless the search can go on. */
  private retreat(conflict: Conflict): Conflict | undefined {
    const { node, support, mark, other } = this.path.pop()!;
    const depth = this.path.length;
    this.clauses.undo(mark);
    if (!needs(conflict, depth)) return conflict;
    if (other) return this.closer.resolve([conflict, other()], depth);
    return this.assume({ node: this.obdd.not(node), support }, () => conflict);
  }

  private assume(
    { node, support }: Pick<Constraint, 'node' | 'support'>,
    other?: Constraint['other'],
  ): Conflict | undefined {
    this.path.push({ node, support, mark: this.clauses.mark, other });
    const empty = this.clauses.assign({ node, support }, this.path.length - 1);
    return empty && this.conflictIn(empty);
  }

  private conflictIn({ given, members }: ObddClause): Conflict {
    const falsified = ({ original, state }: Member) => ({ node: original, depths: state.depths });
    return this.closer.clause(given, members.map(falsified));
  }

  /**
   * The constraints imply every clause. But each was joined only into the OBDDs that shared a
   * variable with it at the time, so they may contradict each other.
   */
  private findModel(): Conflict | Set<number> {
    const ones = new Set<number>();
    for (const depths of this.components()) {
      let all = this.path[depths[0]].node;
      for (const [i, depth] of depths.entries()) {
        all = this.combine('and', all, this.path[depth].node);
        if (all === FALSE) return this.closer.contradiction(depths.slice(0, i + 1));
      }
      for (const variable of leastModel(this.obdd, all)!) ones.add(variable);
    }
    return ones;
  }

  /** The depths of the path, in sets that share no variable. */
  private components(): number[][] {
    const users = new Map<number, number[]>();
    for (const [depth, { support }] of this.path.entries()) {
      this.budget.spend(support.length);
      for (const variable of support) addTo(users, variable, depth);
    }
    const unplaced = new Set(this.path.keys());
    const components: number[][] = [];
    for (const start of unplaced) {
      const component = new Set([start]);
      for (const depth of component) {
        unplaced.delete(depth);
        for (const variable of this.path[depth].support) {
          for (const user of users.get(variable) ?? []) component.add(user);
          users.delete(variable);
        }
      }
      components.push([...component].sort((a, b) => a - b));
    }
    return components;
  }

  private readonly combine = (op: 'and' | 'or', a: Node, b: Node): Node => {
    const { obdd, path, clauses, closer } = this;
    const assumed = () => path.map(({ node }) => node);
    const roots = () => [a, b, ...assumed(), ...clauses.nodes(), ...closer.nodes];
    return obdd.collecting(roots, () => obdd[op](a, b));
  };
}
