import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runToEnd } from '../../server/src/core/budget';
import { Document } from '../../server/src/elaborate/document';
import { printLine } from '../../server/src/notation/print';
import { check } from '../support/check';
import { memoryHost } from '../support/files';

const CHAIN = `use eLNDT
ext e := 0 p q
theorem base: A p B |- A, p
  1: A |- A, p, p    by id*
  2: p, B |- A, p    by id*
  3: _               by dec-l 1, 2
  3b: A p B |- A, p  by struct 3
qed
theorem long: p |- p, 𝑠
  given g: q |- q
  ext local := p | q
  1: p |- p          by id
  2: p |- p, q       by w-r 1

  3: q, p |- p       by w-l 1
  4: _               by cut 2, 3
  5: _               by cut* 4, 1
  6: p |- p, \\
     𝑠               by w-r 4
qed
ext late := r
theorem user: a x b |- a, x
  1: a x b |- a, x   by base
qed
theorem free: q |- q
  1: q |- q          by id
  2: q, q |- q       by w-l 1
  3: _               by c-l 2
  4: q |- q          by struct 3
qed
# the end`;

const cases = readdirSync('test/cases', { recursive: true }).filter((name) =>
  name.endsWith('.ramus'),
);
const SNIPPETS = [
  '',
  '',
  '1',
  '2',
  '3',
  '4',
  'p',
  'q',
  'e',
  'late',
  'local',
  '_',
  ' ',
  ', ',
  '*',
  '(',
  '𝑠',
  '\n',
  '\r\n',
  '\\',
  '#',
  'end\n',
  'qed\n',
  '\n  7: p |- p by sorry',
  '\n  2: q |- q by id',
  '\nfor i in 1..2\n',
];

const edits = fc.array(
  fc.record({
    kind: fc.constantFrom('type', 'type', 'type', 'copy', 'delete', 'undo'),
    line: fc.nat(),
    character: fc.nat(40),
    length: fc.nat(2),
    other: fc.nat(),
    snippet: fc.constantFrom(...SNIPPETS),
    then: fc.constantFrom('check', 'check', 'check', 'settle', 'drop', 'nothing'),
  }),
  { minLength: 5, maxLength: 25 },
);

/** The change as the protocol would send it. */
function changeFor({ kind, line: n, character: c, length, other, snippet }, lines, previous) {
  const line = n % lines.length;
  const at = (line, character) => ({ line, character });
  if (kind === 'undo') return [previous];
  if (kind === 'copy')
    return [`${lines[other % lines.length]}\n`, { start: at(line, 0), end: at(line, 0) }];
  if (kind === 'delete') return ['', { start: at(line, 0), end: at(line + 1, 0) }];
  return [snippet, { start: at(line, c), end: at(line, c + length) }];
}

function applyPlainly(lines, [text, range]) {
  const offset = ({ line, character }) =>
    lines
      .slice(0, line)
      .reduce((sum, { length }) => sum + length + 1, Math.min(character, lines[line]?.length ?? 0));
  const whole = lines.join('\n');
  return (
    range ? whole.slice(0, offset(range.start)) + text + whole.slice(offset(range.end)) : text
  ).split(/\r\n|\n/);
}

function staysFresh(text, script) {
  const document = new Document('main.ramus', text, { host: memoryHost({}) });
  let lines = text.split('\n');
  let previous = text;
  runToEnd(document.check());
  for (const edit of script) {
    const change = changeFor(edit, lines, previous);
    previous = lines.join('\n');
    lines = applyPlainly(lines, change);
    document.edit(...change);
    if (edit.then === 'drop') document.check().next();
    if (edit.then === 'drop' || edit.then === 'nothing') continue;
    const { theorems } = runToEnd(document.check(edit.then === 'settle'));
    const fresh = check(lines.join('\r\n'));
    expect(document.diagnostics()).toEqual(fresh.diagnostics);
    expect(theorems.map(({ status }) => status ?? 'proved')).toEqual(
      fresh.file.theorems.map(({ status }) => status),
    );
  }
}

test('any edits to one proof give the diagnostics of a fresh check', () => {
  fc.assert(
    fc.property(edits, (script) => staysFresh(CHAIN, script)),
    { numRuns: 250 },
  );
});

