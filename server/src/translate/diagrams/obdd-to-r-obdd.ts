/** `OBDD` to `R-OBDD` (Mikle-Barát 3.4.2): each line becomes a list of one OBDD, by the same rule. */
import type { Fact, Move, Premise } from '../../kernel/moves';
import { formulasOf, type Line } from '../../logic/line';
import type { Task, Translation } from '../translation';
import { isObdd, refuseReordering, variantsOf } from './source';

const asList = (line: Line): Line => ({ shape: 'list', members: formulasOf(line) });

function translate({ source: { scope }, target, proofs, budget }: Task) {
  refuseReordering(proofs, target);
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
  return {
    order: scope.order.listed,
    definitions: scope.allDefinitions(),
    theorems: proofs.map(({ name, claim, moves }) => ({
      name,
      claim: asList(claim),
      moves: moves.map(copy),
    })),
  };
}

export const obddToRObdd: Translation = {
  credit: 'Mikle-Barát 3.4.2',
  targets: (system) =>
    isObdd(system) ? variantsOf('R-OBDD', system.options.has('tree') ? ['tree'] : []) : [],
  translate,
};
