/** `OBDD` to `R-OBDD` (Mikle-Barát 3.4.2): each line becomes a list of one OBDD, by the same rule. */
import type { Fact, ProofItem, Premise } from '../../core/items';
import { formulasOf, type Line } from '../../core/line';
import type { Proven } from '../../systems/expand/expander';
import type { Task, TranslatedTheorem, Translation } from '../translation';
import { isObdd, refuseReordering, variantsOf } from './source';

const asList = (line: Line): Line => ({ shape: 'list', members: formulasOf(line) });

function translateProof({ name, claim, items }: Proven, { budget }: Task): TranslatedTheorem {
  const copies = new Map<Premise, Fact>();
  const copy = (item: ProofItem): ProofItem => {
    budget.spend();
    if (item.kind !== 'given' && item.kind !== 'step') return item;
    const line = asList(item.line);
    const fact =
      item.kind === 'given'
        ? { ...item, line }
        : { ...item, line, premises: item.premises.map((premise) => copies.get(premise)!) };
    copies.set(item, fact);
    return fact;
  };
  return { name, claim: asList(claim), items: items.map(copy) };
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
