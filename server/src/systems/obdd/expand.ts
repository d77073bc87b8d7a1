/** Every rule of `OBDD` and `R-OBDD` is primitive, so expanding only writes out what `_` and `auto` derived. */
import { getOrCreate } from '../../collections';
import { Budget } from '../../core/budget';
import type { Formulas } from '../../core/formula';
import { formulasOf } from '../../core/line';
import { ManagerCache } from '../../core/rules/obdd';
import { countNodes } from '../../obdd/queries';
import type { Expander, Proven } from '../expand/expander';
import { FreshNames } from '../expand/fresh-names';
import { shareNodes } from './decisions';
import { orderOf } from './orders';

const freshNames = new WeakMap<Formulas, FreshNames>();

function expand({ items, context: { formulas } }: Proven) {
  const names = getOrCreate(freshNames, formulas, () => new FreshNames(formulas));
  return shareNodes(items, formulas, (body) => names.extension('n', body));
}

/**
 * Each OBDD is counted alone, in its own order. `size` is Mikle-Barát's: the nodes of the steps,
 * sinks included. It replaces the count of symbols, which says nothing about a function.
 */
function measure({ items, context }: Proven) {
  const managers = new ManagerCache(context);
  const budget = new Budget(25 * context.budgets.obddNodes, 'Measuring this proof', 'nodes');
  let [size, nodes, largestObdd] = [0, 0, 0];
  for (const item of items) {
    if (item.kind !== 'given' && item.kind !== 'step') continue;
    const { obdd, of } = managers.begin(orderOf(item, context.order));
    for (const member of formulasOf(item.line)) {
      const count = countNodes(obdd, of(member));
      budget.spend(count);
      if (item.kind === 'step') size += count > 0 ? count + 2 : 1;
      nodes += count;
      largestObdd = Math.max(largestObdd, count);
    }
  }
  return { size, nodes, largestObdd };
}

/** By `System.family`. */
export const obddExpanders: Record<string, Expander> = { obdd: { expand, measure } };
