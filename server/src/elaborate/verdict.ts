/** The end of a theorem: its `qed`, and the core's verdict on the whole proof. */
import { LimitError, withinLimits, type Work } from '../core/budget';
import type { CheckError } from '../core/errors';
import { spelling } from '../core/line';
import { checkEnding, Proof, type Theorem } from '../core/proof';
import { atomicKey } from '../core/rules/lemma';
import { isOpenLeaf } from '../systems/games/open-leaf';
import { proofs } from '../systems/proofs';
import { OPEN_BOX, UNREAD, type Entry } from './entry';
import { Environment } from './environment';
import { problemFrom, problemOfError, syntaxProblem, type Problem } from './problem';
import { Cell } from './reuse/cell';
import type { Memo } from './reuse/memo';
import { StatementMemo } from './statement';
import type { CheckedTheorem } from './theorem';

/** Up to these sizes, nothing is postponed. */
const MANY_ENTRIES = 200;
const MANY_CITERS = 1000;
/** A theorem takes about as much memory as this many steps of a loop. */
const THEOREM_COST = 20;

export class Qed extends StatementMemo {
  protected perform(): void {
    const { theorem, level } = this.frame;
    if (this.reportNesting()) return;
    this.report(syntaxProblem(this.source));
    const { checker, claimed, bindings } = theorem!;
    const [claim, last] = [claimed.get(this), level!.steps.get(this)];
    // Its errors belong to the theorem's instance, whatever `let` stands inside.
    this.bindings = bindings;
    if (!claim || last === UNREAD || this.ownProblems.length > 0) return;
    const error =
      last === OPEN_BOX ? ({ code: 'open-box' } as const) : checkEnding(last, claim, checker!);
    this.report(error && problemOfError(error, this, new Environment(checker!, this), { claim }));
  }
}

/** All that a step can tell about the theorem that it cites, but for the verdict. */
function signatureOf(theorem: Theorem): string {
  const { claim, givens, system } = theorem;
  const lines = [claim, ...givens].map(spelling);
  if (!system.calculus) return lines.join(';');
  const { decided, atomicSteps, nestings, reusedGivens } = theorem.asRule;
  const ids = [decided, ...nestings, ...atomicSteps.map(({ variables }) => variables)].map((list) =>
    list.map(({ id }) => id),
  );
  return JSON.stringify([lines, ids, atomicSteps.map(atomicKey), reusedGivens]);
}

/**
 * Hands every item to the core, with the inferences that accepted the steps. That takes time in
 * proportion to the proof, so after an edit two things wait until the check is asked to settle:
 * the verdict on a long theorem that no step cites, if its entries find all its errors themselves;
 * and telling very many citing steps that only the verdict has changed. Neither can hide an error.
 */
export class Verdict extends StatementMemo {
  theorem: Theorem | undefined;
  isSettled = false;
  /** Written anew by every run. */
  readonly revision = new Cell<object>('last');
  /** For citing steps: the theorem, or null if its claim could not be read. */
  private readonly result = new Cell<Theorem | null>('last');
  private cited: Theorem | undefined;
  private mayWait = false;
  /** What it has charged to the loop around its theorem. */
  private owed = 0;
  private proof: Proof | undefined;
  private errors: [Entry, CheckError | LimitError][] = [];
  /** The entries to which the last run gave a problem. */
  private blamed: Entry[] = [];

  constructor(private readonly checked: CheckedTheorem) {
    super(checked.source, checked.inner);
  }

  /** The theorem, for a step that cites it. */
  lemmaFor(reader: Memo): Theorem | null {
    const lemma = this.result.get(reader);
    if (lemma !== undefined) return lemma;
    this.mayWait = false;
    return this.scheduler.waitFor(this);
  }

  /** It must run even if the theorem's loops were cut short, and it reads no text. */
  override run(): Work<void> | undefined {
    const { checked, scheduler } = this;
    const { claim, checker, frame } = checked;
    this.withdraw();
    this.bindings = checked.bindings;
    this.revision.set(this, {});
    // The theorems in a loop share one budget. One that used it up alone has said so already.
    if (frame.isInLoop) frame.loops.charge((this.owed = this.frame.loops.spent + THEOREM_COST));
    frame.loops.isCutShort ||= frame.isInLoop && this.frame.loops.isExceeded;
    if (!claim || !checker) return this.publish(undefined);
    const waits =
      this.mayWait &&
      !scheduler.isSettling &&
      checked.size > MANY_ENTRIES &&
      !frame.asOf &&
      !checker.context.system.hasGlobalRules &&
      this.result.readers.length === 0;
    if (!waits) return this.perform();
    scheduler.postponed.add(this);
    return undefined;
  }

