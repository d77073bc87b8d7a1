import { MAX_REPEAT, MIN_REPEAT, type KnownTexts } from '../../../grammar/repeats';
import type { Span } from '../../../grammar/syntax';
import type { Formula } from './formula';

const CAPACITY = 100_000;

/** The formulas that texts stand for. It is valid only while no name or integer changes its meaning. */
export class Repeats implements KnownTexts {
  /** The statement that is being read, if its subformulas are to be noted. */
  statement: string | undefined;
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

  /** Call it only between statements. */
  forget(onlyIfFull = false): void {
    if (!onlyIfFull || this.formulas.size > CAPACITY) this.formulas.clear();
  }
}
