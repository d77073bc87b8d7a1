import type { Position, SourceStatement } from '../../../grammar/source';
import type { Document } from '../elaborate/document';
import type { Entry } from '../elaborate/entry';
import type { Environment } from '../elaborate/environment';
import type { CheckedTheorem } from '../elaborate/theorem';
import type { Bindings } from '../notation/integers';

/** What the latest check knows about a position. In a loop it is one instance: the first that fails, or else the first. */
export interface Site {
  readonly source: SourceStatement;
  /** Into `source.text`. */
  readonly offset: number;
  readonly theorem: CheckedTheorem | undefined;
  /** Undefined on a header or `qed`, and on a statement that has not run or is newer than the check. */
  readonly entry: Entry | undefined;
  readonly bindings: Bindings;
  /** A child of the real one, so reading formulas with it changes nothing. Undefined if the file has no system. */
  readonly environment: Environment | undefined;
}

/** The instances of the theorem that holds a line. A theorem whose header has been edited has none. */
export function theoremsAround({ checked, source }: Document, line: number): CheckedTheorem[] {
  return (checked?.theorems ?? [])
    .filter(
      ({ source: { line: first }, statements }) => first <= line && line <= statements.at(-1)!.line,
    )
    .filter((theorem) => source.statementAt(theorem.source.line) === theorem.source);
}

export function siteAt(document: Document, position: Position): Site {
  const source = document.source.statementAt(position.line);
  const theorems = theoremsAround(document, source.line);
  const runs = theorems.flatMap((theorem) =>
    theorem.entries.filter((entry) => entry.source === source).map((entry) => ({ theorem, entry })),
  );
  const run = runs.find(({ entry }) => entry.problem) ?? runs.at(0);
  const theorem = run?.theorem ?? theorems.at(0);
  const declarations = document.checked?.declarations ?? [];
  const declaration = theorem
    ? undefined
    : (declarations.find((place) => place.source === source) ?? declarations.at(-1));
  const environment = theorem?.environment ?? document.checked?.environment;
  return {
    source,
    offset: source.offsetAt(position),
    theorem,
    entry: run?.entry,
    bindings: (run?.entry ?? theorem ?? declaration)?.bindings,
    environment: environment?.child(),
  };
}

/** The integers in force, the innermost first. */
export function integersIn(bindings: Bindings): NonNullable<Bindings>[] {
  const integers = [];
  for (let at = bindings; at; at = at.outer) integers.push(at);
  return integers;
}
