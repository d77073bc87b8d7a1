import type { SourceStatement } from '../../../grammar/source';
import type { Fact, ProofItem } from '../core/items';
import type { Bindings } from '../notation/integers';
import type { Line } from '../core/line';
import type { Place, Problem } from './problem';

const NONE: readonly never[] = [];

/** One run of a statement inside a theorem. */
export class Entry implements Place {
  /** The label that it asks for, even if an earlier entry has it. */
  label: string | undefined = undefined;
  /** As stated or inferred. Undefined if it has none, or if that could not be read. */
  line: Line | undefined = undefined;
  /** The labels that it cites. */
  cited: readonly string[] = NONE;
  /** What it gave the kernel. A step that could not be put to the kernel stands there as `sorry`. */
  item: ProofItem | undefined = undefined;
  /** The moves that `auto` found, up to but without `move`. */
  support: readonly ProofItem[] = NONE;
  problem: Problem | undefined = undefined;
  /** Of an assumption: its box's closing entry, and the last entry directly in the box. */
  box: { readonly end: Entry; readonly last: Entry } | undefined = undefined;

  constructor(
    readonly source: SourceStatement,
    readonly bindings: Bindings,
  ) {}

  /** The move that its label cites, if its line could be read. */
  get fact(): Fact | undefined {
    return this.line && (this.item as Fact | undefined);
  }
}
