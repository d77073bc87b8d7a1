import { getOrCreate } from '../../collections';
import { DEFAULT_BUDGETS, runToEnd } from '../../core/budget';
import { Formulas, variableOf, type Formula } from '../../core/formula';
import type { Fact, Given, Step } from '../../core/items';
import { formulaLine, sameLine } from '../../core/line';
import { VariableOrder } from '../../core/order';
import { axiomLines } from '../../core/rules/derived';
import type { ProofContext, System } from '../../core/system';
import { substitute } from '../../core/traverse';
import { stated, type ProofBuilder } from '../../systems/search/builder';
import { tacticsOf } from '../../systems/search/registry';

/** The table in which rules are put together. */
export const patterns = new Formulas();

/** The premises of a rule, and then its conclusion. They may come from any table. */
type DerivedRule = readonly Formula[];

/** What each variable of a rule stands for, by name. */
export type Replacements = Readonly<Record<string, Formula>>;

/** Derived rules of a Frege system. `auto` finds each one's derivation once, and it is then instantiated. */
export class DerivedRules {
  private readonly formulas = new Formulas();
  private readonly derivations = new Map<string, { premises: Given[]; steps: Step[] }>();

  constructor(
    private readonly system: System,
    private readonly builder: ProofBuilder,
  ) {}

  /** Derives an instance of the rule's conclusion, from facts that state those of its premises. */
  apply(rule: DerivedRule, values: Replacements, facts: readonly Fact[] = []): Fact {
    const { formulas, derivations } = this;
    const own = rule.map((each) =>
      substitute(formulas, each, ({ name }) => formulas.variable(name)),
    );
    const key = own.map(({ id }) => id).join();
    const { premises, steps } = getOrCreate(derivations, key, () => this.derive(own));
    const cited = premises.map((premise, i) => [premise, facts[i]] as const);
    return this.builder.instantiate(steps, ({ name }) => values[name], cited);
  }

  private derive(rule: DerivedRule) {
    const { system, formulas } = this;
    const premises = rule.map((each): Given => ({ kind: 'given', line: formulaLine(each) }));
    const { line } = premises.pop()!;
    const context = { system, formulas, order: new VariableOrder(), budgets: DEFAULT_BUDGETS };
    const search = runToEnd(tacticsOf(system).prove!({ line, premises, context }));
    if (search.kind !== 'found')
      throw new Error(`a sound rule has no derivation in ${system.name}`);
    return { premises, steps: search.items as Step[] };
  }
}

/** The pattern of an extension variable `E` with the definition `A`. */
export const [E, A] = ['E', 'A'].map((name) => patterns.variable(name));

/** What an `ext` step of a formula system states: a pattern in `E` and `A`, and what those stand for. */
export function extensionAxiomOf(step: Step, context: ProofContext) {
  const general = axiomLines(patterns.extension(E.name, A), { ...context, formulas: patterns });
  const indexFor = (variable: Formula) =>
    axiomLines(variable, context).findIndex((line) => sameLine(line, step.line));
  const variable = stated(step)
    .args.map(variableOf)
    .find((each) => indexFor(each) >= 0)!;
  const pattern = stated({ line: general[indexFor(variable)] });
  return { pattern, values: { E: variable, A: variable.body! } };
}
