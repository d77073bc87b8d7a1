import { expect, test } from 'vitest';
import { check } from '../support/check';

/** The one error in a proof of the last line, and the text under its squiggle. */
function explain(system, ...steps) {
  const claim = /:(.*) by /.exec(steps.at(-1))[1];
  const lines = [`use ${system}`, `theorem t: ${claim}`, ...steps, 'qed'];
  const { diagnostics } = check(lines.join('\n'));
  expect(diagnostics).toHaveLength(1);
  const [{ message, range }] = diagnostics;
  return [
    lines[range.start.line].slice(range.start.character, range.end.character),
    ...message.split('\n'),
  ];
}

test('a wrong premise: what was needed, what was found, and a countermodel', () => {
  expect(
    explain(
      'eLNDT',
      '1: a |- a, p, p by id*',
      '2: p, b |- a, p by id*',
      '3: b p a |- a, p by dec-l 1, 2',
    ),
  ).toEqual([
    'b p a',
    '`dec-l` on `b p a` needs the premise `b |- a, p, p`, but step 1 is `a |- a, p, p`.',
    'This line is false when a = 0, b = 1, p = 0, though its premises hold.',
  ]);
});

test('a true line with the wrong rule names the rule that fits, and no countermodel', () => {
  expect(explain('eLNDT', '1: p |- p by id', '2: r, p |- p by w-r 1')).toEqual([
    'r',
    '`w-r` adds a formula on the right, but `r` is new on the left. `w-l` fits.',
  ]);
  expect(explain('eLNDT', '1: p, q |- p by id')[1]).toMatch(/`id\*` fits\.$/);
});

test('an axiom underlines the subformula that breaks it', () => {
  expect(explain('Mendelson', '1: p -> q -> ~r by K').slice(0, 2)).toEqual([
    '~r',
    '`K` is `A -> B -> A`, but `A` would be both `p` and `~r`.',
  ]);
});

test('modus ponens names the implication that it needs', () => {
  expect(explain('Frege', 'given 1: p', 'given 2: p -> r', '3: q by mp 1, 2')[1]).toBe(
    '`mp` needs the premise `p -> q`, but given 2 is `p -> r`.',
  );
});

test('a formula outside the grammar is underlined itself', () => {
  const { diagnostics } = check('use eLNDT\next e := a | (b & c)');
  expect(diagnostics).toMatchObject([
    {
      message: '`eLNDT` has no connective `&`.',
      range: { start: { character: 14 }, end: { character: 19 } },
    },
  ]);
});

test('a many-valued countermodel has fractions', () => {
  expect(explain('HLuk', '1: p | ~p by ax8').at(-1)).toBe('This line fails when p = ½.');
  expect(explain('HLuk(4)', '1: p | ~p by ax8').at(-1)).toBe('This line fails when p = 1/3.');
});

test('an error in a loop shows once, with its first values and a count', () => {
  const { diagnostics } = check(
    'use eLNDT\nfor k in 1..2\ntheorem t[k]: p |- p\nfor i in 0..4\ns[i]: p[i] |- p[i % 3] by id\nend\n1: p |- p by id\nqed\nend',
  );
  expect(diagnostics.map(({ message }) => message.split('\n').at(-1))).toEqual([
    'At k = 1, i = 3 (4 instances fail).',
  ]);
});
