import type { Formula } from './formula';
import { foldFormula, visit, type Children } from './traverse';
import type { Node, Obdd } from '../obdd/manager';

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
  const awaited: Children = (formula) => (memo.has(formula) ? [] : children(formula));
  const roots = () => {
    const needed = new Set<Formula>();
    visit([root], () => {}, awaited, needed);
    for (const formula of memo.keys()) if (!needed.has(formula)) memo.delete(formula);
    return folding.roots();
  };
  const combine = (formula: Formula, values: T[]) =>
    obdd.collecting(roots, () => folding.combine(formula, values));
  return foldFormula(root, combine, children, memo);
}
