import { variableOf, type Formula } from '../formula';
import { componentsOf, formulasOf, type Line } from '../line';
import { unfolding, variablesOf, visit } from '../traverse';
import { exactly, type Schema } from './schema';
import type { Definition, Scope } from '../scope';

/** A theorem as a derived rule. */
export interface Lemma extends Schema {
  /** The extension axioms that its claim and givens rest on. */
  readonly definitions: readonly Definition[];
  /** The variables of its claim and givens that may become only variables. */
  readonly decided: readonly Formula[];
}

/**
 * A theorem holds under every assignment that satisfies its extension axioms. So it holds with
 * any formulas in place of the variables that no extension variable in it depends on.
 */
export function lemmaOf(
  claim: Line,
  givens: readonly Line[],
  scope: Scope,
  literalUses: ReadonlySet<Formula>,
): Lemma {
  const variables = variablesOf([claim, ...givens].flatMap(formulasOf));
  const fixed = new Set<Formula>();
  const definitions: Definition[] = [];
  const fix = (formula: Formula) => {
    const definition = scope.definitionOf(formula);
    if (definition) definitions.push(definition);
    if (formula.op === 'var') fixed.add(formula);
  };
  // Through the arguments of a defined connective too, even one that its meaning ignores.
  const children = (formula: Formula) =>
    formula.op === 'var' ? unfolding(scope.bodyOf)(formula) : formula.args;
  visit(variables.filter(scope.bodyOf), fix, children);

  const free = variables.filter((variable) => !fixed.has(variable));
  const decided = new Set(literalUses);
  const noteDecided = ({ op, args }: Formula) => {
    if (op === 'not') decided.add(args[0]);
    if (op === 'decision') decided.add(variableOf(args[1]));
  };
  if (free.length > 0) visit([...literalUses].filter(scope.bodyOf), noteDecided, children);

  const pattern = (line: Line) => ({ components: componentsOf(line).map(exactly), contexts: [] });
  return {
    premises: givens.map(pattern),
    conclusion: pattern(claim),
    rangeOf: (variable) =>
      fixed.has(variable) ? 'itself' : decided.has(variable) ? 'variable' : 'formula',
    definitions,
    decided: free.filter((variable) => decided.has(variable)),
  };
}
