/**
 * Turns the closed branches of the R-OBDD solver into a tree-like refutation. Mikle-Barát's theorem
 * 4.1.2 joins only the last falsified OBDDs of two leaves, and skips units. That is not enough:
 * every member that needs the constraint must be merged first, and a unit is a branch like any other.
 */
import type { Budget } from '../../../core/budget';
import { without } from '../../../core/multiset';
import { FALSE, TRUE, type Node } from '../../../obdd/manager';
import { infer, type ObddDerivation } from './inference';

/** An OBDD that is false under the constraints at these depths of the path, which ascend. */
interface Falsified {
  readonly node: Node;
  readonly depths: readonly number[];
}

/** A derived line whose members are all false on the current path. */
export interface Conflict {
  readonly line: ObddDerivation;
  readonly members: readonly Falsified[];
}

const union = (a: readonly number[], b: readonly number[]) =>
  [...new Set([...a, ...b])].sort((x, y) => x - y);

export const needs = ({ members }: Conflict, depth: number): boolean =>
  members.some(({ depths }) => depths.at(-1) === depth);

export class BranchCloser {
  /** Every OBDD of a derived line, which a collection must keep. */
  readonly nodes = new Set<Node>();

  constructor(
    private readonly combine: (op: 'and' | 'or', a: Node, b: Node) => Node,
    private readonly budget: Budget,
  ) {}

  /** Each use of a clause has its own `group` step, because a tree may cite only givens twice. */
  clause(given: ObddDerivation, members: readonly Falsified[]): Conflict {
    return members.length > 1 ? this.derive(members, 'group', given) : { line: given, members };
  }

  /** For a path whose constraints contradict each other, under which even 1 is false. */
  contradiction(depths: readonly number[]): Conflict {
    return this.derive([{ node: TRUE, depths }], 'one');
  }

  /** From the conflicts under the constraint at this depth and under its negation, one that needs neither. */
  resolve(sides: readonly [Conflict, Conflict], depth: number): Conflict {
    const [left, right] = sides.map((side) => this.gather(side, depth));
    const [a, b] = [left.members[0], right.members[0]];
    const node = this.combine('and', a.node, b.node);
    const depths = node === FALSE ? [] : union(a.depths, b.depths).slice(0, -1);
    const members = [...left.members.slice(1), ...right.members.slice(1), { node, depths }];
    return this.tidy(this.derive(members, 'join', left.line, right.line));
  }

  /** Merges the members that need this depth into one, which comes first. */
  private gather(side: Conflict, depth: number): Conflict {
    const deep = side.members.filter(({ depths }) => depths.at(-1) === depth);
    let conflict: Conflict = { ...side, members: [...deep, ...without(side.members, deep)] };
    for (let left = deep.length; left > 1; left--) {
      const [a, b, ...rest] = conflict.members;
      const node = this.combine('or', a.node, b.node);
      const merged = { node, depths: union(a.depths, b.depths) };
      conflict = this.derive([merged, ...rest], 'merge', conflict.line);
    }
    return conflict;
  }

  /** Contracts repeats, and merges 0 into another member. */
  private tidy(joined: Conflict): Conflict {
    let conflict = joined;
    const depthOf = ({ depths }: Falsified) => depths.at(-1) ?? -1;
    const seen = new Set<Node>();
    for (const member of joined.members.toSorted((a, b) => depthOf(a) - depthOf(b))) {
      const isRepeat = seen.has(member.node);
      seen.add(member.node);
      if (!isRepeat && (member.node !== FALSE || conflict.members.length === 1)) continue;
      const rest = conflict.members.toSpliced(conflict.members.indexOf(member), 1);
      conflict = this.derive(rest, member.node === FALSE ? 'merge' : 'contract', conflict.line);
    }
    return conflict;
  }

  private derive(
    members: readonly Falsified[],
    rule: string,
    ...premises: ObddDerivation[]
  ): Conflict {
    // A line is kept to the end, so it costs more than its width.
    this.budget.spend(10 + members.length);
    const nodes = members.map(({ node }) => node);
    for (const node of nodes) this.nodes.add(node);
    return { line: infer(nodes, rule, premises), members };
  }
}
