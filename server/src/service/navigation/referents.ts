/** Which mentions of a name mean the same thing. It goes by syntax, so it sees branches that never run. */
import type { Position, SourceStatement } from '../../../../grammar/source';
import type { Work } from '../../core/budget';
import { findBlocks, type Block } from '../../elaborate/blocks';
import { STANDARD_PREFIX } from '../../systems/standard-library';
import { mayMention, mentionsIn, suffixOf, type Mention, type MentionRole } from '../mentions';
import { casesIn, Scopes, type ScopedMention } from '../scopes';
import type { ImportGraph } from './import-graph';

export interface Occurrence {
  readonly file: string;
  readonly source: SourceStatement;
  readonly mention: ScopedMention;
}

/** A run of statements in one file. */
export interface Region {
  readonly file: string;
  readonly statements: readonly SourceStatement[];
}

export interface ScopedName {
  readonly role: MentionRole;
  readonly text: string;
  /** See `suffixOf`. */
  readonly suffix: string;
}

export interface Referent extends ScopedName {
  readonly origin: Occurrence;
  /** Where the name has this meaning. */
  readonly regions: readonly Region[];
  readonly occurrences: readonly Occurrence[];
}

const CASELESS: readonly MentionRole[] = ['rule', 'system', 'option'];

/** The roles of the mentions that may turn out to have another. */
const MAY_BE: Partial<Record<MentionRole, readonly MentionRole[]>> = {
  theorem: ['rule', 'premise', 'template'],
  label: ['premise'],
  variable: ['template'],
};

function isMentionOf({ role, text, suffix }: ScopedName, mention: Mention): boolean {
  const isCall = role === 'connective' && mention.role === 'variable';
  const mayBe = !mention.isDefinition && (isCall || MAY_BE[role]?.includes(mention.role));
  if ((mention.role !== role && !mayBe) || suffixOf(mention) !== (isCall ? '()' : suffix))
    return false;
  return CASELESS.includes(role)
    ? mention.text.toLowerCase() === text.toLowerCase()
    : mention.text === text;
}

export function* occurrencesOf(
  graph: ImportGraph,
  name: ScopedName,
  regions: readonly Region[],
): Work<Occurrence[]> {
  const found: Occurrence[] = [];
  const fold = (text: string) => (CASELESS.includes(name.role) ? text.toLowerCase() : text);
  for (const { file, statements } of regions) {
    const scopes = new Scopes(statements, graph.document.checked);
    for (const [at, source] of statements.entries()) {
      if (mayMention(fold(source.text), fold(name.text)))
        for (const mention of scopes.mentionsAt(at))
          if (isMentionOf(name, mention)) found.push({ file, source, mention });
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
    const isHeader = blockWord === 'theorem' || blockWord === 'theorem by';
    if (isHeader || blockWord === 'qed' || blockWord === 'system')
      isInTheorem = blockWord === 'theorem';
    return isHeader ? role === 'theorem' : !isInTheorem;
  });
  return { file, statements };
}

const isStandard = (file: string) => file.startsWith(STANDARD_PREFIX);

/**
 * The files that share a name: those that declare it, and those that import one of them. Each comes
 * with the line on which it first defines the name, if it does.
 */
function* filesSharing(graph: ImportGraph, name: ScopedName, withStandard: boolean) {
  const sharing = new Set<string>();
  const firstLines = new Map<string, number>();
  const seen = new Set<string>();
  for (let users = [graph.document.name]; users.length > 0;) {
    const owners = [];
    for (const file of yield* graph.closure(users)) {
      if (seen.has(file) || (isStandard(file) && !withStandard)) continue;
      seen.add(file);
      const found = yield* occurrencesOf(graph, name, [declarationsOf(graph, file, name)]);
      const first = found.find(({ mention }) => mention.isDefinition);
      if (first) firstLines.set(file, first.source.line);
      // A variable that a declaration merely mentions is shared too, as importers see it there.
      if (first || (found.length > 0 && name.role === 'variable')) owners.push(file);
    }
    users = [...(yield* graph.importers(owners))].filter((file) => !sharing.has(file));
    for (const file of users) sharing.add(file);
  }
  return { files: [...sharing], firstLines };
}

/** Where a declared name has the meaning that it has on a line. Any other file's name hides the standard library's. */
function* regionsSharing(graph: ImportGraph, name: ScopedName, line: number): Work<Region[]> {
  const { files, firstLines } = yield* filesSharing(graph, name, true);
  if (![...firstLines.keys()].some(isStandard)) return files.map((file) => wholeFile(graph, file));
  const hiddenFrom = new Map<string, number>();
  for (const file of files) {
    const hiding = [...(yield* graph.closure([file]))].filter(
      (each) => firstLines.has(each) && !isStandard(each),
    );
    const from = Math.min(...hiding.map((each) => (each === file ? firstLines.get(file)! : 0)));
    hiddenFrom.set(file, from);
  }
  const isHiddenAt = (file: string, at: number) => at >= (hiddenFrom.get(file) ?? 0);
  const isHidden = isHiddenAt(graph.document.name, line);
  return (isHidden ? (yield* filesSharing(graph, name, false)).files : files).map((file) => ({
    file,
    statements: wholeFile(graph, file).statements.filter(
      (each) => isHiddenAt(file, each.line) === isHidden,
    ),
  }));
}

