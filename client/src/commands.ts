/** The commands that rewrite, export or translate the active file. */
import {
  commands,
  ProgressLocation,
  Range,
  Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
  type Disposable,
} from 'vscode';
import type { TextEdit } from 'vscode-languageclient';
import type {
  ExportRequest,
  ExportResult,
  TranslateResult,
} from '../../server/src/service/protocol';
import type { LanguageServer } from './language-server';

const NOT_RENUMBERED = 'Nothing to renumber. A theorem with a syntax error is left as it is.';

export function reportFailure(error: unknown): void {
  void window.showErrorMessage(`Ramus: ${error instanceof Error ? error.message : String(error)}`);
}

export async function applyEdits(uri: string, edits: readonly TextEdit[]): Promise<void> {
  const change = new WorkspaceEdit();
  for (const { range, newText } of edits) {
    const { start, end } = range;
    const replaced = new Range(start.line, start.character, end.line, end.character);
    change.replace(Uri.parse(uri), replaced, newText);
  }
  await workspace.applyEdit(change);
}

function activeProof(purpose: string) {
  const document = window.activeTextEditor?.document;
  if (document?.languageId !== 'ramus') throw new Error(`Open a Ramus file to ${purpose} it.`);
  return { document, textDocument: { uri: document.uri.toString() } };
}

async function openBeside(language: string, content: string): Promise<void> {
  const document = await workspace.openTextDocument({ language, content });
  await window.showTextDocument(document, ViewColumn.Beside);
}

/** `unchanged` is what to say if there is nothing to do. */
async function rewriteAs(
  server: LanguageServer,
  rewrite: string,
  unchanged: string,
): Promise<void> {
  const { document, textDocument } = activeProof('rewrite');
  const { version } = document;
  const edits = await server.request<TextEdit[] | null>('ramus/rewrite', { textDocument, rewrite });
  if (document.version !== version)
    void window.showWarningMessage('The file changed meanwhile, so it was not rewritten.');
  else if (edits?.length) await applyEdits(textDocument.uri, edits);
  else window.setStatusBarMessage(unchanged, 5000);
}

async function exportAs(server: LanguageServer, format: ExportRequest['format']): Promise<void> {
  const request: ExportRequest = { textDocument: activeProof('export').textDocument, format };
  const { text, refusal } = await server.request<ExportResult>('ramus/export', request);
  if (text === undefined) throw new Error(refusal ?? 'The file has not been checked yet.');
  await openBeside(format, text);
}

async function translate(server: LanguageServer, chosen: unknown): Promise<void> {
  const { textDocument } = activeProof('translate');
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
  await openBeside('ramus', `# ${result.sizes}\n${result.text}`);
}

export function registerFileCommands(server: LanguageServer): Disposable[] {
  const handlers: Record<string, (argument: unknown) => Promise<void>> = {
    renumber: () => rewriteAs(server, 'renumber', NOT_RENUMBERED),
    toUnicode: () => rewriteAs(server, 'toUnicode', 'The symbols are in Unicode already.'),
    toAscii: () => rewriteAs(server, 'toAscii', 'The symbols are in ASCII already.'),
    exportLatex: () => exportAs(server, 'latex'),
    exportDot: () => exportAs(server, 'dot'),
    translate: (to) => translate(server, to),
  };
  return Object.entries(handlers).map(([name, handler]) =>
    commands.registerCommand(`ramus.${name}`, (argument) => handler(argument).catch(reportFailure)),
  );
}
