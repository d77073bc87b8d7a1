import { EventEmitter, workspace, type FileSystemWatcher } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { DID_CHECK, FIND_PROOFS, READ_FILE } from '../../server/src/lsp/messages';
import type { InitializationOptions } from '../../server/src/lsp/messages';
import { findProofs, readFile } from './files';

/** Makes the client for one platform. It is not started yet. */
export type ClientFactory = (options: LanguageClientOptions) => BaseLanguageClient;

/** Not every scheme: the old side of a diff should not fill the list of problems. */
const SCHEMES = ['file', 'untitled', 'ramus-std', 'vscode-vfs', 'vscode-remote'];

function clientOptions(fileEvents: FileSystemWatcher): LanguageClientOptions {
  const folderSchemes = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme);
  const schemes = new Set([...SCHEMES, ...folderSchemes]);
  return {
    documentSelector: [...schemes].map((scheme) => ({ language: 'ramus', scheme })),
    initializationOptions: (): InitializationOptions => ({
      isExtension: true,
      budgets: workspace.getConfiguration('ramus').get('budgets'),
    }),
    synchronize: { configurationSection: 'ramus', fileEvents },
    markdown: { isTrusted: { enabledCommands: ['ramus.showPanel'] } },
  };
}

/** The connection to the server. It stays valid through a restart. */
export class LanguageServer {
  private readonly checks = new EventEmitter<string>();
  /** Fires with a document's URI whenever the server has checked it. */
  readonly onDidCheck = this.checks.event;
  private readonly fileEvents = workspace.createFileSystemWatcher('**/*.{ramus,cnf}');
  private readonly client: BaseLanguageClient;
  private running: Promise<void>;

  constructor(createClient: ClientFactory) {
    this.client = createClient(clientOptions(this.fileEvents));
    this.client.onNotification(DID_CHECK, ({ uri }: { uri: string }) => this.checks.fire(uri));
    this.client.onRequest(READ_FILE, readFile);
    this.client.onRequest(FIND_PROOFS, findProofs);
    this.running = this.client.start();
  }

  async request<Result>(method: string, params: object): Promise<Result> {
    await this.running;
    return this.client.sendRequest(method, params);
  }

  restart(): Promise<void> {
    return (this.running = this.stop().then(() => this.client.start()));
  }

  async dispose(): Promise<void> {
    await this.stop();
    this.fileEvents.dispose();
    this.checks.dispose();
  }

  /** A server that never started, or that does not answer, is as good as stopped. */
  private stop(): Promise<void> {
    return this.running.then(() => this.client.stop()).catch(() => {});
  }
}
