import { commands, Range, TextEdit, window, workspace, WorkspaceEdit } from 'vscode';
import type { TextEdit as ProtocolEdit } from 'vscode-languageclient';
import type { ClientFeature, ServerLink } from './server-link';

/** Each command, with what to say if it has nothing to do. */
const REWRITES = {
  renumber: 'Nothing to renumber. A theorem with a syntax error is left as it is.',
  toUnicode: 'The symbols are in Unicode already.',
  toAscii: 'The symbols are in ASCII already.',
};

async function run(server: ServerLink, rewrite: string, unchanged: string): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (document?.languageId !== 'ramus')
    return void window.showInformationMessage('Open a Ramus file first.');
  const { uri, version } = document;
  const params = { textDocument: { uri: uri.toString() }, rewrite };
  const edits = await server.request<ProtocolEdit[] | null>('ramus/rewrite', params);
  if (document.version !== version)
    return void window.showWarningMessage('The file changed meanwhile, so it was not rewritten.');
  if (!edits?.length) return void window.setStatusBarMessage(unchanged, 5000);
  const change = new WorkspaceEdit();
  change.set(
    uri,
    edits.map(({ range: { start, end }, newText }) =>
      TextEdit.replace(new Range(start.line, start.character, end.line, end.character), newText),
    ),
  );
  await workspace.applyEdit(change);
}

export const activateRewrite: ClientFeature = (context, server) => {
  for (const [rewrite, unchanged] of Object.entries(REWRITES))
    context.subscriptions.push(
      commands.registerCommand(`ramus.${rewrite}`, () => run(server, rewrite, unchanged)),
    );
};
