/** `OBDD` to `R-OBDD` (Mikle-Barát 3.4.2): each line becomes a list of one OBDD, by the same rule. */
import type { Fact, Move, Premise } from '../../kernel/moves';
import type { Formula } from '../../logic/formula';
import { formulasOf, type Line } from '../../logic/line';
import { substitute, variablesOf } from '../../logic/traverse';
import type { Proven } from '../expand/expander';
import type { Task, TranslatedTheorem, Translation } from '../translation';
import { isObdd, refuseReordering, variantsOf } from './source';

/** The file's axioms now stand before every theorem, so a local one gives way if they use its name. */
function translateProof(
  { name, claim, moves }: Proven,
  taken: ReadonlySet<Formula>,
  { source, names, budget }: Task,
): TranslatedTheorem {
  const renamed = new Map<Formula, Formula>();
  const memo = new Map<Formula, Formula>();
  const rename = (formula: Formula) =>
    renamed.size > 0 ? substitute(source.formulas, formula, (v) => renamed.get(v), memo) : formula;
  const asList = (line: Line): Line => ({ shape: 'list', members: formulasOf(line).map(rename) });
  const copies = new Map<Premise, Fact>();
  const copy = (move: Move): Move => {
    budget.spend();
    if (move.kind === 'ext') {
      const { variable, body } = move.definition;
      if (taken.has(variable)) renamed.set(variable, names.standIn(variable));
      return { ...move, definition: { variable: rename(variable), body: rename(body) } };
    }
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
    const taken = new Set(
      variablesOf(definitions.flatMap(({ variable, body }) => [variable, body])),
    );
    const theorems = task.proofs.map((proof) => translateProof(proof, taken, task));
    return { order: scope.order.listed, definitions, theorems };
  },
};
