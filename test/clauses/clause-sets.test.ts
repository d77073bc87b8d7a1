/** `auto` in the systems whose lines are sets of clauses. */
import { expect, test } from 'vitest';
import { check, expectMarked, expectProved } from '../support/check';
import { isTrue } from '../support/oracle';
import { withDice } from './random';

const LITERALS = ['p', '~p', 'q', '~q', 'r', '~r'];
const SYSTEMS = ['clause-gentzen', 'enumeration'];
const setOf = ({ below, pick, times }, most) =>
  `${times(1 + below(most), () => times(1 + below(3), () => pick(LITERALS)).join(' | ')).join(', ')} |-`;

test.each(SYSTEMS.flatMap((name) => [name, `${name} with tree`]))(
  'in %s, auto refutes each inconsistent set and satisfies each other',
  (system) => {
    const seen = new Set();
    withDice(150, (dice) => {
      const givens = dice.times(dice.below(3), (i) => [`g${i}`, setOf(dice, 2)]);
      const line = setOf(dice, 12);
      const { file, diagnostics } = check(`use ${system}
        theorem t: ${line}
          ${givens.map(([label, given]) => `given ${label}: ${given}`).join('\n')}
          1: ${line} by auto ${givens.map(([label]) => label).join(', ')}
        qed`);
      const outcome = diagnostics[0]?.code ?? file.theorems[0].status;
      seen.add(outcome);
      if (!isTrue(file.theorems[0])) expect(outcome).toBe('does-not-follow');
      else expect(givens.length > 0 ? ['proved', 'underivable'] : ['proved']).toContain(outcome);
    });
    expect([...seen]).toEqual(expect.arrayContaining(['proved', 'does-not-follow']));
  },
);

test.each(SYSTEMS)('in %s, auto weakens and combines its premises', (system) => {
  expectProved(`use ${system}
    theorem weakened: a, b, z |-
      given 1: a |-
      2: a, b, z |- by auto 1
    qed
    theorem deep: a | p, ~p | q, ~q, b |-
      given 1: a, b |-
      2: a | p, ~p | q, ~q, b |- by auto 1
    qed`);
});

test('clause-gentzen has no axiom for the empty clause, and no cut', () => {
  expectMarked(`use clause-gentzen
    theorem empty: 0 |-
      1: 0 |- by auto   #! error: cannot derive it
    qed
    theorem cut: a |-
      given 1: a, p |-
      given 2: a, ~p |-
      3: a |- by auto 1, 2   #! error: has no cut
    qed`);
});

test.each(SYSTEMS)('in %s, a search that runs out of budget is a gap', (system) => {
  const line = 'p | q, p | ~q, ~p | q, ~p | ~q |-';
  const text = `use ${system}\ntheorem t: ${line}\n1: ${line} by auto\nqed`;
  expect(check(text, { budgets: { search: 5 } }).statuses).toEqual({ t: 'incomplete' });
});
