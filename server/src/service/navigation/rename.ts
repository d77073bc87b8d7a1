/** Renaming. It refuses a name that would change what the files mean. */
import type { RenameParams, WorkspaceEdit } from 'vscode-languageserver';
import { tokenize } from '../../../../grammar/lexer';
import { normaliseName, withoutOverline } from '../../../../grammar/names';
import type { Position, TextRange } from '../../../../grammar/source';
import * as t from '../../../../grammar/tokens';
import { getOrCreate } from '../../collections';
import type { Work } from '../../core/budget';
import { Document } from '../../elaborate/document';
import { STANDARD_PREFIX } from '../../systems/standard-library';
import { mayMention, type Mention } from '../mentions';
import type { PositionRequest } from '../protocol';
import { RequestError } from '../request';
import { applyEdits, replace, type TextEdit } from '../text-edit';
import { errorsIn } from '../transform/round-trip';
import { ImportGraph } from './import-graph';
import { declarationsOf, occurrencesOf, referentAt, wholeFile } from './referents';
import type { Occurrence, Referent, Region } from './referents';

const NOUNS: Partial<Record<Referent['role'], string>> = {
  label: 'a label',
  theorem: 'a theorem',
  variable: 'a variable',
  parameter: 'a parameter',
  integer: 'an integer',
};

const whereIs = ({ file, source }: Omit<Occurrence, 'mention'>, { origin }: Referent) =>
  `line ${source.line + 1}${file === origin.file ? '' : ` of ${file.slice(file.lastIndexOf('/') + 1)}`}`;

function* renamableAt(graph: ImportGraph, position: Position): Work<Referent> {
  const referent = yield* referentAt(graph, position);
  if (!referent || !NOUNS[referent.role])
    throw new RequestError(
      'Only a label, theorem, variable, definition, parameter or integer can be renamed.',
    );
  const { role, text, suffix, occurrences, regions } = referent;
  if (occurrences.some(({ file }) => file.startsWith(STANDARD_PREFIX)))
    throw new RequestError(`"${text}" belongs to the standard library.`);
  if (role !== 'variable' && !occurrences.some(({ mention }) => mention.isDefinition))
    throw new RequestError(`No statement defines "${text}".`);
  for (const { file, statements } of regions) {
    for (const [at, source] of statements.entries()) {
      const where = () => whereIs({ file, source }, referent);
      const isClauseVariable = role === 'variable' && suffix === '[' && text === 'x';
      if (isClauseVariable && source.syntax.kind === 'given-file')
        throw new RequestError(`The DIMACS file on ${where()} names its variables x[1], x[2], ….`);
      if (mayMention(source.text, text) && source.syntax.kind === 'broken') {
        const { tokens, stuckAt } = tokenize(source.text);
        const isUnread = stuckAt !== undefined && source.text.includes(text, stuckAt);
        const count = tokens.filter(({ image }) => normaliseName(image) === text).length;
        if (isUnread || count > occurrences.filter((each) => each.source === source).length)
          throw new RequestError(`"${text}" may occur on ${where()}, which has a syntax error.`);
      }
      if (at % 128 === 0) yield;
    }
  }
  return referent;
}

export function* prepareRename(
  document: Document,
  { position }: PositionRequest,
): Work<{ range: TextRange; placeholder: string }> {
  const { origin, text } = yield* renamableAt(new ImportGraph(document), position);
  return { range: origin.source.rangeOf(origin.mention), placeholder: text };
}

function requireWellFormed({ role }: Referent, name: string): void {
  const [token] = tokenize(name).tokens;
  const type = token?.image === name ? token.tokenType : undefined;
  if (type && t.keywords.has(type)) throw new RequestError(`"${name}" is a reserved word.`);
  if (type === t.Numeral && role === 'label') return;
  if (type !== t.Name || name === '_' || withoutOverline(name) !== undefined)
    throw new RequestError(
      `"${name}" cannot be ${NOUNS[role]}: a name is a letter or _, followed by letters, digits, _ and '.`,
    );
}

