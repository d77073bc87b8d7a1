import type { Move, Premise } from '../../kernel/moves';
import type { Formula, Formulas } from '../../logic/formula';
import { mapLine } from '../../logic/line';
import { foldFormula } from '../../logic/traverse';

/** In symbols. A smaller OBDD reads better written out. */
const LARGE = 32;

/** The same proof, with an `ext` for each decision in the large OBDDs that its steps state. */
export function shareNodes(
  moves: readonly Move[],
  formulas: Formulas,
  freshVariable: () => Formula,
): Move[] {
  const shared: Move[] = [];
  const names = new Map<Formula, Formula>();
  const name = (formula: Formula, args: Formula[]) => {
    if (formula.op !== 'decision') return formula;
    const definition = { variable: freshVariable(), body: formulas.rebuild(formula, args) };
    shared.push({ kind: 'ext', definition });
    return definition.variable;
  };
  const share = (root: Formula) =>
    root.size > LARGE
      ? foldFormula(root, name, ({ op, args }) => (op === 'decision' ? args : []), names)
      : root;
  const copies = new Map<Premise, Premise>();
  for (const move of moves) {
    if (move.kind !== 'step') {
      shared.push(move);
      continue;
    }
    const premises = move.premises.map((premise) => copies.get(premise) ?? premise);
    const copy = { ...move, line: mapLine(move.line, share), premises };
    copies.set(move, copy);
    shared.push(copy);
  }
  return shared;
}
