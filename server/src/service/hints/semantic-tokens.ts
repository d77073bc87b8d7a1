/** What each name is, which the TextMate grammar cannot tell: a rule or a theorem, a variable or a definition. */
import type { SemanticTokens } from 'vscode-languageserver';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import { stemOf, suffixOf, type Mention, type MentionRole } from '../mentions';
import type { RangeRequest } from '../protocol';
import { mayBind, Scopes } from '../scopes';

type Sort = Exclude<MentionRole, 'premise' | 'template'> | 'ext' | 'def' | 'list' | 'tactic';

const TYPES: Record<Sort, string> = {
  label: 'label',
  theorem: 'function',
  rule: 'method',
  tactic: 'keyword',
  variable: 'variable',
  ext: 'type',
  def: 'macro',
  integer: 'parameter',
  system: 'class',
  option: 'enumMember',
  connective: 'operator',
  pattern: 'typeParameter',
  parameter: 'parameter',
  list: 'macro',
  keyword: 'keyword',
};

export const TOKEN_LEGEND = {
  tokenTypes: [...new Set(Object.values(TYPES))],
  tokenModifiers: ['declaration'],
};

const keyOf = (mention: Mention) => mention.text + suffixOf(mention);

/** As `keyOf`, for a name or a `templateKey`. */
const keyOfName = (name: string) =>
  name.includes('[') && !name.endsWith(')') ? `${stemOf(name)}[` : name;

const SORTS = { abbreviations: 'def', extensions: 'ext', lists: 'list' } as const;

/** A template is coloured as its last equation. */
function* importedDefinitions({ checked, name: file }: Document): Work<Map<string, Sort>> {
  const defined = new Map<string, Sort>();
  for (const kind of ['abbreviations', 'extensions', 'lists', 'templates'] as const) {
    for (const [name, made] of checked?.names[kind] ?? []) {
      if (made.file === file) continue;
      const isExtension = kind === 'templates' && made.source.syntax.kind === 'ext';
      defined.set(
        keyOfName(name),
        kind === 'templates' ? (isExtension ? 'ext' : 'def') : SORTS[kind],
      );
    }
    yield;
  }
  return defined;
}

/** In the protocol's encoding: five numbers a token, each position relative to the last. */
export function* semanticTokens(document: Document, { range }: RangeRequest): Work<SemanticTokens> {
  const { source: text, checked } = document;
  const first = range ? text.indexAt(range.start.line) : 0;
  const last = text.indexAt(range?.end.line ?? Infinity);
  const global = yield* importedDefinitions(document);
  let local: Map<string, Sort> | undefined;
  let theorems: Set<string> | undefined;
  const isTheorem = (mention: Mention) =>
    (theorems ??= new Set([...(checked?.names.theorems.keys() ?? [])].map(keyOfName))).has(
      keyOf(mention),
    );
  const scopes = new Scopes(text.statements, checked);
  const sortOf = (mention: Mention): Sort => {
    const { role, isDefinition, node, hasBrackets } = mention;
    if (role === 'premise') return isTheorem(mention) ? 'theorem' : 'label';
    if (role === 'template' && isTheorem(mention)) return 'theorem';
    if (role === 'variable' || role === 'template') {
      const key = keyOf(mention);
      return local?.get(key) ?? global.get(key) ?? (hasBrackets ? 'connective' : 'variable');
    }
    if (role !== 'rule' || isDefinition) return role;
    const word = node?.index ? '' : mention.text.toLowerCase();
    if (word === 'sorry' || word === 'auto') return 'tactic';
    return (checked?.system?.rules.has(word) ?? true) ? role : 'theorem';
  };
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (let at = 0; at <= last; at++) {
    const source = text.statements[at];
    if (at % 128 === 0) yield;
    if (source.blockWord === 'theorem') local = new Map();
    if (source.blockWord === 'qed' || source.blockWord === 'theorem by') local = undefined;
    if (at < first && !mayBind(source)) continue;
    const { kind } = source.syntax;
    const mentions = scopes.mentionsAt(at);
    if (kind === 'ext' || kind === 'def' || kind === 'list')
      for (const mention of mentions)
        if (mention.isDefinition && mention.role === 'variable')
          (local ?? global).set(keyOf(mention), kind);
    if (at < first) continue;
    let [line, lineStart] = [source.line, 0];
    let lineEnd = source.text.indexOf('\n');
    for (const mention of mentions) {
      for (; lineEnd >= 0 && lineEnd < mention.start; line++)
        lineEnd = source.text.indexOf('\n', (lineStart = lineEnd + 1));
      const character = mention.start - lineStart;
      data.push(
        line - previous.line,
        line === previous.line ? character - previous.character : character,
        mention.end - mention.start,
        TOKEN_LEGEND.tokenTypes.indexOf(TYPES[sortOf(mention)]),
        Number(mention.isDefinition),
      );
      previous = { line, character };
    }
  }
  return { data };
}
