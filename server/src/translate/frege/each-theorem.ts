import { Budget, MAX_SYMBOLS } from '../../core/budget';
import type { Fact } from '../../core/items';
import { lineSize } from '../../core/line';
import type { Proven } from '../../systems/expand/expander';
import { ProofBuilder } from '../../systems/search/builder';
import type { TranslatedTheorem, TranslationTask } from '../translation';

/** Lines that carry whole contexts are long, so they are paid for by size as they are made. */
class MeteredBuilder extends ProofBuilder {
  constructor(
    task: TranslationTask,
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

/** Translates each theorem with a builder of its own, since each has its own givens. */
export function eachTheorem(
  task: TranslationTask,
  translate: (proof: Proven, builder: ProofBuilder) => TranslatedTheorem,
): TranslatedTheorem[] {
  const symbols = new Budget(MAX_SYMBOLS, 'Translating this file', 'symbols');
  return task.proofs.map((proof) => translate(proof, new MeteredBuilder(task, symbols)));
}
