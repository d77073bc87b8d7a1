/** Clauses over numbered variables, as SAT solvers have them: 3 is a variable and -3 its negation. */
import { IntList } from './int-list';

export const MAX_VARIABLE = 2 ** 31 - 1;

/** Clauses as they were written, repeated literals and tautologies included. */
export interface Cnf {
  /** All clauses, end to end. Variables may be sparse: `Numbering` makes them dense. */
  readonly literals: Int32Array;
  /** Clause i runs from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
}

/** The variables that are true. */
export type Model = ReadonlySet<number>;

export const clauseCount = ({ starts }: Cnf): number => starts.length - 1;

/** Counts from 0, where DIMACS labels count from 1. */
export const clauseAt = ({ literals, starts }: Cnf, index: number): Int32Array =>
  literals.subarray(starts[index], starts[index + 1]);

export const clausesOf = (cnf: Cnf): number[][] =>
  Array.from({ length: clauseCount(cnf) }, (_, index) => Array.from(clauseAt(cnf, index)));

export function cnfOf(clauses: Iterable<Iterable<number>>): Cnf {
  const literals = new IntList();
  const starts = new IntList();
  starts.push(0);
  for (const clause of clauses) {
    for (const literal of clause) literals.push(literal);
    starts.push(literals.length);
  }
  return { literals: literals.view(), starts: starts.view() };
}

/** The variables that occur, in increasing order. */
export const variablesIn = ({ literals }: Cnf): number[] =>
  Array.from(Int32Array.from(new Set(literals.map(Math.abs))).sort());

/** The index of the first clause that is false in the model. */
export function falsifiedClause(cnf: Cnf, model: Model): number | undefined {
  const holds = (literal: number) => model.has(Math.abs(literal)) === literal > 0;
  for (let index = 0; index < clauseCount(cnf); index++)
    if (!clauseAt(cnf, index).some(holds)) return index;
  return undefined;
}

/** The name that a numbered variable has in a `.ramus` file. */
export const variableName = (variable: number): string => `x[${variable}]`;