function blockAround({ file, statements }: Region, at: number, word: Block['word']): Region {
  const block = [...findBlocks(statements).opened.values()].findLast(
    (each) => each.word === word && each.start <= at && at < each.end,
  );
  return { file, statements: statements.slice(block?.start ?? at, block?.end ?? at + 1) };
}

/** The theorem around a statement. Its other cases are left out, unless the name occurs before all cases. */
function* proofAround(
  graph: ImportGraph,
  name: ScopedName,
  here: Region,
  at: number,
): Work<Region> {
  const whole = blockAround(here, at, 'theorem');
  const { file, statements } = whole;
  const cases = casesIn(statements, { start: 0, end: statements.length });
  const own = cases.findLast(({ start }) => statements[start].line <= here.statements[at].line);
  if (!own) return whole;
  const common = statements.slice(0, cases[0].start);
  const isCommon = (yield* occurrencesOf(graph, name, [{ file, statements: common }])).length > 0;
  return isCommon
    ? whole
    : { file, statements: common.concat(statements.slice(own.start, own.end)) };
}

/** The integer or parameter that is mentioned at a place, if it is one. */
function* boundName(
  graph: ImportGraph,
  origin: Occurrence,
  here: Region,
): Work<Referent | undefined> {
  const { file, source, mention } = origin;
  const role = mention.role === 'integer' ? 'integer' : 'parameter';
  const name = { role, text: mention.text, suffix: '' } as const;
  const all = yield* occurrencesOf(graph, name, [here]);
  const own = all.find((each) => each.source === source && each.mention.start === mention.start);
  if (!own) return undefined;
  const { scope } = own.mention;
  const regions = [{ file, statements: here.statements.slice(scope?.start, scope?.end) }];
  const occurrences = all.filter((each) => each.mention.scope === scope);
  return { ...name, origin: own, regions, occurrences };
}

/** The role of a mention, as far as the system decides it. */
function roleOf(mention: Mention, { document: { checked } }: ImportGraph): MentionRole {
  const { role, text, isDefinition } = mention;
  const suffix = suffixOf(mention);
  if (role === 'variable' && suffix === '()' && checked?.system?.calculus?.defined.has(text))
    return 'connective';
  if (role === 'template') return 'variable';
  if (role !== 'rule' || isDefinition) return role;
  const word = text.toLowerCase();
  const isRule = word === 'sorry' || word === 'auto' || checked?.system?.rules.has(word);
  return isRule && !suffix ? role : 'theorem';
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
  const isTheoremTemplate = (key: string) => !!checked?.names.theorems.has(key);
  const mention = mentionsIn(source.syntax, source.text, isTheoremTemplate).findLast(
    ({ start, end }) => start <= offset && offset <= end,
  );
  if (!mention || mention.role === 'keyword') return undefined;
  const origin = { file, source, mention };
  const here = wholeFile(graph, file);
  const isNear = ({ line }: SourceStatement) =>
    Math.abs(line - position.line) <= (reach ?? Infinity);
  const nearby = (regions: readonly Region[]) => {
    const statements = regions.find((region) => region.file === file)?.statements ?? [];
    return reach === undefined ? regions : [{ file, statements: statements.filter(isNear) }];
  };
  const role = roleOf(mention, graph);
  const name = { role, text: mention.text, suffix: role === 'connective' ? '' : suffixOf(mention) };
  if (role === 'integer' || role === 'parameter' || (role === 'variable' && !name.suffix)) {
    const bound = yield* boundName(graph, origin, role === 'integer' ? here : nearby([here])[0]);
    if (bound) return bound;
  }
  let regions: readonly Region[] = [];
  if (role === 'pattern') regions = [blockAround(here, at, 'system')];
  else if (role !== 'label') regions = yield* regionsSharing(graph, name, source.line);
  if (regions.length === 0)
    regions = [
      role === 'label' || role === 'variable' ? yield* proofAround(graph, name, here, at) : here,
    ];
  regions = nearby(regions);
  const occurrences = yield* occurrencesOf(graph, name, regions);

  // A name after `check`, or a premise that is no earlier label, means a theorem if there is one.
  const isDoubtful = (each: Occurrence) => MAY_BE.theorem!.includes(each.mention.role);
  const doubtful = occurrences.filter(isDoubtful);
  const theorem = { ...name, role: 'theorem' } as const;
  const mayBeTheorem = (role === 'label' || role === 'variable') && doubtful.length > 0;
  const ofTheorem = mayBeTheorem ? yield* regionsSharing(graph, theorem, source.line) : [];
  if (ofTheorem.length === 0) return { ...name, origin, regions, occurrences };
  if (!doubtful.some((each) => each.source === source && each.mention.start === mention.start))
    return {
      ...name,
      origin,
      regions,
      occurrences: occurrences.filter((each) => !isDoubtful(each)),
    };
  regions = nearby(ofTheorem);
  return {
    ...theorem,
    origin,
    regions,
    occurrences: yield* occurrencesOf(graph, theorem, regions),
  };
}
