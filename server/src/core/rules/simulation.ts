/** Branching programs inside a game's queries, and simulation between them (Delkos 6.2.3). */
import type { Budget } from '../budget';
import { ownFeatures, type Formula } from '../formula';
import { foldFormula } from '../traverse';

/** A pair holds if all, or if any, of some smaller pairs do. */
interface Subgoal {
  readonly key: string;
  readonly needsAll: boolean;
  readonly smaller: (readonly [Formula, Formula])[];
}

const branchesOf = ({ op, args }: Formula) => (op === 'decision' ? [args[0], args[2]] : args);
const keyOf = (a: Formula, b: Formula) => `${a.id} ${b.id}`;

export class Programs {
  private readonly nonPrograms = new Map<Formula, Formula | undefined>();
  private readonly simulations = new Map<string, boolean>();

  constructor(private readonly allowed: number) {}

  /** A subformula that keeps this one from being a program. */
  nonProgramIn(formula: Formula): Formula | undefined {
    const find = (at: Formula, below: (Formula | undefined)[]) =>
      ownFeatures(at.op, at.args) & ~this.allowed ? at : below.find(Boolean);
    return foldFormula(formula, find, branchesOf, this.nonPrograms);
  }

  /** If so, `b` implies `a`. Each pair of subprograms is decided once, so this takes polynomial time. */
  simulates(a: Formula, b: Formula, budget: Budget): boolean {
    const { simulations } = this;
    if (this.nonProgramIn(a) || this.nonProgramIn(b)) return false;
    const stack = simulations.has(keyOf(a, b)) ? [] : [this.pair(a, b)];
    while (stack.length > 0) {
      budget.spend();
      const { key, needsAll, smaller } = stack[stack.length - 1];
      const next = smaller.at(-1);
      const known = next && simulations.get(keyOf(...next));
      if (next && known === undefined) stack.push(this.pair(...next));
      else if (known === needsAll) smaller.pop();
      else {
        simulations.set(key, known ?? needsAll);
        stack.pop();
      }
    }
    return simulations.get(keyOf(a, b))!;
  }

  /** The rules that take `b` apart lose nothing, so they go first. */
  private pair(a: Formula, b: Formula): Subgoal {
    const key = keyOf(a, b);
    const choices = (formula: Formula) => {
      const body = formula.body;
      return body ? [body] : formula.op === 'or' ? formula.args : undefined;
    };
    const [ofA, ofB] = [choices(a), choices(b)];
    if (a === b) return { key, needsAll: true, smaller: [] };
    if (ofB) return { key, needsAll: true, smaller: ofB.map((part) => [a, part]) };
    if (ofA) return { key, needsAll: false, smaller: ofA.map((part) => [part, b]) };
    if (a.op !== 'decision' || b.op !== 'decision' || a.args[1] !== b.args[1])
      return { key, needsAll: false, smaller: [] };
    return { key, needsAll: true, smaller: [0, 2].map((i) => [a.args[i], b.args[i]]) };
  }
}
