/** `OBDD` to `R-OBDD` (Mikle-Barát 3.4.2): each line becomes a list of one OBDD, by the same rule. */
import { formulasOf, type Line } from '../../core/line';
import type { Proven } from '../../systems/expand/expander';
import { copyItems, withLine } from '../../systems/search/copy-items';
import { isObdd, refuseReordering, variantsOf } from '../source';
import type { Translation, TranslationTask } from '../translation';

const asList = (line: Line): Line => ({ shape: 'list', members: formulasOf(line) });

function translateProof({ claim, items }: Proven, { budget }: TranslationTask) {
  budget.spend(items.length);
  return { claim: asList(claim), items: copyItems(items, undefined, (it) => withLine(it, asList)) };
}

export const obddToRObdd: Translation = {
  credit: 'Mikle-Barát 3.4.2',
  targets: (system) =>
    isObdd(system) ? variantsOf('R-OBDD', system.options.has('tree') ? ['tree'] : []) : [],
  translate(task) {
    refuseReordering(task.proofs, task.target);
    const { source, definitions } = task;
    const theorems = task.proofs.map((proof) => translateProof(proof, task));
    return { order: source.order.listed, definitions, theorems };
  },
};
