/** Every rule of `OBDD` and `R-OBDD` is primitive, so expanding only writes out what `_` and `auto` derived. */
import { Scope } from '../../kernel/scope';
import { Budget } from '../../logic/budget';
import type { Formulas } from '../../logic/formula';
import { formulasOf } from '../../logic/line';
import { shareNodes } from '../../search/obdd/share';
import { countNodes } from '../../semantics/obdd/queries';
import { orderOf } from '../../systems/obdd/orders';
import { Shelf } from '../../systems/obdd/shelf';
import type { Expander, Proven } from './expander';
import { FreshNames } from './fresh-names';

const freshNames = new WeakMap<Formulas, FreshNames>();

function expand({ moves, setting: { formulas } }: Proven) {
  if (!freshNames.has(formulas)) freshNames.set(formulas, new FreshNames(formulas));
  return shareNodes(moves, formulas, () => freshNames.get(formulas)!.variable('n'));
}

/**
 * Each OBDD is counted alone, in its own order. `size` is Mikle-Barát's: the nodes of the steps,
 * sinks included. It replaces the count of symbols, which says nothing about a function.
 */
function measure({ moves, setting }: Proven) {
  // After `expand`, the moves have definitions that the setting lacks.
  const scope = new Scope(setting.scope);
  const shelf = new Shelf({ ...setting, scope });
  const budget = new Budget(25 * setting.budgets.obddNodes, 'Measuring this proof', 'nodes');
  let [size, nodes, largestObdd] = [0, 0, 0];
  for (const move of moves) {
    if (move.kind === 'ext') scope.define(move.definition);
    if (move.kind !== 'given' && move.kind !== 'step') continue;
    const { obdd, of } = shelf.begin(orderOf(move, scope.order));
    for (const member of formulasOf(move.line)) {
      const count = countNodes(obdd, of(member));
      budget.spend(count);
      if (move.kind === 'step') size += count > 0 ? count + 2 : 1;
      nodes += count;
      largestObdd = Math.max(largestObdd, count);
    }
  }
  return { size, nodes, largestObdd };
}

/** By `System.family`. */
export const obddExpanders: Record<string, Expander> = { obdd: { expand, measure } };
