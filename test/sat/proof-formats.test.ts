import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget, runToEnd } from '../../server/src/core/budget';
import { cnfOf } from '../../server/src/sat/cnf';
import { solveByCdcl } from '../../server/src/sat/solvers/cdcl';
import { pigeonhole } from './formulas';
import { check, encode, stepsOf } from './proofs';

const refute = (formula) =>
  stepsOf(formula, runToEnd(solveByCdcl(cnfOf(formula), new Budget(Infinity, ''))).lemmas);
const FORMATS = [false, true].flatMap((hasHints) =>
  [false, true].map((isBinary) => ({ hasHints, isBinary })),
);
const SQUARE = [
  [1, 2],
  [1, -2],
  [-1, 2],
  [-1, -2],
];

describe.each(FORMATS)('%j', (format) => {
  const small = pigeonhole(3);
  const proof = encode(refute(small), format);

  test('is recognized, and read in pieces of any size', () => {
    const formula = pigeonhole(7);
    const long = encode(refute(formula), format);
    expect(long.length).toBeGreaterThan(2 ** 16);
    for (const pieceSize of [3, Infinity])
      expect(check(formula, long, { pieceSize })).toMatchObject({ kind: 'verified', format });
  });

  test('is verified when cut short only if the steps that are there suffice', () => {
    const steps = refute(small);
    const enough = steps.findIndex(
      (_, n) => check(small, encode(steps.slice(0, n + 1), format)).kind === 'verified',
    );
    const needed = encode(steps.slice(0, enough + 1), format).length - Number(!format.isBinary);
    for (let length = 0; length <= proof.length; length++)
      expect(check(small, proof.subarray(0, length)).kind === 'verified').toBe(length >= needed);
  });

  test('refutes no satisfiable formula, however it is damaged', () => {
    const edits = fc.array(
      fc.tuple(
        fc.nat(proof.length - 1),
        fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0 -d\n\0'))),
      ),
      { maxLength: 4 },
    );
    fc.assert(
      fc.property(edits, fc.nat(small.length - 1), fc.boolean(), (changes, weakened, forward) => {
        const damaged = Buffer.from(proof);
        for (const [at, byte] of changes) damaged[at] = byte;
        const formula = small.with(weakened, [...small[weakened], 99]);
        return check(formula, damaged, { forward }).reason.endsWith('.');
      }),
      { numRuns: 300 },
    );
  });
});

test('any bytes get a verdict', () => {
  const noise = fc.tuple(fc.constantFrom('', 'a', 'd', '5 '), fc.uint8Array({ size: 'large' }));
  fc.assert(
    fc.property(
      noise,
      ([start, bytes]) =>
        check(SQUARE.slice(1), Buffer.concat([Buffer.from(start), bytes])).kind !== 'verified',
    ),
    { numRuns: 500 },
  );
});

test.each([
  ['a byte-order mark and CRLF', '\ufeffc é\r\nd 3 0\r\n1 0\r\n'],
  ['UTF-16', Buffer.from('\ufeffd 3 0\n1 0\n', 'utf16le')],
  ['a long comment', `c ${'1 0 '.repeat(50_000)}\n1 0\n`],
  ['a long comment before LRAT', `c ${'1 0 '.repeat(50_000)}\n5 1 0 1 2 0\n6 0 5 3 4 0\n`, true],
  ['a long first line of LRAT', `5 1 0 ${'1 '.repeat(50_000)}2 0\n6 0 5 3 4 0\n`, true],
  ['steps that share and span lines', '1 2 0 1 -2 0\n1\n0'],
  ["a solver's own remarks", 'c solving\ns UNSATISFIABLE\n1 0\n'],
])('reads text with %s', (_, proof, hasHints = false) => {
  expect(check(SQUARE, proof)).toMatchObject({
    kind: 'verified',
    format: { isBinary: false, hasHints },
  });
});

test('tells binary from text when its bytes are printable', () => {
  const steps = [{ clause: [16, 24], isDeletion: true }, { clause: [1] }];
  expect(check(SQUARE, encode(steps, { isBinary: true }))).toMatchObject({
    kind: 'verified',
    format: { isBinary: true },
  });
});

test('tells binary LRAT from DRAT when its hints begin like a deletion', () => {
  const formula = [...Array(49).fill([7, 8]), [1], [-1]];
  const proof = encode([{ id: 52, clause: [], hints: [50, 51] }], {
    isBinary: true,
    hasHints: true,
  });
  expect(check(formula, proof)).toMatchObject({ kind: 'verified', format: { hasHints: true } });
});

test.each([
  ['1 2 0\n1 x 0\n', /past step 1: line 2 has something other than an integer/],
  ['4294967297 0\n', /line 1 has a number above 2,147,483,647/],
  [`${'9'.repeat(200_000)} 0\n`, /above 2,147,483,647/],
  ['1 -0\n', /minus sign/],
  ['1 2 0\n2 d 0\n', /`d` inside a step/],
  ['1\u00a00\n', /no-break space/],
  ['1 2 0\n1', /ends inside a step/],
  ['p cnf 1 1\n', /the proof comes second/],
  [Buffer.of(97, 255, 255, 255, 255, 127, 0), /byte 6 is part of a number above/],
  [Buffer.of(97, 1, 0), /byte 2 is no valid number/],
  [Buffer.of(97, 2, 4, 0, 98), /byte 5 is neither/],
])('says what cannot be read in proof %#', (proof, reason) =>
  expect(check(SQUARE, proof).reason).toMatch(reason),
);
