/** The conditions that follow which givens and assumptions a step rests on. */
import type { CheckError } from '../errors';
import type { Premise, ProofItem } from '../items';
import type { Findings, GlobalRule } from '../system';

declare module '../errors' {
  interface ErrorDetails {
    'rests-on-given': unknown;
    /** The cited proof uses `premise` twice, and `premise` rests on an open assumption. */
    'assumption-reused': unknown;
  }
}

/** `subst` is sound only on a line that is always true, so its premise may rest on no given. */
export class GivenUse implements GlobalRule {
  /** The findings of a step that substitutes. */
  static readonly SUBSTITUTES: Findings = {};
  private readonly dependent = new Set<Premise>();

  add(item: ProofItem, accepted: Findings | undefined): CheckError | undefined {
    if (item.kind === 'given') this.dependent.add(item);
    const premise = item.kind === 'step' && item.premises.find((each) => this.dependent.has(each));
    if (!premise) return undefined;
    this.dependent.add(item);
    return accepted === GivenUse.SUBSTITUTES ? { code: 'rests-on-given', premise } : undefined;
  }
}

/**
 * Under `tree`, a lemma that cites a given twice is written out by copying the derivation of that
 * premise. An assumption cannot be copied, so such a premise may rest on no open assumption.
 */
export class AssumptionUse implements GlobalRule {
  /** What an item rests on: bit i for given i, and above those a bit for each open box. */
  private readonly supports = new Map<Premise, bigint>();
  private givens = 0n;
  private depth = 0n;
  private citedGivens = 0n;
  private reused = 0n;

  /** The positions of the givens that the proof uses more than once. */
  get reusedGivens(): number[] {
    const bits = [...BigInt.asUintN(Number(this.givens), this.reused).toString(2)].reverse();
    return bits.flatMap((bit, i) => (bit === '1' ? [i] : []));
  }

  add(item: ProofItem, accepted: Findings | undefined): CheckError | undefined {
    const { supports } = this;
    const supportOf = (premise: Premise) => supports.get(premise) ?? 0n;
    if (item.kind === 'given') supports.set(item, 1n << this.givens++);
    if (item.kind === 'assume') supports.set(item, 1n << (this.givens + this.depth++));
    if (item.kind === 'box' && this.depth > 0n)
      supports.set(item, supportOf(item.last) & ~(1n << (this.givens + --this.depth)));
    if (item.kind !== 'step') return undefined;
    const reused = (accepted && item.lemma?.asRule.reusedGivens) ?? [];
    let error: CheckError | undefined;
    let all = 0n;
    item.premises.forEach((premise, position) => {
      const support = supportOf(premise);
      all |= support;
      if (premise.kind === 'given') {
        this.reused |= this.citedGivens & support;
        this.citedGivens |= support;
      }
      if (!reused.includes(position)) return;
      this.reused |= support;
      if (support >> this.givens) error ??= { code: 'assumption-reused', premise };
    });
    supports.set(item, all);
    return error;
  }
}
