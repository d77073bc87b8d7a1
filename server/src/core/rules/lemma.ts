import { variableOf, type Formula } from '../formula';
import { componentsOf, formulasOf, type Line } from '../line';
import { variablesOf, visit, bodyOrArgs } from '../traverse';
import { exactly, type Schema } from './schema';

/** A theorem as a derived rule. */
export interface Lemma extends Schema {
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
  literalUses: ReadonlySet<Formula>,
): Lemma {
  const variables = variablesOf([claim, ...givens].flatMap(formulasOf));
  const fixed = new Set<Formula>();
  const isDefined = ({ body }: Formula) => body;
  // Through the arguments of a defined connective too, even one that its meaning ignores.
  visit(variables.filter(isDefined), (each) => each.op === 'var' && fixed.add(each), bodyOrArgs);

  const free = variables.filter((variable) => !fixed.has(variable));
  const decided = new Set(literalUses);
  const noteDecided = ({ op, args }: Formula) => {
    if (op === 'not') decided.add(args[0]);
    if (op === 'decision') decided.add(variableOf(args[1]));
  };
  if (free.length > 0) visit([...literalUses].filter(isDefined), noteDecided, bodyOrArgs);

  const pattern = (line: Line) => ({ components: componentsOf(line).map(exactly), contexts: [] });
  return {
    premises: givens.map(pattern),
    conclusion: pattern(claim),
    rangeOf: (variable) =>
      fixed.has(variable) ? 'itself' : decided.has(variable) ? 'variable' : 'formula',
    decided: free.filter((variable) => decided.has(variable)),
  };
}
