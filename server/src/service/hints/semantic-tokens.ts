/** What each name is, which the TextMate grammar cannot tell: a rule or a theorem, a variable or a definition. */
import type { SemanticTokens } from 'vscode-languageserver';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import { mentionsIn, stemOf, type Mention, type MentionRole } from '../mentions';
import type { RangeRequest } from '../protocol';

type Sort = MentionRole | 'ext' | 'def' | 'tactic';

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
};

export const TOKEN_LEGEND = { tokenTypes: Object.values(TYPES), tokenModifiers: ['declaration'] };

const keyOf = ({ text, node }: Mention) => (node?.index ? `${text}[` : text);

function* importedDefinitions({ checked, name: file }: Document): Work<Map<string, Sort>> {
  const defined = new Map<string, Sort>();
  for (const sort of ['def', 'ext'] as const) {
    for (const [name, made] of checked?.names[sort === 'def' ? 'abbreviations' : 'extensions'] ??
      [])
      if (made.file !== file) defined.set(name.includes('[') ? `${stemOf(name)}[` : name, sort);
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
  const sortOf = (mention: Mention): Sort => {
    const { role, isDefinition, node } = mention;
    if (role === 'variable')
      return local?.get(keyOf(mention)) ?? global.get(keyOf(mention)) ?? role;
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
    if (source.blockWord === 'qed') local = undefined;
    if (at < first && !/^\s*(ext|def)\s/.test(source.text)) continue;
    const { syntax } = source;
    if (syntax.kind === 'ext' || syntax.kind === 'def')
      (local ?? global).set(syntax.name.text + (syntax.name.index ? '[' : ''), syntax.kind);
    if (at < first) continue;
    let [line, lineStart] = [source.line, 0];
    let lineEnd = source.text.indexOf('\n');
    for (const mention of mentionsIn(syntax, source.text)) {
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
