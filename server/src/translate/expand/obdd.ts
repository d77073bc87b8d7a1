/** Every rule of `OBDD` and `R-OBDD` is primitive, so expanding only writes out what `_` and `auto` derived. */
import { Scope } from '../../kernel/scope';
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

/** The decision nodes of the givens and steps, each OBDD counted alone and in its own order. */
function measure({ moves, setting }: Proven) {
  // After `expand`, the moves have definitions that the setting lacks.
  const scope = new Scope(setting.scope);
  const shelf = new Shelf({ ...setting, scope });
  let [nodes, largestObdd] = [0, 0];
  for (const move of moves) {
    if (move.kind === 'ext') scope.define(move.definition);
    if (move.kind !== 'given' && move.kind !== 'step') continue;
    const { obdd, of } = shelf.begin(orderOf(move, scope.order));
    for (const member of formulasOf(move.line)) {
      const count = countNodes(obdd, of(member));
      nodes += count;
      largestObdd = Math.max(largestObdd, count);
    }
  }
  return { nodes, largestObdd };
}

/** By `System.family`. */
export const obddExpanders: Record<string, Expander> = { obdd: { expand, measure } };
