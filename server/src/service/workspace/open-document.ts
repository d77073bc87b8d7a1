import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import type { TextRange } from '../../../../grammar/source';
import { Document } from '../../elaborate/document';
import type { Host } from '../../elaborate/host';
import type { Diagnostic } from '../../elaborate/problem';
import { unusedSteps } from '../hints/unused-steps';
import type { Budgets } from '../../core/budget';
import { runInSlices } from './slices';
import { FileOnItsWay } from './storage';

/** After this long without an edit, verdicts are settled and unused steps are faded. */
const IDLE_MS = 400;

export interface WatchingHost extends Host {
  /** A check depends on this file. */
  watch(file: string): void;
}

export interface Faded {
  readonly range: TextRange;
  readonly message: string;
}

/** Where the results of checks go. */
export interface Reporter {
  readonly canFade: boolean;
  /** A check has begun. Returns what to call when it ends or is dropped. */
  began(uri: string): () => void;
  publish(
    uri: string,
    version: number,
    diagnostics: readonly Diagnostic[],
    faded?: readonly Faded[],
  ): void;
  /** Problems or verdicts are new. With `isUnprompted`, no edit to this document is the cause. */
  checked(uri: string, isUnprompted: boolean): void;
  failed(error: unknown): void;
}

/** One run of the checker. Starting another drops it. */
interface Run {
  readonly settles: boolean;
  readonly isUnprompted: boolean;
  /** Files that it wanted before they were here. */
  readonly arrivals: Promise<void>[];
}

const START = { line: 0, character: 0 };

function internalError(error: unknown): Diagnostic {
  const cause = error instanceof Error ? error.message : String(error);
  return {
    range: { start: START, end: START },
    severity: 'error',
    code: 'internal',
    message: `This file is not checked, because Ramus itself failed on it: ${cause}`,
  };
}

/** A document in the editor, and the checks that follow its edits. No two of them ever overlap. */
export class OpenDocument {
  document: Document;
  /** The other files that its latest check has read so far. */
  readonly reads = new Set<string>();
  private run: Run | undefined;
  private finished: Run | undefined;
  private checking = Promise.resolve();
  private settling: Promise<void> | undefined;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;
  private published: readonly Diagnostic[] = [];
  private joined: string | undefined;

  constructor(
    readonly uri: string,
    private version: number,
    text: string,
    private readonly host: WatchingHost,
    private budgets: Partial<Budgets>,
    private readonly reporter: Reporter,
  ) {
    this.document = this.fresh(text);
  }

  get text(): string {
    return (this.joined ??= this.document.source.text);
  }

  dependsOn(file: string): boolean {
    return this.reads.has(file) || (this.document.checked?.dependencies.has(file) ?? false);
  }

  /** A call of `check` must follow. */
  edit(version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    this.stop();
    this.version = version;
    this.joined = undefined;
    for (const change of changes)
      this.document.edit(change.text, 'range' in change ? change.range : undefined);
  }

  /** Forgets all that earlier checks found. A call of `check` must follow. */
  reset(budgets = this.budgets): void {
    this.stop();
    this.budgets = budgets;
    this.document = this.fresh(this.text);
  }

  /** Checks at once; or, when the cause lies outside this document, once `after` is done. */
  check(after?: Promise<void>): Promise<void> {
    this.stop();
    this.reads.clear();
    const run = (this.run = { settles: false, isUnprompted: !!after, arrivals: [] });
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

  private settle(): Promise<void> | undefined {
    const { document } = this;
    if (this.settling || !this.run || !document.checked || document.isSettled) return this.settling;
    this.run = { settles: true, isUnprompted: true, arrivals: [] };
    return (this.settling = this.perform(this.run));
  }

  private async perform(run: Run): Promise<void> {
    if (this.run !== run) return;
    const end = this.reporter.began(this.uri);
    try {
      await this.attempt(run);
    } catch (error) {
      this.reporter.failed(error);
      await this.recover(run);
    } finally {
      end();
    }
  }

  /** What a failed check leaves behind cannot be trusted, so it gets one try from scratch. */
  private async recover(run: Run): Promise<void> {
    if (this.run !== run) return;
    try {
      this.document = this.fresh(this.text);
      await this.attempt(run);
    } catch (error) {
      if (this.run !== run) return;
      this.document = this.fresh(this.text);
      this.report(run, [internalError(error)]);
    }
  }

  private async attempt(run: Run): Promise<void> {
    const isWanted = () => this.run === run;
    do {
      if (run.arrivals.length > 0) await Promise.all(run.arrivals.splice(0));
      await runInSlices(this.document.check(run.settles), isWanted);
      if (!isWanted()) return;
    } while (run.arrivals.length > 0);
    this.report(run, this.document.diagnostics());
    if (run.settles) return;
    this.idleTimer = setTimeout(() => this.whileIdle().catch(this.reporter.failed), IDLE_MS);
  }

  /** What takes a pass over the whole file, and so must not follow every keystroke. */
  private async whileIdle(): Promise<void> {
    const { checking, reporter } = this;
    const isWanted = () => this.run !== undefined && this.checking === checking;
    await this.settle();
    const faded = reporter.canFade && (await runInSlices(unusedSteps(this.document), isWanted));
    if (faded && faded.length > 0) reporter.publish(this.uri, this.version, this.published, faded);
  }

  private report(run: Run, diagnostics: readonly Diagnostic[]): void {
    this.finished = run;
    if (!run.settles || JSON.stringify(diagnostics) !== JSON.stringify(this.published))
      this.reporter.publish(this.uri, this.version, (this.published = diagnostics));
    this.reporter.checked(this.uri, run.isUnprompted);
  }

  private fresh(text: string): Document {
    const read = (file: string) => {
      // Features read through this host too, as when a rename goes through the workspace.
      if (this.run === this.finished) return this.host.read(file);
      this.reads.add(file);
      this.host.watch(file);
      try {
        return this.host.read(file);
      } catch (error) {
        if (error instanceof FileOnItsWay) this.run?.arrivals.push(error.arrival);
        throw error;
      }
    };
    const host = { resolve: this.host.resolve, read };
    return new Document(this.uri, text, { host, budgets: this.budgets });
  }
}
