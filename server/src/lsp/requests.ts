/** Which part of the service answers each request. */
import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { CancellationToken, Connection } from 'vscode-languageserver';
import { readStandard, RequestError } from '../service/language-service';
import type { Client, LanguageService } from '../service/language-service';

const ERROR_CODES: Record<RequestError['reason'], number> = {
  refused: LSPErrorCodes.RequestFailed,
  invalid: ErrorCodes.InvalidParams,
  cancelled: LSPErrorCodes.RequestCancelled,
  modified: LSPErrorCodes.ContentModified,
};

export function answerRequests(
  connection: Connection,
  client: Client,
  service: LanguageService,
): void {
  const on = <Params>(
    method: string,
    answer: (params: Params, token: CancellationToken) => unknown,
  ) =>
    connection.onRequest(method, async (params: Params, token: CancellationToken) => {
      try {
        return await answer(params, token);
      } catch (error) {
        if (!(error instanceof RequestError)) throw error;
        throw new ResponseError(ERROR_CODES[error.reason], error.message);
      }
    });

  on('textDocument/hover', service.hover);
  on('textDocument/completion', service.completion);
  on('textDocument/signatureHelp', service.signatureHelp);
  on('textDocument/codeAction', service.codeActions);
  on('codeAction/resolve', service.resolveCodeAction);
  on('textDocument/formatting', service.format);
  on('textDocument/rangeFormatting', service.format);
  on('textDocument/definition', service.definitions);
  on('textDocument/documentHighlight', service.highlights);
  on('textDocument/references', service.references);
  on('textDocument/prepareRename', service.prepareRename);
  on('textDocument/rename', service.rename);
  on('textDocument/documentSymbol', service.documentSymbols);
  on('textDocument/foldingRange', service.foldingRanges);
  on('textDocument/semanticTokens/full', service.semanticTokens);
  on('textDocument/semanticTokens/range', service.semanticTokens);
  on('textDocument/inlayHint', service.inlayHints);
  on('textDocument/codeLens', service.codeLenses);
  on('codeLens/resolve', service.resolveCodeLens);
  on('ramus/rewrite', service.rewrite);
  on('ramus/panel', service.panel);
  on('ramus/orderEdit', service.orderEdit);
  on('ramus/export', service.export);
  on('ramus/translationTargets', service.translationTargets);
  on('ramus/translate', service.translate);
  on('ramus/theme', ({ theme }: { theme: string }) => {
    client.theme = theme === 'dark' ? 'dark' : 'light';
  });
  // The files of the standard library are on no disk, so the client opens them through the server.
  on('workspace/textDocumentContent', ({ uri }: { uri: string }) => {
    const text = readStandard(uri);
    if (text === undefined) throw new RequestError(`${uri} is not in the standard library.`);
    return { text };
  });
}
