import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { byAuto, expectDecided, formulas, outcome, sequents } from './support';

const [decide, decideNot] = ['', '~'].map((sign) => (a, b, p) => `${a} ${sign}${p} ${b}`);
const [positive, positiveNot] = ['', '~'].map(
  (sign) => (a, b, p) => `${a} ${sign}${p} (${a} | ${b})`,
);
const or = (a, b) => `${a} | ${b}`;
const VARIABLES = ['p', 'q', 'r'];
const LITERALS = [...VARIABLES, '~p', '~q'];
const GRAMMARS = {
  LDT: [
    [...LITERALS, '0', '1'],
    [decide, decideNot],
  ],
  'LDT/lit': [LITERALS, [decide, decideNot]],
  'LDT/m': [[...VARIABLES, '0', '1'], [decide]],
  'LDT/01': [[...LITERALS, '0', '1'], [decide]],
};
for (const [name, [leaves, makers]] of Object.entries(GRAMMARS))
  GRAMMARS[name.replace('LDT', 'LNDT')] = [leaves, [...makers, or]];
GRAMMARS['LNDT+'] = [
  [...VARIABLES, '0', '1'],
  [positive, or],
];
GRAMMARS['LNDT+-'] = [
  [...LITERALS, '0', '1'],
  [positive, positiveNot, or],
];

describe.each(Object.keys(GRAMMARS))('%s', (name) => {
  const [leaves, makers] = GRAMMARS[name];
  const over = (...more) => formulas([...leaves, ...more], makers, 2);

  test.each(['', ' with tree', ' with cut-free'])('decides sequents%s', (options) => {
    const givens = fc.array(sequents(over()), { maxLength: options.includes('cut') ? 0 : 2 });
    fc.assert(
      fc.property(sequents(over()), givens, (goal, cited) => {
        expectDecided(`use ${name}${options}\n${byAuto(goal, cited)}`);
      }),
      { numRuns: 20 },
    );
  });

  test('knows that a premise cannot be cut without cut', () => {
    const text = `use ${name} with cut-free\n${byAuto('|- q', ['|- p', 'p |- q'])}`;
    expect(outcome(text).code).toBe('underivable');
  });

  test.each(['', ' with tree', ' with cut-free'])('decides sequents with ext%s', (options) => {
    const line = sequents(over('e', 'f', 'e', 'f'));
    fc.assert(
      fc.property(
        over(),
        over('e'),
        line,
        fc.array(line, { maxLength: 2 }),
        (e, f, goal, cited) => {
          const text = `use e${name}${options}\next e := ${e}\next f := ${f}\n${byAuto(goal, cited)}`;
          expectDecided(text, options.includes('cut') ? ['underivable'] : []);
        },
      ),
      { numRuns: 20 },
    );
  });
});

const parity = (name) => `
ext ${name}[n+1,0] := 0
ext ${name}[n+1,1] := 1
for i in n downto 1, b in 0..1
  ext ${name}[i,b] := ${name}[i+1,b] p[i] ${name}[i+1,1-b]
end`;

const threshold = (name, isPositive, variable = 'p[i]') => `
for i in n+1 downto 1, k in 0..n+1
  if k == 0
    ext ${name}[i,k] := 1
  end
  if k > 0 and i > n
    ext ${name}[i,k] := 0
  end
  if k > 0 and i <= n
    ext ${name}[i,k] := ${name}[i+1,k] ${variable} (${isPositive ? `${name}[i+1,k] | ` : ''}${name}[i+1,k-1])
  end
end`;

/** "Some p[i] and p[i+w] both hold": following all its choices at once meets 2^w sets of nodes. */
const window = (name) => `
let w = n / 2
for i in n+1 downto 1
  for d in 0..w
    if i > n
      ext ${name}[i,d] := 0
    else
      if d == 0
        ext ${name}[i,d] := ${name}[i+1,0] p[i] (${name}[i+1,0] | ${name}[i+1,w])
      end
      if d == 1
        ext ${name}[i,d] := 0 p[i] 1
      end
      if d > 1
        ext ${name}[i,d] := ${name}[i+1,d-1] p[i] ${name}[i+1,d-1]
      end
    end
  end
end`;

function stepsFor(system, n, programs, goal, givens) {
  const { code, steps } = outcome(
    `use ${system}\nparam n = ${n}\n${programs}\n${byAuto(goal, givens)}`,
  );
  expect(code).toBe('proved');
  return steps;
}

describe('programs whose unfolding is exponential', () => {
  const twice = (make) => make('a') + make('b').replace(/^let .*$/m, '');
  test.each([
    ['eLDT/m', twice(parity), 'a[1,0] |- b[1,0]', 1],
    ['eLDT/01', twice(parity), '|- a[1,0], b[1,1]', 1],
    ['eLDT', twice(parity), 'a[1,0], b[1,1] |-', 1],
    ['eLNDT+', twice((name) => threshold(name, true)), 'a[1,n/2] |- b[1,n/2]', 2],
    ['eLNDT+', threshold('a', true), 'a[1,n/2+1] |- a[1,n/2]', 2],
    ['eLNDT', threshold('a', true) + threshold('b', false), 'a[1,n/4] |- b[1,n/4]', 3],
    ['eLNDT', threshold('a', true) + threshold('b', false), 'b[1,n/2] |- a[1,n/2]', 2],
    ['eLDT/01', twice((name) => threshold(name, false, 'p[n-i]')), 'a[1,n/2+3] |- b[1,n/2]', 2],
    ['eLDT/01', threshold('a', false) + parity('b'), 'a[1,n] |- b[1,1]', 2],
    ['o-eLDT', twice((name) => threshold(name, false)), 'a[1,n/2+3] |- b[1,n/2]', 2],
    ['o-eLDT', threshold('a', false) + parity('b'), 'a[1,n] |- b[1,1]', 2],
    ['eLNDT/m', twice(window), 'a[1,0] |- b[1,0]', 2],
  ])('%s: case %# grows polynomially', (system, programs, goal, degree) => {
    const [small, large] = [20, 40].map((n) => stepsFor(system, n, programs, goal));
    expect(large).toBeLessThan(small * 2 ** (degree + 0.3));
  });

  test('a false claim about them gets its countermodel', () => {
    const text = `use eLNDT+\nparam n = 40\n${threshold('a', true)}\n${byAuto('a[1,20] |- a[1,21]')}`;
    expect(outcome(text).code).toBe('does-not-follow');
  });

  test.each([
    ['t[1,9] |- t[1,9]', []],
    ['p[1], t[2,8] |- t[1,9]', []],
    ['t[1,9] |- t[2,9], p[1]', []],
    ['t[1,9] |- u[1,8]', ['t[2,9] |- u[2,8]', 't[2,8] |- u[2,7]']],
    ['t[1,9] |- t[1,3]', ['t[1,9] |- u[1,5]', 'u[1,5] |- t[1,3]']],
    ['p[1], p[2], t[3,7] |- t[1,9]', []],
  ])('the step %s does not grow with them', (goal, givens) => {
    const programs = threshold('t', true) + threshold('u', true);
    const [small, large] = [12, 70].map((n) => stepsFor('eLNDT+', n, programs, goal, givens));
    expect(large).toBe(small);
    expect(large).toBeLessThan(25);
  });
});
