/** Connects a `LanguageService` to a client. */
import { TextDocumentSyncKind } from 'vscode-languageserver';
import type { Connection, InitializeParams, ServerCapabilities } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { createLanguageService, STANDARD_PREFIX, TOKEN_LEGEND } from '../service/language-service';
import type { Client, LanguageService, Storage } from '../service/language-service';
import type { InitializationOptions } from './messages';
import { clientReporter } from './reporter';
import { answerRequests } from './requests';

const capabilitiesFor = (client: Client): ServerCapabilities => ({
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  workspace: { textDocumentContent: { schemes: [STANDARD_PREFIX.split(':')[0]] } },
  hoverProvider: true,
  completionProvider: { triggerCharacters: [' ', '"'] },
  signatureHelpProvider: { triggerCharacters: ['(', '[', ',', ';'] },
  codeActionProvider: {
    codeActionKinds: ['quickfix', 'refactor.rewrite', 'source'],
    resolveProvider: true,
  },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  // VS Code then asks only for what is on the screen, not for a whole file at every keystroke.
  semanticTokensProvider: { legend: TOKEN_LEGEND, range: true, full: !client.isExtension },
  inlayHintProvider: true,
  codeLensProvider: { resolveProvider: true },
});

function followDocuments(connection: Connection, { workspace }: LanguageService): void {
  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) =>
    workspace.open(uri, version, text),
  );
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    workspace.change(uri, version, contentChanges),
  );
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    workspace.close(uri);
    return connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) workspace.storedFileChanged(uri);
  });
  connection.onShutdown(() => workspace.closeAll());
}

function followSettings(
  connection: Connection,
  client: Client,
  { workspace }: LanguageService,
  budgets: unknown,
): void {
  const warn = (message: string) =>
    void connection.sendNotification('window/showMessage', { type: 2, message });
  workspace.setBudgets(budgets, warn);
  connection.onDidChangeConfiguration(async ({ settings }) => {
    // Some clients send the settings, and others wait to be asked.
    const mustAsk = !settings?.ramus && client.workspace?.configuration;
    const ramus = mustAsk ? await connection.workspace.getConfiguration('ramus') : settings?.ramus;
    if (ramus) workspace.setBudgets(ramus.budgets, warn);
  });
}

async function foldersOf(connection: Connection, params: InitializeParams): Promise<string[]> {
  const canAsk = params.capabilities?.workspace?.workspaceFolders;
  const asked = canAsk && (await connection.workspace.getWorkspaceFolders().catch(() => null));
  const folders = (asked || params.workspaceFolders)?.map(({ uri }) => uri);
  return folders ?? (params.rootUri ? [params.rootUri] : []);
}

/** The connection turns an exception in a handler into an error for that message alone. */
export function serve(connection: Connection, storage: Storage): void {
  connection.onInitialize((params) => {
    const options: InitializationOptions = params.initializationOptions ?? {};
    const client: Client = {
      ...params.capabilities,
      isExtension: options.isExtension === true,
      theme: 'light',
      folders: () => foldersOf(connection, params),
    };
    const service = createLanguageService(client, storage, clientReporter(connection, client));
    followDocuments(connection, service);
    followSettings(connection, client, service, options.budgets);
    answerRequests(connection, client, service);
    return { capabilities: capabilitiesFor(client), serverInfo: { name: 'ramus', version } };
  });
  connection.listen();
}
