/** Completion. What is due at the cursor is read off the tokens before it, so the line need not parse. */
import type { IToken } from 'chevrotain';
import { endOf, tokenize } from '../../../../grammar/lexer';
import { endOfName, endOfWord } from '../../../../grammar/names';
import { SourceStatement, type Position, type TextRange } from '../../../../grammar/source';
import * as t from '../../../../grammar/tokens';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import { printFormula } from '../../notation/print';
import { counted } from '../../semantics/describe';
import { optionProblem } from '../../systems/factory';
import { standardNames } from '../../systems/standard-library';
import { factoryNamed, systemNames } from '../actions/misspellings';
import { nextNumber } from '../actions/theorem-actions';
import { mayBind, Scopes } from '../scopes';
import { integersIn, siteAt, type Site } from '../site';
import { backslashSymbols } from './backslash-symbols';
import type { Suggestion } from './completion-list';
import { labelSuggestions, MAX_LISTED, ruleSuggestions, theoremSuggestions } from './justification';
import { caseSnippets, fileSnippets, keyword, proofSnippets, systemSnippets } from './snippets';
import {
  definitionTemplates,
  fits,
  isDeclaredBy,
  openBrackets,
  suggestTemplate,
  theoremTemplates,
} from './templates';

export interface Completions {
  /** What a suggestion replaces. */
  readonly range: TextRange;
  /** The best first. */
  readonly suggestions: readonly Suggestion[];
  /** Whether something must follow, so that the list is worth showing before a letter is typed. */
  readonly isDue: boolean;
}

const OPTIONS: Record<string, string | undefined> = {
  ext: 'Allows extension axioms.',
  subst: 'Allows substitution into steps that rest on no given.',
  tree: 'No step is cited twice.',
  'cut-free': 'No cut.',
  nested: 'Fitch style, with `assume` boxes.',
  regular: 'No variable is resolved twice on a path.',
  ordered: 'The pivots on every path follow `order`.',
  'no-new-vars': 'Only variables of the givens may occur.',
  deletion: 'Allows `delete`.',
  reversible: 'A step feeds at most one rule application.',
  circular: 'Reversible, with lines created on credit.',
  reorder: 'Allows changing the variable order.',
  'no-weaken': 'No weakening.',
};

const WORDS = new Set([t.Name, t.Word, t.RuleName, t.Numeral, t.With, t.Extends, ...t.keywords]);

function systems(document: Document, needsCalculus: boolean): Suggestion[] {
  return systemNames(document).flatMap((name): Suggestion[] => {
    const text = name.replace('(k)', '(3)');
    const factory = factoryNamed(document, text);
    if (needsCalculus && !factory?.calculus) return [];
    return [{ label: name, kind: 'system', text, detail: factory?.summary }];
  });
}

function options(document: Document, [, system, ...rest]: readonly IToken[]): Suggestion[] {
  const factory = factoryNamed(document, system.image);
  if (!factory) return [];
  const chosen = new Set([...factory.implied, ...rest.map(({ image }) => image.toLowerCase())]);
  return factory.options
    .filter((option) => !chosen.has(option) && !optionProblem(factory, option, chosen))
    .map((label) => ({ label, kind: 'option', detail: OPTIONS[label] }));
}

function statements(document: Document, { source, theorem, template }: Site): Suggestion[] {
  const all = document.source.statements;
  const system = document.checked?.system;
  let isPastEnd = false;
  for (let at = document.source.indexAt(source.line) - 1; at >= 0; at--) {
    const word = all[at].blockWord;
    if (word === 'theorem')
      return [
        ...(template ? caseSnippets() : []),
        ...proofSnippets(system, theorem ? nextNumber(theorem) : 1),
      ];
    if (word === 'system' && !isPastEnd) return systemSnippets();
    if (word === 'qed' || word === 'system' || word === 'theorem by') break;
    isPastEnd ||= word === 'end';
  }
  return fileSnippets(system);
}

/** The statement that is being typed, cut after its head or tests so that it can be read. */
function readableStart(source: SourceStatement): SourceStatement {
  const { tokens } = tokenize(source.text);
  const word = tokens.at(0)?.image;
  const stop = word === 'case' ? t.By : word === 'theorem' ? t.Colon : t.Defines;
  const token = tokens.find(({ tokenType }) => tokenType === stop);
  if (source.syntax.kind !== 'broken' || !token) return source;
  const ending = stop === t.By ? ' sorry' : ' 0';
  return new SourceStatement(source.text.slice(0, endOf(token)) + ending, source.line);
}

