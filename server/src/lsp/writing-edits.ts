/** Code actions, formatting, and the commands that rewrite a file. */
import {
  CodeActionKind,
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type CodeAction,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { spanOf, tokenize } from '../../../grammar/lexer';
import { Name } from '../../../grammar/tokens';
import type { Action } from '../service/actions/action';
import { codeActions } from '../service/actions/code-actions';
import { formatEdits } from '../service/rewriting/format';
import { rewriteEdits, REWRITES, type Rewrite } from '../service/rewriting/rewrite';
import { spliced } from '../service/text-edit';
import type { FeatureGroup } from './context';
import { answer } from './writing-requests';

/** The parameters of `ramus/rewrite`, whose result is the edits. */
interface RewriteParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly rewrite: Rewrite;
}

const TITLES: Record<Rewrite, string> = {
  renumber: 'Renumber steps',
  toUnicode: 'Switch to Unicode',
  toAscii: 'Switch to ASCII',
};

/** Each unknown becomes a tab stop, so that it is typed once for all the new steps. */
function withTabStops(text: string, unknowns: readonly string[]): string {
  const stops = tokenize(text).tokens.flatMap((token) => {
    const stop = token.tokenType === Name ? unknowns.indexOf(token.image) + 1 : 0;
    return stop > 0 ? [{ ...spanOf(token), text: `\${${stop}:${token.image}}` }] : [];
  });
  return spliced(text, stops);
}

export const editing: FeatureGroup = (context) => {
  const { connection, client } = context;
  const { documentChanges, snippetEditSupport } = client.workspace?.workspaceEdit ?? {};
  const resolves = client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit');

  const format = (uri: string, token: CancellationToken) =>
    answer(context, context.current(uri), token, ({ source }) => formatEdits(source));
  const rewrite = (params: RewriteParams, token: CancellationToken) => {
    if (!REWRITES.includes(params?.rewrite))
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `"rewrite" is one of ${REWRITES.join(', ')}.`,
      );
    return answer(context, context.checked(params.textDocument.uri), token, (document) =>
      rewriteEdits(document, params.rewrite),
    );
  };
  const resolve = async (action: CodeAction, token: CancellationToken): Promise<CodeAction> => {
    if (!action.data) return action;
    const edits = (await rewrite(action.data, token)) ?? [];
    return { ...action, edit: { changes: { [action.data.textDocument.uri]: edits } } };
  };

  function workspaceEdit(uri: string, { edits, unknowns = [] }: Action): WorkspaceEdit {
    if (unknowns.length === 0 || !documentChanges || !snippetEditSupport)
      return { changes: { [uri]: [...edits] } };
    const snippets = edits.map(({ range, newText }) => ({
      range,
      snippet: { kind: 'snippet', value: withTabStops(newText, unknowns) } as const,
    }));
    return { documentChanges: [{ textDocument: { uri, version: null }, edits: snippets }] };
  }

  connection.onCodeAction(
    async ({ textDocument, range, context: { only, diagnostics = [] } }, token) => {
      const { uri } = textDocument;
      const isWanted = (kind: string) =>
        only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true;
      const found =
        isWanted(CodeActionKind.QuickFix) || isWanted(CodeActionKind.RefactorRewrite)
          ? await answer(context, context.checked(uri), token, (document) =>
              codeActions(document, range.start),
            )
          : [];
      const actions = (found ?? [])
        .filter(({ kind }) => isWanted(kind))
        .map((action, rank): CodeAction => ({
          title: action.title,
          kind: action.kind,
          edit: workspaceEdit(uri, action),
          ...(action.kind === CodeActionKind.QuickFix && {
            diagnostics,
            isPreferred: rank === 0 && !action.unknowns?.length,
          }),
        }));
      // These are how other editors reach the extension's commands.
      for (const each of REWRITES) {
        const action = {
          title: TITLES[each],
          kind: `source.${each}.ramus`,
          data: { textDocument, rewrite: each },
        };
        if (isWanted(action.kind) && (only || (resolves && !context.isExtension)))
          actions.push(resolves ? action : await resolve(action, token));
      }
      return actions;
    },
  );
  connection.onCodeActionResolve(resolve);
  connection.onRequest('ramus/rewrite', rewrite);
  connection.onDocumentFormatting(({ textDocument }, token) => format(textDocument.uri, token));
  connection.onDocumentRangeFormatting(async ({ textDocument, range: { start, end } }, token) => {
    const edits = await format(textDocument.uri, token);
    const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
    return edits?.filter(({ range }) => start.line <= range.start.line && range.start.line <= last);
  });

  const codeActionKinds = [
    CodeActionKind.QuickFix,
    CodeActionKind.RefactorRewrite,
    CodeActionKind.Source,
  ];
  return {
    codeActionProvider: { codeActionKinds, resolveProvider: true },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
  };
};
