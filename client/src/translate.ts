/** The command that opens a translation of the file beside it. */
import { commands, ProgressLocation, ViewColumn, window, workspace } from 'vscode';
import type { TranslateResult } from '../../server/src/service/protocol';
import { reportFailure } from './panel/export';
import type { ClientFeature, ServerLink } from './server-link';

async function translate(server: ServerLink, chosen: unknown): Promise<void> {
  const source = window.activeTextEditor?.document;
  if (source?.languageId !== 'ramus') throw new Error('Open a Ramus file to translate it.');
  const textDocument = { uri: source.uri.toString() };
  const targets = await server.request<string[]>('ramus/translationTargets', { textDocument });
  if (targets.length === 0) throw new Error("No translation leads from this file's system.");
  const to =
    typeof chosen === 'string'
      ? chosen
      : await window.showQuickPick(targets, { title: 'Translate to' });
  if (to === undefined) return;
  const result = await window.withProgress(
    { location: ProgressLocation.Window, title: `Translating to ${to}` },
    () => server.request<TranslateResult>('ramus/translate', { textDocument, to }),
  );
  if ('refusal' in result) throw new Error(result.refusal);
  const document = await workspace.openTextDocument({
    language: 'ramus',
    content: `# ${result.sizes}\n${result.text}`,
  });
  await window.showTextDocument(document, ViewColumn.Beside);
}

export const activateTranslate: ClientFeature = (context, server) => {
  context.subscriptions.push(
    commands.registerCommand('ramus.translate', (to?: unknown) =>
      translate(server, to).catch(reportFailure),
    ),
  );
};
