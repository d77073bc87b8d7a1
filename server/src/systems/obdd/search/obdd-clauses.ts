/** The formula of the R-OBDD solver under the constraints so far: `assign` in Mikle-Barát 4.1, with undo. */
import type { Budget } from '../../../core/budget';
import { FALSE, TRUE, type Node, type Obdd } from '../../../obdd/manager';
import { supportOf } from '../../../obdd/queries';
import type { ObddDerivation } from './inference';

/** An OBDD joined with the constraints at these depths. */
export interface MemberState {
  readonly node: Node;
  readonly support: readonly number[];
  readonly depths: readonly number[];
}

export interface Member {
  readonly clause: ObddClause;
  readonly original: Node;
  state: MemberState;
}

export interface ObddClause {
  readonly given: ObddDerivation;
  readonly members: Member[];
  /** How many members are not 0. */
  live: number;
  isSatisfied: boolean;
}

export class ObddClauses {
  readonly all: ObddClause[] = [];
  /** Clauses that may have one live member, or none. */
  short: ObddClause[] = [];
  private readonly occurrences = new Map<number, Set<Member>>();
  /** A member with its earlier state, or a clause that became satisfied. */
  private readonly trail: (readonly [Member, MemberState] | ObddClause)[] = [];

  constructor(
    private readonly obdd: Obdd,
    private readonly join: (a: Node, b: Node) => Node,
    private readonly budget: Budget,
  ) {}

  add(given: ObddDerivation, groups: readonly Node[]): void {
    const isSatisfied = given.members[0] === TRUE;
    const clause: ObddClause = { given, members: [], live: 0, isSatisfied };
    for (const original of groups) {
      const member = { clause, original, state: { node: FALSE, support: [], depths: [] } };
      clause.members.push(member);
      this.set(member, this.stateOf(original, []));
    }
    this.all.push(clause);
    if (clause.live <= 1) this.short.push(clause);
  }

  get mark(): number {
    return this.trail.length;
  }

  /** Joins the constraint into each OBDD that shares a variable with it. Returns a clause that became empty. */
  assign({ node, support }: Omit<MemberState, 'depths'>, depth: number): ObddClause | undefined {
    const touched = new Set(support.flatMap((variable) => [...this.occurrences.get(variable)!]));
    this.budget.spend(touched.size + support.length);
    for (const member of touched) {
      const { clause, state } = member;
      if (clause.isSatisfied) continue;
      const joined = this.join(state.node, node);
      if (joined === node) {
        clause.isSatisfied = true;
        this.trail.push(clause);
      } else if (joined !== state.node) {
        this.trail.push([member, state]);
        this.set(member, this.stateOf(joined, [...state.depths, depth]));
        if (clause.live === 0) return clause;
        if (clause.live === 1 && joined === FALSE) this.short.push(clause);
      }
    }
    return undefined;
  }

  undo(mark: number): void {
    this.short = [];
    while (this.trail.length > mark) {
      const change = this.trail.pop()!;
      if ('given' in change) change.isSatisfied = false;
      else this.set(...change);
    }
  }

  /** Every node that it holds, now or for `undo`. */
  *nodes(): Generator<Node> {
    for (const { given, members } of this.all) {
      yield* given.members;
      for (const { original, state } of members) yield* [original, state.node];
    }
    for (const change of this.trail) if (!('given' in change)) yield change[1].node;
  }

  private stateOf(node: Node, depths: readonly number[]): MemberState {
    const support = node === FALSE ? [] : [...supportOf(this.obdd, node)];
    this.budget.spend(support.length + depths.length);
    return { node, support, depths };
  }

  private set(member: Member, state: MemberState): void {
    const { occurrences } = this;
    member.clause.live += Number(state.node !== FALSE) - Number(member.state.node !== FALSE);
    for (const variable of member.state.support) occurrences.get(variable)!.delete(member);
    for (const variable of state.support)
      occurrences.set(variable, (occurrences.get(variable) ?? new Set<Member>()).add(member));
    member.state = state;
  }
}
