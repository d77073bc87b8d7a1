import type { Formula, Formulas } from '../core/formula';
import { foldFormula, type Children } from '../core/traverse';

interface RewriteOptions {
  /** The parts of a formula that is not an extension variable. By default, its arguments. */
  readonly partsOf?: Children;
  /** The image of an extension variable, from that of its definition. By default it keeps its name. */
  readonly redefine?: (variable: Formula, body: Formula) => Formula | undefined;
}

/**
 * A memoised function that rewrites formulas from the leaves up, through definitions too. A definition
 * is part of its variable, so an extension variable becomes one with the rewritten definition.
 */
export function rewriter(
  formulas: Formulas,
  rewrite: (formula: Formula, parts: Formula[]) => Formula,
  { partsOf = ({ args }) => args, redefine }: RewriteOptions = {},
): (formula: Formula) => Formula {
  const memo = new Map<Formula, Formula>();
  const children: Children = (formula) => (formula.body ? [formula.body] : partsOf(formula));
  const combine = (formula: Formula, parts: Formula[]) =>
    formula.body
      ? (redefine?.(formula, parts[0]) ?? formulas.extension(formula.name, parts[0]))
      : rewrite(formula, parts);
  return (formula) => foldFormula(formula, combine, children, memo);
}
