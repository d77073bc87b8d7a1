/** Derived rules of a target system. `auto` finds each one's constant-size derivation once, and it is then instantiated. */
import { parseStatement } from '../../../../grammar/parse';
import { Binding } from '../../systems/schematic/match/binding';
import type { Fact, Given, Step } from '../../core/items';
import type { System } from '../../core/system';
import { Budget, DEFAULT_BUDGETS, runToEnd } from '../../core/budget';
import { Formulas, type Formula } from '../../core/formula';
import { formulasOf } from '../../core/line';
import { printLine } from '../../notation/print';
import { Reader } from '../../notation/reader';
import type { ProofBuilder } from '../../systems/search/builder';
import { tacticsOf } from '../../systems/search/registry';
import { VariableOrder } from '../../core/order';

/** The table in which rules are put together before they are derived. */
export const patterns = new Formulas();

interface RuleDerivation {
  readonly premises: readonly Given[];
  readonly steps: readonly Step[];
}

/** For systems without boxes. Rules are written as in a rule file, `A -> B ; B -> C ==> A -> C`, without contexts. */
export class DerivedRules {
  private readonly table = new Formulas();
  private readonly derivations = new Map<string, RuleDerivation>();

  constructor(
    private readonly system: System,
    private readonly builder: ProofBuilder,
  ) {}

  /**
   * Derives the rule's conclusion from these facts. Each premise's formulas are matched in the order
   * written; `values` gives the variables that no premise holds.
   */
  apply(
    rule: string,
    facts: readonly Fact[] = [],
    values: Readonly<Record<string, Formula>> = {},
  ): Fact {
    const { premises, steps } = this.derivationOf(rule);
    const binding = new Binding({ rangeOf: () => 'formula' }, new Budget(Infinity, 'Matching'));
    const fits = ({ line }: Given, i: number) =>
      formulasOf(line).every((pattern, j) => binding.unify(pattern, formulasOf(facts[i].line)[j]));
    for (const [name, value] of Object.entries(values))
      binding.unify(this.table.variable(name), value);
    if (premises.length !== facts.length || !premises.every(fits)) {
      throw new Error(
        `${rule} does not apply to ${facts.map(({ line }) => printLine(line, 200)).join(' ; ')}`,
      );
    }
    return this.builder.instantiate(
      steps,
      (variable) => binding.get(variable),
      premises.map((premise, i) => [premise, facts[i]] as const),
    );
  }

  private derivationOf(rule: string): RuleDerivation {
    if (!this.derivations.has(rule)) this.derivations.set(rule, this.derive(rule));
    return this.derivations.get(rule)!;
  }

  private derive(rule: string): RuleDerivation {
    const { system, table: formulas } = this;
    const statement = parseStatement(`rule derived: ${rule}`);
    if (statement.kind !== 'rule') throw new Error(`${rule} is not a rule`);
    const reader = new Reader({ formulas });
    const premises = statement.premises.map((node): Given => ({
      kind: 'given',
      line: reader.line(node, system.shape),
    }));
    const conclusion = reader.line(statement.conclusion, system.shape);
    const context = { system, formulas, order: new VariableOrder(), budgets: DEFAULT_BUDGETS };
    const search = runToEnd(tacticsOf(system).prove!({ line: conclusion, premises, context }));
    if (search.kind !== 'found')
      throw new Error(`${rule} has no derivation in ${system.name}: ${search.kind}`);
    return { premises, steps: search.items as Step[] };
  }
}
