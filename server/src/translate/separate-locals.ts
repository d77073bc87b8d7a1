import type { Proven } from '../systems/expand/expander';
import type { FreshNames } from '../systems/expand/fresh-names';
import { copyItems, withFormulas } from '../systems/search/copy-items';
import { rewriter } from './rewriter';
import { extensionsOf } from './source';

/**
 * A translation prints the file's extension axioms before all theorems. So a theorem's own extension
 * variable gets a new name if one of those axioms, written after it, has `taken` its name.
 */
export function separateLocals(
  proof: Proven,
  taken: ReadonlySet<string>,
  names: FreshNames,
): Proven {
  const { formulas } = proof.context;
  const locals = extensionsOf(proof).map(({ variable }) => variable);
  const clashing = new Set(locals.filter(({ name }) => taken.has(name)));
  if (clashing.size === 0) return proof;
  const rename = rewriter(formulas, (formula, args) => formulas.rebuild(formula, args), {
    redefine: (variable, body) =>
      clashing.has(variable) ? formulas.extension(names.standIn(variable).name, body) : undefined,
  });
  return {
    ...proof,
    items: copyItems(proof.items, undefined, (item) => withFormulas(item, rename)),
  };
}
