import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { byAuto, connectives, expectDecided, formulas, outcome, sequents } from './support';

const RUNS = { numRuns: Number(process.env.AUTO_RUNS ?? 25) };
const ALL = '~ & | -> <->';
const LUK = '~ & | -> ->';
const one = (formula) => sequents(formula, { min: 1, max: 1 });
const same = (formula) => formula;

// Name, connectives, constants, lines, and the options to try.
const SYSTEMS = [
  ['Mendelson', '~ ->', [], same, ['ext', 'tree', 'subst']],
  ['Frege', ALL, ['0', '1'], same, ['ext', 'tree', 'subst']],
  ['Shoenfield', '~ |', [], same, ['ext', 'tree']],
  ['LK', ALL, [], sequents, ['ext', 'tree']],
  ['ND', ALL, [], one, ['ext', 'tree', 'cut-free']],
  ['Fitch', ALL, [], same, ['ext', 'tree']],
  ['dF', ALL, ['0', '1'], one, ['ext', 'tree']],
  ['oF', ALL, ['0', '1'], one, ['ext', 'tree']],
  ['ndF', ALL, ['0', '1'], same, ['ext', 'tree']],
  ['noF', ALL, ['0', '1'], same, ['ext', 'tree']],
  ['HLuk', LUK, [], same, ['tree', 'subst']],
  ['Luk-cases', LUK, [], one, ['tree']],
  ['Luk-cases with nested', LUK, [], same, ['tree']],
  ['HLuk(3)', LUK, [], same, []],
  ['Luk-cases(3)', LUK, [], one, []],
  ['Luk-ND', LUK, [], one, ['tree']],
  ['Luk-ND with nested', LUK, [], same, []],
];

describe.each(SYSTEMS)('%s', (name, names, constants, lines, options) => {
  test.each(['', ...options])('proves exactly what follows, with option "%s"', (option) => {
    const over = (...more) =>
      formulas(['p', 'q', 'r', ...constants, ...more], connectives(names), 2);
    const hasExt = option === 'ext';
    const line = lines(hasExt ? over('e', 'e') : over());
    fc.assert(
      fc.property(over(), line, fc.array(line, { maxLength: 4 }), (body, goal, givens) => {
        const header = `use ${name}${option && (name.includes(' ') ? ', ' : ' with ') + option}\n${hasExt ? `ext e := ${body}\n` : ''}`;
        expectDecided(header + byAuto(goal, givens));
      }),
      RUNS,
    );
  });
});

test.each(['', ' with ext'])('tableau%s refutes exactly the unsatisfiable sets', (option) => {
  const over = (...more) => formulas(['p', 'q', '0', ...more], connectives('~ ~ & | ->'), 3);
  fc.assert(
    fc.property(over(), fc.array(over('e'), { minLength: 2, maxLength: 5 }), (body, givens) => {
      expectDecided(
        `use tableau${option}\n${option && `ext e := ${body}`}\n${byAuto('0', givens)}`,
      );
    }),
    { numRuns: 2 * RUNS.numRuns },
  );
});

const hypersequents = (formula) =>
  fc
    .array(sequents(formula, { max: 2 }), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.join(' || '));

describe.each([
  ['GLuk', LUK, hypersequents],
  ['GLuk with tree', LUK, hypersequents],
  ['LK/basic', ALL, sequents],
  ['LK/basic with tree', ALL, sequents],
  ['LK with cut-free', ALL, sequents],
])('%s, which has no cut,', (name, names, lines) => {
  const over = (depth) => lines(formulas(['p', 'q', 'r'], connectives(names), depth));
  test('proves exactly the valid lines', () => {
    fc.assert(
      fc.property(over(2), (goal) => void expectDecided(`use ${name}\n${byAuto(goal)}`)),
      RUNS,
    );
  });
  test('uses premises where it can', () => {
    fc.assert(
      fc.property(over(1), fc.array(over(0), { maxLength: 4 }), (goal, givens) => {
        expectDecided(`use ${name}\n${byAuto(goal, givens)}`, ['underivable']);
      }),
      RUNS,
    );
  });
});

