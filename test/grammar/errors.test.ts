import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../support/check';

test.each([
  ['1: p q |- p by id', 'p q', 'A comma or a connective is missing'],
  ['1: p => p by id', '=>', 'Write `|-` for the turnstile'],
  ['1: => p by id', '=>', 'Write `|-` for the turnstile'],
  ['1: p, q → p by id', 'q → p', 'the sequent arrow is `|-`'],
  ['1: → p by id', '→', 'The arrow of a sequent is `|-`'],
  ['1: a p b q c |- p by id', 'a p b q c', 'Decisions do not group'],
  ['1: a (b | c) d |- p by id', 'a (b | c) d', 'A comma or a connective'],
  ['1: 0 (b | c) d |- p by id', 'b | c', 'a variable in the middle'],
  ['1: p |- (p by id', '(', 'never closed'],
  ['1: p |- p) by id', ')', 'closes nothing'],
  ['1: p |- p |- p by id', '|-', 'a sequent has just one'],
  ['1: p | |- p by id', '|', 'A formula is missing'],
  ['1: p, |- p by id', '|-', 'Expected a formula'],
  ['1: p |- 2 by id', '2', 'the constants are 0 and 1'],
  ['1: p |- p', 'p', 'needs a justification'],
  ['1: p |- p by', 'by', 'the name of a rule'],
  ['1: p |- p by cut 1 2', '2', 'A comma is missing'],
  ['p |- p by id', '|-', 'after the label'],
  ['1: p |- p $ by id', '$', 'U+0024'],
  ['1: p |- in by id', 'in', 'reserved word'],
  ['1: p[i] |- p by id', 'i', '`i` has no value'],
  ['1: p[1/0] |- p by id', '1/0', 'divides by zero'],
  ['1: p || q |- p by id', 'p || q |- p', 'hypersequent'],
  ['1: p |- ~(q for i in 1..2) by id', '(q for i in 1..2)', 'comma-separated list'],
])('%s', (line, underlined, message) => {
  const { diagnostics, statuses } = check(
    `use eLNDT\ntheorem t: p |- p\n${line}\n2: p |- p by id\nqed\ntheorem u: q |- q\n1: q |- q by id\nqed`,
  );
  expect(diagnostics).toHaveLength(1);
  const [{ range, message: actual }] = diagnostics;
  expect(actual).toContain(message);
  expect(line.slice(range.start.character, range.end.character)).toBe(underlined);
  expect(statuses).toEqual({ t: 'failed', u: 'proved' });
});

test('any soup of tokens gives diagnostics, never an exception', () => {
  const words =
    `use with import order ext def domain theorem given qed by on assume end delete ask answer win add system rule param let for in downto if else and or not
    lines values connectives connective contexts variables extends eLNDT Fitch NB GLuk id cut auto sorry p q i _ 0 1 2 ( ) [ ] , ; : := = .. ==> |- || ~ & | -> != * - + "x" \\ # 𝑠 \ud800`.split(
      /\s+/,
    );
  const statement = fc
    .array(fc.constantFrom(...words), { maxLength: 7 })
    .map((tokens) => tokens.join(' '));
  const opening = fc.constantFrom(
    '',
    'theorem t: p |- p',
    'system s',
    'rule r:',
    '1: p |- p by',
    '1:',
    'for i in 1..2',
    'assume 1:',
    'qed',
    'end',
  );
  const line = fc
    .tuple(opening, fc.oneof(fc.constant(''), statement))
    .map((parts) => parts.join(' '));
  fc.assert(
    fc.property(
      fc.constantFrom('', 'use eLNDT', 'use Fitch', 'use NB', 'use DRAT', 'use SA'),
      fc.array(line, { maxLength: 12 }),
      (use, lines) => {
        for (const { message, range } of check([use, ...lines].join('\n')).diagnostics) {
          expect(message).not.toMatch(/undefined|NaN|\[object/);
          expect(range.start.character).toBeGreaterThanOrEqual(0);
        }
      },
    ),
    { numRuns: 1500 },
  );
});
