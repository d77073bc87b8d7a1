/** Long proofs and wide clauses: a quadratic rule or a recursion would not finish these. */
import { test } from 'vitest';
import { expectProved } from '../support/check';

test.each([
  ['resolution with regular', 'res s[i-1], g[i]'],
  ['DRAT', 'rup\n    delete g[i], s[i-1]'],
])('20,000 steps in %s', (system, rule) => {
  expectProved(`use ${system}
let n = 20000
theorem t: 0
  given s[0]: x[0]
  for i in 1..n
    given g[i]: ~x[i-1] | x[i]
  end
  given last: ~x[n]
  for i in 1..n
    s[i]: x[i] by ${rule}
  end
  empty: 0 by res s[n], last
qed`);
});

test('a clause of 50,000 literals', () => {
  expectProved(`use PR
let n = 50000
theorem t: 0
  given wide: or(x[i] for i in 1..n)
  for i in 1..n
    given unit[i]: ~x[i]
  end
  1: or(x[i] for i in 1..n) | y  by bc
  2: 0  by rup
  3: 0  by res wide, (unit[i] for i in 1..n)
qed`);
});
