import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget, LimitError, runToEnd } from '../../server/src/core/budget';
import { cnfOf } from '../../server/src/sat/cnf';
import { solveByDavisPutnam } from '../../server/src/sat/solvers/davis-putnam';
import { solveByMethodOne } from '../../server/src/sat/solvers/method-one';
import { clauses, isSatisfiable, pigeonhole, replay, satisfies } from './formulas';

const davisPutnam = (...args) => runToEnd(solveByDavisPutnam(...args));
const solveBy = (solver, formula, limit = Infinity) =>
  solver(cnfOf(formula), new Budget(limit, 'Solving'));

describe.each([
  ['Davis–Putnam', davisPutnam],
  ['Method I', solveByMethodOne],
])('%s', (_, solver) => {
  test('gives a model or a refutation', () => {
    fc.assert(
      fc.property(clauses(7, 50), (formula) => {
        const answer = solveBy(solver, formula);
        if (isSatisfiable(formula)) expect(satisfies(answer.model, formula)).toBe(true);
        else expect(replay(formula, answer.lemmas)).toEqual([]);
      }),
      { numRuns: 400 },
    );
  });

  test('refutes the pigeonhole principle, two clauses at a time', () => {
    const { lemmas } = solveBy(solver, pigeonhole(4));
    expect(replay(pigeonhole(4), lemmas)).toEqual([]);
    expect(lemmas.every(({ chain }) => chain.length === 2)).toBe(true);
  });

  test('stops at its budget', () => {
    expect(() => solveBy(solver, pigeonhole(12), 100_000)).toThrow(LimitError);
  });
});

test('Davis–Putnam uses no clause that another subsumes', () => {
  const { lemmas } = solveBy(davisPutnam, [[1, 2], [1, -2], [1], [-1], [-1, 2]]);
  expect(lemmas).toEqual([{ literals: [], chain: [2, 3] }]);
});

test('Davis–Putnam eliminates in the order that it is given', () => {
  const square = cnfOf([1, -1].flatMap((a) => [2, -2].map((b) => [a, b])));
  const firstLemma = (order) => davisPutnam(square, new Budget(Infinity, ''), order).lemmas[0];
  expect([firstLemma([1, 2]).literals, firstLemma([2, 1]).literals]).toEqual([[2], [1]]);
});

test('Method I takes the commoner literal of the commonest atom in the shortest clauses', () => {
  const formula = [
    [1, 2],
    [3, 2],
    [-2, 4],
  ];
  expect(
    solveBy(solveByMethodOne, [...formula, [1, 2, 5], [1, 2, 6], [1, 2, 7], [1, 4, 8]]).model,
  ).toEqual(new Set([2, 4]));
});
