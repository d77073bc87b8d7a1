/** The outline and the folding ranges, from the syntax alone. */
import { SymbolKind } from 'vscode-languageserver';
import type { DocumentSymbol, FoldingRange, SymbolInformation } from 'vscode-languageserver';
import type { SourceStatement } from '../../../../grammar/source';
import type { Span } from '../../../../grammar/syntax';
import type { Work } from '../../core/budget';
import { after, findBlocks, type Block } from '../../elaborate/blocks';
import type { Document } from '../../elaborate/document';
import { shorten } from '../../notation/print';
import type { Client } from '../request';
import { textOf } from '../text-edit';

const SYMBOL_KINDS: Record<string, SymbolKind | undefined> = {
  theorem: SymbolKind.Function,
  given: SymbolKind.Field,
  ext: SymbolKind.Variable,
  def: SymbolKind.Constant,
  domain: SymbolKind.Enum,
  param: SymbolKind.Number,
  system: SymbolKind.Class,
  rule: SymbolKind.Method,
  connective: SymbolKind.Operator,
};
const MAY_BE_LISTED = new RegExp(`^[^\\w#]*(${Object.keys(SYMBOL_KINDS).join('|')})\\b`);
const DETAIL_WIDTH = 80;

function symbolOf(source: SourceStatement, last: SourceStatement): DocumentSymbol | undefined {
  if (!MAY_BE_LISTED.test(source.text)) return undefined;
  const { syntax, blockWord } = source;
  const kind = SYMBOL_KINDS[blockWord ?? syntax.kind];
  const name = 'name' in syntax ? syntax.name : 'label' in syntax ? syntax.label : undefined;
  if (!kind || !name) return undefined;
  const inOneLine = (span: Span) =>
    textOf(source, span)
      .replace(/#.*|\\(?!\/)/g, '')
      .replace(/\s+/g, ' ');
  const rest = { start: name.end, end: Math.min(syntax.end, name.end + 10 * DETAIL_WIDTH) };
  return {
    name: inOneLine(name),
    kind,
    detail: shorten(inOneLine(rest).replace(/^ ?: /, '').trim(), DETAIL_WIDTH),
    range: { start: source.positionAt(syntax.start), end: last.positionAt(last.text.length) },
    selectionRange: source.rangeOf(name),
    children: [],
  };
}

function asList(
  symbols: DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...asList(children, uri, name),
  ]);
}

export function* documentSymbols(
  { name, source: { statements } }: Document,
  _: unknown,
  client: Client,
): Work<DocumentSymbol[] | SymbolInformation[]> {
  const { opened } = findBlocks(statements);
  const symbols: DocumentSymbol[] = [];
  let parent: { symbol: DocumentSymbol; block: Block } | undefined;
  for (const [at, source] of statements.entries()) {
    if (parent && at >= parent.block.end) parent = undefined;
    const block = opened.get(at);
    const symbol = symbolOf(source, block ? statements[after(block) - 1] : source);
    if (symbol) (parent?.symbol.children ?? symbols).push(symbol);
    if (symbol && block) parent = { symbol, block };
    if (at % 128 === 0) yield;
  }
  const isTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  return isTree ? symbols : asList(symbols, name);
}

/** Blocks, each branch of an `if` or `ask`, and runs of comments. The closing line stays in view. */
export function* foldingRanges({ source: { statements, lines } }: Document): Work<FoldingRange[]> {
  const { opened } = findBlocks(statements);
  const found: FoldingRange[] = [];
  const add = (start: number, end: number, kind?: 'comment') => {
    const startLine = statements[start].line;
    const endLine = (statements[end]?.line ?? lines.length) - 1;
    if (endLine > startLine) found.push({ startLine, endLine, ...(kind && { kind }) });
  };
  const asks: { end: number; answer?: number }[] = [];
  let comment: number | undefined;
  for (let at = 0; at <= statements.length; at++) {
    const text = statements.at(at)?.text ?? '';
    if (/^\s*#/.test(text)) comment ??= at;
    else if (comment !== undefined) comment = void add(comment, at, 'comment');
    for (let ask; (ask = asks.at(-1)) && ask.end <= at; asks.pop())
      if (ask.answer !== undefined) add(ask.answer, at);
    const ask = asks.at(-1);
    if (ask && /^\s*answer\b/.test(text)) {
      if (ask.answer !== undefined) add(ask.answer, at);
      ask.answer = at;
    }
    const block = opened.get(at);
    if (block) add(at, block.otherwise ?? block.end);
    if (block?.otherwise !== undefined) add(block.otherwise, block.end);
    if (block?.word === 'ask') asks.push({ end: block.end });
    if (at % 1024 === 0) yield;
  }
  return found.sort((a, b) => a.startLine - b.startLine);
}