test.each(['HLuk', 'HLuk(3)', 'Luk-cases with nested', 'Luk-ND with nested'])(
  '%s proves the laws of three values',
  (name) => {
    for (const law of [
      '((p -> ~p) -> p) -> p',
      '(p -> q) | (q -> p)',
      '(p -> (p -> (p -> q))) -> (p -> (p -> q))',
      'p & ~p -> q | ~q',
      '((p -> q) -> q) -> p | q',
      '~(p & q) -> ~p | ~q',
      '~p & ~q -> ~(p | q)',
      '(p -> q) -> ((q -> r) -> (p -> r))',
      'p | (p -> q) | (q -> r) | ~r',
    ])
      expect(expectDecided(`use ${name}\n${byAuto(law)}`)).toBe('proved');
    expect(expectDecided(`use ${name}\n${byAuto('(p -> (p -> q)) -> (p -> q)')}`)).toBe(
      'does-not-follow',
    );
  },
);

test.each(['HLuk(2)', 'HLuk(4)', 'HLuk(6) with tree', 'Luk-cases(4) with nested'])(
  '%s proves laws that need no bound on the values',
  (name) => {
    for (const law of ['p -> p', '~~p -> p', 'p & q -> q & p', '(p -> q) -> (~q -> ~p)'])
      expect(expectDecided(`use ${name}\n${byAuto(law)}`)).toBe('proved');
  },
);

test('Luk-cases(4) proves sequents that need no bound on the values', () => {
  for (const line of ['|- p -> p', 'p, p -> q |- q', 'p & q |- q & p'])
    expect(expectDecided(`use Luk-cases(4)\n${byAuto(line)}`)).toBe('proved');
});

test('a derivation for three values is not offered for four', () => {
  const text = `use HLuk(4)\n${byAuto('((p -> ~p) -> p) -> p')}`;
  expect(expectDecided(text)).toBe('does-not-follow');
});

const stepsFor = (text) => {
  const { code, steps } = outcome(text);
  expect(code).toBe('proved');
  return steps;
};

describe('proofs are small', () => {
  test.each([
    ['Frege', 'p -> p', [], 5],
    ['Frege', 'p & q -> q & p', [], 12],
    ['Frege', 'p -> r', ['p -> q', 'q -> r'], 5],
    ['Frege', 'p -> (q -> p)', [], 1],
    ['Mendelson', '((p -> q) -> p) -> p', [], 80],
    ['Shoenfield', 'q | p', ['p | q'], 150],
    ['Fitch', 'p & q -> q & p', [], 4],
  ])('%s: %s', (name, goal, givens, most) => {
    expect(stepsFor(`use ${name}\n${byAuto(goal, givens)}`)).toBeLessThanOrEqual(most);
  });

  test.each(['Frege', 'Fitch', 'ndF'])('%s treats a repeated subformula as an atom', (name) => {
    const claim = (a, b) => `use ${name}\n${byAuto(`((${a}) -> (${b})) -> (~(${b}) -> ~(${a}))`)}`;
    const large = claim('or(p[i] & q[i] for i in 1..30)', 'and(r[i] | q[i] for i in 1..30)');
    expect(stepsFor(large)).toBeLessThanOrEqual(stepsFor(claim('a', 'b')));
  });

  test.each(['eFrege', 'Fitch with ext', 'oF with ext', 'LK with ext'])(
    '%s shares lemmas about a circuit',
    (name) => {
      const chain = (e) =>
        `ext ${e}[0] := p[0]\nfor i in 1..n\n ext ${e}[i] := ${e}[i-1] <-> p[i]\nend\n`;
      const goal = /^(oF|LK)/.test(name) ? 'a[n] |- b[n]' : 'a[n] -> b[n]';
      const [small, large] = [12, 24].map((n) =>
        stepsFor(`use ${name}\nparam n = ${n}\n${chain('a')}${chain('b')}${byAuto(goal)}`),
      );
      expect(large).toBeLessThan(4.5 * small);
    },
  );
});

describe.each(SYSTEMS.filter(([name]) => !/^(LK|HLuk)|nested/.test(name)))(
  '%s with tree',
  (name, names, constants, lines) => {
    test('cites each step once', () => {
      const line = lines(formulas(['p', 'q', ...constants], connectives(names), 1));
      fc.assert(
        fc.property(line, line, line, (goal, first, second) => {
          const text = `use ${name} with tree\ntheorem t: ${goal}\n1: ${first} by sorry\n2: ${second} by sorry\n3: ${goal} by auto 1, 2\nqed`;
          expect(outcome(text).code).toMatch(/^sorry,sorry(,does-not-follow)?$/);
        }),
        RUNS,
      );
    });
  },
);
