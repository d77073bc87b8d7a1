import { MAX_REPEAT, MIN_REPEAT, type KnownTexts } from '../../../grammar/repeats';
import type { SourceStatement } from '../../../grammar/source';
import type { Span } from '../../../grammar/syntax';
import type { Formula } from '../core/formula';

const CHANGE_MEANINGS = ['def', 'let', 'for', 'if'];
const CAPACITY = 100_000;

/** The formulas that texts stand for. It is valid only while no name or integer changes its meaning. */
export class Repeats implements KnownTexts {
  /** The statement that is being read, if its subformulas are to be noted. */
  private statement: string | undefined;
  private outside: unknown[] = [];
  private isLocal = false;
  private readonly formulas = new Map<string, Formula>();

  has(text: string): boolean {
    return this.formulas.has(text);
  }

  get(text: string): Formula | undefined {
    return this.formulas.get(text);
  }

  note({ start, end }: Span, formula: Formula, isWhole = false): void {
    const length = end - start;
    if (this.statement === undefined || (length < MIN_REPEAT && !isWhole) || length > MAX_REPEAT)
      return;
    this.formulas.set(this.statement.slice(start, end), formula);
  }

  /** Prepares a statement that is about to run once. Its tree must be released afterwards. */
  skim(source: SourceStatement): void {
    if (this.formulas.size > CAPACITY) this.formulas.clear();
    // Inside a comprehension, a text's meaning depends on the counters.
    this.statement = !source.text.includes('for') && source.skim(this) ? source.text : undefined;
    if (!CHANGE_MEANINGS.includes(source.syntax.kind)) return;
    this.formulas.clear();
    this.isLocal = true;
  }

  /** Starts a theorem. Those with the same `outside` read their texts alike, until one defines a name of its own. */
  enter(...outside: unknown[]): this {
    if (this.isLocal || outside.some((part, i) => part !== this.outside[i])) this.formulas.clear();
    this.outside = outside;
    this.isLocal = false;
    return this;
  }
}
