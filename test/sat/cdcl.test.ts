import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget, LimitError, runToEnd } from '../../server/src/core/budget';
import { cnfOf } from '../../server/src/sat/cnf';
import { solveByCdcl } from '../../server/src/sat/solvers/cdcl';
import {
  clauses,
  isSatisfiable,
  literal,
  pigeonhole,
  random3Sat,
  replay,
  satisfies,
} from './formulas';

const start = (formula, options = {}, limit = Infinity) =>
  solveByCdcl(cnfOf(formula), new Budget(limit, 'Solving'), options);

/** A goal is denied by unit clauses. The chains of a refutation derive it once those are left out. */
function solve(formula, { goal = [], ...options } = {}, limit = Infinity) {
  const answer = runToEnd(start([...formula, ...goal.map((l) => [-l])], options, limit));
  if (!answer.lemmas || goal.length === 0) return answer;
  const known = [...formula];
  const lemmas = answer.lemmas.map((lemma) => {
    const chain = lemma.chain
      .filter((index) => index < formula.length || index >= formula.length + goal.length)
      .map((index) => (index < formula.length ? index : index - goal.length));
    const literals = new Set();
    for (const l of chain.flatMap((index) => [...new Set(known[index])]))
      if (!literals.delete(-l)) literals.add(l);
    known.push([...literals].sort((a, b) => a - b));
    return { literals: known.at(-1), chain };
  });
  return { ...answer, lemmas };
}

function expectRightAnswer(formula, goal) {
  const answer = solve(formula, { goal });
  if (answer.kind === 'satisfiable')
    expect(satisfies(answer.model, [...formula, ...goal.map((l) => [-l])])).toBe(true);
  else expect(goal).toEqual(expect.arrayContaining(replay(formula, answer.lemmas)));
  expect(solve(formula, { goal, skipsProof: true }).kind).toBe(answer.kind);
  return answer.kind;
}

const goals = (variables) =>
  fc.uniqueArray(literal(variables), { maxLength: 4, selector: Math.abs });

test('gives a model, or chains that derive the goal', () => {
  fc.assert(
    fc.property(clauses(7, 40), goals(8), (formula, goal) => {
      const isOpen = isSatisfiable([...formula, ...goal.map((l) => [-l])]);
      expect(expectRightAnswer(formula, goal)).toBe(isOpen ? 'satisfiable' : 'unsatisfiable');
    }),
    { numRuns: 600 },
  );
});

test('stays right through minimizing and restarts', () => {
  fc.assert(
    fc.property(fc.nat(), goals(70), (seed, goal) => {
      expectRightAnswer(random3Sat(70, 290, seed), goal);
    }),
    { numRuns: 30 },
  );
});

test('stays right after forgetting clauses, and yields on the way', () => {
  const { lemmas } = solve(pigeonhole(7));
  expect(lemmas.length).toBeGreaterThan(2000);
  expect(replay(pigeonhole(7), lemmas)).toEqual([]);
  expect([...start(pigeonhole(7))].length).toBeGreaterThan(1);
});

test('is deterministic', () => expect(solve(pigeonhole(5))).toEqual(solve(pigeonhole(5))));

test('stops at its budget', () => {
  expect(() => solve(pigeonhole(12), {}, 100_000)).toThrow(LimitError);
});

test('takes huge variable numbers and long implication chains', () => {
  expect(solve([[2_000_000_000, 5], [-5]]).model).toEqual(new Set([2_000_000_000]));
  const chain = Array.from({ length: 50_000 }, (_, i) => [-(i + 1), i + 2]);
  expect(replay(chain, solve(chain, { goal: [-1, 50_001] }).lemmas)).toEqual([-1, 50_001]);
});