/** By syntax, as a template that is being written may have no instance. */
function namesInForce(
  document: Document,
  { source }: Site,
  role: 'integer' | 'parameter',
): string[] {
  const { statements } = document.source;
  const last = document.source.indexAt(source.line);
  const scopes = new Scopes(
    [...statements.slice(0, last), readableStart(source)],
    document.checked,
  );
  for (let at = 0; at <= last; at++)
    if (at === last || mayBind(statements[at])) scopes.mentionsAt(at);
  return scopes.namesInForce(role);
}

function integers(document: Document, site: Site): Suggestion[] {
  const found = new Map<string, Suggestion>();
  const isInTemplate =
    site.template || site.lacksInstance || (!site.theorem && site.environment?.at.frame.asOf);
  const bindings = isInTemplate
    ? (site.template ?? document.checked?.declarations.at(-1))?.bindings
    : site.bindings;
  for (const { name: label, value, isCounter } of integersIn(bindings))
    if (!found.has(label))
      found.set(label, { label, kind: 'integer', detail: isCounter ? 'a counter' : `${value}` });
  const others = namesInForce(document, site, 'integer').filter((label) => !found.has(label));
  return [...others.map((label): Suggestion => ({ label, kind: 'integer' })), ...found.values()];
}

/** The names that can stand in a formula or list. */
function definitions(document: Document, site: Site, typed: string): Suggestion[] {
  const { environment, source } = site;
  if (!environment) return [];
  const parameters = namesInForce(document, site, 'parameter').map((label): Suggestion => ({
    label,
    kind: 'parameter',
    detail: 'a parameter',
  }));
  const extensions = environment.definitions().map(({ name, body }) => [name, body!] as const);
  const plain = [...environment.abbreviations(), ...extensions]
    .filter(([name]) => name.startsWith(typed))
    .slice(0, MAX_LISTED)
    .map(([label, A]): Suggestion => ({
      label,
      kind: 'definition',
      detail: `:= ${printFormula(A, 100)}`,
    }));
  const lists = [...document.checked!.names.lists.values()]
    .filter((named) => named.name.startsWith(typed) && isDeclaredBy(source.line, document, named))
    .slice(0, MAX_LISTED)
    .map(({ name, value }): Suggestion => ({
      label: name,
      kind: 'definition',
      detail: `a list of ${counted(value.length, 'formula')}`,
    }));
  return [...parameters, ...plain, ...lists, ...templates(document, site)];
}

const templates = (document: Document, { source }: Site): Suggestion[] =>
  definitionTemplates(document, source.line).map((each) => suggestTemplate(each, 'definition'));

