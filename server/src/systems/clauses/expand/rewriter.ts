import { step, type Fact, type ProofItem, type Premise, type Step } from '../../../core/items';
import type { Line } from '../../../core/line';

/** Copies a proof, with each step replaced by any number that end in the same line. */
export abstract class Rewriter {
  private readonly items: ProofItem[] = [];
  private readonly copies = new Map<Premise, Fact>();

  run(items: readonly ProofItem[]): ProofItem[] {
    const copyOf = (premise: Premise) => this.copies.get(premise) ?? (premise as Fact);
    for (const item of items) {
      if (item.kind === 'step')
        this.copies.set(item, this.rewrite({ ...item, premises: item.premises.map(copyOf) }));
      else if (item.kind === 'delete') this.items.push({ ...item, facts: item.facts.map(copyOf) });
      else this.items.push(item);
      if (item.kind === 'step' || item.kind === 'given') this.noteFact(copyOf(item));
    }
    return this.items;
  }

  /** Emits the steps, and returns the last. The premises are those of the copy already. */
  protected abstract rewrite(step: Step): Step;

  /** Hears of the copy of each given and step. */
  protected noteFact(fact: Fact): void {
    void fact;
  }

  protected keep(kept: Step): Step {
    this.items.push(kept);
    return kept;
  }

  protected emit(line: Line, rule: string, ...premises: Premise[]): Step {
    return this.keep(step(line, rule, premises));
  }
}
