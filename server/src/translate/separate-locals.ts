import type { ProofItem } from '../core/items';
import { Scope, type Definition } from '../core/scope';
import type { Formula } from '../core/formula';
import { mapLine } from '../core/line';
import { substitute } from '../core/traverse';
import type { Proven } from '../systems/expand/expander';
import type { FreshNames } from '../systems/expand/fresh-names';

/**
 * A translation puts the file's extension axioms before all theorems. So a theorem's own extension
 * variable gets a new name if one of those axioms, written after it, has `taken` its name.
 */
export function separateLocals(
  proof: Proven,
  taken: ReadonlySet<Formula>,
  names: FreshNames,
): Proven {
  const { formulas, scope: old } = proof.context;
  const clashing = proof.items.flatMap((item) =>
    item.kind === 'ext' && taken.has(item.definition.variable) ? [item.definition.variable] : [],
  );
  if (clashing.length === 0) return proof;
  const renamed = new Map(clashing.map((variable) => [variable, names.standIn(variable)]));
  const memo = new Map<Formula, Formula>();
  const rename = (formula: Formula) =>
    substitute(formulas, formula, (variable) => renamed.get(variable), memo);
  const redefine = ({ variable, body }: Definition) => ({
    variable: rename(variable),
    body: rename(body),
  });

  const copies = new Map<ProofItem, ProofItem>();
  const copyOf = <M extends ProofItem>(item: M) => (copies.get(item) ?? item) as M;
  for (const item of proof.items) {
    if (item.kind === 'ext') copies.set(item, { ...item, definition: redefine(item.definition) });
    if (item.kind === 'assume') copies.set(item, { ...item, line: mapLine(item.line, rename) });
    if (item.kind === 'box')
      copies.set(item, { ...item, assumption: copyOf(item.assumption), last: copyOf(item.last) });
    if (item.kind === 'step')
      copies.set(item, {
        ...item,
        line: mapLine(item.line, rename),
        premises: item.premises.map(copyOf),
        args: item.args.map(rename),
      });
  }
  const scope = new Scope();
  scope.order = old.order;
  for (const definition of old.allDefinitions()) scope.define(redefine(definition));
  const { system, budgets } = proof.context;
  return {
    ...proof,
    items: proof.items.map(copyOf),
    context: { system, formulas, budgets, scope },
  };
}
