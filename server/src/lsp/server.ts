import { DiagnosticSeverity, TextDocumentSyncKind, type Connection } from 'vscode-languageserver';
import type { Host } from '../document/host';
import type { ServerContext } from './context';
import { seeing } from './seeing';
import { runInSlices, Workspace } from './workspace';
import { writing } from './writing';

export function serve(connection: Connection, host: Host): void {
  const workspace = new Workspace({ host }, (document, version) => {
    const diagnostics = document.diagnostics().map(({ range, severity, code, message }) => ({
      range,
      code,
      message,
      source: 'ramus',
      severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    }));
    void connection.sendDiagnostics({ uri: document.name, version, diagnostics });
  });

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    const { current, checked, soon, openDocuments } = workspace;
    const isExtension = initializationOptions?.isExtension === true;
    const run: ServerContext['run'] = async (work) => (await runInSlices(work))!;
    const context = {
      connection,
      client: capabilities,
      isExtension,
      current,
      checked,
      soon,
      openDocuments,
      run,
    };
    return {
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        ...seeing(context),
        ...writing(context),
      },
    };
  });
  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) =>
    workspace.open(uri, version, text),
  );
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    workspace.change(uri, version, contentChanges),
  );
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    workspace.close(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.listen();
}
