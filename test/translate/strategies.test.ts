import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formulaText, sequentText } from '../support/arbitrary';
import { check } from '../support/check';
import { assignments, holds } from '../support/oracle';
import { translated } from '../support/translate';

const PLAIN = ['p', 'q', 'e', '0', '1'];

test.each([
  ['eLDT', 'DB', ['decision'], [...PLAIN, '~p', '(q ~p ~q)'], '~q p 1'],
  ['eLNDT', 'NB', ['decision', '|'], [...PLAIN, '~q'], 'q | ~p'],
  ['eLNDT/lit', 'NB', ['decision', '|'], ['p', '~p', 'q', 'e'], '~q'],
  ['eLDT/01', 'DB', ['decision'], [...PLAIN, '~p'], 'q p ~q'],
  ['eLNDT+-', 'NB', ['positive-decision', '|'], [...PLAIN, '~p', '(q ~p (q | p))'], '0 p (0 | q)'],
])(
  '%s proofs become %s strategies for the same claim',
  (system, game, connectives, leaves, body) => {
    fc.assert(
      fc.property(sequentText(formulaText(connectives, leaves, 2)), (claim) => {
        const text = `use ${system}\next e := ${body}\ntheorem t: ${claim}\n1: ${claim} by auto\nqed`;
        fc.pre(check(text).statuses.t === 'proved');
        const { source, target } = translated(text, game);
        const [before, after] = [source, target].map(({ theorems: [{ claim }] }) => claim);
        const values = (claim, assignment) =>
          [...claim.left, ...claim.right].map((formula) =>
            holds({ shape: 'formula', formula }, assignment),
          );
        for (const assignment of assignments([before]))
          expect(values(after, assignment)).toEqual(values(before, assignment));
      }),
      { numRuns: 20 },
    );
  },
);

function rounds({ theorems: [theorem] }) {
  let [depth, deepest] = [0, 0];
  for (const { kind } of theorem.items())
    deepest = Math.max(deepest, (depth += kind === 'ask' ? 1 : kind === 'end' ? -1 : 0));
  return deepest;
}

test('sixteen times the steps take only a few more rounds', () => {
  const chain = (n) => `use eLDT
    ext e[0] := 1
    for i in 1..${n}
      ext e[i] := e[i-1]
    end
    theorem t: |- e[${n}]
      ext unused := ~p
      s: |- 1 by one
      s[0]: |- e[0] by ext-r s
      for i in 1..${n}
        s[i]: |- e[i] by ext-r s[i-1]
      end
    qed`;
  const [short, long] = [4, 64].map((n) => rounds(translated(chain(n), 'DB').target));
  expect(long).toBeGreaterThan(short);
  expect(long).toBeLessThan(2 * short);
});

test('givens are refused', () => {
  expect(() =>
    translated('use eLDT\ntheorem t: p |- q\ngiven 1: p |- q\n2: p |- q by struct 1\nqed', 'DB'),
  ).toThrow('a game cannot have any');
});

test('an o-eLDT proof becomes a strategy too', () => {
  expect(
    translated('use o-eLDT\ntheorem t: p |- p\n1: p |- p by id\nqed', 'DB').target.system.name,
  ).toBe('DB');
});

test("a theorem's own extension variable may be defined again after it", () => {
  const theorem =
    'theorem t: |- 1\next f := 1\n1: |- 1 by one\n2: |- f by ext-r 1\n3: |- 1 by ext-r 2\nqed';
  expect(translated(`use eLDT\n${theorem}\next f := 0`, 'DB').text).toContain('ext f_1 := 1');
});
