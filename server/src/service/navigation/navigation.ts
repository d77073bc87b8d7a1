/** Definition, references and highlights. */
import type { Position, TextRange } from '../../../../grammar/source';
import type { Work } from '../../core/budget';
import { evaluateName } from '../../notation/integers';
import type { ImportGraph } from './import-graph';
import { referentAt, type Occurrence } from './referents';
import { siteAt } from '../site';
import { attempt } from '../actions/step-run';

export interface Location {
  readonly uri: string;
  readonly range: TextRange;
}

export interface Reference extends Location {
  readonly isDefinition: boolean;
}

const HIGHLIGHTED_LINES = 1000;
const START = { line: 0, character: 0 };

const referenceTo = ({ file, source, mention }: Occurrence): Reference => ({
  uri: file,
  range: source.rangeOf(mention),
  isDefinition: mention.isDefinition,
});

/** `c[1]` is not `c[2]`, but either may be `c[i]`. */
function mayBeSame({ mention: a }: Occurrence, { mention: b }: Occurrence): boolean {
  const [first = [], second = []] = [a.node?.index, b.node?.index];
  return (
    first.length === second.length &&
    first.every((part, i) => {
      const other = second[i];
      return part.kind !== 'number' || other.kind !== 'number' || +part.text === +other.text;
    })
  );
}

export function* references(
  graph: ImportGraph,
  position: Position,
  reach?: number,
): Work<Reference[]> {
  const referent = yield* referentAt(graph, position, reach);
  const found: Reference[] = [];
  for (const each of referent?.occurrences ?? [])
    if (mayBeSame(each, referent!.origin) && found.push(referenceTo(each)) % 1024 === 0) yield;
  return found;
}

/** They are asked for at every move of the cursor, so only those nearby are sought. */
export const highlights = (graph: ImportGraph, position: Position): Work<Reference[]> =>
  references(graph, position, HIGHLIGHTED_LINES);

/** On a path, the file. A variable that nothing defines leads to where it first occurs. */
export function* definitions(graph: ImportGraph, position: Position): Work<Location[]> {
  const { document } = graph;
  const { source, theorem, bindings } = siteAt(document, position);
  const { syntax } = source;
  if (syntax.kind === 'import' || syntax.kind === 'given-file') {
    const uri = graph.resolve(syntax, document.name);
    return uri === undefined ? [] : [{ uri, range: { start: START, end: START } }];
  }
  const referent = yield* referentAt(graph, position);
  if (!referent) return [];
  const { role, origin, occurrences } = referent;
  const alike = occurrences.filter((each) => mayBeSame(each, origin));
  let found = alike.filter(({ mention }) => mention.isDefinition);
  if (origin.mention.isDefinition) found = [origin];
  else if (role === 'integer')
    found = found.filter((each) => each.source.line <= source.line).slice(-1);
  else if (origin.mention.node) {
    // The check knows which of several statements made this very name.
    const { node, text } = origin.mention;
    const name = attempt(() => evaluateName({ ...node, text }, bindings)) ?? '';
    const { theorems, abbreviations, extensions } = document.checked?.names ?? {};
    let maker = role === 'theorem' ? theorems?.get(name)?.source : undefined;
    if (role === 'label') maker = theorem?.labels.get(name)?.source;
    if (role === 'variable') maker = (abbreviations?.get(name) ?? extensions?.get(name))?.source;
    if (maker?.syntax.kind === 'given-file')
      return [{ uri: document.name, range: maker.rangeOf(maker.syntax.path) }];
    const exact = found.filter((each) => each.source === maker);
    const local = found.filter((each) => theorem?.statements.includes(each.source));
    found = [exact, local].find(({ length }) => length > 0) ?? found;
  }
  if (found.length === 0 && (role === 'variable' || role === 'pattern'))
    found = [alike.find(({ file }) => file === document.name) ?? origin];
  return found.map(referenceTo).map(({ uri, range }) => ({ uri, range }));
}