test('and so do edits to theorems that nothing depends on', () => {
  const theorem = (name) => CHAIN.slice(CHAIN.indexOf('theorem free')).replace('free', name);
  const text = [
    'use eLNDT',
    theorem('p'),
    theorem('q').replace('by id', 'by id\n5: q |- q by e'),
    theorem('e'),
  ].join('\n');
  fc.assert(
    fc.property(edits, (script) => staysFresh(text, script)),
    { numRuns: 150 },
  );
});

test('and so do edits to a theorem that is too long to get its verdict at once', () => {
  const padded = CHAIN.replace(
    'theorem base: A p B |- A, p',
    '$&\nfor i in 1..200\npad[i]: A |- A by id\nend',
  );
  fc.assert(
    fc.property(edits, (script) => staysFresh(padded, script)),
    { numRuns: 40 },
  );
});

test('and so do edits to proofs in every system', () => {
  const texts = cases.toSorted().map((name) => readFileSync(`test/cases/${name}`, 'utf8'));
  fc.assert(fc.property(fc.constantFrom(...texts), edits, staysFresh), { numRuns: 150 });
});

test('an edit re-checks the step and those that cite it, and nothing else', () => {
  const steps = Array.from({ length: 50 }, (_, i) => `${i + 1}: p |- p by struct ${i}`);
  const theorem = (name) => [`theorem ${name}: p |- p`, '0: p |- p by id', ...steps, 'qed'];
  const document = new Document(
    'main.ramus',
    ['use eLNDT', ...theorem('a'), ...theorem('b')].join('\n'),
  );
  const items = () =>
    runToEnd(document.check()).theorems.flatMap((each) =>
      each.entries.map(({ inference }) => inference),
    );
  const before = new Set(items());
  document.edit('q, ', { start: { line: 22, character: 4 }, end: { line: 22, character: 4 } });
  expect(items().filter((item) => !before.has(item))).toHaveLength(2);
  expect(document.diagnostics().map(({ range }) => range.start.line)).toEqual([23]);
});

test('a mended theorem is not called proved until the core has seen all of it', () => {
  const document = new Document(
    'main.ramus',
    `use eLNDT\ntheorem t: p |- p\n1: p |- p by one${'\n'.repeat(300)}qed`,
  );
  runToEnd(document.check());
  document.edit('id', { start: { line: 2, character: 13 }, end: { line: 2, character: 16 } });
  expect(runToEnd(document.check()).theorems[0].status).toBeUndefined();
  expect(runToEnd(document.check(true)).theorems[0].status).toBe('proved');
});

test('a one-off check, which skims repeated subformulas, agrees with a full one', () => {
  const part = fc.constantFrom(
    '(aa -> bb -> aa)',
    '(aa -> d -> aa)',
    '~(aa -> bb)',
    '(x[n] -> x[n])',
    'or((x[n] -> x[n]) for n in 5..5)',
    'f',
    'aa',
    '(aa -> bb',
    '(aa -> bb -> aa]',
  );
  const line = fc.oneof(
    fc
      .tuple(part, part, part, fc.constantFrom(' -> ', ' -> ', ' '))
      .map(([a, b, c, gap]) => `${a}${gap}${b} -> ${c} by K`),
    fc.constantFrom(
      'aa -> bb -> aa by K',
      'aa -> d -> aa by K # (aa -> bb)',
      'def d := bb',
      'let n = 5',
      'qed\ntheorem u: x',
      'qed\nlet n = 7\ndef aa := bb\ntheorem v: x',
      'x[n], ~x[n] |- (x[n] -> x[n]), d, x[1,n] by id',
      'x[1,n] |- ~x[n], aa -> d -> aa || x[n] by id',
      '',
    ),
  );
  fc.assert(
    fc.property(fc.array(line, { maxLength: 20, size: 'max' }), (lines) => {
      const body = lines.map((each, i) => (each.includes(' by ') ? `${i}: ${each}` : each));
      const [system, claim] = lines.length % 2 ? ['Frege', '1'] : ['GLuk', '|-'];
      const text = [`use ${system}`, 'let n = 1', `theorem t: ${claim}`, ...body, 'qed'].join('\n');
      const outcome = ({ diagnostics, file }) => [
        diagnostics,
        file.theorems
          .flatMap(({ entries }) => entries)
          .map((entry) => entry.line && printLine(entry.line)),
      ];
      expect(outcome(check(text, { isOneOff: true }))).toEqual(outcome(check(text)));
    }),
  );
});
