/** The commands that export the open file. Each opens its result beside it, unsaved. */
import { commands, ViewColumn, window, workspace } from 'vscode';
import type { ExportRequest, ExportResult } from '../../../server/src/service/protocol';
import type { ClientFeature, ServerLink } from '../server-link';

export function reportFailure(error: unknown): void {
  void window.showErrorMessage(`Ramus: ${error instanceof Error ? error.message : String(error)}`);
}

async function exportAs(format: ExportRequest['format'], server: ServerLink): Promise<void> {
  const source = window.activeTextEditor?.document;
  if (source?.languageId !== 'ramus') throw new Error('Open a Ramus file to export it.');
  const request: ExportRequest = { textDocument: { uri: source.uri.toString() }, format };
  const { text, refusal } = await server.request<ExportResult>('ramus/export', request);
  if (text === undefined) throw new Error(refusal ?? 'The file has not been checked yet.');
  const document = await workspace.openTextDocument({ language: format, content: text });
  await window.showTextDocument(document, ViewColumn.Beside);
}

export const activateExport: ClientFeature = (context, server) => {
  const register = (command: string, format: ExportRequest['format']) =>
    commands.registerCommand(command, () => exportAs(format, server).catch(reportFailure));
  context.subscriptions.push(
    register('ramus.exportLatex', 'latex'),
    register('ramus.exportDot', 'dot'),
  );
};
