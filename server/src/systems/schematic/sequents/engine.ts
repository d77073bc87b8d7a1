/**
 * Backward search in a sequent calculus. A branch only gains formulas, so no choice is ever undone.
 * Each derivation keeps only the formulas that it needs: a step that was not needed is dropped with
 * its other branches, and the rest is reused wherever those formulas meet again.
 */
import { addTo, getOrCreate } from '../../../collections';
import type { Budget } from '../../../core/budget';
import { variableOf, type Formula } from '../../../core/formula';
import type { Simulation } from '../../programs/search/simulation';
import { call, type Task } from '../../search/task';
import type { Hypothesis, RuleInstance, SearchProblem, SequentProof, Signed } from './inference';
import { atomOf, type MayUnfold } from './unfolding';

export type Outcome<Reason> =
  | { readonly derivation: SequentProof<Reason> }
  /** A branch to which no inference adds anything, and which holds no axiom. */
  | { readonly derivation?: undefined; readonly open: readonly Signed[] };

class Branch {
  readonly present = new Set<Signed>();
  readonly expanded = new Set<Signed>();
}

/** A derivation that later branches may reuse. */
interface CachedDerivation<Reason> {
  readonly derivation: SequentProof<Reason>;
  /**
   * The members of its sequent that had not been taken apart. It is reused only where they still
   * have not, since otherwise the proof would depend on the path that leads to it.
   */
  readonly whole: readonly Signed[];
}

/** It gives nothing if a branch stays open. */
type Subtask<Reason> = Task<SequentProof<Reason> | undefined>;

type Pending<Reason> = RuleInstance<Reason> | Hypothesis<Reason>;

/** Lower goes first. Decisions go last and in variable order, so that all programs split on the same variable together. */
const Urgency = { closes: 0, forced: 1, splits: 2, decided: 3, decision: 4 } as const;
const URGENCY_STEP = 2 ** 32;

export class Engine<Reason> {
  private readonly inferences = new Map<
    Signed,
    Record<'axioms' | 'rules', RuleInstance<Reason>[]>
  >();
  private readonly cache = new Map<Signed | Reason, CachedDerivation<Reason>[]>();
  private readonly pairs = new Map<Signed, Map<Signed, SequentProof<Reason> | undefined>>();
  private open: readonly Signed[] = [];

  constructor(
    private readonly problem: SearchProblem<Reason>,
    private readonly mayUnfold: MayUnfold,
    private readonly simulation: Simulation,
    private readonly heights: ReadonlyMap<Formula, number>,
    private readonly budget: Budget,
  ) {}

  *prove(): Task<Outcome<Reason>> {
    const { goal, hypotheses = [] } = this.problem;
    const derivation = yield* call(this.extend(new Branch(), goal, hypotheses));
    return derivation ? { derivation } : { open: this.open };
  }

  private on(signed: Signed) {
    return getOrCreate(this.inferences, signed, () => {
      const all = this.problem.inferencesOn(signed, this.mayUnfold);
      const axioms = all.filter(({ branches }) => branches.length === 0);
      return { axioms, rules: all.filter(({ branches }) => branches.length > 0) };
    });
  }

  private axiomWith(signed: Signed, { present }: Branch): RuleInstance<Reason> | undefined {
    return this.on(signed).axioms.find(({ principal }) =>
      principal.every((member) => member === signed || present.has(member)),
    );
  }

  /** Proves the branch with `added`, which are new to it. `first` are applied before all else. */
  private *extend(
    branch: Branch,
    added: readonly Signed[],
    agenda: readonly Pending<Reason>[],
    first: readonly RuleInstance<Reason>[] = [],
  ): Subtask<Reason> {
    this.budget.spend(1 + added.length);
    for (const signed of added) branch.present.add(signed);
    let derivation = this.closeAtOnce(branch, added);
    // Where the identity axiom is atomic, a formula on both sides is proved on its own.
    for (const signed of added) {
      if (!derivation && branch.present.has(signed.opposite))
        derivation = yield* this.provePair(signed, signed.opposite);
    }
    if (!derivation) {
      const gained = added.flatMap((signed) => this.on(signed).rules);
      derivation = yield* this.advance(branch, agenda.concat(gained), first);
    }
    for (const signed of added) branch.present.delete(signed);
    return derivation;
  }

  private closeAtOnce(branch: Branch, added: readonly Signed[]): SequentProof<Reason> | undefined {
    for (const signed of added) {
      const inference = this.axiomWith(signed, branch);
      if (inference) return { core: inference.principal, inference, children: [] };
    }
    for (const signed of added) {
      const known = this.lookUp(signed, branch);
      if (known) return known;
    }
    return undefined;
  }

  /** A cached derivation that applies to the branch, among those that end in a rule on `topic`. */
  private lookUp(topic: Signed | Reason, { present, expanded }: Branch) {
    const cache = this.cache.get(topic);
    if (!cache) return undefined;
    this.budget.spend(cache.length >> 4);
    return cache.findLast(
      ({ derivation, whole }) =>
        derivation.core.every((member) => present.has(member)) &&
        !whole.some((member) => expanded.has(member)),
    )?.derivation;
  }

