/** The only place where a theorem is made, and so the only source of `proved`. */
import type { Checker, Inference } from './checker';
import type { CheckError } from './errors';
import type { Formulas } from './formula';
import {
  citedBy,
  isGap,
  NONE,
  type Assumption,
  type Fact,
  type Premise,
  type ProofItem,
} from './items';
import type { Line } from './line';
import { lemmaOf, type Lemma, type Restrictions } from './rules/lemma';
import type { GlobalRule, System } from './system';

export type Status = 'proved' | 'incomplete' | 'failed';

/** What citing a theorem needs to know of its proof. */
export interface ProofSummary {
  readonly lines: Line[];
  readonly restrictions: Restrictions[];
  readonly reusedGivens: number[];
  readonly included: Theorem[];
}

/**
 * If `proved`, every assignment that satisfies the givens satisfies the claim. Extension variables
 * carry their definitions, so a theorem means the same in every file that it is handed to.
 */
class Theorem {
  readonly #summary: ProofSummary;
  #lemma: Lemma | undefined;

  constructor(
    readonly status: Status,
    readonly claim: Line,
    readonly givens: readonly Line[],
    readonly system: System,
    readonly formulas: Formulas,
    summary: ProofSummary,
  ) {
    this.#summary = summary;
    Object.freeze(this);
  }

  static isGenuine(this: void, theorem: Theorem): boolean {
    return #summary in theorem;
  }

  get asRule(): Lemma {
    if (this.#lemma) return this.#lemma;
    const summaries = new Set([this.#summary]);
    for (const { included } of summaries)
      for (const theorem of included) summaries.add(theorem.#summary);
    return (this.#lemma = lemmaOf(this, [...summaries]));
  }
}
export type { Theorem };
export const isTheorem = Theorem.isGenuine;

/** The proof itself, or an open box in it. */
interface OpenBox {
  readonly assumption: Assumption | undefined;
  readonly members: Premise[];
  last: Fact | undefined;
}

/** The reason why a proof of `claim` may not end with `last`. */
export function checkEnding(
  last: Fact | undefined,
  claim: Line,
  { rules }: Checker,
): CheckError | undefined {
  if (!rules.isClaim) return undefined;
  if (!last) return { code: 'no-steps' };
  return rules.isClaim(last.line, claim) ? undefined : { code: 'wrong-ending', last };
}

export class Proof {
  readonly #claim: Line;
  readonly #checker: Checker;
  readonly #globalRules: GlobalRule[];
  readonly #standing = new Map<Premise, 'live' | 'cited' | 'deleted' | 'closed'>();
  readonly #boxes: OpenBox[] = [{ assumption: undefined, members: [], last: undefined }];
  readonly #givens: Line[] = [];
  readonly #summary: ProofSummary = { lines: [], restrictions: [], reusedGivens: [], included: [] };
  #takesGivens = true;
  #hasGap = false;
  #isFailed = false;
  #isConcluded = false;

  constructor(claim: Line, checker: Checker) {
    this.#claim = claim;
    this.#checker = checker;
    this.#globalRules = checker.rules.globalRules(claim).filter((rule) => rule !== false);
  }

  /**
   * A step without the inference that accepted it fails the proof, and gets no error here. A refused
   * item still stands, so that later ones are checked against what it states.
   */
  add(item: ProofItem, inference?: Inference): CheckError | undefined {
    if (this.#isConcluded) throw new Error('This proof has been concluded.');
    const isStep = item.kind === 'step';
    const findings =
      isStep && inference && this.#checker.hasAccepted(item, inference)
        ? inference.findings
        : undefined;
    // The proof is failed until the item is shown to be right, in case a limit cuts this short.
    const staysFailed = this.#isFailed || (isStep && !findings);
    this.#isFailed = true;
    let error = this.#cite(item) ?? (isStep ? undefined : this.#checker.checkItem(item));
    const misplaced = this.#enter(item);
    error ??= misplaced;
    for (const rule of this.#globalRules) {
      const broken = rule.add(item, error ? undefined : findings);
      error ??= broken;
    }
    if (isStep) this.#hasGap ||= isGap(item);
    for (const theorem of findings?.included ?? NONE) this.#summary.included.push(theorem);
    if (findings?.restrictions) this.#summary.restrictions.push(findings.restrictions);
    this.#isFailed = staysFailed || error !== undefined;
    return error;
  }

  /** Fails the proof for a fault that was found outside the core. */
  markFailed(): void {
    this.#isFailed = true;
  }

  /** The theorem, with the first error in its claim or its ending. If this meets a limit, call `abandon`. */
  conclude(): { theorem: Theorem; error: CheckError | undefined; globalErrors: CheckError[] } {
    const [claim, checker, isOpen] = [this.#claim, this.#checker, this.#boxes.length > 1];
    const globalErrors = isOpen ? [] : this.#globalRules.flatMap((rule) => rule.finish?.() ?? []);
    const error: CheckError | undefined =
      checker.admit(claim, 'claim') ??
      globalErrors[0] ??
      (isOpen ? { code: 'open-box' } : checkEnding(this.#boxes[0].last, claim, checker));
    const status = this.#isFailed || error ? 'failed' : this.#hasGap ? 'incomplete' : 'proved';
    return { theorem: this.#seal(status), error, globalErrors };
  }

  abandon(): Theorem {
    return this.#seal('failed');
  }

  #seal(status: Status): Theorem {
    const { system, formulas } = this.#checker.context;
    this.#isConcluded = true;
    for (const rule of this.#globalRules)
      for (const given of rule.reusedGivens ?? []) this.#summary.reusedGivens.push(given);
    const givens = Object.freeze(this.#givens);
    return new Theorem(status, this.#claim, givens, system, formulas, this.#summary);
  }

  #cite(item: ProofItem): CheckError | undefined {
    const onlyOnce = item.kind === 'step' && this.#checker.context.system.options.has('tree');
    let error: CheckError | undefined;
    for (const premise of citedBy(item)) {
      const why = this.#standing.get(premise) ?? 'absent';
      if (why !== 'live' && why !== 'cited') error ??= { code: 'unavailable', why, premise };
      else if (onlyOnce && why === 'cited') error ??= { code: 'cited-twice', premise };
      else if (onlyOnce && premise.kind !== 'given') this.#standing.set(premise, 'cited');
    }
    return error;
  }

  #enter(item: ProofItem): CheckError | undefined {
    const boxes = this.#boxes;
    let error: CheckError | undefined;
    if (item.kind !== 'given') this.#takesGivens = false;
    else if (this.#takesGivens) this.#givens.push(item.line);
    else error = { code: 'late-given' };
    if (item.kind === 'delete' && this.#checker.context.system.itemKinds.has('delete'))
      for (const fact of item.facts) this.#standing.set(fact, 'deleted');
    if (item.kind === 'assume') boxes.push({ assumption: item, members: [], last: undefined });
    if (item.kind === 'box') {
      const box = boxes.length > 1 ? boxes.pop() : undefined;
      for (const member of box?.members ?? []) this.#standing.set(member, 'closed');
      if (!box || box.assumption !== item.assumption || box.last !== item.last)
        error = { code: 'malformed-box' };
    } else if (item.kind !== 'step' && item.kind !== 'given' && item.kind !== 'assume')
      return error;
    const box = boxes[boxes.length - 1];
    this.#standing.set(item, 'live');
    if (boxes.length > 1) box.members.push(item);
    if (item.kind === 'step' || item.kind === 'assume') box.last = item;
    if (item.kind !== 'box') this.#summary.lines.push(item.line);
    return error;
  }
}
