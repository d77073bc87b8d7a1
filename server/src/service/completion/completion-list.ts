/** Suggestions in the form that the client takes. */
import { CompletionItemKind, CompletionTriggerKind, InsertTextFormat } from 'vscode-languageserver';
import type { CompletionItem, CompletionList, CompletionParams } from 'vscode-languageserver';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import type { Client } from '../request';
import { completionsAt } from './completion';
import { withoutTabStops } from './snippets';
import type { Suggestion } from './suggestion';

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

export function* completionList(
  document: Document,
  { position, context }: CompletionParams,
  client: Client,
): Work<CompletionList> {
  const { snippetSupport, labelDetailsSupport, documentationFormat } =
    client.textDocument?.completion?.completionItem ?? {};
  const { range, suggestions, isDue } = yield* completionsAt(document, position);
  if (context?.triggerKind === CompletionTriggerKind.TriggerCharacter && !isDue)
    return { isIncomplete: false, items: [] };
  const items = suggestions.map(
    ({ label, kind, text = label, detail, figure }, rank): CompletionItem => {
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
    },
  );
  return { isIncomplete: suggestions.some(({ kind }) => NARROWED.includes(kind)), items };
}
