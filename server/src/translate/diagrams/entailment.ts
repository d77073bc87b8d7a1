/**
 * Derives that some OBDDs together imply another, by splitting all of them at once on their first
 * variable (Delkos 7.1.6 and 7.1.8). Each tuple of nodes is met once, and takes at most eight steps.
 */
import type { Fact } from '../../core/items';
import type { Formula } from '../../core/formula';
import {
  componentsOf,
  sequentKey,
  sequentLine,
  SIDES,
  type Sequent,
  type Side,
} from '../../core/line';
import type { VariableOrder } from '../../core/order';
import type { ProofBuilder } from '../../systems/search/builder';
import type { Decision, NamedNodes } from './named-nodes';

/** A node of a goal that tests the goal's first variable. */
interface Tester extends Decision {
  readonly side: Side;
}

const RULES = {
  left: { decide: 'dec-l', name: 'ext-l' },
  right: { decide: 'dec-r', name: 'ext-r' },
};

export const sequentOf = ({ line }: Fact): Sequent => componentsOf(line)[0];

export const omitting = (sequent: Sequent, side: Side, formula: Formula): Sequent => ({
  ...sequent,
  [side]: sequent[side].filter((each) => each !== formula),
});

export const unionOf = (...sequents: Sequent[]) =>
  sequentLine(
    [...new Set(sequents.flatMap(({ left }) => left))],
    [...new Set(sequents.flatMap(({ right }) => right))],
  );

const only = (side: Side, formula: Formula): Sequent => ({
  left: [],
  right: [],
  [side]: [formula],
});

/** Without repeats, and without the constants that say nothing on their side. */
const tidy = ({ left, right }: Sequent): Sequent =>
  unionOf({
    left: left.filter(({ op }) => op !== 'one'),
    right: right.filter(({ op }) => op !== 'zero'),
  });

/** A fact may state only part of its goal. Starred steps weaken it where it is used. */
export class Entailments {
  private readonly proved = new Map<string, Fact>();

  constructor(
    private readonly builder: ProofBuilder,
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
    if (goal.left.includes(zero)) return builder.step(sequentLine([zero], []), 'zero');
    if (goal.right.includes(one)) return builder.step(sequentLine([], [one]), 'one');
    if (goal.left.includes(goal.right[0])) return this.identity(goal.right[0]);
    return this.proved.get(sequentKey(goal));
  }

  private identity(formula: Formula): Fact {
    return this.builder.step(sequentLine([formula], [formula]), 'id');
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
    for (const tester of testers.slice(0, -1)) {
      const { side, branches, variable } = tester;
      if (sequentOf(low)[side].includes(branches[0]))
        low = this.decide(tester, low, this.identity(variable));
      if (sequentOf(high)[side].includes(branches[1]))
        high = this.decide(tester, this.identity(variable), high);
    }
    return testers.reduce(this.name, this.decide(testers[testers.length - 1], low, high));
  }

  private decide({ side, body, variable, branches }: Tester, low: Fact, high: Fact): Fact {
    const line = unionOf(
      omitting(omitting(sequentOf(low), side, branches[0]), 'right', variable),
      omitting(omitting(sequentOf(high), side, branches[1]), 'left', variable),
      only(side, body),
    );
    return this.builder.step(line, RULES[side].decide, [low, high], true);
  }

  private readonly name = (fact: Fact, { side, body, node }: Tester): Fact => {
    const sequent = sequentOf(fact);
    if (body === node || !sequent[side].includes(body)) return fact;
    const line = unionOf(omitting(sequent, side, body), only(side, node));
    return this.builder.step(line, RULES[side].name, [fact], sequent[side].includes(node));
  };
}

function restrict({ left, right }: Sequent, testers: readonly Tester[], value: number): Sequent {
  const branch = (formula: Formula) =>
    testers.find(({ node }) => node === formula)?.branches[value] ?? formula;
  return tidy({ left: left.map(branch), right: right.map(branch) });
}
