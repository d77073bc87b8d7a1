import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import type { Document } from '../../elaborate/document';
import type { Budgets } from '../../core/budget';
import { OpenDocument, type Reporter, type WatchingHost } from './open-document';
import type { Storage } from './storage';

const PATIENCE_MS = 150;
const NOW = Promise.resolve();

/** The open documents. Each is checked again when it changes, or a file that it reads does. */
export class Workspace {
  private readonly documents = new Map<string, OpenDocument>();
  /** By the URI of each open document, its name in storage: links and escapes make these differ. */
  private readonly storedNames = new Map<string, string>();
  /** The stored files in use, each with the way to stop watching it. */
  private readonly watched = new Map<string, (() => void) | undefined>();
  private readonly reporter: Reporter;
  private budgets: Partial<Budgets> = {};

  /** An open document hides the stored file, and goes by the editor's name for it. */
  private readonly host: WatchingHost = {
    resolve: (path, from) => {
      const file = this.storage.resolve(path, this.storedNames.get(from) ?? from);
      return this.openAs(file)?.uri ?? file;
    },
    read: (file) => this.openAs(file)?.text ?? this.storage.read(file),
    watch: (file) => {
      if (this.watched.has(file) || this.openAs(file)) return;
      this.watched.set(
        file,
        this.storage.watch?.(file, () => this.storedFileChanged(file)),
      );
    },
  };

  constructor(
    private readonly storage: Storage,
    reporter: Reporter,
  ) {
    const checked: Reporter['checked'] = (uri, isUnprompted) => {
      reporter.checked(uri, isUnprompted);
      this.releaseUnused();
    };
    this.reporter = { ...reporter, checked };
  }

  readonly current = (uri: string): Document | undefined => this.documents.get(uri)?.document;

  readonly openDocuments = (): Document[] =>
    [...this.documents.values()].map(({ document }) => document);

  readonly checked = async (uri: string, settles = false): Promise<Document | undefined> => {
    for (let open; open !== this.documents.get(uri);)
      await (open = this.documents.get(uri))?.upToDate(settles);
    return this.current(uri);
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

  async proofsUnder(folders: readonly string[]): Promise<string[]> {
    const found = await Promise.all(folders.map((uri) => this.storage.proofsUnder?.(uri) ?? []));
    return [...new Set(found.flat().map((file) => this.openAs(file)?.uri ?? file))];
  }

  open(uri: string, version: number, text: string): void {
    this.documents.get(uri)?.stop();
    const open = new OpenDocument(uri, version, text, this.host, this.budgets, this.reporter);
    const stored = this.storage.canonical?.(uri) ?? uri;
    this.documents.set(uri, open);
    this.storedNames.set(uri, stored);
    this.checkReaders(stored, open.check(), stored !== uri);
  }

  change(uri: string, version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    const open = this.documents.get(uri);
    if (!open) return;
    open.edit(version, changes);
    this.checkReaders(uri, open.check());
  }

  close(uri: string): void {
    const stored = this.storedNames.get(uri) ?? uri;
    this.documents.get(uri)?.stop();
    this.documents.delete(uri);
    this.storedNames.delete(uri);
    this.storage.forget?.(stored);
    this.checkReaders(uri, NOW, stored !== uri);
    this.releaseUnused();
  }

  closeAll(): void {
    for (const uri of [...this.documents.keys()]) this.close(uri);
  }

  /** A stored file was changed, made or removed. */
  storedFileChanged(uri: string): void {
    for (const file of new Set([uri, this.storage.canonical?.(uri) ?? uri])) {
      this.storage.forget?.(file);
      if (!this.openAs(file)) this.checkReaders(file, NOW);
    }
  }

  setBudgets(budgets: Partial<Budgets>): void {
    if (JSON.stringify(budgets) === JSON.stringify(this.budgets)) return;
    this.budgets = budgets;
    for (const open of this.documents.values()) {
      open.reset(budgets);
      void open.check(NOW);
    }
  }

  /** They wait for `after`, so that the document being typed in gets its squiggles first. */
  private checkReaders(file: string, after: Promise<void>, isRenamed = false): void {
    for (const open of this.documents.values()) {
      if (open.uri === file || !open.dependsOn(file)) continue;
      if (isRenamed) open.reset();
      void open.check(after);
    }
  }

  private openAs(file: string): OpenDocument | undefined {
    if (this.documents.has(file)) return this.documents.get(file);
    for (const [uri, stored] of this.storedNames)
      if (stored === file) return this.documents.get(uri);
    return undefined;
  }

  private releaseUnused(): void {
    for (const [file, unwatch] of this.watched) {
      if ([...this.documents.values()].some((open) => open.dependsOn(file))) continue;
      unwatch?.();
      this.storage.forget?.(file);
      this.watched.delete(file);
    }
  }
}
