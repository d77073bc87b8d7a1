import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { DEFAULT_BUDGETS, type Budgets } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import { OpenDocument, type CheckListener, type WatchingHost } from './open-document';
import type { Storage } from './storage';

/**
 * How fresh a document's check must be: `now` does not wait, `soon` waits briefly for the check of
 * the latest text, `checked` waits until it ends, and `settled` waits for its verdicts too.
 */
export type Freshness = 'now' | 'soon' | 'checked' | 'settled';

const SOON_MS = 150;
const NOW = Promise.resolve();

/** The open documents. Each is checked again when it changes, or a file that it reads does. */
export class Workspace {
  private readonly documents = new Map<string, OpenDocument>();
  /** By the URI of each open document, its name in storage: links and escapes make these differ. */
  private readonly storedNames = new Map<string, string>();
  /** The stored files in use, each with the way to stop watching it. */
  private readonly watched = new Map<string, (() => void) | undefined>();
  private readonly listener: CheckListener;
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
      const unwatch = this.storage.watch?.(file, () => this.storedFileChanged(file));
      this.watched.set(file, unwatch);
    },
  };

  constructor(
    private readonly storage: Storage,
    listener: CheckListener,
  ) {
    const checked: CheckListener['checked'] = (uri, isUnprompted) => {
      listener.checked(uri, isUnprompted);
      this.releaseUnused();
    };
    this.listener = { ...listener, checked };
  }

  /** The open document. Its check may be older than its text. */
  current(uri: string): Document | undefined {
    return this.documents.get(uri)?.document;
  }

  openDocuments(): Document[] {
    return [...this.documents.values()].map(({ document }) => document);
  }

  async get(uri: string, need: Freshness): Promise<Document | undefined> {
    if (need === 'soon') {
      let timer;
      const timeout = new Promise((resolve) => (timer = setTimeout(resolve, SOON_MS)));
      await Promise.race([this.get(uri, 'checked'), timeout]);
      clearTimeout(timer);
    } else if (need !== 'now') {
      // The document may be closed and opened again while its check is awaited.
      for (let open; open !== this.documents.get(uri);)
        await (open = this.documents.get(uri))?.upToDate(need === 'settled');
    }
    return this.current(uri);
  }

  async proofsUnder(folders: readonly string[]): Promise<string[]> {
    const found = await Promise.all(folders.map((uri) => this.storage.proofsUnder?.(uri) ?? []));
    return [...new Set(found.flat().map((file) => this.openAs(file)?.uri ?? file))];
  }

  open(uri: string, version: number, text: string): void {
    this.documents.get(uri)?.stop();
    const open = new OpenDocument(uri, version, text, this.host, this.budgets, this.listener);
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

  /** Takes the value of the setting `ramus.budgets`. */
  setBudgets(setting: unknown, warn: (message: string) => void): void {
    const budgets = budgetsFrom(setting, warn);
    if (JSON.stringify(budgets) === JSON.stringify(this.budgets)) return;
    this.budgets = budgets;
    for (const open of this.documents.values()) {
      open.reset(budgets);
      void open.check(NOW);
    }
  }

  /**
   * Checks again each document that depends on the file. They wait for `after`, so that the
   * document being typed in gets its squiggles first. A file that `isRenamed` now goes by another
   * URI, which earlier results do not know.
   */
  private checkReaders(file: string, after: Promise<void>, isRenamed = false): void {
    for (const open of this.documents.values()) {
      if (open.uri === file || !open.dependencies.has(file)) continue;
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
      if ([...this.documents.values()].some((open) => open.dependencies.has(file))) continue;
      unwatch?.();
      this.storage.forget?.(file);
      this.watched.delete(file);
    }
  }
}

/** The budgets in a value of the setting `ramus.budgets`. One that is unusable keeps its default. */
function budgetsFrom(setting: unknown, warn: (message: string) => void): Partial<Budgets> {
  const chosen = (setting ?? {}) as Record<string, unknown>;
  const budgets: Record<string, number> = {};
  for (const [name, usual] of Object.entries(DEFAULT_BUDGETS)) {
    const value = chosen[name] ?? usual;
    if (!Number.isSafeInteger(value) || value < 1)
      warn(`The setting ramus.budgets.${name} must be a positive integer, so it is ignored.`);
    else if (value !== usual) budgets[name] = value;
  }
  return budgets;
}