  /** Proves the sequent of just these two formulas, and starts by taking both apart. */
  private *provePair(a: Signed, b: Signed): Subtask<Reason> {
    const [left, right] = a.side === 'left' ? [a, b] : [b, a];
    const row = getOrCreate(this.pairs, left, () => new Map());
    if (!row.has(right)) {
      row.set(right, undefined);
      const first = [...this.on(left).rules, ...this.on(right).rules].sort(
        (x, y) => x.branches.length - y.branches.length,
      );
      row.set(right, yield* call(this.extend(new Branch(), [left, right], [], first)));
    }
    return row.get(right);
  }

  /** Applies the cheapest inference of the agenda that adds something to each of its branches. */
  private *advance(
    branch: Branch,
    agenda: readonly Pending<Reason>[],
    first: readonly RuleInstance<Reason>[],
  ): Subtask<Reason> {
    const rest: Pending<Reason>[] = [];
    let best: RuleInstance<Reason> | undefined;
    let topic: Signed | Reason | undefined;
    let least = Infinity;
    this.budget.spend(agenda.length >> 2);
    for (const pending of agenda) {
      const inference = 'members' in pending ? this.cutOn(pending, branch) : pending;
      if (inference.branches.some((members) => members.every((s) => branch.present.has(s))))
        continue;
      rest.push(pending);
      const isRule = inference === pending;
      if (!isRule && !this.problem.hasCut && inference.branches.length > 0) continue;
      let cost = this.costOf(inference, isRule, branch);
      if ('members' in pending && pending.isSingleUse)
        cost = Math.min(cost, inference.branches.length);
      if (first.includes(inference)) cost = first.indexOf(inference) - first.length;
      if (cost >= least) continue;
      [best, least, topic] = [inference, cost, isRule ? inference.principal[0] : inference.reason];
    }
    if (!best) {
      this.open = [...branch.present];
      this.budget.spend(this.open.length >> 2);
      return undefined;
    }
    const known =
      this.lookUp(topic!, branch) ??
      (least >= Urgency.decided * URGENCY_STEP ? yield* this.bySimulation(rest) : undefined);
    if (known) return known;

    const marks = topic === best.principal[0] && !branch.expanded.has(best.principal[0]);
    if (marks) branch.expanded.add(best.principal[0]);
    const derivation = yield* this.apply(best, branch, rest, first);
    if (marks) branch.expanded.delete(best.principal[0]);
    if (derivation?.inference === best) {
      const whole = derivation.core.filter((member) => !branch.expanded.has(member));
      addTo(this.cache, topic!, { derivation, whole });
    }
    return derivation;
  }

  private cutOn(
    { reason, members }: Hypothesis<Reason>,
    { present }: Branch,
  ): RuleInstance<Reason> {
    this.budget.spend(members.length >> 2);
    return {
      reason,
      principal: members.filter((member) => present.has(member)),
      branches: members.filter((member) => !present.has(member)).map(({ opposite }) => [opposite]),
    };
  }

  private costOf(
    { principal, branches }: RuleInstance<Reason>,
    isRule: boolean,
    branch: Branch,
  ): number {
    const decision = isRule && principal[0].formula.op === 'decision' && principal[0].formula;
    const variable = decision && variableOf(decision.args[1]);
    let live = 0;
    let isDecided = false;
    for (const members of branches) {
      const closer = members.find(
        (s) => branch.present.has(s.opposite) || this.axiomWith(s, branch),
      );
      if (!closer) live++;
      else if (variable && atomOf(closer.formula) === variable) isDecided = true;
    }
    if (live === 0) return Urgency.closes;
    if (!variable) return (live === 1 ? Urgency.forced : Urgency.splits) * URGENCY_STEP + live;
    const urgency = isDecided ? Urgency.decided : Urgency.decision;
    return (urgency + 1) * URGENCY_STEP - 1 - (this.heights.get(variable) ?? 0);
  }

  /**
   * Closes the branch by a decision on the right that simulates one on the left. This follows one
   * nondeterministic choice at a time, where following all of them can take exponential work.
   */
  private *bySimulation(agenda: readonly Pending<Reason>[]): Subtask<Reason> {
    const principals = agenda.flatMap((each) => ('members' in each ? [] : each.principal[0]));
    const decisions = principals.filter(({ formula }) => formula.op === 'decision');
    const rights = decisions.filter(({ side }) => side === 'right');
    for (const left of decisions) {
      if (left.side !== 'left') continue;
      this.budget.spend(rights.length >> 3);
      for (const right of rights) {
        if (left.formula.args[1] !== right.formula.args[1]) continue;
        if (!(yield* call(this.simulation.holds(left.formula, right.formula)))) continue;
        const derivation = yield* this.provePair(left, right);
        if (derivation) return derivation;
      }
    }
    return undefined;
  }

  private *apply(
    inference: RuleInstance<Reason>,
    branch: Branch,
    agenda: readonly Pending<Reason>[],
    first: readonly RuleInstance<Reason>[],
  ): Subtask<Reason> {
    const children: SequentProof<Reason>[] = [];
    const core = new Set(inference.principal);
    for (const members of inference.branches) {
      const added = members.filter((member) => !branch.present.has(member));
      const fits = (member: Signed) => branch.present.has(member) || added.includes(member);
      this.budget.spend(children.length >> 2);
      const child =
        children.find((sibling) => sibling.core.every(fits)) ??
        (yield* call(this.extend(branch, added, agenda, first)));
      if (!child || !added.some((member) => child.core.includes(member))) return child;
      children.push(child);
      this.budget.spend(child.core.length >> 2);
      for (const member of child.core) if (!members.includes(member)) core.add(member);
    }
    return { core: [...core], inference, children };
  }
}
