/** Derived rules of a target system. `auto` finds each one's constant-size derivation once, and it is then instantiated. */
import { parseStatement } from '../../../grammar/parse';
import { Binding } from '../kernel/binding';
import type { Fact, Given, Step } from '../kernel/moves';
import { Scope } from '../kernel/scope';
import type { System } from '../kernel/system';
import { Budget, DEFAULT_BUDGETS, runToEnd } from '../logic/budget';
import { Formulas, type Formula } from '../logic/formula';
import { formulasOf } from '../logic/line';
import { printLine } from '../logic/print';
import { Reader } from '../logic/reader';
import type { ProofBuilder } from '../search/builder';
import { tacticsOf } from '../search/registry';

interface Derivation {
  readonly premises: readonly Given[];
  readonly steps: readonly Step[];
}

/** For systems without boxes. Rules are written as in a rule file, `A -> B ; B -> C ==> A -> C`, without contexts. */
export class RuleBook {
  private readonly patterns = new Formulas();
  private readonly derivations = new Map<string, Derivation>();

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
    const binding = new Binding(
      { rangeOf: () => 'formula' },
      () => undefined,
      new Budget(Infinity, 'Matching'),
    );
    const fits = ({ line }: Given, i: number) =>
      formulasOf(line).every((pattern, j) => binding.unify(pattern, formulasOf(facts[i].line)[j]));
    for (const [name, value] of Object.entries(values))
      binding.unify(this.patterns.variable(name), value);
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

  private derivationOf(rule: string): Derivation {
    let derivation = this.derivations.get(rule);
    if (!derivation) this.derivations.set(rule, (derivation = this.derive(rule)));
    return derivation;
  }

  private derive(rule: string): Derivation {
    const { system, patterns: formulas } = this;
    const statement = parseStatement(`rule derived: ${rule}`);
    if (statement.kind !== 'rule') throw new Error(`${rule} is not a rule`);
    const reader = new Reader({ formulas });
    const premises = statement.premises.map((node): Given => ({
      kind: 'given',
      line: reader.line(node, system.shape),
    }));
    const conclusion = reader.line(statement.conclusion, system.shape);
    const setting = { system, formulas, scope: new Scope(), budgets: DEFAULT_BUDGETS };
    const search = runToEnd(tacticsOf(system).prove!({ line: conclusion, premises, setting }));
    if (search.kind !== 'found')
      throw new Error(`${rule} has no derivation in ${system.name}: ${search.kind}`);
    return { premises, steps: search.moves as Step[] };
  }
}
