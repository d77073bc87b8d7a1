/** `for` and `if`, and which memo each statement gets. */
import type { SourceStatement } from '../../../grammar/source';
import type { Statement } from '../../../grammar/syntax';
import { evaluateInteger, iterate, sameBindings, type Bindings } from '../notation/integers';
import { Declaration } from './declaration';
import { Entry, UNREAD } from './entry';
import { listsAt } from './environment';
import { LoopMeter } from './loop-budget';
import { syntaxProblem } from './problem';
import { Cell } from './reuse/cell';
import { Memo } from './reuse/memo';
import type { Body } from './script';
import { StatementMemo, type Frame } from './statement';
import { CheckedTheorem } from './theorem';

export function memoFor(source: SourceStatement, frame: Frame): StatementMemo {
  const word = source.blockWord;
  if (word === 'for' || word === 'if' || word === 'else if') return new Control(source, frame);
  if (frame.theorem) return new Entry(source, frame);
  return word === 'theorem' || word === 'theorem by'
    ? new CheckedTheorem(source, frame)
    : new Declaration(source, frame);
}

export function runBody(parent: Memo, body: Body, frame: Frame): void {
  parent.scheduler.setChildren(parent, body, (source) => memoFor(source, frame));
}

/** Starts or extends the integers of a scope. Equal bindings stay one object, so no reader is marked. */
export function bind(memo: Memo, integers: Cell<Bindings>, bindings: Bindings): void {
  const old = integers.writes[integers.countBefore(memo)];
  integers.set(
    memo,
    old?.memo === memo && sameBindings(old.value, bindings) ? old.value : bindings,
  );
}

/** Syntax errors count even in statements that never run. */
export class SyntaxCheck extends StatementMemo {
  protected perform(): void {
    for (const source of this.frame.home.script.statementsOf(this.source, this)) {
      const found = syntaxProblem(source);
      if (found) this.report(found);
      else this.reportNesting(source);
    }
  }
}

/** One run of a loop's body. */
class Iteration extends Memo {
  private readonly frame: Frame;

  constructor(
    private readonly loop: Control,
    public bindings: Bindings,
  ) {
    super();
    const integers = new Cell<Bindings>('last');
    this.frame = { ...loop.frame, integers, isInLoop: true, isInControl: true, repeats: true };
  }

  get scheduler() {
    return this.loop.scheduler;
  }

  run(): void {
    const { frame, loop } = this;
    frame.home.script.watch(loop.source, this);
    bind(this, frame.integers, this.bindings);
    if (!frame.loops.isCutShort) runBody(this, frame.home.script.blockOf(loop.source)!.body, frame);
  }
}

const SYNTAX_CHECK = -1;

class Control extends StatementMemo {
  /** For the statements of an `if`. */
  private inner: Frame | undefined;

  protected perform(syntax: Statement): void {
    const { frame, source } = this;
    const block = frame.home.script.blockOf(source);
    if (!block) return void this.reportNesting();
    const { body, otherwise } = block;
    const loops = new LoopMeter(this);
    const lists = listsAt(this, syntax);
    if (!frame.theorem) frame.file.latest.set(this, true);
    const runs: Bindings[] = [];
    let chosen: Body | undefined;
    try {
      if (syntax.kind === 'for') {
        for (const bindings of iterate(syntax.ranges, this.bindings, loops, lists)) {
          this.spend(body.length);
          if (body.length > 0) runs.push(bindings);
        }
        chosen = [];
      } else if (syntax.kind === 'if') {
        chosen = evaluateInteger(syntax.condition, this.bindings, lists) !== 0 ? body : otherwise;
        if (frame.isInLoop) this.spend(chosen.length);
      }
    } finally {
      // A block that could not run may hold the proof's last step.
      if (!chosen && !this.scheduler.isRetrying) frame.level?.steps.set(this, UNREAD);
      if (!frame.loops.isCutShort && !this.scheduler.isRetrying) this.start(runs, chosen ?? []);
    }
  }

  private start(runs: readonly Bindings[], chosen: Body): void {
    const { frame, source, scheduler } = this;
    const checks = frame.isInControl ? [] : [SYNTAX_CHECK];
    const keys = (checks as (number | SourceStatement)[]).concat([...runs.keys()], chosen);
    scheduler.setChildren(this, keys, (key) => {
      if (key === SYNTAX_CHECK) return new SyntaxCheck(source, frame);
      if (typeof key === 'number') return new Iteration(this, runs[key]);
      return memoFor(key, (this.inner ??= { ...frame, isInControl: true }));
    });
    runs.forEach((bindings, i) => {
      const iteration = this.children!.memos[checks.length + i] as Iteration;
      if (sameBindings(iteration.bindings, bindings)) return;
      iteration.bindings = bindings;
      scheduler.markStale(iteration);
    });
  }
}
