import {
  CompletionItemKind,
  CompletionTriggerKind,
  InsertTextFormat,
  type CompletionItem,
  type Range,
} from 'vscode-languageserver';
import { completionsAt } from '../service/completion/completion';
import { withoutTabStops } from '../service/completion/snippets';
import type { Suggestion } from '../service/completion/suggestion';
import type { FeatureGroup } from './context';
import { answer } from './writing-requests';

const KINDS: Record<Suggestion['kind'], CompletionItemKind> = {
  rule: CompletionItemKind.Method,
  theorem: CompletionItemKind.Function,
  label: CompletionItemKind.Reference,
  system: CompletionItemKind.Class,
  option: CompletionItemKind.EnumMember,
  file: CompletionItemKind.File,
  definition: CompletionItemKind.Constant,
  integer: CompletionItemKind.Variable,
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
  symbol: CompletionItemKind.Operator,
};

/** Long lists of these are cut down by what has been typed, so the client must ask again. */
const NARROWED: readonly Suggestion['kind'][] = ['rule', 'label', 'definition'];

export const completing: FeatureGroup = (context) => {
  const { snippetSupport, labelDetailsSupport, documentationFormat } =
    context.client.textDocument?.completion?.completionItem ?? {};

  function itemOf(
    { label, kind, text = label, detail, figure }: Suggestion,
    rank: number,
    range: Range,
  ): CompletionItem {
    const hasTabStops = kind === 'snippet' && snippetSupport;
    return {
      label,
      kind: KINDS[kind],
      detail,
      labelDetails: labelDetailsSupport && detail ? { description: detail } : undefined,
      documentation:
        figure && documentationFormat?.includes('markdown')
          ? { kind: 'markdown', value: `\`\`\`ramus\n${figure}\n\`\`\`` }
          : figure,
      sortText: String(rank).padStart(4, '0'),
      insertTextFormat: hasTabStops ? InsertTextFormat.Snippet : undefined,
      commitCharacters: kind === 'symbol' ? [' ', ',', '(', ')'] : undefined,
      textEdit: {
        range,
        newText: kind === 'snippet' && !hasTabStops ? withoutTabStops(text) : text,
      },
    };
  }

  context.connection.onCompletion(async ({ textDocument, position, context: cause }, token) => {
    const found = await answer(context, context.soon(textDocument.uri), token, (document) =>
      completionsAt(document, position),
    );
    const isUnasked = cause?.triggerKind === CompletionTriggerKind.TriggerCharacter;
    if (!found || (isUnasked && !found.isDue)) return { isIncomplete: false, items: [] };
    return {
      isIncomplete: found.suggestions.some(({ kind }) => NARROWED.includes(kind)),
      items: found.suggestions.map((suggestion, rank) => itemOf(suggestion, rank, found.range)),
    };
  });
  return { completionProvider: { triggerCharacters: [' ', '"'] } };
};
