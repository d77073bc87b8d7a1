/** Every editor feature, without a connection. `lsp/` imports nothing else from the other layers. */
import type { CancellationToken, CodeAction, CodeLens } from 'vscode-languageserver';
import type { Work } from '../core/budget';
import type { Document } from '../elaborate/document';
import { codeActions, resolveCodeAction } from './actions/code-actions';
import { completionList } from './completion/completion-list';
import { signatureHelp } from './completion/signature-help';
import { exportDocument } from './export/proofs';
import { codeLenses, hasEagerLenses, resolveCodeLens } from './hints/code-lens';
import { inlayHints } from './hints/inlay-hints';
import { semanticTokens } from './hints/semantic-tokens';
import { hover } from './hover/hover';
import { ImportGraph } from './navigation/import-graph';
import { definitions, highlights, references } from './navigation/navigation';
import { documentSymbols, foldingRanges } from './navigation/outline';
import { prepareRename, rename } from './navigation/rename';
import { orderEdit } from './panel/order';
import { panelState } from './panel/panel';
import type { DocumentRequest, ExportRequest, TranslateRequest } from './protocol';
import { runRequest, type Client } from './request';
import { formatDocument } from './rewriting/format';
import { rewriteDocument } from './rewriting/rewrite';
import { translateCopy, translationTargets } from './transform/translate';
import type { CheckListener } from './workspace/open-document';
import type { Storage } from './workspace/storage';
import { Workspace, type Freshness } from './workspace/workspace';

export { FileError } from '../elaborate/host';
export { readStandard, STANDARD_PREFIX } from '../systems/standard-library';
export { TOKEN_LEGEND } from './hints/semantic-tokens';
export { RequestError } from './request';
export { PendingFileError } from './workspace/storage';
export type { CheckListener, Client, Storage };

export type LanguageService = ReturnType<typeof createLanguageService>;

type Feature<Params, Result> = (document: Document, params: Params, client: Client) => Result;

/** Each request takes the protocol's parameters. Most answer null if the document is not open. */
export function createLanguageService(client: Client, storage: Storage, listener: CheckListener) {
  const workspace = new Workspace(storage, listener);

  /** A request that is answered in one piece, once the document's check is fresh enough. */
  const quick =
    <P, T>(need: Freshness, feature: Feature<P, T>) =>
    async (params: P & DocumentRequest) => {
      const document = await workspace.get(params.textDocument.uri, need);
      return document ? feature(document, params, client) : null;
    };

  /** A request that lets others in while it runs, and can be cancelled. */
  const sliced =
    <P, T>(need: Freshness, feature: Feature<P, Work<T>>) =>
    async (params: P & DocumentRequest, token: CancellationToken) => {
      const document = await workspace.get(params.textDocument.uri, need);
      return document ? runRequest(feature(document, params, client), token, [document]) : null;
    };

  /** A request that also searches the files that may import the document. */
  const workspaceWide =
    <P, T>(feature: (graph: ImportGraph, params: P) => Work<T>) =>
    async (params: P & DocumentRequest, token: CancellationToken) => {
      const stored = await workspace.proofsUnder(await client.folders());
      const document = await workspace.get(params.textDocument.uri, 'checked');
      const open = workspace.openDocuments();
      const graph = document && new ImportGraph(document, open, stored);
      return graph ? runRequest(feature(graph, params), token, open) : null;
    };

  return {
    workspace,
    hover: quick('soon', hover),
    completion: sliced('soon', completionList),
    signatureHelp: quick('soon', signatureHelp),
    codeActions: sliced('checked', codeActions),
    resolveCodeAction: async (action: CodeAction, token: CancellationToken) => {
      const resolve = sliced('checked', (document) => resolveCodeAction(document, action));
      return (action.data && (await resolve(action.data, token))) ?? action;
    },
    format: sliced('now', formatDocument),
    rewrite: sliced('checked', rewriteDocument),
    definitions: sliced('soon', definitions),
    highlights: sliced('soon', highlights),
    references: workspaceWide(references),
    prepareRename: sliced('soon', prepareRename),
    rename: workspaceWide(rename),
    documentSymbols: sliced('now', documentSymbols),
    foldingRanges: sliced('now', foldingRanges),
    semanticTokens: sliced('soon', semanticTokens),
    inlayHints: sliced('checked', inlayHints),
    codeLenses: (params: DocumentRequest, token: CancellationToken) => {
      const isEager = hasEagerLenses(workspace.current(params.textDocument.uri));
      const lenses = (document: Document) => codeLenses(document, isEager);
      return sliced(isEager ? 'settled' : 'checked', lenses)(params, token);
    },
    resolveCodeLens: async (lens: CodeLens, token: CancellationToken) => {
      const resolve = sliced('settled', (document) => resolveCodeLens(document, lens));
      return (await resolve({ textDocument: { uri: lens.data } }, token)) ?? lens;
    },
    panel: quick('soon', panelState),
    orderEdit: quick('checked', orderEdit),
    export: async (params: ExportRequest) => (await quick('settled', exportDocument)(params)) ?? {},
    translationTargets: async (params: DocumentRequest) =>
      (await quick('checked', translationTargets)(params)) ?? [],
    translate: ({ textDocument, to }: TranslateRequest, token: CancellationToken) =>
      runRequest(translateCopy(workspace.current(textDocument.uri), String(to)), token),
  };
}
