/** The outline and the folding ranges, from the syntax alone. */
import { SymbolKind } from 'vscode-languageserver';
import type { DocumentSymbol, FoldingRange, SymbolInformation } from 'vscode-languageserver';
import type { SourceStatement } from '../../../../grammar/source';
import type { Span } from '../../../../grammar/syntax';
import type { Work } from '../../core/budget';
import { after, findBlocks } from '../../elaborate/blocks';
import type { Document } from '../../elaborate/document';
import { shorten } from '../../notation/print';
import type { Client } from '../request';
import { casesIn, type Scope } from '../scopes';
import { textOf } from '../text-edit';

const SYMBOL_KINDS: Record<string, SymbolKind | undefined> = {
  theorem: SymbolKind.Function,
  given: SymbolKind.Field,
  ext: SymbolKind.Variable,
  def: SymbolKind.Constant,
  list: SymbolKind.Array,
  case: SymbolKind.EnumMember,
  domain: SymbolKind.Enum,
  param: SymbolKind.Number,
  system: SymbolKind.Class,
  rule: SymbolKind.Method,
  connective: SymbolKind.Operator,
};
const MAY_BE_LISTED = new RegExp(`^[^\\w#]*(${Object.keys(SYMBOL_KINDS).join('|')})\\b`);
const DETAIL_WIDTH = 80;

/** A template's name comes with its parameters, and a case is named by its tests. */
function nameIn({ syntax, text }: SourceStatement): Span | undefined {
  if (syntax.kind === 'case') return { start: syntax.start, end: syntax.tests.at(-1)!.end };
  if (syntax.kind === 'connective' || !('parameters' in syntax) || !syntax.parameters)
    return 'name' in syntax ? syntax.name : 'label' in syntax ? syntax.label : undefined;
  return { start: syntax.name.start, end: text.indexOf(')', syntax.name.end) + 1 };
}

function symbolOf(source: SourceStatement, last: SourceStatement): DocumentSymbol | undefined {
  if (!MAY_BE_LISTED.test(source.text)) return undefined;
  const { syntax, blockWord } = source;
  const kind = SYMBOL_KINDS[blockWord === 'theorem by' ? 'theorem' : (blockWord ?? syntax.kind)];
  const name = nameIn(source);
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
  const parents: { symbol: DocumentSymbol; end: number }[] = [];
  let cases: Scope[] = [];
  for (const [at, source] of statements.entries()) {
    while (parents.length > 0 && at >= parents.at(-1)!.end) parents.pop();
    const block = opened.get(at);
    if (block?.word === 'theorem') cases = casesIn(statements, block).reverse();
    const scope = cases.at(-1)?.start === at ? cases.pop() : block;
    const symbol = symbolOf(
      source,
      statements[(block ? after(block) : (scope?.end ?? at + 1)) - 1],
    );
    if (symbol) (parents.at(-1)?.symbol.children ?? symbols).push(symbol);
    if (symbol && scope) parents.push({ symbol, end: scope.end });
    if (at % 128 === 0) yield;
  }
  const isTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  return isTree ? symbols : asList(symbols, name);
}

/** Blocks, each case, each branch of an `if` or `ask`, continued one-line theorems, and runs of comments. The closing line stays in view. */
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
    // An `else if` is a block of its own.
    if (block?.otherwise !== undefined && !opened.has(block.otherwise))
      add(block.otherwise, block.end);
    if (block?.word === 'theorem')
      for (const { start, end } of casesIn(statements, block)) add(start, end);
    if (statements.at(at)?.blockWord === 'theorem by') add(at, at + 1);
    if (block?.word === 'ask') asks.push({ end: block.end });
    if (at % 1024 === 0) yield;
  }
  return found.sort((a, b) => a.startLine - b.startLine);
}
