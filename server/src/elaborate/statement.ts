/** What the memos of all statements share. */
import type { SourceStatement } from '../../../grammar/source';
import type { Statement } from '../../../grammar/syntax';
import type { Work } from '../core/budget';
import { NONE } from '../core/items';
import type { Bindings } from '../notation/integers';
import type { Place } from '../systems/explain/context';
import type { Level } from './entry';
import type { FileMemo } from './file';
import type { LoopAccount } from './loop-budget';
import { problem, problemFrom, type Problem } from './problem';
import type { Cell } from './reuse/cell';
import { Memo } from './reuse/memo';
import type { Scheduler } from './reuse/scheduler';
import type { CheckedTheorem } from './theorem';

/** What surrounds a statement. It stays the same for as long as the statement's memo lives. */
export interface Frame {
  readonly file: FileMemo;
  /** The file that holds the statement's text. It differs from `file` in an instance of an imported template. */
  readonly home: FileMemo;
  /** In an instance: the template, whose names it sees. */
  readonly asOf: Memo | undefined;
  readonly theorem: CheckedTheorem | undefined;
  /** The innermost box or `ask`, or else the theorem's proof. */
  readonly level: Level | undefined;
  /** Written by the loop or theorem, and by each `let` in it. */
  readonly integers: Cell<Bindings>;
  readonly loops: LoopAccount;
  /** Whether a `for`, or a `for` or `if`, stands around it. Inside a theorem, only the theorem's count. */
  readonly isInLoop: boolean;
  readonly isInControl: boolean;
  /** Whether the statement may run more than once: in any loop, or in a template. */
  readonly repeats: boolean;
}

/** One run of a statement. Inside a loop, a statement has many. */
export abstract class StatementMemo extends Memo implements Place {
  bindings: Bindings = undefined;
  ownProblems: readonly Problem[] = NONE;
  /** What it has spent of the budget for loops. */
  private cost = 0;

  constructor(
    readonly source: SourceStatement,
    readonly frame: Frame,
  ) {
    super();
  }

  get scheduler(): Scheduler {
    return this.frame.file.session.scheduler;
  }

  /** It may throw a `Fault` or `LimitError`, which becomes its problem. */
  protected abstract perform(syntax: Statement): Work<void> | undefined | void;

  run(): Work<void> | undefined {
    const { frame, source } = this;
    this.withdraw();
    if (frame.loops.isCutShort) return undefined;
    this.watchSource();
    this.bindings = frame.integers.get(this);
    try {
      return this.perform(source.syntax) ?? undefined;
    } catch (error) {
      this.report(problemFrom(error, this));
      return undefined;
    } finally {
      if (this.scheduler.isOneOff && !frame.repeats) source.release();
    }
  }

  protected watchSource(): void {
    this.frame.home.script.watch(this.source, this);
  }

  override dispose(): void {
    this.withdraw();
  }

  /** With those that other memos have found in it. */
  allProblems(): readonly Problem[] {
    return this.ownProblems;
  }

  report(found: Problem | undefined): void {
    if (!found) return;
    if (this.ownProblems === NONE) this.ownProblems = [];
    (this.ownProblems as Problem[]).push(found);
    this.noteTrouble(true);
  }

  /** Reports what is wrong with the nesting at a statement, and says whether anything is. */
  reportNesting(source = this.source): boolean {
    const fault = this.frame.home.script.faultOf(source);
    if (fault) this.report(problem({ source, bindings: undefined }, 'nesting', fault));
    return fault !== undefined;
  }

  /** Throws a `LimitError` if the budget for loops runs out, and so ends the loop around it. */
  spend(work: number): void {
    const { loops, isInLoop } = this.frame;
    this.charge(work);
    loops.isCutShort ||= loops.isExceeded && (isInLoop || this.source.blockWord === 'for');
    loops.throwIfExceeded();
  }

  protected charge(work: number): void {
    this.cost += work;
    this.frame.loops.charge(work);
  }

  protected noteTrouble(isTroubled: boolean): void {
    const { file, home, theorem } = this.frame;
    // A problem in another file's text is reported by the line here that asked for the instance.
    for (const owner of [theorem, home === file ? file : undefined]) {
      if (isTroubled) owner?.withProblems.add(this);
      else owner?.withProblems.delete(this);
    }
  }

  /** Undoes what the last run did outside cells, and tells the memos that sum up the theorem and the file. */
  protected withdraw(): void {
    if (this.cost > 0) this.charge(-this.cost);
    if (this.ownProblems !== NONE) this.noteTrouble(false);
    this.ownProblems = NONE;
    this.frame.theorem?.noteChange();
    this.frame.file.noteChange();
  }
}
