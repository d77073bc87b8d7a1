import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { Document } from '../document/document';
import type { CheckOptions } from '../document/host';
import type { Work } from '../logic/budget';

const SLICE_MS = 10;
const PATIENCE_MS = 150;

const nextTurn = () =>
  new Promise((resolve) =>
    typeof setImmediate === 'function' ? setImmediate(resolve) : setTimeout(resolve),
  );

/** Runs work in slices. Undefined if it stops being wanted. */
export async function runInSlices<T>(work: Work<T>, isWanted = () => true): Promise<T | undefined> {
  for (let deadline = performance.now() + SLICE_MS; isWanted();) {
    const next = work.next();
    if (next.done) return next.value;
    if (performance.now() < deadline) continue;
    await nextTurn();
    deadline = performance.now() + SLICE_MS;
  }
  return undefined;
}

interface Open {
  readonly document: Document;
  version: number;
  /** The latest check. Starting another drops it. */
  check: Promise<void>;
  generation: number;
}

/** The open documents, each checked after every change. */
export class Workspace {
  private readonly documents = new Map<string, Open>();

  constructor(
    private readonly options: CheckOptions,
    private readonly onChecked: (document: Document, version: number) => void,
  ) {}

  readonly current = (uri: string): Document | undefined => this.documents.get(uri)?.document;
  readonly openDocuments = (): Document[] =>
    [...this.documents.values()].map(({ document }) => document);

  readonly checked = async (uri: string, settles = false): Promise<Document | undefined> => {
    for (let open; (open = this.documents.get(uri));) {
      const { check, document } = open;
      await check;
      if (open.check !== check) continue;
      if (!settles || !document.checked || document.isSettled) return document;
      this.start(open, true);
    }
    return undefined;
  };

  readonly soon = async (uri: string): Promise<Document | undefined> => {
    let timer;
    await Promise.race([
      this.checked(uri),
      new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS))),
    ]);
    clearTimeout(timer);
    return this.current(uri);
  };

  open(uri: string, version: number, text: string): void {
    this.close(uri);
    const open = {
      document: new Document(uri, text, this.options),
      version,
      check: Promise.resolve(),
      generation: 0,
    };
    this.documents.set(uri, open);
    this.start(open, false);
  }

  change(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    const open = this.documents.get(uri);
    if (!open) return;
    for (const change of changes)
      open.document.edit(change.text, 'range' in change ? change.range : undefined);
    open.version = version;
    this.start(open, false);
  }

  close(uri: string): void {
    const open = this.documents.get(uri);
    if (open) open.generation++;
    this.documents.delete(uri);
  }

  private start(open: Open, settles: boolean): void {
    const generation = ++open.generation;
    const isWanted = () => open.generation === generation;
    open.check = runInSlices(open.document.check(settles), isWanted).then((file) => {
      if (file && isWanted() && !settles) this.onChecked(open.document, open.version);
    });
  }
}
