import type { Formula, Formulas } from '../core/formula';
import { foldFormula, type Children } from '../core/traverse';
import type { Proven } from '../systems/expand/expander';
import type { FreshNames } from '../systems/expand/fresh-names';
import { copyItems, withFormulas } from '../systems/search/copy-items';
import { extensionsOf } from './source';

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

/**
 * A translation prints the file's extension axioms before all theorems. So a theorem's own extension
 * variable gets a new name if one of those axioms, written after it, has taken its name.
 */
export function separateLocals(
  proof: Proven,
  isTaken: (name: string) => boolean,
  names: FreshNames,
): Proven {
  const { formulas } = proof.context;
  const locals = extensionsOf(proof).map(({ variable }) => variable);
  const clashing = new Set(locals.filter(({ name }) => isTaken(name)));
  if (clashing.size === 0) return proof;
  const rename = rewriter(formulas, (formula, args) => formulas.rebuild(formula, args), {
    redefine: (variable, body) =>
      clashing.has(variable) ? formulas.extension(names.standIn(variable).name, body) : undefined,
  });
  const items = copyItems(proof.items, undefined, (item) => withFormulas(item, rename));
  return { ...proof, items };
}
