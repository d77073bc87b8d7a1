import type { Formula } from '../../logic/formula';
import { foldFormula, visit, type Children } from '../../logic/traverse';
import type { Node, Obdd } from './manager';

export interface Folding<T> {
  readonly children: Children;
  /** May be run twice for a formula. */
  combine(formula: Formula, values: T[]): T;
  /** Loses the values that a collection frees. */
  readonly memo: Map<Formula, T>;
  /** Asked just before each collection, when `memo` holds only what is still needed. */
  roots(): Iterable<Node>;
}

/** Like `foldFormula`, but a subformula's nodes can be collected after its last use. */
export function foldCollecting<T>(obdd: Obdd, root: Formula, folding: Folding<T>): T {
  const { children, memo } = folding;
  const uses = new Map<Formula, number>();
  const count = (formulas: readonly Formula[], change: number) => {
    for (const formula of formulas) uses.set(formula, (uses.get(formula) ?? 0) + change);
  };
  const awaited: Children = (formula) => (memo.has(formula) ? [] : children(formula));
  visit([root], (formula) => count(awaited(formula), 1), awaited);
  const roots = () => {
    for (const formula of memo.keys()) if (!uses.get(formula)) memo.delete(formula);
    return folding.roots();
  };
  const combine = (formula: Formula, values: T[]) => {
    const value = obdd.collecting(roots, () => folding.combine(formula, values));
    count(children(formula), -1);
    return value;
  };
  return foldFormula(root, combine, children, memo);
}
