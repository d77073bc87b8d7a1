import { Source, type TextRange } from '../../../grammar/source';
import { runToEnd, type Work } from '../core/budget';
import { CheckedFile } from './checked-file';
import { FileMemo } from './file';
import type { CheckOptions } from './host';
import { toDiagnostics, type Diagnostic } from './problem';
import { Session } from './session';

/** How many formulas and cells edits may leave behind, beyond as many again as are in use. */
const GARBAGE_ALLOWED = 10_000;

/** A text that can be edited and checked. The command line and the editor both use it. */
export class Document {
  readonly source: Source;
  /** The latest finished check. After an edit, it lacks the statements that the edit made. */
  checked: CheckedFile | undefined;
  /** Counts edits, so that long work can tell that the text changed under it. */
  edits = 0;
  private file: FileMemo;
  /** The formulas and cells after the session's first check. */
  private firstSize = Infinity;

  constructor(
    /** What the host calls the file. */
    readonly name: string,
    text: string,
    private readonly options: CheckOptions = {},
  ) {
    this.source = new Source(text);
    this.file = this.startSession();
  }

  get session(): Session {
    return this.file.session;
  }

  /** Whether the core has given a verdict on every theorem as it now stands. */
  get isSettled(): boolean {
    return this.checked !== undefined && this.session.scheduler.postponed.size === 0;
  }

  /** The text of this file or of one that it imports. */
  sourceOf(name: string): Source | undefined {
    return name === this.name
      ? this.source
      : this.session.files.get(name, this.file.end)?.script.source;
  }

  /** Replaces a range, or the whole text. Any check under way must be dropped. */
  edit(text: string, range?: TextRange): void {
    this.file.script.edit(text, range);
    this.session.hasChanged = true;
    this.edits++;
  }

  /** Brings the problems up to date, and with `settles` the verdicts too. See `Verdict`. */
  *check(settles = false): Work<CheckedFile> {
    const { edits } = this;
    // A loop that is cut short leaves memos of the old text behind, which must not run.
    const isAbandoned = () => this.session.isOverBudget && this.session.hasChanged;
    this.session.refresh();
    do {
      if (this.mustRestart()) this.file = this.startSession();
      this.file.script.update();
      for (const work = this.session.scheduler.run(settles, isAbandoned); !work.next().done;) {
        yield;
        if (edits !== this.edits) throw new Error('A check was resumed after an edit.');
      }
    } while (isAbandoned());
    this.session.prune();
    this.firstSize = Math.min(this.firstSize, this.size);
    return (this.checked = new CheckedFile(this.file));
  }

  /** Of the latest finished check, which must be of the text as it stands. */
  diagnostics(): Diagnostic[] {
    return toDiagnostics(this.checked?.problems() ?? []);
  }

  private get size(): number {
    return this.session.formulas.count + this.session.scheduler.cellCount;
  }

  /** Tables only grow, so starting afresh is how their memory is freed. See also `LoopAccount`. */
  private mustRestart(): boolean {
    const { hasChanged, isOverBudget, scheduler } = this.session;
    const hasGarbage = this.size > 2 * this.firstSize + GARBAGE_ALLOWED;
    return hasChanged && (isOverBudget || hasGarbage || scheduler.isOneOff);
  }

  private startSession(): FileMemo {
    const { name, source, options } = this;
    const file = new FileMemo(new Session(options), [name], source, options.parameters);
    file.scheduler.start(file);
    this.firstSize = Infinity;
    return file;
  }
}

/** Checks a text from scratch. Every theorem of the result has its verdict. */
export function checkText(
  name: string,
  text: string,
  options: CheckOptions = {},
): { file: CheckedFile; diagnostics: Diagnostic[]; document: Document } {
  const document = new Document(name, text, options);
  const file = runToEnd(document.check(true));
  return { file, diagnostics: document.diagnostics(), document };
}
