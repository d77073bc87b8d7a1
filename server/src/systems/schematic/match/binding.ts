import type { Budget } from '../../../core/budget';
import type { Formula } from '../../../core/formula';
import { isPlainVariable, type Schema } from '../../../core/rules/schema';

/** Above this size a pattern's match is remembered, so that shared subformulas match once. */
const REMEMBERED_SIZE = 64;

/** What a schema's variables stand for so far, with a trail for backtracking. */
export class Binding {
  readonly values = new Map<Formula, Formula>();
  private readonly trail: Formula[] = [];

  constructor(
    private readonly schema: Pick<Schema, 'rangeOf'>,
    private readonly budget: Budget,
    private readonly isVariable = isPlainVariable,
  ) {}

  get(pattern: Formula): Formula | undefined {
    return this.values.get(pattern);
  }

  mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    while (this.trail.length > mark) this.values.delete(this.trail.pop()!);
  }

  /** Extends the binding so that the pattern becomes the target. After a failure, `undo`. */
  unify(pattern: Formula, target: Formula): boolean {
    const pairs = [pattern, target];
    while (pairs.length > 0) {
      const found = pairs.pop()!;
      const wanted = pairs.pop()!;
      this.budget.spend();
      if (wanted.op === 'var' || wanted.size > REMEMBERED_SIZE) {
        const bound = this.values.get(wanted);
        if (bound) {
          if (bound === found) continue;
          return false;
        }
        this.values.set(wanted, found);
        this.trail.push(wanted);
      }
      if (wanted.op === 'var') {
        if (this.mayStandFor(wanted, found)) continue;
        return false;
      }
      if (wanted.op !== found.op || wanted.value !== found.value) return false;
      if (wanted.call?.connective !== found.call?.connective) return false;
      for (let i = 0; i < wanted.args.length; i++) pairs.push(wanted.args[i], found.args[i]);
    }
    return true;
  }

  private mayStandFor(variable: Formula, formula: Formula): boolean {
    const range = this.schema.rangeOf(variable);
    if (range === 'itself') return variable === formula;
    return range === 'formula' || this.isVariable(formula);
  }
}