  /** Adds an entry's items to the proof. Where no memo runs twice, its inference is then garbage. */
  take(entry: Entry): void {
    const { claim, checker } = this.checked;
    const error = claim && entry.addTo((this.proof ??= new Proof(claim, checker!)));
    if (error) this.errors.push([entry, error]);
    if (this.scheduler.isOneOff) entry.inference = undefined;
  }

  protected *perform(): Work<void> {
    const { checked } = this;
    // A one-off check has handed the entries over as they came.
    for (const [at, entry] of this.scheduler.isOneOff ? [] : checked.entries.entries()) {
      this.take(entry);
      if (at % 1024 === 1023) yield;
    }
    const proof = this.proof ?? new Proof(checked.claim!, checked.checker!);
    const hadError = checked.hasError;
    // Otherwise the core can only repeat what the entries have said, or what follows from it.
    if (!hadError || checked.checker!.context.system.hasGlobalRules)
      for (const [entry, error] of this.errors) this.blame(entry, error);
    const qed = this.previous instanceof Qed ? this.previous : undefined;
    const isWhole =
      (qed || checked.source.blockWord === 'theorem by') &&
      !this.frame.loops.isCutShort &&
      !qed?.ownProblems.some(({ code }) => code === 'nesting' || code === 'syntax');
    const isUnread = checked.hasUnreadLine.get(this);
    if (hadError || !isWhole || checked.hasOpenLeaf) proof.markFailed();
    const result = withinLimits(() => proof.conclude());
    if (result instanceof LimitError) {
      this.report(problemFrom(result, qed ?? checked));
      return this.publish(proof.abandon());
    }
    if (isWhole && !isUnread)
      for (const error of result.globalErrors) this.blameEnding(error, qed ?? checked);
    this.publish(result.theorem);
  }

  private blame(entry: Entry, error: CheckError | LimitError): void {
    // An entry's own error stands, except that a forbidden variable is shown before a misfit rule.
    const own = entry.problem?.severity === 'error' ? entry.problem.code : undefined;
    const isNewVariable = 'code' in error && error.code === 'new-variable';
    if (own && (!isNewVariable || own.endsWith('-label'))) return;
    const isLimit = error instanceof LimitError;
    if (isOpenLeaf(entry.item) && (isLimit || error.code === 'no-contradiction')) return;
    const mayFollowFromUnread =
      !isLimit && (entry.item?.kind === 'win' || MENDABLE.includes(error.code));
    if (mayFollowFromUnread && this.checked.hasUnreadLine.get(entry)) return;
    // An `end` is not blamed for a block that the system lacks, as its opening line is.
    if (entry.source.blockWord === 'end' && this.checked.hasError) return;
    this.blamed.push(entry);
    entry.setGlobalProblem(isLimit ? problemFrom(error, entry) : entry.explain(error));
  }

  private blameEnding(error: CheckError, qed: StatementMemo): void {
    const { checked } = this;
    const entry = error.at && checked.entryOf(error.at);
    const found: Problem = problemOfError(error, entry ?? qed, checked.environment!, {
      item: error.at,
      claim: checked.claim,
    });
    this.report(found);
  }

  private publish(theorem: Theorem | undefined): undefined {
    const { cited, result, scheduler } = this;
    [this.proof, this.errors] = [undefined, []];
    const citers = result.readers.length;
    const isAlike =
      citers > 0 &&
      theorem &&
      // Telling that would take a pass over every instance that this one rests on.
      !(this.frame.asOf && this.checked.entries.some(({ support }) => support.length > 0)) &&
      cited?.system === theorem.system &&
      // A citation in a game copies the strategy.
      theorem.system.family !== 'game' &&
      signatureOf(cited) === signatureOf(theorem);
    const isSame = isAlike && cited.status === theorem.status;
    const waits = isAlike && !isSame && citers > MANY_CITERS && !scheduler.isSettling;
    this.theorem = isSame ? cited : theorem;
    if (waits) {
      scheduler.postponed.add(this);
      this.frame.file.session.outdated.add(cited);
    } else this.cited = this.theorem;
    result.set(this, this.cited ?? null);
    if (theorem) proofs.set(theorem, this.checked);
    this.checked.conclude?.(this);
    this.isSettled = this.mayWait = true;
    if (scheduler.isOneOff || this.checked.size <= MANY_ENTRIES) this.checked.releaseClauses();
  }

  protected override withdraw(): void {
    super.withdraw();
    this.checked.frame.loops.charge(-this.owed);
    if (this.cited) this.frame.file.session.outdated.delete(this.cited);
    for (const entry of this.blamed.splice(0)) entry.setGlobalProblem(undefined);
    if (!this.scheduler.isOneOff) [this.proof, this.errors] = [undefined, []];
    this.owed = 0;
    this.isSettled = false;
  }
}

/** Errors that a line which could not be read might have prevented. */
const MENDABLE = ['not-restored', 'not-rup', 'not-redundant'];
