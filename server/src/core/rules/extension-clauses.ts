/** The clauses that an extension axiom `x := l1 * l2` stands for. */
import type { CheckError } from '../errors';
import { isLiteral, variableOf, type Formula, type Formulas, type Op } from '../formula';
import { isWithin, type Clause } from './clause';

declare module '../errors' {
  interface ErrorDetails {
    'not-a-gate': unknown;
    'not-an-extension-clause': unknown;
  }
}

const TABLES: Partial<Record<Op, (a: boolean, b: boolean) => boolean>> = {
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  xor: (a, b) => a !== b,
  imp: (a, b) => !a || b,
  iff: (a, b) => a === b,
};

export const isGate = ({ op, args }: Formula): boolean => op in TABLES && args.every(isLiteral);

/** The prime implicates of `x <-> l1 * l2`, each with x first. None if the body is anything else. */
export function extensionClauses(variable: Formula, formulas: Formulas): Formula[][] {
  const { body } = variable;
  if (!body || !isGate(body)) return [];
  const inputs = [...new Set(body.args.map(variableOf))];
  // Bit i of a row is the value of input i, and a mask is a set of inputs.
  const rows = inputs.length === 1 ? [0, 1] : [0, 1, 2, 3];
  const values = rows.map((row) => {
    const [a, b] = body.args.map(
      (literal) => ((row >> inputs.indexOf(variableOf(literal))) & 1) !== +(literal.op === 'not'),
    );
    return TABLES[body.op]!(a, b);
  });
  const decides = (mask: number, row: number) =>
    rows.every((other) => (other & mask) !== (row & mask) || values[other] === values[row]);
  const clauses: Formula[][] = [];
  for (const mask of rows) {
    for (const row of rows) {
      if (row & ~mask || !decides(mask, row)) continue;
      if ([1, 2].some((bit) => mask & bit && decides(mask ^ bit, row))) continue;
      const rest = inputs.flatMap((input, i) =>
        (mask >> i) & 1 ? [(row >> i) & 1 ? formulas.not(input) : input] : [],
      );
      clauses.push([values[row] ? variable : formulas.not(variable), ...rest]);
    }
  }
  return clauses;
}

/** An extension clause that is the line or, if `isLoose`, lies within it. */
export function findExtensionClause(
  line: Clause,
  isLoose: boolean,
  formulas: Formulas,
): Formula[] | undefined {
  for (const literal of line) {
    const found = extensionClauses(variableOf(literal), formulas).find(
      (clause) => isWithin(clause, line) && (isLoose || clause.length === line.size),
    );
    if (found) return found;
  }
  return undefined;
}

export const admitGate = (body: Formula): CheckError | undefined =>
  isGate(body) ? undefined : { code: 'not-a-gate', formula: body };

export const checkExtension = (
  line: Clause,
  isLoose: boolean,
  formulas: Formulas,
): CheckError | undefined =>
  findExtensionClause(line, isLoose, formulas) ? undefined : { code: 'not-an-extension-clause' };
