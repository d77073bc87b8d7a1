/** Different extension variables may have one name, and the printed proof must keep them apart. */
import { expect, test } from 'vitest';
import { expandedText } from '../../server/src/service/transform/expand-text';
import { expectProved } from '../support/check';
import { translated } from '../support/translate';

const through = (name, body) => `theorem ${name}: ${body} |- ${body}
  ext e := ${body}
  1: ${body} |- e  by ext
  2: e |- ${body}  by ext
  3: ${body} |- ${body}  by cut* 1, 2
qed`;

const TEXT = `use eLNDT
${through('first', 'p | q')}
theorem second: p | q |- p | q, r
  ext e := q | p
  1: p | q |- p | q  by first
  2: e |- q | p  by ext
  3: p | q |- p | q, r  by w-r 1
qed
theorem third: p | q |- p | q
  1: p | q |- p | q  by first
qed
ext e := p | q
theorem last: e |- p | q
  1: e |- p | q  by ext
qed`;

test('a local variable may equal one that the file defines later', () => {
  const text = expandedText(expectProved(TEXT).document);
  expect(Object.keys(expectProved(text).statuses)).toEqual(['first', 'second', 'third', 'last']);
});

test.each(['eLNDT/01', 'NB'])('and they stay apart in a translation to %s', (target) => {
  expect(translated(TEXT, target).target.theorems).toHaveLength(4);
});

test('an abbreviation may be older than the domain of its variable', () => {
  expectProved(`use blockwise
def none := x != 0
domain x: 1
theorem t: 0
  given 1: none
  2: 0 by cut 1
qed`);
});
