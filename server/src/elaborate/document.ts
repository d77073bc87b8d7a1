import { Source, type TextRange } from '../../../grammar/source';
import { DEFAULT_BUDGETS, runToEnd, type Work } from '../core/budget';
import { Formulas } from '../core/formula';
import { Searcher } from './auto';
import { problemsOf, type CheckedFile } from './checked-file';
import { FileChecker, FileMemory, type Session } from './file-checker';
import { NO_FILES, type CheckOptions } from './host';
import { Imports } from './imports';
import { toDiagnostics, type Diagnostic } from './problem';
import { Shortcut } from './shortcut';

/** Edits leave formulas and searches behind, so past this much growth everything is rebuilt. */
const SLACK = { formulas: 20_000, searches: 2_000 };

/** A text that can be edited and checked. The command line and the editor both use it. */
export class Document {
  readonly source: Source;
  /** The latest finished check. After an edit, it lacks the statements that the edit made. */
  checked: CheckedFile | undefined;
  private state;
  /** Counts edits, so that long work can tell that the text changed under it. */
  edits = 0;

  constructor(
    /** What the host calls the file. */
    readonly name: string,
    text: string,
    private readonly options: CheckOptions = {},
  ) {
    this.source = new Source(text);
    this.state = this.freshState();
  }

  get session(): Session {
    return this.state.session;
  }

  /** Whether the kernel has given a verdict on every theorem as it now stands. */
  get isSettled(): boolean {
    return this.checked?.theorems.every((theorem) => theorem.isSettled) ?? false;
  }

  /** The text of this file or of one that it imports. */
  sourceOf(file: string): Source | undefined {
    return file === this.name ? this.source : this.state.imports.sourceOf(file);
  }

  /** Replaces a range, or the whole text. Any check under way must be dropped. */
  edit(text: string, range?: TextRange): void {
    const replacement = this.source.replace(text, range);
    this.state.shortcut?.note(replacement);
    this.edits++;
  }

  /**
   * Brings the problems up to date, doing as little as it can. With `settles`, it brings the
   * verdicts up to date too, which takes the kernel through the whole of each changed theorem.
   */
  *check(settles = false): Work<CheckedFile> {
    const edits = this.edits;
    const work = this.pass(settles);
    for (;;) {
      const next = work.next();
      if (next.done) return (this.checked = next.value);
      yield;
      if (edits !== this.edits) throw new Error('A check was resumed after an edit.');
    }
  }

  /** Of the latest finished check, which must be of the text as it stands. */
  diagnostics(): Diagnostic[] {
    return this.checked ? toDiagnostics(problemsOf(this.checked)) : [];
  }

  private *pass(settles: boolean): Work<CheckedFile> {
    if (this.isOvergrown()) this.state = this.freshState();
    const { session, memory, imports, shortcut } = this.state;
    const patched = settles ? undefined : shortcut && (yield* shortcut.take(memory, session));
    if (patched) return patched;
    this.state.shortcut = undefined;
    const pass = {
      parameters: this.options.parameters,
      settles,
      load: imports.loader([this.name]),
    };
    const checker = new FileChecker(this.name, this.source, memory, session, pass);
    const file = yield* checker.run();
    this.state.baseline ??= {
      formulas: session.formulas.count,
      searches: session.searcher.searches,
    };
    if (checker.citesUnsettled) return yield* this.pass(true);
    this.state.shortcut = new Shortcut(file, checker.reliance, this.source);
    return file;
  }

  private isOvergrown(): boolean {
    const { session, baseline } = this.state;
    if (!baseline) return false;
    return (
      session.formulas.count > 2 * baseline.formulas + SLACK.formulas ||
      session.searcher.searches > 2 * baseline.searches + SLACK.searches
    );
  }

  private freshState(): {
    session: Session;
    memory: FileMemory;
    imports: Imports;
    baseline?: typeof SLACK;
    shortcut?: Shortcut;
  } {
    const { host = NO_FILES, budgets, isOneOff = false } = this.options;
    const session = {
      formulas: new Formulas(),
      budgets: { ...DEFAULT_BUDGETS, ...budgets },
      host,
      searcher: new Searcher(),
      isOneOff,
    };
    return { session, memory: new FileMemory(), imports: new Imports(session) };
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
