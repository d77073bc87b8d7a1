import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  dimacsReader,
  FormatError,
  parseDimacs,
  writeDimacs,
} from '../../server/src/sat/formats/dimacs';
import { clausesOf, cnfOf } from '../../server/src/sat/cnf';
import { clauses } from './formulas';

const CLEAN = 'p cnf 3 2\n1 -2 0\n2 3 0\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['a clean file', CLEAN],
  ['comments anywhere', `c é\np cnf 3 2 c né\n1 c 7 0\n-2 0 c x\nc${'x'.repeat(1e5)}\n2 3 0\nc`],
  ['clauses across and within lines', 'p  cnf\t3 2 \n\n1\n-2\n0 2\t3 0'],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', `c a\n${CLEAN}`.replaceAll('\n', '\r')],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', utf16(`\ufeff${CLEAN}`)],
  ['big-endian UTF-16 with no mark', utf16(CLEAN).swap16()],
  ['the SATLIB trailer', `${CLEAN}%\n0\n\n`],
])('reads %s', (_, content) => {
  const whole = parseDimacs(content);
  expect(clausesOf(whole.cnf)).toEqual([
    [1, -2],
    [2, 3],
  ]);
  expect(whole.warnings).toEqual([]);
  const reader = dimacsReader();
  for (const byte of Buffer.from(content)) reader.feed(Uint8Array.of(byte));
  expect(reader.finish()).toEqual(whole);
});

test.each([
  ['p cnf 3 1\n1 0\n2 0\n', /clauses as 1, but the file has 2/],
  ['p cnf 2000000000 2000000000\n1 0\n2 0\n', /as 2,000,000,000, but the file has 2/],
  ['p cnf 1 2\n1 0\n2 0\n', /variables as 1, but variable 2 occurs/],
  ['p cnf 2 2\n1 0\n2', /no closing 0/],
])('keeps every clause of %j, and warns', (content, warning) => {
  const { cnf, warnings } = parseDimacs(content);
  expect(clausesOf(cnf)).toEqual([[1], [2]]);
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ['', /no `p cnf` line/],
  ['1 2 0\n', /line 1 has a number, where/],
  ['password=secret\n', /^line 1 is not of the form `p cnf VARIABLES CLAUSES`$/],
  ['p cnf 2 1\r\n1 x 0\r\n', /line 2 has something other than an integer/],
  ['p cnf 2 1\n1-2 0\n', /line 2/],
  ['p cnf 2 1\n1 - 2 0\n', /minus sign/],
  ['p cnf 2 1\n1 -0\n', /minus sign/],
  ['p cnf 2 1\n1\u00a02 0\n', /no-break space/],
  ['p cnf 2 1\n4294967297 0\n', /above 2,147,483,647/],
  ['p cnf 99999999999 1\n1 0\n', /above 2,147,483,647/],
  ['p cnf 2 3\n1 0\n2', /ends inside clause 2/],
  ['p cnf 2 1\n1 0\n%\n0\n2 0\n', /line 5 has a clause after the `%`/],
  [CLEAN + CLEAN, /second `p` line/],
])('refuses %j', (content, message) => expect(() => parseDimacs(content)).toThrow(message));

test('reads what it writes, repeats and tautologies included', () => {
  fc.assert(
    fc.property(clauses(5, 20), (formula) => {
      const { cnf, warnings } = parseDimacs(writeDimacs(cnfOf(formula), ['two\n1 0']));
      expect([clausesOf(cnf), warnings]).toEqual([formula, []]);
    }),
  );
});

test('answers any bytes with a formula or a format error', () => {
  const pieces = fc.array(fc.constantFrom(...'0123-  \n\rcp%\0é', 'p cnf 3 2\n', '99999'));
  const inputs = fc.oneof(
    fc.uint8Array(),
    pieces.map((parts) => `p cnf 3 2\n${parts.join('')}`),
  );
  fc.assert(
    fc.property(inputs, (content) => {
      let cnf;
      try {
        ({ cnf } = parseDimacs(content));
      } catch (error) {
        return error instanceof FormatError;
      }
      return !cnf.literals.includes(0) && cnf.starts.at(-1) === cnf.literals.length;
    }),
    { numRuns: 2000 },
  );
});
