import type { Fact, Move, Premise } from '../../kernel/moves';
import { Budget } from '../../logic/budget';
import type { Formula } from '../../logic/formula';
import { lineSize, mapLine } from '../../logic/line';
import { substitute } from '../../logic/traverse';
import { ProofBuilder } from '../../search/builder';
import type { Proven } from '../expand/expander';
import type { Task, TranslatedTheorem } from '../translation';
import { extensionsOf } from './source';

const MAX_SYMBOLS = 40_000_000;

/** Lines that carry whole contexts are long, so they are paid for by size as they are made. */
class MeteredBuilder extends ProofBuilder {
  constructor(
    task: Task,
    private readonly symbols: Budget,
  ) {
    super(task.source.formulas, task.budget);
  }

  override adopt(fact: Fact): Fact {
    const kept = super.adopt(fact);
    if (kept === fact) this.symbols.spend(lineSize(fact.line));
    return kept;
  }
}

/** The file's definitions are all written first, so a local variable may not share a later one's name. */
function withOwnNames(proof: Proven, moves: readonly Move[], { source, names }: Task) {
  const renamed = new Map<Formula, Formula>();
  for (const { definition } of extensionsOf(proof)) {
    const { variable } = definition;
    if (source.scope.bodyOf(variable)) renamed.set(variable, names.standIn(variable));
  }
  if (renamed.size === 0) return moves;
  const memo = new Map<Formula, Formula>();
  const rename = (formula: Formula) =>
    substitute(source.formulas, formula, (variable) => renamed.get(variable), memo);
  const copies = new Map<Premise, Premise>();
  return moves.map((move): Move => {
    if (move.kind === 'ext') {
      const { variable, body } = move.definition;
      return { ...move, definition: { variable: rename(variable), body: rename(body) } };
    }
    if (move.kind !== 'step') return move;
    const premises = move.premises.map((premise) => copies.get(premise) ?? premise);
    const copy = { ...move, line: mapLine(move.line, rename), premises };
    copies.set(move, copy);
    return copy;
  });
}

/** Translates each theorem with a builder of its own, since each has its own givens. */
export function eachTheorem(
  task: Task,
  translate: (proof: Proven, builder: ProofBuilder) => Omit<TranslatedTheorem, 'name'>,
): TranslatedTheorem[] {
  const symbols = new Budget(MAX_SYMBOLS, 'Translating this file', 'symbols');
  return task.proofs.map((proof) => {
    const { claim, moves } = translate(proof, new MeteredBuilder(task, symbols));
    return { name: proof.name, claim, moves: withOwnNames(proof, moves, task) };
  });
}
