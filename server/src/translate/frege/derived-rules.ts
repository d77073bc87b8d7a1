import { DEFAULT_BUDGETS, runToEnd } from '../../core/budget';
import { Formulas, type Formula } from '../../core/formula';
import type { Fact, Given, Step } from '../../core/items';
import { formulaLine } from '../../core/line';
import { VariableOrder } from '../../core/order';
import type { System } from '../../core/system';
import { substitute } from '../../core/traverse';
import type { ProofBuilder } from '../../systems/search/builder';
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
    if (!derivations.has(key)) derivations.set(key, this.derive(own));
    const { premises, steps } = derivations.get(key)!;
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
