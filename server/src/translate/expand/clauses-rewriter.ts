import { step, type Fact, type Move, type Premise, type Step } from '../../kernel/moves';
import type { Line } from '../../logic/line';

/** Copies a proof, with each step replaced by any number that end in the same line. */
export abstract class Rewriter {
  private readonly moves: Move[] = [];
  private readonly copies = new Map<Premise, Fact>();

  run(moves: readonly Move[]): Move[] {
    const copyOf = (premise: Premise) => this.copies.get(premise) ?? (premise as Fact);
    for (const move of moves) {
      if (move.kind === 'step')
        this.copies.set(move, this.rewrite({ ...move, premises: move.premises.map(copyOf) }));
      else if (move.kind === 'delete') this.moves.push({ ...move, facts: move.facts.map(copyOf) });
      else this.moves.push(move);
      if (move.kind === 'step' || move.kind === 'given') this.noteFact(copyOf(move));
    }
    return this.moves;
  }

  /** Emits the steps, and returns the last. The premises are those of the copy already. */
  protected abstract rewrite(step: Step): Step;

  /** Hears of the copy of each given and step. */
  protected noteFact(fact: Fact): void {
    void fact;
  }

  protected keep(kept: Step): Step {
    this.moves.push(kept);
    return kept;
  }

  protected emit(line: Line, rule: string, ...premises: Premise[]): Step {
    return this.keep(step(line, rule, premises));
  }
}
