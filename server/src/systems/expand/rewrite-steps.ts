import { step, type Fact, type ProofItem, type Premise, type Step } from '../../core/items';
import type { Line } from '../../core/line';
import { copyItems } from '../search/copy-items';

/** The part of a rewritten proof that has been written so far. */
export class ProofCopy {
  readonly items: ProofItem[] = [];
  /** The copies of the original givens and steps, without the steps that lead up to them. */
  readonly facts: Fact[] = [];

  emit(line: Line, rule: string, ...premises: Premise[]): Step {
    const emitted = step(line, rule, premises);
    this.items.push(emitted);
    return emitted;
  }
}

/** Returns the replacement of a step whose premises are copies already. It emits what that rests on. */
export type StepRewrite = (step: Step, copy: ProofCopy) => Step;

/** Copies a proof without boxes, with each step rewritten. */
export function rewriteSteps(items: readonly ProofItem[], rewrite: StepRewrite): ProofItem[] {
  const copy = new ProofCopy();
  copyItems(items, undefined, (item) => {
    const result = item.kind === 'step' ? rewrite(item, copy) : item;
    if (result.kind === 'step' || result.kind === 'given') copy.facts.push(result);
    copy.items.push(result);
    return result;
  });
  return copy.items;
}
