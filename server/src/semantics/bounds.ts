/**
 * Evaluation under a partial assignment: the least and greatest value that each subformula can
 * take, going by its arguments alone. With two values this is Kleene's three-valued evaluation.
 */
import type { Meaning } from '../core/encoder';
import type { Formula } from '../core/formula';
import { componentsOf, formulasOf, type Line, type Sequent } from '../core/line';
import { foldFormula, unfolding } from '../core/traverse';

export type Bounds = readonly [least: number, greatest: number];
export type PartialAssignment = (variable: Formula) => number | undefined;

const lesser = (a: Bounds, b: Bounds): Bounds => [Math.min(a[0], b[0]), Math.min(a[1], b[1])];
const greater = (a: Bounds, b: Bounds): Bounds => [Math.max(a[0], b[0]), Math.max(a[1], b[1])];
const sum = (a: Bounds, b: Bounds): Bounds => [a[0] + b[0], a[1] + b[1]];
const distance = (a: Bounds, b: Bounds): Bounds => [
  Math.max(0, a[0] - b[1], b[0] - a[1]),
  Math.max(a[1] - b[0], b[1] - a[0]),
];

type Instruction = { formula: Formula; args: number[] };

export class Evaluator {
  /** Every subformula after its arguments, which are given by position. */
  private readonly program: Instruction[] = [];
  private readonly positions = new Map<Formula, number>();
  private readonly top: number;

  constructor(
    private readonly line: Line,
    meaning: Meaning,
  ) {
    this.top = meaning.values - 1;
    const append = (formula: Formula, args: number[]) => this.program.push({ formula, args }) - 1;
    for (const root of formulasOf(line)) foldFormula(root, append, unfolding, this.positions);
  }

  /** The work of one evaluation. */
  get cost(): number {
    return this.program.length;
  }

  /** Of a formula, its truth value. Any other line is 1 if it holds and 0 if it fails. */
  bounds(valueOf: PartialAssignment): Bounds {
    const { line, top } = this;
    const results: Bounds[] = [];
    for (const step of this.program) results.push(this.combine(step, results, valueOf));
    const of = (formula: Formula) => results[this.positions.get(formula)!];
    if (line.shape === 'formula') return of(line.formula);
    const holds = ([least, greatest]: Bounds): Bounds => [+(least >= top), +(greatest >= top)];
    const fails = (value: Bounds): Bounds => [+(value[1] < top), +(value[0] < top)];
    const terms = ({ left, right }: Sequent): Bounds[] =>
      line.shape === 'hypersequent'
        ? [holds([...left.map((f) => this.negation(of(f))), ...right.map(of)].reduce(sum, [0, 0]))]
        : [...left.map((f) => fails(of(f))), ...right.map((f) => holds(of(f)))];
    return componentsOf(line).flatMap(terms).reduce(greater, [0, 0]);
  }

  private negation([least, greatest]: Bounds): Bounds {
    return [this.top - greatest, this.top - least];
  }

  private combine({ formula, args }: Instruction, known: Bounds[], at: PartialAssignment): Bounds {
    const { top } = this;
    const a = known[args[0]];
    const b = known[args[1]];
    switch (formula.op) {
      case 'var': {
        if (a) return a;
        const value = at(formula);
        return [value ?? 0, value ?? (formula.value || top + 1) - 1];
      }
      case 'call':
        return a;
      case 'zero':
        return [0, 0];
      case 'one':
        return [top, top];
      case 'not':
        return this.negation(a);
      case 'and':
        return lesser(a, b);
      case 'or':
        return greater(a, b);
      case 'imp':
        return lesser([top, top], sum(this.negation(a), b));
      case 'xor':
        return distance(a, b);
      case 'iff':
        return this.negation(distance(a, b));
      case 'decision':
        return greater(lesser(this.negation(b), a), lesser(b, known[args[2]]));
      case 'differs':
        return lesser([1, 1], distance(a, [formula.value, formula.value]));
    }
  }
}
