/** `auto` in `clause-gentzen` and `enumeration`: backtracking, which keeps only the clauses that it needs. */
import type { Budget, Work } from '../../../core/budget';
import { Checker } from '../../../core/checker';
import { variableOf, type Formula } from '../../../core/formula';
import { lineOfPremise, step, type Premise, type Step } from '../../../core/items';
import { formulasOf, sequentLine } from '../../../core/line';
import { canonical, disjunctsOf, isWithin, minus } from '../../../core/rules/clause';
import { clauseSetOf, type ClauseSet } from '../../../core/rules/clause-sets';
import { variablesOf } from '../../../core/traverse';
import { stepError } from '../../check';
import { stepsOf } from '../../search/builder';
import { decideGoal, followsBut, type Goal, type Search } from '../../search/tactics';
import { call, perform, searchBudget, type Task } from '../../search/task';

/** A fact, and the clauses that it refutes. In `enumeration` they are the goal's, before any split. */
interface Refuted {
  readonly fact: Premise;
  readonly needs: ClauseSet;
}

class ClauseSetRefuter {
  private readonly literals = new Map<Formula, Formula[]>();
  private readonly premises: Refuted[];
  /** The literals that are true on the current branch. */
  private readonly branch = new Set<Formula>();
  private readonly formulas;
  private readonly size: number = 0;

  constructor(
    { line, premises, context }: Goal,
    private readonly budget: Budget,
  ) {
    this.formulas = context.formulas;
    for (const clause of clauseSetOf(line, this.formulas)) {
      this.literals.set(clause, [...disjunctsOf(clause)]);
      this.size += this.literals.get(clause)!.length;
    }
    this.premises = premises.map((fact) => ({
      fact,
      needs: clauseSetOf(lineOfPremise(fact), this.formulas),
    }));
  }

  /** Takes a clause apart, with a branch for each of its literals. */
  *byCases(): Task<Refuted | undefined> {
    const { branch, formulas } = this;
    const cited = this.findPremise((clause) => this.literals.has(clause) || branch.has(clause));
    if (cited) return cited;
    const clause = this.shortest((each) => each !== formulas.zero);
    let sofar: Refuted | undefined;
    const taken = new Set<Formula>();
    for (const literal of clause ? this.literals.get(clause)! : []) {
      const pair = new Set([literal, formulas.complement(literal)]);
      const next = this.isFalse(literal)
        ? { fact: this.step(pair, 'axiom'), needs: pair }
        : yield* this.supposing(literal, this.byCases());
      if (!next?.needs.has(literal)) return next;
      const part = canonical('or', taken, formulas);
      taken.add(literal);
      if (!sofar) {
        sofar = next;
        continue;
      }
      const needs = new Set([
        canonical('or', taken, formulas),
        ...minus(sofar.needs, new Set([part])),
        ...minus(next.needs, new Set([literal])),
      ]);
      const fact: Step = { ...this.step(needs, 'or-l', [sofar.fact, next.fact]), starred: true };
      sofar = { fact, needs };
    }
    return sofar;
  }

  /** Gives a variable each of its two values. */
  *bySplitting(): Task<Refuted | undefined> {
    const { formulas } = this;
    const cited = this.premises.length > 0 ? this.findRestrictedPremise() : undefined;
    if (cited) return cited;
    const clause = this.shortest(() => true);
    if (!clause) return undefined;
    const [literal] = this.openIn(clause);
    if (!literal) return { fact: this.step([formulas.zero], 'empty'), needs: new Set([clause]) };
    const halves: Refuted[] = [];
    for (const side of [formulas.complement(literal), literal]) {
      const half = yield* this.supposing(side, this.bySplitting());
      const denied = formulas.complement(side);
      if (!half || ![...half.needs].some((each) => this.literals.get(each)!.includes(denied)))
        return half;
      halves.push(half);
    }
    const needs = new Set(halves.flatMap((half) => [...half.needs]));
    const line = new Set([...needs].map((each) => this.restricted(each)));
    const facts = halves.map(({ fact }) => fact);
    return { fact: { ...this.step(line, 'split', facts), args: [variableOf(literal)] }, needs };
  }

  private *supposing(literal: Formula, task: Task<Refuted | undefined>): Task<Refuted | undefined> {
    this.branch.add(literal);
    const result = yield* call(task);
    this.branch.delete(literal);
    return result;
  }

