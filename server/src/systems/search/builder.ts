/** Builds proofs without boxes as graphs of steps, and lists them as proof items. */
import type { Budget } from '../../core/budget';
import type { Formula, Formulas } from '../../core/formula';
import { step as plainStep, type Fact, type Premise, type Step } from '../../core/items';
import { componentsOf, formulaLine, formulasOf, lineKey, mapLine } from '../../core/line';
import type { Line, Sequent } from '../../core/line';
import { substitute } from '../../core/traverse';
import { copyItems } from './copy-items';

/** `A -> (B -> … -> Z)`. */
export const implication = (formulas: Formulas, chain: readonly Formula[]): Formula =>
  chain.reduceRight((rest, formula) => formulas.binary('imp', formula, rest));

/** The sequent that a fact states. A formula `A` counts as `|- A`. */
export const sequentIn = ({ line }: Pick<Fact, 'line'>): Sequent => componentsOf(line)[0];

/** The formula that a fact states, or the first succedent of its sequent. */
export const stated = (fact: Pick<Fact, 'line'>): Formula => sequentIn(fact).right[0];

/** Makes steps, and keeps one for each line: the first. */
export class ProofBuilder {
  private readonly facts = new Map<Formula | string, Fact>();

  /** `budget` pays for each new step by its number of formulas. */
  constructor(
    readonly formulas: Formulas,
    readonly budget: Budget,
  ) {}

  /** The fact that states the line, if there is one yet. */
  find(line: Line): Fact | undefined {
    return this.facts.get(keyOf(line));
  }

  /** Takes in a fact made elsewhere, such as a given. */
  adopt(fact: Fact): Fact {
    const key = keyOf(fact.line);
    const known = this.facts.get(key);
    if (known) return known;
    this.budget.spend(Math.max(1, formulasOf(fact.line).length >> 2));
    this.facts.set(key, fact);
    return fact;
  }

  step(line: Line, rule: string, premises: readonly Fact[] = [], starred = false): Fact {
    return this.adopt({ ...plainStep(line, rule, premises), starred });
  }

  /** A step of a system whose lines are formulas. */
  readonly by = (rule: string, formula: Formula, ...premises: Fact[]): Fact =>
    this.step(formulaLine(formula), rule, premises);

  /**
   * Repeats a derivation under a substitution, and returns the copy of its last step. The derivation
   * may come from another table. What it cites from outside must have a copy in `premises`.
   */
  instantiate(
    steps: readonly Step[],
    replacement: (variable: Formula) => Formula | undefined,
    premises: Iterable<readonly [Premise, Fact]> = [],
  ): Fact {
    const memo = new Map<Formula, Formula>();
    const change = (formula: Formula) => substitute(this.formulas, formula, replacement, memo);
    this.budget.spend(steps.length);
    const copy = (step: Step) => this.adopt({ ...step, line: mapLine(step.line, change) });
    return copyItems(steps, new Map(premises), copy).at(-1)!;
  }
}

const keyOf = (line: Line) => (line.shape === 'formula' ? line.formula : lineKey(line));

/**
 * The steps that `root` rests on, each after those that it cites, and then `root`. Those in `outside`
 * are left out. With a `treeBudget`, a step is copied for each citation.
 */
export function stepsOf(
  root: Premise,
  outside: ReadonlySet<Premise> | readonly Premise[] = [],
  treeBudget?: Budget,
): Step[] {
  const steps: Step[] = [];
  const [excluded, listed] = ['has' in outside ? outside : new Set(outside), new Set<Premise>()];
  const results: Premise[] = [];
  const stack: [Premise, isReady: boolean][] = [[root, false]];
  for (let top; (top = stack.pop());) {
    const [item, isReady] = top;
    if (item.kind !== 'step' || listed.has(item) || excluded.has(item)) {
      if (treeBudget) results.push(item);
    } else if (!isReady) {
      stack.push([item, true]);
      for (const premise of item.premises.toReversed()) stack.push([premise, false]);
    } else if (treeBudget) {
      treeBudget.spend(4);
      const copy = { ...item, premises: results.splice(results.length - item.premises.length) };
      steps.push(copy);
      results.push(copy);
    } else {
      listed.add(item);
      steps.push(item);
    }
  }
  return steps;
}