function* requireUnused(graph: ImportGraph, referent: Referent, text: string): Work<void> {
  const { role, regions, origin, suffix } = referent;
  const files = [...(yield* graph.closure(regions.map(({ file }) => file)))];
  const around = role === 'theorem' || role === 'variable' ? files : [];
  const declarations = around.map((file) => declarationsOf(graph, file, referent));
  const found = (as: Referent['role'], within: readonly Region[]) =>
    occurrencesOf(graph, { role: as, text, suffix }, within);
  const clashes = yield* found(role, [...regions, ...declarations]);
  const has = (test: (mention: Mention) => boolean | undefined) =>
    referent.occurrences.some(({ mention }) => test(mention));
  // A parameter hides a variable, a label hides a theorem, and an integer in scope is no parameter.
  if (role === 'variable') clashes.push(...(yield* found('parameter', regions)).slice(0, 1));
  if (role === 'parameter') clashes.push(...(yield* found('variable', regions)).slice(0, 1));
  if (role === 'theorem' && has((mention) => mention.role === 'premise'))
    clashes.push(...(yield* found('label', regions)).slice(0, 1));
  if (has(({ mayBind, isDefinition }) => mayBind && isDefinition)) {
    const whole = wholeFile(graph, origin.file);
    const at = whole.statements.indexOf(regions[0].statements[0]);
    const isInForce = ({ mention: { scope, isDefinition } }: Occurrence) =>
      isDefinition && !!scope && scope.start < at && at < scope.end;
    clashes.push(...(yield* found(role, [whole])).filter(isInForce));
  }
  const [clash] = clashes;
  if (clash) throw new RequestError(`"${text}" is already in use, on ${whereIs(clash, referent)}.`);
  if (suffix) return;
  const isGiven = graph.document.checked?.theorems.some(
    (theorem) => theorem.source === regions[0].statements[0] && theorem.entryLabelled(text),
  );
  if (role === 'label' && isGiven)
    throw new RequestError(`"${text}" is the label of a given clause.`);
  if (role !== 'theorem') return;
  const word = text.toLowerCase();
  const users = [graph.document, ...graph.openDocuments].filter(({ name }) => files.includes(name));
  const isRule = users.some(({ checked }) => checked?.system?.rules.has(word));
  const uses = [wholeFile(graph, origin.file), ...regions];
  const cited = yield* found('rule', uses);
  const isOther = ({ mention }: Occurrence) => mention.text === word;
  if (isRule || word === 'sorry' || word === 'auto' || cited.some(isOther))
    throw new RequestError(`"${text}" is the name of a rule.`);
}

/** Checks the renamed text, as a variable's name decides its place in the order and whether a later `ext` is fresh. */
function* requireNoNewError(graph: ImportGraph, edits: Map<string, TextEdit[]>): Work<void> {
  const { document } = graph;
  const { host, budgets } = document.session;
  const edited = (file: string) => applyEdits(graph.sourceOf(file)!.lines, edits.get(file)!);
  const read = (file: string) => (edits.has(file) ? edited(file) : host.read(file));
  const options = { host: { resolve: host.resolve.bind(host), read }, budgets, isOneOff: true };
  const trial = new Document(document.name, edited(document.name), options);
  yield* trial.check();
  const known = new Set(errorsIn(document).map(({ range }) => range.start.line));
  const added = errorsIn(trial).find(({ range }) => !known.has(range.start.line));
  if (added)
    throw new RequestError(
      `That name would break line ${added.range.start.line + 1}: ${added.message}`,
    );
}

/** It throws a `RequestError`. The document's check must be of its latest text. */
export function* rename(
  graph: ImportGraph,
  { position, newName }: RenameParams,
): Work<WorkspaceEdit> {
  const referent = yield* renamableAt(graph, position);
  const name = normaliseName(newName.trim());
  const edits = new Map<string, TextEdit[]>();
  requireWellFormed(referent, name);
  if (name === referent.text) return { changes: {} };
  yield* requireUnused(graph, referent, name);
  for (const { file, source, mention } of referent.occurrences) {
    // A number may touch a word, as in `1on`, where a name may not.
    const gap = /\p{L}/u.test(source.text.charAt(mention.end)) ? ' ' : '';
    const edit = replace(source, mention, (mention.isOverlined ? `~${name}` : name) + gap);
    if (getOrCreate(edits, file, () => []).push(edit) % 1024 === 0) yield;
  }
  if (referent.role === 'variable') yield* requireNoNewError(graph, edits);
  return { changes: Object.fromEntries(edits) };
}