  private isFalse(literal: Formula): boolean {
    return this.branch.has(this.formulas.complement(literal));
  }

  private isTrue(clause: Formula): boolean {
    return this.literals.get(clause)!.some((literal) => this.branch.has(literal));
  }

  private openIn(clause: Formula): Formula[] {
    return this.literals.get(clause)!.filter((literal) => !this.isFalse(literal));
  }

  private restricted(clause: Formula): Formula {
    return canonical('or', new Set(this.openIn(clause)), this.formulas);
  }

  /** Of the clauses that are not yet true, one with the fewest open literals. */
  private shortest(isUsable: (clause: Formula) => boolean): Formula | undefined {
    this.budget.spend(1 + (this.size >> 2));
    let best: Formula | undefined;
    let least = Infinity;
    for (const clause of this.literals.keys()) {
      const open = isUsable(clause) && !this.isTrue(clause) ? this.openIn(clause).length : Infinity;
      if (open < least) [best, least] = [clause, open];
    }
    return best;
  }

  private findPremise(isHeld: (clause: Formula) => boolean): Refuted | undefined {
    return this.premises.find(({ needs }) => {
      this.budget.spend(1 + (needs.size >> 2));
      return [...needs].every(isHeld);
    });
  }

  private findRestrictedPremise(): Refuted | undefined {
    this.budget.spend(this.size);
    const origins = new Map<Formula, Formula>();
    for (const clause of this.literals.keys())
      if (!this.isTrue(clause)) origins.set(this.restricted(clause), clause);
    const found = this.findPremise((clause) => origins.has(clause));
    const originOf = (clause: Formula) => origins.get(clause)!;
    return found && { ...found, needs: new Set([...found.needs].map(originOf)) };
  }

  private step(clauses: Iterable<Formula>, rule: string, premises: Premise[] = []): Step {
    const left = [...clauses];
    this.budget.spend(1 + (left.length >> 2));
    return step(sequentLine(left, []), rule, premises);
  }
}

/** The steps that might give the line straight from the premises. */
function* singleSteps({ line, premises, context }: Goal): Generator<Step> {
  const { system, formulas } = context;
  const splits = system.rules.has('split');
  const variables = variablesOf(formulasOf(line));
  const clauses = clauseSetOf(line, formulas);
  for (const [i, first] of premises.entries()) {
    if (isWithin(clauseSetOf(lineOfPremise(first), formulas), clauses)) {
      // `enumeration` weakens by splitting on a variable that the line lacks.
      let unused = formulas.variable('z');
      while (variables.includes(unused)) unused = formulas.variable(`${unused.name}'`);
      yield splits
        ? step(line, 'split', [first, first], [unused])
        : { ...step(line, 'w-l', [first]), starred: true };
    }
    for (const second of premises.slice(i + 1)) {
      if (!splits) yield { ...step(line, 'or-l', [first, second]), starred: true };
      else for (const each of variables) yield step(line, 'split', [first, second], [each]);
    }
  }
}

export function* proveClauseSet(goal: Goal): Work<Search> {
  const { line, premises, context } = goal;
  const { system, budgets } = context;
  const budget = searchBudget(budgets.search);
  const checker = new Checker(context);
  const usable = premises.filter((premise) => !checker.admit(lineOfPremise(premise), 'step'));
  const stated = { ...goal, premises: usable };
  for (const single of singleSteps(stated)) {
    budget.spend(1 + formulasOf(line).length);
    if (!stepError(single, checker)) return { kind: 'found', items: [single] };
  }
  const refuter = new ClauseSetRefuter(stated, budget);
  const refuted = yield* perform(
    system.rules.has('split') ? refuter.bySplitting() : refuter.byCases(),
  );
  // Each rule that can end the search allows further clauses in its line.
  if (refuted) return { kind: 'found', items: stepsOf(refuted.fact, premises) };
  const result = decideGoal(goal);
  if (result.kind === 'countermodel') return result;
  if (result.kind === 'unknown') return { kind: 'exhausted' };
  if (premises.length === 0) return { kind: 'underivable' };
  return followsBut(
    `\`${system.name}\` has no cut, and \`auto\` found no branch that ends in a cited premise where it needed one.`,
  );
}
