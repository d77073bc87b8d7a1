/** While edits stay among the steps of a theorem that nothing later depends on, the rest of the file need not be looked at. */
import type { Replacement, Source } from '../../../grammar/source';
import type { Work } from '../core/budget';
import type { CheckedFile } from './checked-file';
import type { FileMemory, Session } from './file-checker';
import { findChange, Patch } from './patch';
import { settleIfSmall } from './settle';
import { STANDARD_PREFIX } from '../systems/standard-library';

/** What later parts of a file asked about earlier theorems. */
export interface Reliance {
  readonly cited: Set<string>;
  /** How many theorems stand before the last `ext`, which needs to know their variables. */
  theoremsBeforeExt: number;
  hasLoopedTheorem: boolean;
}

export class Shortcut {
  private touched: number | undefined;
  private isOpen: boolean;

  constructor(
    private readonly file: CheckedFile,
    private readonly reliance: Reliance,
    private readonly source: Source,
  ) {
    // Other files may change unseen, and theorems in a loop are not in the order of their lines.
    this.isOpen =
      [...file.dependencies].every((name) => name.startsWith(STANDARD_PREFIX)) &&
      !reliance.hasLoopedTheorem;
  }

  note({ removed, added, line }: Replacement): void {
    if (!this.isOpen || removed.length + added.length === 0) return;
    const index = this.theoremBefore(line);
    this.isOpen =
      (this.touched ?? index) === index &&
      ![...removed, ...added].some(({ blockWord }) => blockWord);
    this.touched = index;
    const end = this.file.theorems[index]?.statements.at(-1);
    this.isOpen &&=
      end?.blockWord === 'qed' && line <= end.line && added.every((each) => each.line < end.line);
  }

  /** The file brought up to date, or undefined if that takes a whole pass. */
  *take(memory: FileMemory, { searcher }: Session): Work<CheckedFile | undefined> {
    const { file, source, reliance, touched } = this;
    if (!this.isOpen || touched === undefined) return undefined;
    this.isOpen = false;
    const checked = file.theorems[touched];
    const kept = memory.theorems.get(checked.name);
    if (
      kept?.checked !== checked ||
      reliance.cited.has(checked.name) ||
      touched < reliance.theoremsBeforeExt
    )
      return undefined;
    const statements = source.statements.slice(
      source.indexAt(checked.source.line),
      source.indexAt(checked.statements.at(-1)!.line) + 1,
    );
    const change = findChange(checked, statements);
    if (!change) return undefined;

    let citesUnsettled = false;
    const lemma = (name: string) => {
      const named = file.names.theorems.get(name);
      const earlier =
        named && (named.file !== file.name || named.source.line < checked.source.line)
          ? named.value
          : undefined;
      reliance.cited.add(name);
      citesUnsettled ||= earlier?.isSettled === false;
      return earlier && (earlier.theorem ?? null);
    };
    memory.theorems.delete(checked.name);
    yield* new Patch(checked, { searcher, lemma }).apply(change, statements);
    memory.theorems.set(checked.name, kept);
    yield* settleIfSmall(checked);
    this.touched = undefined;
    this.isOpen = !citesUnsettled;
    return this.isOpen ? file : undefined;
  }

  /** The last theorem whose header is above the line, or -1. */
  private theoremBefore(line: number): number {
    const { theorems } = this.file;
    let [low, high] = [-1, theorems.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (theorems[middle].source.line < line) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
