/** Theorems whose primitive proof is easily lost: each must expand, or must not be proved. */
import { expect, test } from 'vitest';
import { expandedText } from '../../server/src/service/transform/expand-text';
import { check, expectProved } from '../support/check';
import { expectExpands } from './support';

const WEAKENING = 'rule w-l: G |- D ==> G, A |- D\nrule w-r: G |- D ==> G |- D, A';
const calculus = (lines, rules, options = '') =>
  `system S\nlines ${lines}\nconnectives & -> literals\nvariables v\ncontexts G H D\n${rules}\nend\nuse S ${options}\n`;
const theorem = (name, claim, by, ...givens) =>
  [
    `theorem ${name}: ${claim}`,
    ...givens.map((given, i) => `given ${i}: ${given}`),
    `s: ${claim} by ${by} ${[...givens.keys()]}\nqed\n`,
  ].join('\n');

test.each([
  [
    'a given is restated by a cut with one conclusion',
    calculus('sets', 'rule w: G |- B ==> G, A |- B\nrule c: G |- A ; H, A |- B ==> G, H |- B') +
      theorem('t', '|- p', 'struct', '|- p'),
  ],
  [
    'a starred rule that takes only variables keeps its context',
    calculus('sets', `${WEAKENING}\nrule id: G, A |- A, D\nrule e: G |- D, v & A ==> G |- D, A`) +
      theorem('l', 'q |- q, s', 'e*', 'q |- q, r & s') +
      theorem('t', 'q |- q, s', 'l', 'q |- q, (a & b) & s'),
  ],
  [
    'a variable that a starred citation leaves open stays a variable for an atomic rule',
    calculus('sets', `${WEAKENING}\nrule e: G |- D, v & A ==> G |- D, A`) +
      theorem('a', 'p |- s', 'e', 'p |- q & s') +
      theorem('b', 'p |- s, r', 'a*', 'p |-') +
      theorem('t', 'q & r |- s, r', 'b', 'q & r |-'),
  ],
  [
    'a variable that a starred citation leaves open keeps its place in the order',
    'use o-eLDT\norder q, r\n' +
      theorem('l', '|- r', 'cut', '|- r, r q 1', 'r q 1 |- r') +
      theorem('t', '|- r, s', 'l*', '|-', '|-'),
  ],
  [
    'a variable that only the proof of an ordered lemma has keeps its place in the order',
    `use o-eLDT
order q, r
theorem l: r, s |- r
  1: r |- r by id
  2: r, r q 1 |- r by w-l 1
  3: r, s, r q 1 |- r by w-l 2
  4: r |- r, r q 1 by w-r 1
  5: r, s |- r, r q 1 by w-l 4
  6: r, s |- r by cut 3, 5
qed
${theorem('t', 'r, q |- r', 'l')}`,
  ],
])('%s', (_, text) => {
  expectProved(text);
  expectExpands(text);
});

function expectRefusedOrExpands(text, options) {
  const { diagnostics } = check(text, options);
  if (diagnostics.length === 0) expectExpands(text, options);
}

test('an imported abbreviation brings in no connective that the system lacks', () => {
  const system = (name) =>
    `system ${name}\nconnectives ->\nconnective ${name}(A, B) := A -> B\nrule id: A -> A\nend\nuse ${name}\n`;
  expectRefusedOrExpands(`import "lib"\n${system('two')}${theorem('t', 'd -> d', 'id')}`, {
    files: { lib: `${system('one')}def d := one(p, q)` },
  });
});

test('`ext-l` needs a cut that fits the other formulas of the line', () => {
  const rules = 'rule cut: G |- D, A ; G, A |- D ==> G |- D';
  expectRefusedOrExpands(
    `${calculus('multisets', rules, 'with ext')}ext e := p\n${theorem('t', 'e, r |- q', 'ext-l', 'p, r |- q')}`,
  );
});

test('a variable stays one if a starred rule negates it in a premise that is weakened', () => {
  expectRefusedOrExpands(
    calculus('sets', `${WEAKENING}\nrule r: G |- v, ~v, D ; G, v |- D ==> G, v |- D`) +
      theorem('l', 'p |- q', 'r*', '|- p', 'p |- q') +
      theorem('t', 'a & b |- q', 'l', '|- a & b', 'a & b |- q'),
  );
});

test('a given that no rule can conclude is repeated', () => {
  const { document } = check(calculus('sets', WEAKENING) + theorem('t', '|-', 'struct', '|-'));
  expect(expandedText(document)).toMatch(/\|- +by struct/);
});

test('the derivation that replaces an atomic step restricts later citations', () => {
  expectRefusedOrExpands(
    calculus('formulas', 'rule id: v -> v\nrule left: A & v ==> A').replace(/contexts.*/, '') +
      theorem('a', 'q', 'left', 'q & p') +
      theorem('b', 'r -> r', 'a', '(r -> r) & (p -> p)') +
      theorem('c', 'r & p -> r & p', 'b', '(r & p -> r & p) & (p -> p)'),
  );
});
