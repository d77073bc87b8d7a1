/** Which mentions of a name mean the same thing. It goes by syntax, so it sees branches that never run. */
import type { Position, SourceStatement } from '../../../../grammar/source';
import type { Work } from '../../core/budget';
import { findBlocks, type Block } from '../../elaborate/blocks';
import { mayMention, mentionsIn, type Mention, type MentionRole } from '../mentions';
import type { ImportGraph } from './import-graph';

export interface Occurrence {
  readonly file: string;
  readonly source: SourceStatement;
  readonly mention: Mention;
}

/** A run of statements in one file. */
export interface Region {
  readonly file: string;
  readonly statements: readonly SourceStatement[];
}

/** `s[1]` and `s[i]` are one name, and `s` is another. */
export interface ScopedName {
  readonly role: MentionRole;
  readonly text: string;
  readonly isIndexed: boolean;
}

export interface Referent extends ScopedName {
  readonly origin: Occurrence;
  /** Where the name has this meaning. */
  readonly regions: readonly Region[];
  readonly occurrences: readonly Occurrence[];
}

const CASELESS: readonly MentionRole[] = ['rule', 'system', 'option'];

function isMentionOf({ role, text, isIndexed }: ScopedName, mention: Mention): boolean {
  const isCited = role === 'theorem' && mention.role === 'rule' && !mention.isDefinition;
  if ((mention.role !== role && !isCited) || isIndexed !== !!mention.node?.index) return false;
  return CASELESS.includes(role)
    ? mention.text.toLowerCase() === text.toLowerCase()
    : mention.text === text;
}

function mentionsOf(name: ScopedName, source: SourceStatement): Mention[] {
  const { text } = source;
  const isPossible = CASELESS.includes(name.role)
    ? mayMention(text.toLowerCase(), name.text.toLowerCase())
    : mayMention(text, name.text);
  return isPossible
    ? mentionsIn(source.syntax, text).filter((each) => isMentionOf(name, each))
    : [];
}

export function* occurrencesOf(name: ScopedName, regions: readonly Region[]): Work<Occurrence[]> {
  const found: Occurrence[] = [];
  for (const { file, statements } of regions) {
    for (const [at, source] of statements.entries()) {
      for (const mention of mentionsOf(name, source)) found.push({ file, source, mention });
      if (at % 128 === 0) yield;
    }
  }
  return found;
}

export const wholeFile = (graph: ImportGraph, file: string): Region => ({
  file,
  statements: graph.sourceOf(file)?.statements ?? [],
});

/** The statements that other files and theorems see: all those outside theorems, and for a theorem's name the headers. */
export function declarationsOf(graph: ImportGraph, file: string, { role }: ScopedName): Region {
  let isInTheorem = false;
  const statements = wholeFile(graph, file).statements.filter(({ blockWord }) => {
    if (blockWord === 'theorem' || blockWord === 'qed' || blockWord === 'system')
      isInTheorem = blockWord === 'theorem';
    return !isInTheorem || (role === 'theorem' && blockWord === 'theorem');
  });
  return { file, statements };
}

/** The files that share a name: those that declare it, and those that import one of them. */
function* filesSharing(graph: ImportGraph, name: ScopedName): Work<Set<string>> {
  const sharing = new Set<string>();
  const seen = new Set<string>();
  for (let users = [graph.document.name]; users.length > 0;) {
    const owners = [];
    for (const file of yield* graph.closure(users)) {
      if (seen.has(file)) continue;
      seen.add(file);
      const found = yield* occurrencesOf(name, [declarationsOf(graph, file, name)]);
      // A variable that a declaration merely mentions is shared too, as importers see it there.
      if (found.some(({ mention }) => mention.isDefinition || name.role === 'variable'))
        owners.push(file);
    }
    users = [...(yield* graph.importers(owners))].filter((file) => !sharing.has(file));
    for (const file of users) sharing.add(file);
  }
  return sharing;
}

