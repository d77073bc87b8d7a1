/**
 * Derives that some OBDDs together imply another, by splitting all of them at once on their first
 * variable (Delkos 7.1.6 and 7.1.8). Each tuple of nodes is met once, and takes at most eight steps.
 */
import type { Formula } from '../../core/formula';
import type { Fact } from '../../core/items';
import { sequentKey, sequentLine, SIDES, type Sequent, type Side } from '../../core/line';
import type { VariableOrder } from '../../core/order';
import { sequentIn } from '../../systems/search/builder';
import type { ProgramBuilder } from '../program-builder';
import type { Decision, NamedNodes } from './named-nodes';

/** A node of a goal that tests the goal's first variable. */
interface Tester extends Decision {
  readonly side: Side;
}

/** Without repeats, and without the constants that say nothing on their side. */
const tidy = ({ left, right }: Sequent): Sequent =>
  sequentLine(
    [...new Set(left)].filter(({ op }) => op !== 'one'),
    [...new Set(right)].filter(({ op }) => op !== 'zero'),
  );

/** A fact may state only part of its goal. Starred steps weaken it where it is used. */
export class Entailments {
  private readonly proved = new Map<string, Fact>();

  constructor(
    private readonly builder: ProgramBuilder,
    private readonly nodes: NamedNodes,
    private readonly order: VariableOrder,
  ) {}

  /** Part of `premises |- conclusion`, which must be valid. */
  derive(premises: readonly Formula[], conclusion: Formula): Fact {
    const root = tidy({ left: premises, right: [conclusion] });
    for (const stack = [root]; stack.length > 0;) {
      const goal = stack[stack.length - 1];
      if (this.known(goal)) {
        stack.pop();
        continue;
      }
      const testers = this.testersIn(goal);
      if (testers.length === 0) throw new Error('These OBDDs do not imply that one.');
      const halves = [0, 1].map((value) => restrict(goal, testers, value));
      const [low, high] = halves.map((half) => this.known(half));
      if (low && high) this.proved.set(sequentKey(goal), this.split(testers, low, high));
      else stack.push(halves[low ? 1 : 0]);
    }
    return this.known(root)!;
  }

  private known(goal: Sequent): Fact | undefined {
    const { builder } = this;
    const { zero, one } = builder.formulas;
    if (goal.left.includes(zero)) return builder.zero();
    if (goal.right.includes(one)) return builder.one();
    if (goal.left.includes(goal.right[0])) return builder.identity(goal.right[0]);
    return this.proved.get(sequentKey(goal));
  }

  private testersIn(goal: Sequent): Tester[] {
    const all = SIDES.flatMap((side) =>
      goal[side].map((node) => ({ ...this.nodes.decisionAt(node)!, side })),
    );
    const [first] = this.order.sort(all.map(({ variable }) => variable));
    return all.filter(({ variable }) => variable === first);
  }

  /** The last tester joins the two halves. In each half, the other branch of the rest holds by `p |- p`. */
  private split(testers: readonly Tester[], low: Fact, high: Fact): Fact {
    const { builder } = this;
    for (const { side, body, branches, variable } of testers.slice(0, -1)) {
      if (sequentIn(low)[side].includes(branches[0]))
        low = builder.decision(side, body, low, builder.identity(variable));
      if (sequentIn(high)[side].includes(branches[1]))
        high = builder.decision(side, body, builder.identity(variable), high);
    }
    const last = testers[testers.length - 1];
    return testers.reduce(
      (fact, { side, body, node }) => (body === node ? fact : builder.fold(side, node, fact)),
      builder.decision(last.side, last.body, low, high),
    );
  }
}

function restrict({ left, right }: Sequent, testers: readonly Tester[], value: number): Sequent {
  const branch = (formula: Formula) =>
    testers.find(({ node }) => node === formula)?.branches[value] ?? formula;
  return tidy({ left: left.map(branch), right: right.map(branch) });
}
