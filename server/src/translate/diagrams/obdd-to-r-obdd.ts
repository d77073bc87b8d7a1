/** `OBDD` to `R-OBDD` (Mikle-Barát 3.4.2): each line becomes a list of one OBDD, by the same rule. */
import { formulasOf, type Line } from '../../core/line';
import type { Proven } from '../../systems/expand/expander';
import { copyItems, withLine } from '../../systems/search/copy-items';
import type { TranslatedTheorem, Translation, TranslationTask } from '../translation';
import { isObdd, refuseReordering, variantsOf } from './source';

const asList = (line: Line): Line => ({ shape: 'list', members: formulasOf(line) });

function translateProof(
  { name, claim, items }: Proven,
  { budget }: TranslationTask,
): TranslatedTheorem {
  budget.spend(items.length);
  return {
    name,
    claim: asList(claim),
    items: copyItems(items, undefined, (item) => withLine(item, asList)),
  };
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
