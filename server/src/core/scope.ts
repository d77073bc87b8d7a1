import type { Formula } from './formula';
import { Ledger } from './ledger';
import { VariableOrder } from './order';
import { variablesOf } from './traverse';
import type { Meaning } from '../semantics/meaning';
import type { CheckError } from './errors';

/** The extension axiom `variable <-> body`. */
export interface Definition {
  readonly variable: Formula;
  readonly body: Formula;
}

/**
 * The extension axioms, domains and variable order in force. Its axioms never form a cycle, so
 * every assignment to the other variables satisfies them in exactly one way.
 */
export class Scope {
  order: VariableOrder;
  private readonly definitions: Ledger<Formula, Definition>;
  private readonly dependencies: Ledger<Formula, true>;
  private readonly domains: Ledger<Formula, number>;

  /** A child sees its parent as it stands now, and adds nothing to it. */
  constructor(parent?: Scope) {
    this.order = parent?.order ?? new VariableOrder();
    this.definitions = new Ledger(parent?.definitions);
    this.dependencies = new Ledger(parent?.dependencies);
    this.domains = new Ledger(parent?.domains);
  }

  readonly bodyOf = (variable: Formula): Formula | undefined =>
    this.definitions.get(variable)?.body;
  readonly domainOf = (variable: Formula): number | undefined => this.domains.get(variable);

  definitionOf(variable: Formula): Definition | undefined {
    return this.definitions.get(variable);
  }

  /** Oldest first, so each comes after those that it depends on. */
  allDefinitions(): Definition[] {
    return this.definitions.all().map(([, definition]) => definition);
  }

  meaning(values: number): Meaning {
    return { values, order: this.order, bodyOf: this.bodyOf, domainOf: this.domainOf };
  }

  define(definition: Definition): CheckError | undefined {
    const { variable, body } = definition;
    const refuse = (why: 'defined' | 'circular' | 'occurred'): CheckError => ({
      code: 'not-fresh',
      why,
      formula: variable,
    });
    const used = variablesOf([body]);
    if (variable.op !== 'var' || this.definitions.get(variable)) return refuse('defined');
    if (used.includes(variable)) return refuse('circular');
    if (this.dependencies.get(variable) || this.domains.get(variable)) return refuse('occurred');
    for (const dependency of used) this.dependencies.add(dependency, true);
    this.definitions.add(variable, definition);
    return undefined;
  }

  /** False, changing nothing, if the variable already has a domain or the domain is empty. */
  declareDomain(variable: Formula, size: number): boolean {
    if (size < 1 || this.domains.get(variable) || this.definitions.get(variable)) return false;
    this.domains.add(variable, size);
    return true;
  }
}
