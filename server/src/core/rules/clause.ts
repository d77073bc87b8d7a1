/** Clauses as sets. Order, grouping, repeats and `0`s in a disjunction do not matter. */
import type { CheckError } from '../errors';
import type { Budget } from '../budget';
import { isLiteral, type Formula, type Formulas } from '../formula';
import { formulaLine, type Line } from '../line';
import { flatten } from '../traverse';

declare module '../errors' {
  interface ErrorDetails {
    'not-a-clause': unknown;
    'not-a-weakening': { lost: Formula };
  }
}

/** In the order of writing. Its members are literals, unless its line was refused. */
export type Clause = ReadonlySet<Formula>;

export function disjunctsOf(formula: Formula): Set<Formula> {
  const disjuncts = new Set<Formula>();
  for (const item of flatten('or', formula)) if (item.op !== 'zero') disjuncts.add(item);
  return disjuncts;
}

export const conjunctsOf = (formula: Formula): Set<Formula> =>
  new Set(flatten('and', formula).filter(({ op }) => op !== 'one'));

export const clauseOf = (line: Line): Set<Formula> =>
  line.shape === 'formula' ? disjunctsOf(line.formula) : new Set();

export const clauseLine = (clause: Iterable<Formula>, formulas: Formulas): Line =>
  formulaLine(formulas.fold('or', [...clause]));

/** One formula for all the ways to write a set. */
export const canonical = (op: 'or' | 'and', items: Clause, formulas: Formulas): Formula =>
  formulas.fold(
    op,
    [...items].sort((a, b) => a.id - b.id),
  );

export function admitClause(clause: Clause): CheckError | undefined {
  for (const formula of clause) if (!isLiteral(formula)) return { code: 'not-a-clause', formula };
  return undefined;
}

export function isTautology(clause: Clause): boolean {
  for (const { op, args } of clause) if (op === 'not' && clause.has(args[0])) return true;
  return false;
}

export function minus<T>(items: Iterable<T>, removed: ReadonlySet<T>): T[] {
  const rest: T[] = [];
  for (const item of items) if (!removed.has(item)) rest.push(item);
  return rest;
}

export function isWithin<T>(items: Iterable<T>, whole: ReadonlySet<T>): boolean {
  for (const item of items) if (!whole.has(item)) return false;
  return true;
}

export const sameSet = <T>(a: ReadonlySet<T>, b: ReadonlySet<T>): boolean =>
  a.size === b.size && isWithin(a, b);

export function checkWeakening(premise: Clause, line: Clause): CheckError | undefined {
  const [lost] = minus(premise, line);
  return lost && { code: 'not-a-weakening', lost };
}

/** Whether `whole` is the union of one of `lefts` and one of `rights`. */
export function isUnionOfTwo(
  whole: Formula,
  [lefts, rights]: readonly (readonly Formula[])[],
  membersOf: (set: Formula) => Clause,
  budget: Budget,
): boolean {
  const members = membersOf(whole);
  const partsAmong = (sets: readonly Formula[]) => {
    budget.spend(sets.length);
    return sets.map((set) => membersOf(set)).filter((part) => isWithin(part, members));
  };
  const firsts = partsAmong(lefts);
  const seconds = firsts.length > 0 ? partsAmong(rights) : [];
  return firsts.some((first) =>
    seconds.some((second) => {
      budget.spend(members.size);
      return new Set([...first, ...second]).size === members.size;
    }),
  );
}
