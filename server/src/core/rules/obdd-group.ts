/** The rule that builds an OBDD-clause from a clause (Mikle-Barát 3.2). */
import { lineOfPremise } from '../items';
import type { Formula } from '../formula';
import { formulasOf } from '../line';
import { visit } from '../traverse';
import type { Diagrams } from '../diagrams';
import { FALSE, TRUE } from '../../obdd/manager';
import { clauseLiterals } from '../../obdd/queries';
import { without } from '../multiset';
import type { ObddRule } from './obdd-rules';

/** The different literals of a member that is a clause, as `clauseLiterals` numbers them. */
export function literalsIn(member: Formula, diagrams: Diagrams): number[] | undefined {
  const read = (formula: Formula) => clauseLiterals(diagrams.obdd, diagrams.of(formula));
  if (diagrams.of(member) !== TRUE) return read(member);
  // The OBDD of a clause with a literal and its complement has forgotten them, but its text has not.
  const disjuncts: Formula[] = [];
  visit(
    [member],
    (formula) => formula.op !== 'or' && disjuncts.push(formula),
    ({ op, args }) => (op === 'or' ? args : []),
  );
  const parts = disjuncts.map(read);
  return parts.every((part) => part !== undefined) ? [...new Set(parts.flat())] : undefined;
}

export const group: ObddRule = {
  name: 'group',
  premises: 1,
  allows({ step, diagrams, below }) {
    const [given] = step.premises;
    const members = [lineOfPremise(given), step.line].map(formulasOf);
    if (given.kind !== 'given' || (below.length > 1 && below.includes(FALSE))) return false;
    const [before, after] = members.map((line) => line.map((each) => literalsIn(each, diagrams)));
    if (before.includes(undefined) || after.includes(undefined)) return false;
    const kept = new Set(after.flat());
    return (
      before.flat().every((literal) => kept.has(literal)) &&
      without(after.flat(), before.flat()).length === 0
    );
  },
};
