import type { Formula, Formulas } from '../../../core/formula';
import type { ProofItem } from '../../../core/items';
import { mapLine } from '../../../core/line';
import { foldFormula } from '../../../core/traverse';
import { rewriteSteps } from '../../expand/rewrite-steps';

/** An OBDD of at most this many symbols reads better written out. */
const LARGE = 32;

/** The same proof, with an `ext` for each decision in the large OBDDs that its steps state. */
export function shareNodes(
  items: readonly ProofItem[],
  formulas: Formulas,
  define: (body: Formula) => Formula,
): ProofItem[] {
  const names = new Map<Formula, Formula>();
  return rewriteSteps(items, (step, copy) => {
    const name = (formula: Formula, args: Formula[]) => {
      if (formula.op !== 'decision') return formula;
      const variable = define(formulas.rebuild(formula, args));
      copy.items.push({ kind: 'ext', variable });
      return variable;
    };
    const share = (root: Formula) =>
      root.size > LARGE
        ? foldFormula(root, name, ({ op, args }) => (op === 'decision' ? args : []), names)
        : root;
    return { ...step, line: mapLine(step.line, share) };
  });
}
