/** Definition, references and highlights. */
import { DocumentHighlightKind } from 'vscode-languageserver';
import type { DocumentHighlight, Location, ReferenceParams } from 'vscode-languageserver';
import type { Work } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import { evaluateName } from '../../notation/integers';
import { attempt } from '../attempt';
import type { PositionRequest } from '../protocol';
import { siteAt } from '../site';
import { FILE_START } from '../text-edit';
import { ImportGraph } from './import-graph';
import { referentAt, type Occurrence, type Referent } from './referents';

const HIGHLIGHTED_LINES = 1000;

const locationOf = ({ file, source, mention }: Occurrence): Location => ({
  uri: file,
  range: source.rangeOf(mention),
});

/** `c[1]` is not `c[2]`, but either may be `c[i]`. All equations of a template belong to each use. */
function mayBeSame({ mention: a }: Occurrence, { mention: b }: Occurrence): boolean {
  if (a.hasBrackets) return true;
  const [first = [], second = []] = [a.node?.index, b.node?.index];
  return (
    first.length === second.length &&
    first.every((part, i) => {
      const other = second[i];
      return part.kind !== 'number' || other.kind !== 'number' || +part.text === +other.text;
    })
  );
}

/** Maps the occurrences of a name, and leaves out those for which `describe` returns nothing. */
function* mapOccurrences<T>(
  referent: Referent | undefined,
  describe: (occurrence: Occurrence) => T | undefined,
): Work<T[]> {
  const found: T[] = [];
  for (const each of referent?.occurrences ?? []) {
    const described = mayBeSame(each, referent!.origin) && describe(each);
    if (described && found.push(described) % 1024 === 0) yield;
  }
  return found;
}

export function* references(
  graph: ImportGraph,
  { position, context }: ReferenceParams,
): Work<Location[]> {
  return yield* mapOccurrences(yield* referentAt(graph, position), (each) =>
    each.mention.isDefinition && !context?.includeDeclaration ? undefined : locationOf(each),
  );
}

/** The editor asks for them at each new position of the cursor, so only those nearby are sought. */
export function* highlights(
  document: Document,
  { position }: PositionRequest,
): Work<DocumentHighlight[]> {
  const referent = yield* referentAt(new ImportGraph(document), position, HIGHLIGHTED_LINES);
  return yield* mapOccurrences(referent, ({ source, mention }) => ({
    range: source.rangeOf(mention),
    kind: mention.isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

/** On a path, the file. A variable that nothing defines leads to where it first occurs. */
export function* definitions(document: Document, { position }: PositionRequest): Work<Location[]> {
  const graph = new ImportGraph(document);
  const { source, theorem, bindings } = siteAt(document, position);
  const { syntax } = source;
  if (syntax.kind === 'import' || syntax.kind === 'given-file') {
    const uri = graph.resolve(syntax, document.name);
    return uri === undefined ? [] : [{ uri, range: FILE_START }];
  }
  const referent = yield* referentAt(graph, position);
  if (!referent) return [];
  const { role, origin, occurrences } = referent;
  const alike = occurrences.filter((each) => mayBeSame(each, origin));
  let found = alike.filter(({ mention }) => mention.isDefinition);
  if (origin.mention.isDefinition && !origin.mention.hasBrackets) found = [origin];
  else if (role === 'integer' || role === 'parameter')
    found = found.filter((each) => each.source.line <= source.line).slice(-1);
  else if (origin.mention.node && !origin.mention.hasBrackets) {
    // The check knows which of several statements made this very name.
    const { node, text } = origin.mention;
    const name = attempt(() => evaluateName({ ...node, text }, bindings)) ?? '';
    const { theorems, abbreviations, extensions, lists } = document.checked?.names ?? {};
    let maker = role === 'theorem' ? theorems?.get(name)?.source : undefined;
    if (role === 'label') maker = theorem?.entryLabelled(name)?.source;
    if (role === 'variable')
      maker = (abbreviations?.get(name) ?? extensions?.get(name) ?? lists?.get(name))?.source;
    if (maker?.syntax.kind === 'given-file')
      return [{ uri: document.name, range: maker.rangeOf(maker.syntax.path) }];
    const exact = found.filter((each) => each.source === maker);
    const local = found.filter((each) => theorem?.statements.includes(each.source));
    found = [exact, local].find(({ length }) => length > 0) ?? found;
  }
  if (found.length === 0 && (role === 'variable' || role === 'pattern'))
    found = [alike.find(({ file }) => file === document.name) ?? origin];
  return found.map(locationOf);
}
