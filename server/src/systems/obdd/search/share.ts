import type { ProofItem, Premise } from '../../../core/items';
import type { Formula, Formulas } from '../../../core/formula';
import { mapLine } from '../../../core/line';
import { foldFormula } from '../../../core/traverse';

/** In symbols. A smaller OBDD reads better written out. */
const LARGE = 32;

/** The same proof, with an `ext` for each decision in the large OBDDs that its steps state. */
export function shareNodes(
  items: readonly ProofItem[],
  formulas: Formulas,
  define: (body: Formula) => Formula,
): ProofItem[] {
  const shared: ProofItem[] = [];
  const names = new Map<Formula, Formula>();
  const name = (formula: Formula, args: Formula[]) => {
    if (formula.op !== 'decision') return formula;
    const variable = define(formulas.rebuild(formula, args));
    shared.push({ kind: 'ext', variable });
    return variable;
  };
  const share = (root: Formula) =>
    root.size > LARGE
      ? foldFormula(root, name, ({ op, args }) => (op === 'decision' ? args : []), names)
      : root;
  const copies = new Map<Premise, Premise>();
  for (const item of items) {
    if (item.kind !== 'step') {
      shared.push(item);
      continue;
    }
    const premises = item.premises.map((premise) => copies.get(premise) ?? premise);
    const copy = { ...item, line: mapLine(item.line, share), premises };
    copies.set(item, copy);
    shared.push(copy);
  }
  return shared;
}
