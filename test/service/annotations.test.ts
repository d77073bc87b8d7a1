import { describe, expect, test } from 'vitest';
import { unusedSteps } from '../../server/src/service/hints/unused-steps';
import { runToEnd } from '../../server/src/core/budget';
import { check } from '../support/check';
import { lines, openEditor, URI } from './editor';

const everything = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

const text = lines(
  '# Two lines',
  '# of comment.',
  'use eFrege',
  'param n = 2',
  'ext e := p & q',
  'theorem first: q[n]',
  '  given h: p -> q[n]',
  '  given g: p',
  '  def N := e',
  '  for i in 1..n',
  '    s[i]: _ by mp g, h',
  '  end',
  'qed',
  'theorem second: e -> \\',
  '    N',
  '  1: e -> N by first',
  '  2: (',
  'qed',
);

test('the outline', async () => {
  const capabilities = {
    textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
  };
  const symbols = await (await openEditor(text, { capabilities })).ask('documentSymbol');
  const brief = ({ name, detail, children }) => [
    name,
    detail,
    ...children.map((child) => child.name),
  ];
  expect(symbols.map(brief)).toEqual([
    ['n', '= 2'],
    ['e', ':= p & q'],
    ['first', 'q[n]', 'h', 'g', 'N'],
    ['second', 'e -> N'],
  ]);
  expect(symbols[2].range.end).toEqual({ line: 12, character: 3 });
  const flat = await (await openEditor(text)).ask('documentSymbol');
  expect(flat[3]).toMatchObject({ name: 'h', containerName: 'first', location: { uri: URI } });
});

test('folding', async () => {
  const foldsOf = async (source) =>
    (await (await openEditor(source)).ask('foldingRange')).map(
      ({ startLine, endLine }) => `${startLine}-${endLine}`,
    );
  expect(await foldsOf(text)).toEqual(['0-1', '5-11', '9-10', '13-16']);
  expect(
    await foldsOf(
      lines('ask p', 'answer 0', 'win', 'answer 1', 'if 1', 'win', 'else', 'win', 'end', 'end'),
    ),
  ).toEqual(['0-8', '1-2', '3-8', '4-5', '6-7']);
});

test('semantic tokens tell rules from theorems, and variables from definitions', async () => {
  const { ask, server } = await openEditor(text, { initializationOptions: {} });
  const { legend, full } = server.capabilities.semanticTokensProvider;
  const decode = ({ data }) => {
    const found = [];
    for (let i = 0, line = 0, at = 0; i < data.length; i += 5) {
      at = data[i] > 0 ? data[i + 1] : at + data[i + 1];
      line += data[i];
      found.push(
        `${text.split('\n')[line].slice(at, at + data[i + 2])}:${legend.tokenTypes[data[i + 3]]}`,
      );
    }
    return found.join(' ');
  };
  expect(full).toBe(true);
  expect(decode(await ask('semanticTokens/full'))).toContain(
    'N:macro e:type i:parameter n:parameter s:label i:parameter mp:method g:label',
  );
  const range = { ...everything, start: { line: 14, character: 0 } };
  expect(decode(await ask('semanticTokens/range', { range }))).toBe(
    'second:function e:type N:variable 1:label e:type N:variable first:function 2:label',
  );
});

test('an inlay hint shows what `_` stands for', async () => {
  const hints = await (await openEditor(text)).ask('inlayHint', { range: everything });
  expect(hints).toMatchObject([
    { label: 'q[2] (at i = 1)', position: { line: 10, character: 11 } },
  ]);
});

describe('the code lens', () => {
  const titles = async (editor) =>
    (await editor.ask('codeLens')).map(({ command }) => command.title);

  test('gives the status and size, after an edit too', async () => {
    const editor = await openEditor(
      lines('use LK', 'theorem t: p |- p', '1: p |- p by sorry', 'qed'),
    );
    expect(await titles(editor)).toEqual(['… incomplete · 1 step · 2 symbols']);
    await editor.server.change(URI, {
      text: 'id',
      range: { start: { line: 2, character: 13 }, end: { line: 2, character: 18 } },
    });
    expect(await titles(editor)).toEqual(['✓ proved · 1 step · 2 symbols']);
  });

  test('sums up a family, and counts the queries of a game', async () => {
    const family = lines(
      'use LK',
      'for i in 1..3',
      'theorem t[i]: p[i] |- p[1]',
      '1: p[i] |- p[1] by id',
      'qed',
      'end',
    );
    expect(await titles(await openEditor(family))).toEqual([
      '✗ 2 failed, 1 proved · 3 steps · 6 symbols',
    ]);
    const game = lines(
      'use semantic-tree',
      'theorem t: |- p | ~p',
      'ask p',
      'answer 0',
      'win',
      'answer 1',
      'win',
      'end',
      'qed',
    );
    expect(await titles(await openEditor(game))).toEqual(['✓ proved · 1 query · 1 symbol']);
  });

  test('of a long file is worked out when it comes into view', async () => {
    const editor = await openEditor(
      `use LK\ntheorem t: p |- p\n${'\n'.repeat(6000)}1: p |- p by id\nqed`,
    );
    const [lens] = await editor.ask('codeLens');
    expect(lens.command).toBeUndefined();
    expect((await editor.server.request('codeLens/resolve', lens)).command.title).toContain(
      'proved',
    );
  });
});

describe('unused steps', () => {
  test.each([
    [
      'a chain that leads nowhere',
      'LK',
      'p |- p',
      '1: p |- p by id # unused',
      '2: p |- p by struct 1 # unused',
      '3: p |- p by id',
      '4: p |- p by struct 3',
    ],
    [
      'a box',
      'Fitch',
      'p -> p',
      'assume 1: q # unused',
      'end',
      'assume 2: p',
      '3: p by repeat 2 # unused',
      '4: p by repeat 2',
      'end',
      '5: p -> p by imp-i 2-4',
    ],
    [
      'only if no run is used',
      'LK',
      'p |- p',
      'for i in 1..3',
      'a[i]: p |- p by id # unused',
      'b[i]: p |- p by id',
      'end',
      'z: p |- p by struct b[2]',
    ],
    [
      'not what `rup` may use',
      'resolution',
      '0',
      'given 1: p',
      'given 2: ~p',
      '3: p | q by weaken 1',
      '4: 0 by rup',
    ],
    [
      'a resolvent',
      'resolution',
      '0',
      'given 1: p',
      'given 2: ~p',
      '3: p | q by weaken 1 # unused',
      '4: 0 by res 1, 2',
    ],
    [
      'not a clause that `GER` brings back',
      'GER',
      '0',
      'given 1: p',
      'given 2: ~p',
      'given 3: q',
      'delete 3',
      '4: q by bc',
      '5: 0 by res 1, 2',
    ],
    ['not what a gap may need', 'LK', 'p |- p', '1: q |- q by id', '2: p |- p by sorry'],
    [
      'not in a proof that is still being written',
      'LK',
      'p |- p',
      '1: q |- q by id',
      '2: r |- r by id',
    ],
  ])('%s', (_, system, claim, ...steps) => {
    const { document } = check(lines(`use ${system}`, `theorem t: ${claim}`, ...steps, 'qed'));
    const unused = runToEnd(unusedSteps(document)).map((range) => steps[range.start.line - 2]);
    expect(unused).toEqual(steps.filter((step) => step.endsWith('# unused')));
  });
});
