import type { SourceStatement } from '../../../grammar/source';
import { LimitError, type Budget } from '../core/budget';
import { evaluateInteger, iterate, type Bindings } from '../notation/integers';
import { after, type Block, type Blocks } from './blocks';
import { problem, problemFrom, syntaxProblem, type Problem } from './problem';

export interface Script {
  readonly statements: readonly SourceStatement[];
  readonly blocks: Blocks;
}

/** A running `for`, or the chosen branch of an `if`. */
interface Frame {
  readonly block: Block;
  readonly stop: number;
  readonly loop?: { readonly runs: Iterator<Bindings>; readonly outer: Bindings };
}

/** Walks a range of statements, running `for`, `if` and `let` and handing out the rest. */
export class Cursor {
  /** The position of the statement last handed out. */
  at: number;
  /** Whether a limit ended the walk early. */
  isCutShort = false;
  private following: number;
  private readonly frames: Frame[] = [];
  private loopDepth = 0;
  private owed = 0;

  constructor(
    private readonly script: Script,
    start: number,
    private readonly stop: number,
    public bindings: Bindings,
    private readonly loops: Budget,
    private readonly report: (problem: Problem) => void,
  ) {
    this.at = start - 1;
    this.following = start;
  }

  get isInLoop(): boolean {
    return this.loopDepth > 0;
  }

  get isInBlock(): boolean {
    return this.frames.length > 0;
  }

  bind(name: string, value: number): void {
    this.bindings = { name, value, isCounter: false, outer: this.bindings };
  }

  /** Adds to the cost of the next statement in the loop. */
  charge(work: number): void {
    this.owed += work;
  }

  /** Passes over a block that the caller has dealt with. */
  skip(block: Block): void {
    this.following = after(block);
  }

  next(): SourceStatement | undefined {
    const { statements } = this.script;
    while (!this.isCutShort) {
      const frame = this.frames.at(-1);
      const isFrameOver = frame !== undefined && this.following >= frame.stop;
      if (!isFrameOver && this.following >= this.stop) return undefined;
      const source = statements[isFrameOver ? frame.block.start : (this.at = this.following++)];
      try {
        if (isFrameOver) this.repeatOrLeave(frame);
        else if (!this.control(source)) return source;
      } catch (error) {
        this.isCutShort = error instanceof LimitError;
        this.report(problemFrom(error, { source, bindings: this.bindings }));
      }
    }
    return undefined;
  }

  /** Runs the statement if it is the cursor's to run. */
  private control(source: SourceStatement): boolean {
    if (this.isInLoop) this.loops.spend(1 + this.owed);
    this.owed = 0;
    const word = source.blockWord;
    // A theorem is told apart by its first word, so that an unchanged one costs nothing more.
    if (word === 'theorem') return false;
    if (word !== undefined) this.reportNesting(this.at);
    const block = word && this.script.blocks.opened.get(this.at);
    if (block && (word === 'for' || word === 'if')) {
      this.enter(source, block);
      return true;
    }
    if (word !== undefined) return !block && this.script.blocks.faults.has(this.at);
    const { syntax } = source;
    if (syntax.kind === 'let')
      this.bind(syntax.name.text, evaluateInteger(syntax.value, this.bindings));
    return syntax.kind === 'let';
  }

  private enter(source: SourceStatement, block: Block): void {
    const { syntax } = source;
    this.skip(block);
    this.inspect(block);
    if (syntax.kind === 'for') {
      const frame = {
        block,
        stop: block.end,
        loop: { runs: iterate(syntax.ranges, this.bindings, this.loops), outer: this.bindings },
      };
      this.frames.push(frame);
      this.loopDepth++;
      this.repeatOrLeave(frame);
    } else if (syntax.kind === 'if') {
      const holds = evaluateInteger(syntax.condition, this.bindings) !== 0;
      if (!holds && block.otherwise === undefined) return;
      this.following = (holds ? block.start : block.otherwise!) + 1;
      this.frames.push({ block, stop: holds ? (block.otherwise ?? block.end) : block.end });
    }
  }

  private repeatOrLeave(frame: Frame): void {
    const { block, loop } = frame;
    // Left first, so that a fault in the range ends the loop.
    this.frames.pop();
    this.skip(block);
    if (!loop) return;
    this.loopDepth--;
    this.bindings = loop.outer;
    const run = loop.runs.next();
    if (run.done) return;
    this.frames.push(frame);
    this.loopDepth++;
    this.bindings = run.value;
    this.following = block.start + 1;
  }

  /** Syntax errors count even in statements that never run. */
  private inspect(block: Block): void {
    if (this.isInBlock) return;
    for (let at = block.start; at < after(block); at++) {
      const found = syntaxProblem(this.script.statements[at]);
      if (found) this.report(found);
      else this.reportNesting(at);
    }
  }

  private reportNesting(at: number): void {
    const fault = this.script.blocks.faults.get(at);
    if (fault)
      this.report(
        problem({ source: this.script.statements[at], bindings: undefined }, 'nesting', fault),
      );
  }
}