function blockAround({ file, statements }: Region, at: number, word: Block['word']): Region {
  const block = [...findBlocks(statements).opened.values()].findLast(
    (each) => each.word === word && each.start <= at && at < each.end,
  );
  return { file, statements: statements.slice(block?.start ?? at, block?.end ?? at + 1) };
}

interface IntegerScope {
  readonly start: number;
  readonly end: number;
  readonly occurrences: Occurrence[];
}

/** A counter lasts for its loop. A `let` lasts for its loop or theorem, and joins a name that is in force. */
function* integerScope(name: ScopedName, origin: Occurrence, region: Region): Work<IntegerScope> {
  const { file, statements } = region;
  const { opened } = findBlocks(statements);
  const unbound: IntegerScope = { start: 0, end: statements.length, occurrences: [] };
  const frames: Block[] = [];
  const inForce: IntegerScope[] = [];
  let wanted = unbound;
  for (const [at, source] of statements.entries()) {
    for (const stack of [frames, inForce])
      while (stack.at(-1) && stack.at(-1)!.end <= at) stack.pop();
    const block = opened.get(at);
    const loop = block?.word === 'for' ? block : undefined;
    const counters = new Map<unknown, IntegerScope>();
    for (const mention of mentionsOf(name, source)) {
      const { counter, isDefinition } = mention;
      if (counter && !counters.has(counter))
        counters.set(counter, { start: at, end: loop?.end ?? at + 1, occurrences: [] });
      if (!counter && isDefinition && inForce.length === 0)
        inForce.push({ start: at, end: frames.at(-1)?.end ?? statements.length, occurrences: [] });
      const scope = counters.get(counter) ?? inForce.at(-1) ?? unbound;
      scope.occurrences.push({ file, source, mention });
      if (source === origin.source && mention.start === origin.mention.start) wanted = scope;
    }
    if (loop) inForce.push(...counters.values());
    if (loop || block?.word === 'theorem') frames.push(block!);
    if (at % 128 === 0) yield;
  }
  return wanted;
}

/** What the name at a position stands for. With a `reach`, it may leave out what is more lines away, or in another file. */
export function* referentAt(
  graph: ImportGraph,
  position: Position,
  reach?: number,
): Work<Referent | undefined> {
  const { source: text, name: file, checked } = graph.document;
  const at = text.indexAt(position.line);
  const source = text.statements[at];
  const offset = source.offsetAt(position);
  const mention = mentionsIn(source.syntax, source.text).findLast(
    ({ start, end }) => start <= offset && offset <= end,
  );
  if (!mention) return undefined;
  const origin = { file, source, mention };
  const isIndexed = !!mention.node?.index;
  const word = mention.text.toLowerCase();
  const isRule =
    mention.isDefinition ||
    (!isIndexed && (word === 'sorry' || word === 'auto' || checked?.system?.rules.has(word)));
  const role = mention.role === 'rule' && !isRule ? 'theorem' : mention.role;
  const name = { role, text: mention.text, isIndexed };
  const here = wholeFile(graph, file);
  if (role === 'integer') {
    const { start, end, occurrences } = yield* integerScope(name, origin, here);
    const regions = [{ file, statements: here.statements.slice(start, end) }];
    return { ...name, origin, regions, occurrences };
  }
  let regions = [here];
  if (role === 'pattern') regions = [blockAround(here, at, 'system')];
  else if (role === 'label') regions = [blockAround(here, at, 'theorem')];
  else {
    const files = [...(yield* filesSharing(graph, name))];
    if (files.length > 0) regions = files.map((each) => wholeFile(graph, each));
    else if (role === 'variable') regions = [blockAround(here, at, 'theorem')];
  }
  if (reach !== undefined) {
    const isNear = ({ line }: SourceStatement) => Math.abs(line - position.line) <= reach;
    const statements = regions.find((region) => region.file === file)?.statements ?? [];
    regions = [{ file, statements: statements.filter(isNear) }];
  }
  return { ...name, origin, regions, occurrences: yield* occurrencesOf(name, regions) };
}
