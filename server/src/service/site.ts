import type { Position, SourceStatement } from '../../../grammar/source';
import type { Document } from '../elaborate/document';
import type { Entry } from '../elaborate/entry';
import { Environment } from '../elaborate/environment';
import type { CheckedTheorem } from '../elaborate/theorem';
import type { Bindings } from '../notation/integers';
import { checkedFrom } from './instances';
import { startsCase } from './scopes';

/**
 * What the latest check knows about a position. In a loop or template it is one instance among those
 * that reach the statement: the first that fails, or else the first.
 */
export interface Site {
  readonly source: SourceStatement;
  /** Into `source.text`. */
  readonly offset: number;
  readonly theorem: CheckedTheorem | undefined;
  /** The theorem template around it. */
  readonly template: CheckedTheorem | undefined;
  /** Whether it is in a template, equation or case that no instance has taken. Parameters then have no values. */
  readonly lacksInstance: boolean;
  /** Undefined on a header or `qed`, and on a statement that has not run or is newer than the check. */
  readonly entry: Entry | undefined;
  readonly bindings: Bindings;
  /** A child of the real one, so reading formulas with it changes nothing. Undefined if the file has no system. */
  readonly environment: Environment | undefined;
}

/** The runs of the header of the theorem that holds a line. A header that has been edited has none. */
function headersAround({ checked, source }: Document, line: number): CheckedTheorem[] {
  return (checked?.headers ?? [])
    .filter(
      ({ source: { line: first }, statements }) => first <= line && line <= statements.at(-1)!.line,
    )
    .filter((theorem) => source.statementAt(theorem.source.line) === theorem.source);
}

/** The instances of the theorem that holds a line. */
export const theoremsAround = (document: Document, line: number): CheckedTheorem[] =>
  headersAround(document, line).flatMap(checkedFrom);

/** The first with an error, or else with a warning, or else the first. */
export const worstOf = (entries: readonly Entry[]): Entry | undefined =>
  entries.find(({ problem }) => problem?.severity === 'error') ??
  entries.find(({ problem }) => problem) ??
  entries.at(0);

/** On an equation of a template, an instance that took it: null if none did. */
function instanceOfEquation({ checked }: Document, source: SourceStatement) {
  const isEquation = [...(checked?.names.templates.values() ?? [])].some(({ value }) =>
    value.equations.some(({ memo }) => memo.source === source),
  );
  if (!isEquation) return undefined;
  const instances = [...checked!.definitionInstances()].filter(
    ({ equation }) => equation?.source === source,
  );
  return instances.find(({ ownProblems }) => ownProblems.length > 0) ?? instances.at(0) ?? null;
}

export function siteAt(document: Document, position: Position): Site {
  const source = document.source.statementAt(position.line);
  const place = { source, offset: source.offsetAt(position) };
  const headers = headersAround(document, source.line);
  const template = headers.find((header) => header.template);
  const ofFile = document.checked?.environment;
  if (headers.length === 0) {
    const declarations = document.checked?.declarations ?? [];
    const declaration = declarations.find((each) => each.source === source);
    const instance = declaration && instanceOfEquation(document, source);
    return {
      ...place,
      theorem: undefined,
      template,
      lacksInstance: instance === null,
      entry: undefined,
      bindings: (instance?.equation ?? declaration ?? declarations.at(-1))?.bindings,
      environment: instance && ofFile ? new Environment(ofFile.checker, instance) : ofFile?.child(),
    };
  }
  const all = headers.flatMap(checkedFrom);
  const runsOf = (statement: SourceStatement) =>
    all.flatMap(({ entries }) => entries.filter((entry) => entry.source === statement));
  const ownCase =
    source.blockWord !== 'qed' &&
    template?.statements.findLast((each) => each.line <= source.line && startsCase(each));
  const theorems = ownCase ? runsOf(ownCase).map(({ frame }) => frame.theorem!) : all;
  const entry = worstOf(runsOf(source));
  const failing = template && theorems.find(({ hasError }) => hasError);
  const theorem = entry?.frame.theorem ?? failing ?? theorems.at(0);
  return {
    ...place,
    theorem,
    template,
    lacksInstance: !theorem,
    entry,
    bindings: (entry ?? theorem ?? template)?.bindings,
    environment: (theorem?.environment ?? ofFile)?.child(),
  };
}

export function describeMissingInstance({ template }: Site): string {
  const what = !template ? 'equation' : template.instances.length > 0 ? 'case' : 'template';
  return `No instance in this file has reached this ${what}. Ask for one with \`check\`.`;
}

/** The integers in force, the innermost first. */
export function integersIn(bindings: Bindings): NonNullable<Bindings>[] {
  const integers = [];
  for (let at = bindings; at; at = at.outer) if (!at.formulas && !at.instance) integers.push(at);
  return integers;
}