/** `tokens` are those before the word that is being typed, which ends at `end`. */
function* suggest(
  document: Document,
  site: Site,
  tokens: readonly IToken[],
  typed: string,
  end: number,
): Work<[Suggestion[], isDue: boolean]> {
  const types = tokens.map(({ tokenType }) => tokenType);
  const [first, last] = [types.at(0), types.at(-1)];
  const { text } = site.source;
  if (!first) return [statements(document, site), false];
  if (first === t.Use || first === t.System) {
    const isDue = last === t.Comma || last === t.With || last === t.Extends;
    if (first === t.Use && types.length === 1) return [systems(document, false), true];
    if (!isDue)
      return [types.length === 2 ? [keyword(first === t.Use ? 'with' : 'extends')] : [], false];
    return [first === t.Use ? options(document, tokens) : systems(document, true), true];
  }
  if (tokens[0].image === 'lines' && tokens.length === 1)
    return [['formulas', 'sets', 'multisets', 'hypersequents'].map(keyword), true];
  if (last === t.By) {
    const head = text.slice(0, tokens[tokens.length - 1].startOffset);
    const endsStatement = /^\s*(#|$)/.test(text.slice(end));
    return [yield* ruleSuggestions(document, site, head, typed, endsStatement), true];
  }
  const isInIndex = types.lastIndexOf(t.OpenIndex) > types.lastIndexOf(t.CloseIndex);
  const word = types.includes(t.Colon) ? undefined : tokens[0].image;
  const brackets = openBrackets(tokens);
  const formulas = () => definitions(document, site, typed);
  if (brackets.at(-1)?.name?.image === 'len' && !isInIndex) return [formulas(), false];
  const isArithmetic =
    [t.For, t.If, t.Else].includes(first) || (types.includes(t.Equals) && word !== 'case');
  if (isInIndex || isArithmetic || [t.In, t.Dots, t.Downto].includes(last!)) {
    if (last === t.For || (last === t.Comma && !isInIndex)) return [[], false];
    const lists = last === t.In ? formulas().filter(({ detail }) => !detail?.startsWith(':=')) : [];
    return [[...integers(document, site), ...lists], false];
  }
  if (word === 'case' && !types.includes(t.By)) {
    const starts = types.length === 1 || (last === t.Comma && brackets.length === 0);
    const parameters = formulas().filter(({ kind }) => kind === 'parameter');
    const words = brackets.length > 0 ? [] : [keyword(starts ? 'else' : 'by')];
    return [[...parameters, ...integers(document, site), ...words], false];
  }
  const isCiting = types.includes(t.By) && !types.includes(t.On);
  if (isCiting || word === 'check') {
    const heads = [
      ...theoremTemplates(document, site.source.line),
      ...definitionTemplates(document, site.source.line).flat(),
    ];
    if (brackets.some((bracket) => heads.some((head) => fits(head, bracket))))
      return [formulas(), false];
    if (!isCiting) {
      const theorems = theoremTemplates(document, site.source.line).map((each) =>
        suggestTemplate([each], 'theorem'),
      );
      const isDue = types.length === 1 || last === t.Comma;
      return [isDue || last === t.Open ? [...theorems, ...templates(document, site)] : [], isDue];
    }
  }
  if (first === t.Delete || isCiting) {
    const rule = tokens.find(({ tokenType }) => tokenType === t.RuleName);
    const endsRule = last === t.RuleName && endOf(rule!) < site.offset;
    const followsRule = endsRule || last === t.Star || last === t.CloseIndex || last === t.Close;
    const isDue = last === t.Comma || last === t.Delete;
    const premises = types.slice(types.indexOf(t.By));
    const isFirst = followsRule && (last === t.Star || !premises.includes(t.Comma));
    if (!isDue && !isFirst && last !== t.Open) return [[], false];
    const theorems =
      isCiting && !/^\d/.test(typed) ? theoremSuggestions(document, site, typed, true) : [];
    return [[...labelSuggestions(site, typed), ...theorems], isDue];
  }
  if (first === t.Add && last === t.Star && types.includes(t.Close))
    return [labelSuggestions(site, typed), false];
  if (![t.Colon, t.Defines, t.On].some((type) => types.includes(type)) && first !== t.Ask)
    return [[], false];
  const isStep =
    [t.Name, t.Numeral, t.Theorem].includes(first) &&
    types.includes(t.Colon) &&
    !types.includes(t.By);
  const by = isStep && last !== t.Colon ? [keyword('by')] : [];
  return [[...formulas(), ...by], false];
}

/** The check may be older than the text. */
export function* completionsAt(document: Document, position: Position): Work<Completions> {
  const site = siteAt(document, position);
  const { source, offset } = site;
  const before = source.text.slice(0, offset);
  const result = (suggestions: Suggestion[], start = offset, end = offset, isDue = false) => ({
    range: source.rangeOf({ start, end }),
    suggestions,
    isDue,
  });
  // Not after a bare `\`, where Enter continues the statement.
  const escape = /(?<!\/)\\[A-Za-z_][A-Za-z\d]*$/.exec(before.slice(-40));
  if (escape) return result(backslashSymbols(), offset - escape[0].length);
  const path = /^\s*import\s*"([^"]*)$/.exec(before);
  if (path) {
    const end = offset + /^[^"#\s]*/.exec(source.text.slice(offset))![0].length;
    const closing = source.text[end] === '"' ? '' : '"';
    const file = (label: string): Suggestion => ({ label, kind: 'file', text: label + closing });
    return result(standardNames().map(file), offset - path[1].length, end, true);
  }
  const { tokens, stuckAt } = tokenize(before);
  const last = tokens.at(-1);
  const isInComment = /#[^\n]*$/.test(before.slice(last ? endOf(last) : 0));
  if (stuckAt !== undefined || isInComment) return result([]);
  const word =
    last && endOf(last) === offset && WORDS.has(last.tokenType) ? tokens.pop() : undefined;
  const start = word?.startOffset ?? offset;
  // A number at the start of a line is a label, and one in a formula is a constant.
  const isCiting = tokens.some(({ tokenType }) => tokenType === t.By || tokenType === t.Delete);
  if (word?.tokenType === t.Numeral && !isCiting && tokens[0]?.tokenType !== t.Add)
    return result([]);
  const isWord = [t.By, t.Use, t.With, t.Extends].includes(tokens.at(-1)?.tokenType as never);
  const end = Math.max(offset, (isWord ? endOfWord : endOfName)(source.text, start));
  const [suggestions, isDue] = yield* suggest(document, site, tokens, word?.image ?? '', end);
  // Enter after a finished word must not turn label 1 into the nearer label 12.
  const isTyped = ({ label }: Suggestion) => Number(label === word?.image);
  suggestions.sort((a, b) => isTyped(b) - isTyped(a));
  return result(suggestions, start, end, isDue);
}
