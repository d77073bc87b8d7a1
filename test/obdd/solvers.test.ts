import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pigeonhole, random3Cnf, range, tseitinGrid } from '../../bench/support/obdd-formulas.mjs';
import { writeFile } from '../../server/src/render/write-proof';
import { cnfOf } from '../../server/src/sat/cnf';
import { printLine } from '../../server/src/notation/print';
import { solveByBuckets, solveByRObdd } from '../../server/src/systems/obdd/search/solve';
import { BRANCHINGS, GROUPINGS } from '../../server/src/systems/obdd/search/strategies';
import { check, expectProved } from '../support/check';
import { isTrue } from '../support/oracle';

const satisfies = (clauses, isTrue) =>
  clauses.every((clause) => clause.some((literal) => isTrue(Math.abs(literal)) === literal > 0));

const isSatisfiable = (clauses, variables) =>
  range(2 ** variables).some((row) => satisfies(clauses, (v) => ((row >> (v - 1)) & 1) === 1));

/** Evaluates the model, or checks the refutation from its text. */
function expectAnswer(answer, clauses, satisfiable) {
  expect(answer.kind).toBe(satisfiable ? 'satisfiable' : 'unsatisfiable');
  if (satisfiable) return expect(satisfies(clauses, (v) => answer.model.has(v))).toBe(true);
  const { system, claim, items } = answer.refutation();
  const { file } = expectProved(writeFile({ system, theorems: [{ name: 't', claim, items }] }));
  expect(file.theorems[0].theorem.givens).toHaveLength(clauses.length);
}

const literal = fc.constantFrom(...range(7).flatMap((v) => [v + 1, -v - 1]));
const formulas = fc.oneof(
  fc.array(fc.array(literal, { minLength: 1, maxLength: 5 }), { maxLength: 40, size: 'max' }),
  fc.tuple(fc.integer({ min: 20, max: 50 }), fc.nat()).map(([m, seed]) => random3Cnf(7, m, seed)),
);

const solvers = [
  ['obdd', (clauses) => solveByBuckets(cnfOf(clauses))],
  ...GROUPINGS.flatMap((grouping) =>
    BRANCHINGS.map((branching) => [
      `robdd, ${grouping}, ${branching}`,
      (clauses) => solveByRObdd(cnfOf(clauses), { grouping, branching }),
    ]),
  ),
];

describe.each(solvers)('%s', (name, solve) => {
  test('agrees with brute force', () => {
    fc.assert(
      fc.property(formulas, (clauses) => {
        expectAnswer(solve(clauses), clauses, isSatisfiable(clauses, 7));
      }),
      { numRuns: name === 'obdd' ? 100 : 20 },
    );
  });

  test('takes empty, repeated, tautological and sparse clauses', () => {
    const big = 2 ** 31 - 1;
    const cases = [
      [[], true],
      [[[]], false],
      [[[1, 2], []], false],
      [[[1, -1]], true],
      [[[big, big], [-big, 5, 5], [3, -3], [-5]], false],
      [[[big], [-big, 5]], true],
      [pigeonhole(3), false],
      [tseitinGrid(2, 3), false],
      [tseitinGrid(3, 3, 0), true],
    ];
    for (const [clauses, satisfiable] of cases) expectAnswer(solve(clauses), clauses, satisfiable);
  });
});

test('a refutation with a false claim is never proved, however it is mutated', () => {
  // Every clause is needed, so the claim is false once a literal of one is negated.
  const cnf = cnfOf(tseitinGrid(2, 3));
  const texts = [
    solveByBuckets(cnf),
    ...GROUPINGS.map((grouping) => solveByRObdd(cnf, { grouping })),
  ].map((answer) => {
    const { system, claim, items } = answer.refutation();
    return writeFile({ system, theorems: [{ name: 't', claim, items }] });
  });
  const replaceNth = (text, pattern, nth, change) => {
    const matches = [...text.matchAll(pattern)];
    const { 0: found, index } = matches[nth % matches.length];
    return text.slice(0, index) + change(found) + text.slice(index + found.length);
  };
  const negate = (literal) => (literal[0] === '~' ? literal.slice(1) : `~${literal}`);
  const rules = ['join', 'weaken', 'merge', 'contract', 'group', 'one', 'project'];
  const edits = (n) => [
    [/~?x\[\d\]/g, negate],
    [/(?<=by )\w+/g, () => rules[n % rules.length]],
    [/(?<=by \w+ )\d+/g, (label) => String(1 + (n % +label))],
    [/(?<=^ +\d+: ).*(?= by)/gm, () => '_'],
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(...texts),
      fc.nat(),
      fc.array(fc.nat(), { maxLength: 3 }),
      (text, nth, picks) => {
        let mutant = replaceNth(text, /(?<=given \d+: )~?x\[\d\]/g, nth, negate);
        for (const n of picks) {
          const [pattern, change] = edits(n >> 2)[n % 4];
          mutant = replaceNth(mutant, pattern, n >> 4, change);
        }
        const [checked] = check(mutant).file.theorems;
        expect(checked.status === 'failed' || isTrue(checked)).toBe(true);
      },
    ),
    { numRuns: 60 },
  );
});

test('bucket elimination refutes Tseitin on a 4 by 50 grid within a small budget', () => {
  const clauses = tseitinGrid(4, 50);
  expectAnswer(solveByBuckets(cnfOf(clauses), { maxNodes: 100_000 }), clauses, false);
});

test('the R-OBDD solver survives collections', () => {
  const clauses = random3Cnf(16, 90, 1);
  expectAnswer(solveByRObdd(cnfOf(clauses), { grouping: 'pairs', maxNodes: 5000 }), clauses, false);
});

test('a chain of 12,000 implications overflows no stack', () => {
  const clauses = [[1], ...range(12_000).map((i) => [-i - 1, i + 2]), [-12_001]];
  for (const answer of [
    solveByBuckets(cnfOf(clauses)),
    solveByRObdd(cnfOf(clauses), { grouping: 'literals' }),
  ])
    expect(printLine(answer.refutation().items.at(-1).line)).toBe('0');
});

test('both solvers stop at their budgets', () => {
  const hard = cnfOf(pigeonhole(9));
  expect(() => solveByBuckets(hard, { maxNodes: 2000 })).toThrow('budget of 2,000 nodes');
  expect(() => solveByRObdd(hard, { maxSteps: 2000 })).toThrow('more than 2,000 steps');
});
