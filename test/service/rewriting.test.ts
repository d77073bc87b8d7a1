import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatEdits } from '../../server/src/service/rewriting/format';
import { rewriteEdits } from '../../server/src/service/rewriting/rewrite';
import { runToEnd } from '../../server/src/core/budget';
import { check } from '../support/check';
import { applied, lines, openEditor, URI } from './editor';

async function formatted(text) {
  const { ask } = await openEditor(text);
  return applied(text, await ask('formatting', { options: { tabSize: 4, insertSpaces: true } }));
}

async function rewritten(text, rewrite, options) {
  const { server } = await openEditor(text, options);
  return applied(
    text,
    await server.request('ramus/rewrite', { textDocument: { uri: URI }, rewrite }),
  );
}

describe('the formatter', () => {
  test('indents, spaces and aligns, and keeps comments and spellings', async () => {
    const text = [
      '',
      'use  Fitch',
      '',
      '',
      'theorem t :p⊃p\\/ ¬ q   # claim',
      '\t# a box',
      'assume 1:p',
      'for i in 1..n-1',
      's[i,1]:p̄∨or(q[j] for j in 1..i) by   or-i* 1 ,2 #why  ',
      'end',
      'end',
      '      10: p by imp-i 1-2',
      'qed',
    ].join('\n');
    expect(await formatted(text)).toBe(
      lines(
        'use Fitch',
        '',
        'theorem t: p ⊃ p \\/ ¬q                                     # claim',
        '  # a box',
        '  assume 1: p',
        '    for i in 1..n-1',
        '      s[i,1]: p̄ ∨ or(q[j] for j in 1..i)  by or-i* 1, 2  #why',
        '    end',
        '  end',
        '  10: p                                   by imp-i 1-2',
        'qed',
      ).replace('    # claim', '  # claim'),
    );
  });

  test('lays out a strategy and a condition', async () => {
    const tidy = lines(
      'theorem t: |- p',
      '  ask p',
      '  answer 0',
      '    win',
      '  answer 1',
      '    if 1',
      '      win',
      '    else',
      '      win',
      '    end',
      '  end',
      'qed',
    );
    expect(await formatted(tidy.replace(/^ +/gm, ''))).toBe(tidy);
  });

  test('lays out templates, cases and `else if`', async () => {
    const tidy = lines(
      'list Pairs() :=',
      'def t[k](p, ...P; q) if k <= 0 := 1',
      'theorem short: |- 1  by one',
      'theorem longer_name: |- 1  by f(a; b)',
      'theorem some(...P): or(P) |- t[1](P)',
      '  given 1: a |- b',
      '  case P = ()   by res(s[i] for i in 1..2)',
      '  case P = (p, ...R)',
      '    # About this step.',
      '    2: or(R) |- t[1](P)  by res (s[i] for i in 1..2)',
      '    if k == 0',
      '      3: p |- p          by id',
      '    else if k == 1',
      '      win by first',
      '    else',
      '      win',
      '    end',
      '  # About the next case.',
      '  case len(P) > 2',
      '    2: p |- p  by id',
      '  case P = (p)  by struct first(p)',
      'qed',
      'check some(a, b), other[1]',
    );
    const untidy = tidy
      .replace(/^ +/gm, '')
      .replace(/ +by/g, ' by')
      .replaceAll('...', '... ')
      .replaceAll('; ', ' ;')
      .replaceAll(' = ()', '=( )');
    expect(await formatted(untidy)).toBe(tidy);
    expect(await formatted(tidy)).toBe(tidy);
  });

  test('leaves a line that it cannot parse, and moves a continued one as a whole', async () => {
    const text = lines('theorem t: p', '1:(p   by  ', '2: p |  \\ # more', '   q by sorry', 'qed');
    expect(await formatted(text)).toBe(
      lines('theorem t: p', '1:(p   by  ', '  2: p |  \\ # more', '     q by sorry', 'qed'),
    );
  });

  test('formats a selection alone', async () => {
    const { ask, text } = await openEditor(lines('use  LK', 'def a:=p', 'def b:=p'));
    const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
    expect(applied(text, await ask('rangeFormatting', { range, options: {} }))).toBe(
      lines('use  LK', 'def a := p', 'def b:=p'),
    );
  });
});

