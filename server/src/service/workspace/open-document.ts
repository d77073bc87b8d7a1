import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import type { Budgets } from '../../core/budget';
import { Document } from '../../elaborate/document';
import type { Host } from '../../elaborate/host';
import { forEditor, internalError, unusedStepHint, type EditorDiagnostic } from '../diagnostics';
import { unusedSteps } from '../hints/unused-steps';
import { runInSlices } from '../request';
import { PendingFileError } from './storage';

/** After this long without an edit, verdicts are settled and unused steps are faded. */
const IDLE_MS = 400;

export interface WatchingHost extends Host {
  /** Called before a check reads the file, so that no later change is missed. */
  watch(file: string): void;
}

/** Where the results of checks go. */
export interface CheckListener {
  /** Whether unused steps should be published too. */
  readonly canFade: boolean;
  /** A check has begun. Returns what to call when it ends or is dropped. */
  began(uri: string): () => void;
  publish(uri: string, version: number, diagnostics: EditorDiagnostic[]): void;
  /** Problems or verdicts are new. With `isUnprompted`, no edit to this document is the cause. */
  checked(uri: string, isUnprompted: boolean): void;
  failed(error: unknown): void;
}

/** One check of the document. Starting another drops it. */
interface CheckRun {
  readonly settles: boolean;
  readonly isUnprompted: boolean;
  /** One promise for each file that it wanted and that storage was still fetching. */
  readonly arrivals: Promise<void>[];
  isFinished: boolean;
}

/** A document in the editor, and the checks that follow its edits. No two of them ever overlap. */
export class OpenDocument {
  document: Document;
  /** The files read, or tried, by the latest finished check and by every check begun since. */
  dependencies = new Set<string>();
  private run: CheckRun | undefined;
  private checking = Promise.resolve();
  private settling: Promise<void> | undefined;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;
  private published: EditorDiagnostic[] = [];
  private cachedText: string | undefined;

  constructor(
    readonly uri: string,
    private version: number,
    text: string,
    private readonly host: WatchingHost,
    private budgets: Partial<Budgets>,
    private readonly listener: CheckListener,
  ) {
    this.document = this.newDocument(text);
  }

  get text(): string {
    return (this.cachedText ??= this.document.source.text);
  }

  /** A call of `check` must follow. */
  edit(version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    this.stop();
    this.version = version;
    this.cachedText = undefined;
    for (const change of changes)
      this.document.edit(change.text, 'range' in change ? change.range : undefined);
  }

  /** Forgets all that earlier checks found. A call of `check` must follow. */
  reset(budgets = this.budgets): void {
    this.stop();
    this.budgets = budgets;
    this.document = this.newDocument(this.text);
  }

  /** Checks at once; or, when the cause lies outside this document, once `after` is done. */
  check(after?: Promise<void>): Promise<void> {
    this.stop();
    const run = this.begin(false, !!after);
    return (this.checking = after ? after.then(() => this.perform(run)) : this.perform(run));
  }

  /** Drops whatever check is under way or planned. */
  stop(): void {
    this.run = this.settling = undefined;
    clearTimeout(this.idleTimer);
  }

  /** Waits until the check is of the latest text; with `settles`, its verdicts too. */
  async upToDate(settles: boolean): Promise<void> {
    for (let awaited; awaited !== this.checking;) {
      await (awaited = this.checking);
      if (settles && awaited === this.checking) await this.settle();
    }
  }

  private begin(settles: boolean, isUnprompted: boolean): CheckRun {
    this.run = { settles, isUnprompted, arrivals: [], isFinished: false };
    return this.run;
  }

  private settle(): Promise<void> | undefined {
    const { document } = this;
    if (this.settling || !this.run || !document.checked || document.isSettled) return this.settling;
    return (this.settling = this.perform(this.begin(true, true)));
  }

  private async perform(run: CheckRun): Promise<void> {
    if (this.run !== run) return;
    const end = this.listener.began(this.uri);
    try {
      await this.attempt(run);
    } catch (error) {
      this.listener.failed(error);
      await this.retry(run);
    } finally {
      end();
    }
  }

  /** A check that threw may have left the document inconsistent, so a new document gets one try. */
  private async retry(run: CheckRun): Promise<void> {
    if (this.run !== run) return;
    try {
      this.document = this.newDocument(this.text);
      await this.attempt(run);
    } catch (error) {
      if (this.run !== run) return;
      this.document = this.newDocument(this.text);
      this.finish(run, [internalError(error)]);
    }
  }

  private async attempt(run: CheckRun): Promise<void> {
    const isWanted = () => this.run === run;
    do {
      if (run.arrivals.length > 0) await Promise.all(run.arrivals.splice(0));
      await runInSlices(this.document.check(run.settles), isWanted);
      if (!isWanted()) return;
    } while (run.arrivals.length > 0);
    const diagnostics = this.document.diagnostics().map((each) => forEditor(this.uri, each));
    this.finish(run, diagnostics);
    if (run.settles) return;
    this.idleTimer = setTimeout(() => this.whileIdle().catch(this.listener.failed), IDLE_MS);
  }

  /** This work takes a pass over the whole file, and so must not follow every keystroke. */
  private async whileIdle(): Promise<void> {
    const { checking, listener } = this;
    const isWanted = () => this.run !== undefined && this.checking === checking;
    await this.settle();
    const unused = listener.canFade && (await runInSlices(unusedSteps(this.document), isWanted));
    if (unused && unused.length > 0 && isWanted())
      listener.publish(this.uri, this.version, this.published.concat(unused.map(unusedStepHint)));
  }

  private finish(run: CheckRun, diagnostics: EditorDiagnostic[]): void {
    run.isFinished = true;
    this.dependencies = new Set(this.document.checked?.dependencies ?? this.dependencies);
    if (!run.settles || JSON.stringify(diagnostics) !== JSON.stringify(this.published))
      this.listener.publish(this.uri, this.version, (this.published = diagnostics));
    this.listener.checked(this.uri, run.isUnprompted);
  }

  private readonly read = (file: string): string => {
    const { run, host } = this;
    // Requests read through the document too, as when a rename searches the workspace.
    if (!run || run.isFinished) return host.read(file);
    this.dependencies.add(file);
    host.watch(file);
    try {
      return host.read(file);
    } catch (error) {
      if (error instanceof PendingFileError) run.arrivals.push(error.arrival);
      throw error;
    }
  };

  private newDocument(text: string): Document {
    const host = { resolve: this.host.resolve, read: this.read };
    return new Document(this.uri, text, { host, budgets: this.budgets });
  }
}
