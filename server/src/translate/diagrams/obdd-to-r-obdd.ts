/** `OBDD` to `R-OBDD` (Mikle-Barát 3.4.2): each line becomes a list of one OBDD, by the same rule. */
import type { Fact, Move, Premise } from '../../kernel/moves';
import { formulasOf, type Line } from '../../logic/line';
import type { Proven } from '../expand/expander';
import type { Task, TranslatedTheorem, Translation } from '../translation';
import { isObdd, refuseReordering, variantsOf } from './source';

const asList = (line: Line): Line => ({ shape: 'list', members: formulasOf(line) });

function translateProof({ name, claim, moves }: Proven, { budget }: Task): TranslatedTheorem {
  const copies = new Map<Premise, Fact>();
  const copy = (move: Move): Move => {
    budget.spend();
    if (move.kind !== 'given' && move.kind !== 'step') return move;
    const line = asList(move.line);
    const fact =
      move.kind === 'given'
        ? { ...move, line }
        : { ...move, line, premises: move.premises.map((premise) => copies.get(premise)!) };
    copies.set(move, fact);
    return fact;
  };
  return { name, claim: asList(claim), moves: moves.map(copy) };
}

export const obddToRObdd: Translation = {
  credit: 'Mikle-Barát 3.4.2',
  targets: (system) =>
    isObdd(system) ? variantsOf('R-OBDD', system.options.has('tree') ? ['tree'] : []) : [],
  translate(task) {
    refuseReordering(task.proofs, task.target);
    const { scope } = task.source;
    const definitions = scope.allDefinitions();
    const theorems = task.proofs.map((proof) => translateProof(proof, task));
    return { order: scope.order.listed, definitions, theorems };
  },
};