describe('renumbering', () => {
  test('counts from 1, with citations and boxes, and keeps names and the alignment', async () => {
    const proof = (a, b, c, gap) =>
      lines(
        'use Fitch',
        'theorem t: p -> p',
        '  given h: q',
        `  assume ${a}: p`,
        `    ${b}: p${gap}by repeat ${a}`,
        '  end',
        `  ${c}: p -> p  by imp-i ${a}-${b}`,
        'qed',
      );
    expect(await rewritten(proof(30, 7, 100, '       '), 'renumber')).toBe(proof(1, 2, 3, '     '));
  });

  test('counts each case on from the givens', async () => {
    const proof = (given, a, b, c) =>
      lines(
        'use LK',
        'theorem t[k]: p |- q',
        `given ${given}: p |- q`,
        `case k == 0 by struct ${given}`,
        'case k == 1',
        `${a}: p |- q by struct ${given}`,
        `${b}: p |- q by struct ${a}`,
        'case else',
        `${c}: p |- q by struct ${given}`,
        'qed',
      );
    expect(await rewritten(proof(9, 5, 6, 7), 'renumber')).toBe(proof(1, 2, 3, 2));
  });

  test('starts after the clauses of a DIMACS file', async () => {
    const files = { 'file:///f.cnf': 'p cnf 1 3\n1 0\n-1 0\n1 0\n' };
    const text = lines(
      'use resolution',
      'theorem t: 0',
      'given "f.cnf"',
      '9: 0 by res 1, 2',
      'qed',
    );
    expect(await rewritten(text, 'renumber', { files })).toBe(text.replace('9', '4'));
  });

  test('does not give a meaning to a citation of nothing', async () => {
    const text = lines(
      'use LK',
      'theorem t: p |- p',
      '5: p |- p by id',
      '6: p |- p by struct 1',
      'qed',
    );
    expect(await rewritten(text, 'renumber')).toBe(text.replace('5', '2').replace('6', '3'));
  });

  test('is a source action too, for editors without the commands', async () => {
    const { ask, text } = await openEditor(
      lines('use LK', 'theorem t: p |- p', '5: p |- p by id', 'qed'),
    );
    const start = { line: 0, character: 0 };
    const actions = await ask('codeAction', {
      range: { start, end: start },
      context: { diagnostics: [], only: ['source'] },
    });
    expect(actions.map(({ title }) => title)).toEqual([
      'Renumber steps',
      'Switch to Unicode',
      'Switch to ASCII',
    ]);
    expect(applied(text, actions[0].edit.changes[URI])).toContain('1: p');
  });
});

test('switching changes the symbols, and neither names nor comments', async () => {
  const ascii = 'theorem Γ: ~p & q -> 0, x != 1 |- a <-> b ^ c | 1 || |- # p -> q ∨ r';
  const unicode = 'theorem Γ: ¬p ∧ q → 0, x ≠ 1 ⊢ a ↔ b ⊕ c ∨ 1 ‖ ⊢ # p -> q ∨ r';
  expect(await rewritten(ascii, 'toUnicode')).toBe(unicode);
  expect(await rewritten(unicode, 'toAscii')).toBe(ascii);
  expect(await rewritten('ā: ⊥p⊤ ⟶ ā, q̄[1] ⊃ □by id', 'toAscii')).toBe(
    'ā: 0 p 1 |- ~a, ~q[1] -> 0 by id',
  );
});

test('switching reaches the arguments of instances', async () => {
  const ascii = 'theorem t(...P): |- or(P) by f(~a; a & b) g[1](0)';
  expect(await rewritten('theorem t(…P): ⊢ or(P) by f(ā; a ∧ b) g[1](⊥)', 'toAscii')).toBe(ascii);
  expect(await rewritten('case k != 1 by f(~a)', 'toUnicode')).toBe('case k ≠ 1 by f(¬a)');
});

describe('on any text', () => {
  const cases = readdirSync('test/cases', { recursive: true })
    .filter((path) => path.endsWith('.ramus'))
    .sort()
    .map((path) => readFileSync(`test/cases/${path}`, 'utf8'))
    .filter((text) => text.length < 2500);
  const scraps = [
    ' ',
    '  ',
    '\t',
    '\n',
    '\n\n',
    '\u00a0',
    '\u200b',
    ' \\\n',
    '/\\',
    '\\/',
    '\\',
    '#',
    '⊥',
    '⊤',
    '¬',
    '!',
    '∨',
    '⊢',
    '\u0304',
    '(',
    '7',
    '0',
    ',',
    '-',
    '*',
    ':',
    'end\n',
    '',
  ];
  const slip = fc.tuple(fc.nat(), fc.constantFrom(...scraps), fc.nat(1), fc.boolean());
  const texts = fc
    .tuple(fc.constantFrom(...cases), fc.array(slip, { maxLength: 6 }))
    .map(([text, slips]) =>
      slips.reduce((result, [place, scrap, removed, isAtSpace]) => {
        const at = isAtSpace
          ? Math.max(0, result.indexOf(' ', place % result.length))
          : place % result.length;
        return result.slice(0, at) + scrap + result.slice(at + removed);
      }, text),
    );
  const verdicts = ({ statuses, diagnostics }) => [statuses, diagnostics.map(({ code }) => code)];
  const comments = (text) => text.match(/#.*/g)?.map((comment) => comment.trim());

  test.each(['format', 'renumber', 'toUnicode', 'toAscii'])(
    '%s is idempotent and changes no verdict',
    (how) => {
      const editsOf = ({ document }) =>
        runToEnd(how === 'format' ? formatEdits(document.source) : rewriteEdits(document, how));
      fc.assert(
        fc.property(texts, (text) => {
          const before = check(text);
          const changed = applied(text, editsOf(before));
          const after = check(changed);
          expect(verdicts(after)).toEqual(verdicts(before));
          expect(comments(changed)).toEqual(comments(text));
          expect(editsOf(after)).toEqual([]);
        }),
        { numRuns: Number(process.env.RAMUS_RUNS ?? 120) },
      );
    },
  );
});
