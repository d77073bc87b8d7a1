import {
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import { readStandard, STANDARD_PREFIX } from '../systems/standard-library';
import type { FeatureGroup, ServerContext } from './context';
import type { InitializationOptions } from './messages';
import { clientReporter } from './reporter';
import { seeing } from './seeing';
import { budgetsFrom } from '../service/workspace/settings';
import { runInSlices } from '../service/workspace/slices';
import type { Storage } from '../service/workspace/storage';
import { translating } from './translating';
import { Workspace } from '../service/workspace/workspace';
import { writing } from './writing';

const run: ServerContext['run'] = async (work, token) => {
  const result = await runInSlices(work, () => !token?.isCancellationRequested);
  if (token?.isCancellationRequested)
    throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
  return result!;
};

const synchronising =
  (workspace: Workspace): FeatureGroup =>
  ({ connection }) => {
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
    return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental } };
  };

const configuring =
  (workspace: Workspace, initial: unknown): FeatureGroup =>
  ({ connection, client }) => {
    const warn = (message: string) =>
      void connection.sendNotification('window/showMessage', { type: 2, message });
    workspace.setBudgets(budgetsFrom(initial, warn));
    connection.onDidChangeConfiguration(async ({ settings }) => {
      // Some clients send the settings, and others wait to be asked.
      const mustAsk = !settings?.ramus && client.workspace?.configuration;
      const ramus = mustAsk
        ? await connection.workspace.getConfiguration('ramus')
        : settings?.ramus;
      if (ramus) workspace.setBudgets(budgetsFrom(ramus.budgets, warn));
    });
    return {};
  };

/** Lets the client open a file of the standard library, which is on no disk. */
const standardLibrary: FeatureGroup = ({ connection }) => {
  connection.onRequest('workspace/textDocumentContent', ({ uri }: { uri: string }) => {
    const text = readStandard(uri);
    return text === undefined
      ? new ResponseError(LSPErrorCodes.RequestFailed, `${uri} is not in the standard library.`)
      : { text };
  });
  return { workspace: { textDocumentContent: { schemes: [STANDARD_PREFIX.split(':')[0]] } } };
};

async function foldersOf(connection: Connection, params: InitializeParams): Promise<string[]> {
  const canAsk = params.capabilities?.workspace?.workspaceFolders;
  const asked = canAsk && (await connection.workspace.getWorkspaceFolders().catch(() => null));
  const folders = (asked || params.workspaceFolders)?.map(({ uri }) => uri);
  return folders ?? (params.rootUri ? [params.rootUri] : []);
}

function initialize(
  connection: Connection,
  storage: Storage,
  params: InitializeParams,
): InitializeResult {
  const { capabilities: client = {}, initializationOptions } = params;
  const options: InitializationOptions = initializationOptions ?? {};
  const isExtension = options.isExtension === true;
  const reporter = clientReporter(connection, client, isExtension);
  const workspace = new Workspace(storage, reporter);
  const { current, checked, soon, openDocuments } = workspace;
  const storedProofs = async () => workspace.proofsUnder(await foldersOf(connection, params));
  const context = {
    connection,
    client,
    isExtension,
    current,
    checked,
    soon,
    openDocuments,
    storedProofs,
    run,
  };
  const groups = [
    synchronising(workspace),
    configuring(workspace, options.budgets),
    standardLibrary,
    seeing,
    writing,
    translating,
  ];
  const capabilities = {};
  for (const group of groups) {
    try {
      Object.assign(capabilities, group(context));
    } catch (error) {
      reporter.failed(error);
    }
  }
  return { capabilities, serverInfo: { name: 'ramus', version } };
}

/** The connection turns an exception in a handler into an error for that message alone. */
export function serve(connection: Connection, storage: Storage): void {
  connection.onInitialize((params) => initialize(connection, storage, params));
  connection.listen();
}
