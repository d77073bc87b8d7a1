/** `auto` in the systems that have resolution. */
import { Budget, type Work } from '../../../core/budget';
import { Checker } from '../../../core/checker';
import { lineOfPremise, step, type Premise, type ProofItem } from '../../../core/items';
import { clauseLine, clauseOf, isWithin, minus } from '../../../core/rules/clause';
import { cnfOf } from '../../../sat/cnf';
import { solveByCdcl } from '../../../sat/solvers/cdcl';
import { solveByDavisPutnam } from '../../../sat/solvers/davis-putnam';
import { stepsOf } from '../../search/builder';
import { decideGoal, followsBut, repeatsCitation } from '../../search/tactics';
import type { Goal, Search } from '../../search/tactics';
import { searchBudget } from '../../search/task';
import { LiveClauses, resolutionChain } from '../live-clauses';
import { Brancher, type BranchingResult } from './branching';
import { Emitter } from './emitter';
import { ClauseProblem, type CutDerivation } from './problem';

/** The solver counts its work in units that are about this much smaller than a step of `auto`. */
const DAVIS_PUTNAM_UNITS = 32;

const found = (...items: ProofItem[]): Search => ({ kind: 'found', items });

/** A countermodel if there is one, and otherwise the reason why no derivation was found. */
function giveUp(goal: Goal, reason: string): Search {
  const result = decideGoal(goal);
  return result.kind === 'countermodel' ? result : { kind: 'unsupported', reason };
}

function proveTautology({ goal, stated }: ClauseProblem): Search {
  const { line, premises, context } = stated;
  const { system, formulas } = context;
  const premise = premises.find((each) => isWithin(clauseOf(lineOfPremise(each)), goal));
  if (premise) return found(step(line, 'weaken', [premise]));
  if (system.rules.has('rup')) return found(step(line, 'rup'));
  if (system.rules.has('axiom')) {
    const negative = [...goal].find(({ op, args }) => op === 'not' && goal.has(args[0]))!;
    const axiom = step(clauseLine([negative.args[0], negative], formulas), 'axiom');
    return goal.size === 2 ? found(axiom) : found(axiom, step(line, 'weaken', [axiom]));
  }
  if (premises.length === 0) return { kind: 'underivable' };
  return {
    kind: 'unsupported',
    reason: `This line is always true, but \`${system.name}\` has no axioms: derive a part of it, and \`weaken\` that.`,
  };
}

/** For systems in which any further clause could block a later step. The goal must follow. */
function proveInOneStep({ goal, stated: { line, premises, context } }: ClauseProblem): Search {
  if (context.system.rules.has('rup')) return found(step(line, 'rup'));
  const live = new LiveClauses<Premise>();
  for (const premise of premises) live.add(premise, clauseOf(lineOfPremise(premise)));
  const chain = resolutionChain(live, goal);
  if (chain.length === 1) return found(step(line, 'weaken', chain));
  if (chain.length > 1) return found({ ...step(line, 'res', chain), starred: true });
  return followsBut(
    `in \`${context.system.name}\` \`auto\` must be a single step, and unit propagation on the cited premises is not enough.`,
  );
}

/** Davis–Putnam in the file's order gives ordered resolution. The sources must be unsatisfiable. */
function* eliminate(problem: ClauseProblem, budget: Budget): Work<BranchingResult> {
  const clauses: (readonly number[])[] = problem.dimacsClauses();
  const order = problem.stated.context.order
    .sort(problem.variables.map(({ name }, i) => ({ name, number: i + 1 })))
    .map(({ number }) => number);
  const spend = (work = 1) => budget.spend(work / DAVIS_PUTNAM_UNITS);
  const answer = yield* solveByDavisPutnam(cnfOf(clauses), { spend }, order);
  const derivations: CutDerivation[] = [...clauses.keys()];
  for (const { literals, chain } of answer.kind === 'unsatisfiable' ? answer.lemmas : []) {
    const [pivot] = minus(clauses[chain[0]], new Set(literals));
    const parts = chain.map((index) => derivations[index]);
    derivations.push(parts.length === 1 ? parts[0] : { variable: pivot - 1, parts });
    clauses.push(literals);
  }
  return { kind: 'refuted', derivation: derivations.at(-1)! };
}

function* proveRestricted(problem: ClauseProblem, budget: Budget, isTree: boolean): Work<Search> {
  const { system, budgets } = problem.stated.context;
  const isOrdered = system.options.has('ordered');
  const steps = new Set(
    problem.sources.flatMap(({ premise }, index) => (premise?.kind === 'step' ? [index] : [])),
  );
  for (const citedOnce of isOrdered ? [undefined] : [undefined, steps]) {
    const result = yield* isOrdered
      ? eliminate(problem, budget)
      : new Brancher(problem, budget, citedOnce).run();
    if (result.kind === 'satisfied')
      return { kind: 'countermodel', assignment: problem.countermodel((v) => result.values[v]) };
    const emitter = new Emitter(problem, budget);
    const shared = emitter.finish(emitter.derive(result.derivation));
    if (!isTree) return { kind: 'found', items: shared };
    const items = stepsOf(shared.at(-1)!, problem.stated.premises, searchBudget(budgets.search));
    if (!repeatsCitation(items)) return { kind: 'found', items };
  }
  return followsBut(
    `each derivation that \`auto\` found uses a cited step twice, which \`${system.name}\` forbids. Cite the givens behind that step instead.`,
  );
}

export function* proveByResolution(goal: Goal): Work<Search> {
  const { system, budgets } = goal.context;
  const { options, rules } = system;
  const checker = new Checker(goal.context);
  const isStatable = (premise: Premise) =>
    !checker.admit(lineOfPremise(premise), system.family === 'res-k' ? 'step' : 'given');
  if (!goal.premises.every(isStatable))
    return giveUp(goal, `\`auto\` cannot use a premise that is not a line of \`${system.name}\`.`);
  const problem = new ClauseProblem(goal);
  if (problem.isTrivial) return proveTautology(problem);

  const budget = searchBudget(budgets.search);
  const isTree = ['tree', 'reversible', 'circular'].some((option) => options.has(option));
  if (system.family === 'blockwise') return yield* proveRestricted(problem, budget, isTree);
  const isRestricted = isTree || options.has('regular') || options.has('ordered');
  const cnf = cnfOf(problem.dimacsClauses());
  const answer = yield* solveByCdcl(cnf, budget, { skipsProof: isRestricted || rules.has('bc') });
  if (answer.kind === 'satisfiable') {
    const reason = `This line rests on an extension axiom that \`${system.name}\` cannot state.`;
    if (!problem.statesAllAxioms) return giveUp(goal, reason);
    const assignment = problem.countermodel((variable) => Number(answer.model.has(variable + 1)));
    return { kind: 'countermodel', assignment };
  }
  if (rules.has('bc')) return proveInOneStep(problem);
  if (isRestricted) return yield* proveRestricted(problem, budget, isTree);
  const emitter = new Emitter(problem, new Budget(budgets.search, 'This derivation'));
  return { kind: 'found', items: emitter.finish(emitter.replay(answer.lemmas)) };
}
