import type { ProofItem, StrategyItem } from '../../core/items';

/** Ends a branch that has no strategy yet. A game has no `sorry` in the core, which takes this for a `win`. */
export const openLeaf = (): StrategyItem =>
  Object.assign({ kind: 'win' } as const, { isOpen: true });

export const isOpenLeaf = (item: ProofItem | undefined): boolean =>
  item?.kind === 'win' && 'isOpen' in item;
