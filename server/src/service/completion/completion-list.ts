/** Suggestions in the form that the client takes. */
import { CompletionItemKind, CompletionTriggerKind, InsertTextFormat } from 'vscode-languageserver';
import type { CompletionItem, CompletionList, CompletionParams } from 'vscode-languageserver';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import { block } from '../hover/markup';
import type { Client } from '../request';
import { completionsAt } from './completion';
import { withoutTabStops } from './snippets';

export const KINDS = {
  rule: CompletionItemKind.Method,
  theorem: CompletionItemKind.Function,
  label: CompletionItemKind.Reference,
  system: CompletionItemKind.Class,
  option: CompletionItemKind.EnumMember,
  file: CompletionItemKind.File,
  definition: CompletionItemKind.Constant,
  parameter: CompletionItemKind.TypeParameter,
  integer: CompletionItemKind.Variable,
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
  symbol: CompletionItemKind.Operator,
};

/** Long lists of these are cut down by what has been typed, so the client must ask again. */
const NARROWED: readonly Suggestion['kind'][] = ['rule', 'theorem', 'label', 'definition'];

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
  const items = suggestions.map((suggestion, rank): CompletionItem => {
    const { label, kind, text = label, detail, figure } = suggestion;
    const isSnippet = kind === 'snippet' || suggestion.hasTabStops;
    const hasTabStops = isSnippet && snippetSupport;
    const isMarkdown = figure && documentationFormat?.includes('markdown');
    const newText = isSnippet && !hasTabStops ? withoutTabStops(text) : text;
    return {
      label,
      kind: KINDS[kind],
      detail,
      labelDetails: labelDetailsSupport && detail ? { description: detail } : undefined,
      documentation: isMarkdown ? { kind: 'markdown', value: block(figure, 'ramus') } : figure,
      sortText: String(rank).padStart(4, '0'),
      insertTextFormat: hasTabStops ? InsertTextFormat.Snippet : undefined,
      commitCharacters: kind === 'symbol' ? [' ', ',', '(', ')'] : undefined,
      textEdit: { range, newText },
    };
  });
  return { isIncomplete: suggestions.some(({ kind }) => NARROWED.includes(kind)), items };
}

/** One item of a completion list. */
export interface Suggestion {
  readonly label: string;
  readonly kind: keyof typeof KINDS;
  /** The label, if left out. That of a snippet has tab stops. */
  readonly text?: string;
  /** Whether `text` has tab stops although it is no snippet. */
  readonly hasTabStops?: boolean;
  /** One line, shown beside the label. */
  readonly detail?: string;
  /** Lines of Ramus, shown as code. */
  readonly figure?: string;
}
