/** `OBDD` to `R-OBDD` (Mikle-Barát 3.4.2): each line becomes a list of one OBDD, by the same rule. */
import { formulasOf, type Line } from '../../core/line';
import type { Proven } from '../../systems/expand/expander';
import { copyItems, withLine } from '../../systems/search/copy-items';
import { variantsOf } from '../source';
import type { Translation, TranslationTask } from '../translation';
import { isObdd, refuseReordering } from './source';

const asList = (line: Line): Line => ({ shape: 'list', members: formulasOf(line) });

function translateProof({ name, claim, items }: Proven, { budget }: TranslationTask) {
  budget.spend(items.length);
  const listed = copyItems(items, undefined, (item) => withLine(item, asList));
  return { name, claim: asList(claim), items: listed };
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
