/** The editor's features on templates, lists and short steps. */
import { describe, expect, test } from 'vitest';
import { check, expectProved } from '../support/check';
import { labelsIn } from '../support/pictures';
import { at, LIBRARY, PROOF } from '../support/templates';
import { actionsAt, applied, lines, openEditor, URI } from './editor';

const everything = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
const ask = async (method, marked, more, options) =>
  (await openEditor(marked, options)).ask(method, more);
const hover = async (marked) =>
  (await ask('hover', marked, {}, { initializationOptions: {} }))?.contents.value;
const WRONG = PROOF.replace('case P = ()         by zero*', 'case P = ()         by one*');

test('the example is proved', () => void expectProved(PROOF));

describe('hover', () => {
  test.each([
    [
      'a use in a claim',
      'P): ‸t[k+1](P)',
      '`t[3](a, b) := t[3](b) a (t[3](b) | t[2](b))` · if `a`',
    ],
    ['a case', '‸case P = (p, ...R)', 'theorem decreasing[2](a, b): t[3](a, b) |- t[2](a, b)'],
    ['a case, for the tally', '‸case k <= 0', '`decreasing`: 6 instances proved.'],
    ['an integer parameter', 'decreasing[‸k-1](R)', '`k = 2` · the instance `decreasing[2](a, b)`'],
    ['a pattern’s name', 'case P = (‸p,', '`p := a` · the instance `decreasing[2](a, b)`'],
    ['an empty list', 'case ‸P = ()', 'P = ()\n```\n\nA list of 0 formulas'],
    ['a list parameter', 'decreasing[k](‸R)', 'R = (b)'],
    ['a named list', 'check decreasing[2](‸Two)', 'Two = (a, b)'],
    ['a premise', ', ‸decreasing[k-1](R)', 'theorem decreasing[1](b): t[2](b) |- t[1](b)'],
    ['a plain theorem as a premise', '1, ‸truth', 'theorem truth: |- 1'],
    ['a check', 'check ‸decreasing', 'theorem decreasing[2](a, b): '],
    ['an instance after `by`', 'by ‸first(a, b)', 'theorem first(a, b): a |- t[1](a, b)'],
    ['a list in a range', 'x in ‸Two', 'Two = (a, b)'],
    ['a short step', 'by ‸pos-r*', 'a |- a    |- 1\n'],
    [
      'a theorem in a short step',
      'by ‸pos_replace*',
      'This step · up to weakening and contraction · the instance `decreasing[2](a, b)`',
    ],
    ['a rule in a case', 'by ‸zero*', 'the instance `decreasing[2]()`'],
    ['an equation', 'ext ‸t[k]', 'ext t[3](b) := 0 b (0 | 0)'],
    ['a use in an equation', 'p, ‸t[k-1](P))', '`t[2]() := 0` · the instance `t[3](b)`'],
    ['a use of a `def`', ':= ‸Pos(t', '`Pos(0, b, 0) := 0 b (0 | 0)`'],
  ])('on %s', async (_, place, expected) => expect(await hover(at(place))).toContain(expected));

  test('prefers an instance that fails', async () => {
    const text = lines(
      'use LK',
      'theorem t[k]: ‸x[k] |- x[k % 3]  by id',
      'check t[1], t[3], t[2]',
    );
    expect(await hover(text)).toContain('`x[3]` · the instance `t[3]`');
  });

  test('says so where no instance has been', async () => {
    const unasked = lines('use LK', 'theorem t(a): ‸a |- a  by id');
    expect(await hover(unasked)).toContain('No instance in this file has reached this template');
    const untaken = at('case else by ‸id', PROOF.replace('qed', '  case else by id\nqed'));
    expect(await hover(untaken)).toContain('has reached this case');
  });
});

describe('verdicts', () => {
  const titles = async (text) => (await ask('codeLens', text)).map(({ command }) => command.title);

  test('a lens counts instances', async () => {
    expect((await titles(PROOF))[0]).toMatch(/^✓ 6 instances proved · 6 steps/);
    expect((await titles(WRONG))[0]).toMatch(/^✗ 2 instances failed, 3 incomplete, 1 proved/);
    expect(await titles('use LK\ntheorem t(a): a |- a  by id')).toEqual(['… no instance checked']);
  });

  test('the panel draws an instance with the theorems that it cites, and lists a goal once', async () => {
    const { server } = await openEditor(WRONG);
    const place = await server.open(at('‸case P = (p', WRONG));
    const { title, notes, svg, goals } = await server.request('ramus/panel', {
      ...place,
      view: 'proof',
    });
    expect(title).toBe('decreasing[2](a, b): t[3](a, b) |- t[2](a, b)');
    expect(notes.at(-1)).toContain('2 instances failed');
    expect(labelsIn(svg).sort()).toEqual([
      't[2](b) |- t[1](b)',
      't[3](a, b) |- t[2](a, b)',
      't[3](b) |- t[2](b)',
    ]);
    expect(goals).toMatchObject([{ kind: 'wrong', theorem: 'decreasing[2]()' }]);
  });
});

describe('navigation', () => {
  const unmarked = (text) => text.replace(/[«»]/g, '');

  /** Expects the request to find just what stands in «». */
  async function expectFound(method, marked) {
    const editor = await openEditor(unmarked(marked));
    const found = await editor.ask(method, { context: { includeDeclaration: true } });
    const marks = found.flatMap(({ range: { start, end } }) => [
      { range: { start, end: start }, newText: '«' },
      { range: { start: end, end }, newText: '»' },
    ]);
    expect(applied(editor.text, marks)).toBe(marked.replace('‸', ''));
  }

  test.each([
    ['all equations', 'def «f»[0]() := 1', 'def «f»[k]() := f[k-1]()', 'def g := ‸f[2]() | f'],
    ['equations without brackets', 'def «f»[k] if k < 1 := 1', 'def «f»[k] := 0', 'def g := ‸f[2]'],
    ['a list', 'list «L» := a', 'def g := or(‸L)'],
    ['a parameter', 'def f(a) := a', 'def g(«a») := ‸a'],
    [
      'a pattern’s name',
      'theorem t(...P): |- 1',
      'case P = (p) by u(p)',
      'case P = («p», q) by u(‸p)',
      'qed',
    ],
    ['a theorem as a premise', 'theorem «u»: a |- a by id', 'theorem v: a |- a by struct ‸u'],
  ])('the definition of %s', (_, ...rows) => expectFound('definition', lines('use LK', ...rows)));

  test.each([
    ['an integer parameter', 'def f[«‸k»] if «k» > 0 := x[min(«k», 2)]', 'def g[k] := x[k]'],
    ['an integer that a head matches', 'param «‸n» = 1', 'def f[«n», k] := x[«n»]'],
    [
      'a formula parameter',
      'def p := q',
      'theorem t(«‸p»): «p» |- «p»',
      'case P = («p») by u(«p»)',
      'qed',
      'def r := p',
    ],
    [
      'a variable, and no parameter',
      'def «‸p» := q',
      'def f(p) := p',
      'list L := (p for p in «p»), «p»',
    ],
    ['a counter over a list', 'list L := a', 'for «‸x» in L', 'check t(«x»)', 'end', 'def g := x'],
    [
      'a label in its case',
      'theorem t[k]: a |- a',
      'case k == 0',
      '1: a |- a by id',
      'case else',
      '«‸1»: a |- a by id',
      '2: a |- a by struct «1»',
      'qed',
    ],
    [
      'a given in all cases',
      'theorem t[k]: a |- a',
      'given «g»: a |- a',
      'case k == 0 by struct «‸g»',
      'case else by struct «g»',
      'qed',
    ],
    [
      'a theorem, unless a label hides it',
      'theorem «‸u»: a |- a by id',
      'theorem v: a |- a',
      'u: a |- a by struct «u»',
      '2: a |- a by struct u',
      'qed',
    ],
    [
      'a theorem template',
      'theorem «t»(...P): |- 1 by one',
      'check «‸t»(a)',
      'theorem u: |- 1 by «t»(x[i] for i in 1..2)',
      'theorem v: |- 1 by struct «t»(t)',
    ],
    ['a definition after `check`', 'def «f»(a) := a', 'check «‸f»(b)'],
  ])('the references of %s', (_, ...rows) => expectFound('references', lines('use LK', ...rows)));

  test('a file’s name hides that of the standard library', async () => {
    const text = lines(
      'use eLNDT+',
      'import "std/threshold"',
      'def a := t[1](p)',
      'def t[k](p) := p',
      'def b := t[1](q)',
    );
    const [before] = await ask('definition', text.replace('a := t', 'a := ‸t'));
    expect(before.uri).toBe('ramus-std:/threshold.ramus');
    const { changes } = await ask('rename', text.replace('b := t', 'b := ‸t'), { newName: 'own' });
    expect(applied(text, changes[URI])).toBe(
      text.replace('def t', 'def own').replace('b := t', 'b := own'),
    );
  });

  test('a template is renamed across imports', async () => {
    const files = { 'file:///lib.ramus': LIBRARY };
    const main = lines(
      'use eLNDT+',
      'import "lib.ramus"',
      'theorem u: ‸t[1](a) |- t[1](a) by identity',
    );
    const { changes } = await ask('rename', main, { newName: 'atLeast' }, { files });
    const renamed = applied(LIBRARY, changes['file:///lib.ramus']);
    expect(renamed).toBe(LIBRARY.replace(/\bt\[/g, 'atLeast['));
    expect(changes[URI]).toHaveLength(2);
  });

  test.each([
    ['n', 'param n = 1', 'def f[‸k] := x[k]'],
    ['q', 'def f(‸p) := p | q'],
    ['p', 'def ‸g := a', 'def f(p) := p | g'],
    [
      's',
      'theorem ‸u: a |- a by id',
      'theorem v: a |- a',
      's: b |- b by id',
      '2: a |- a by struct u',
      'qed',
    ],
  ])('a rename to %s that would capture a name is refused', (newName, ...rows) =>
    expect(ask('rename', lines('use LK', ...rows), { newName })).rejects.toThrow('already in use'),
  );

  test('every rename keeps every verdict', async () => {
    const { server } = await openEditor(PROOF);
    const statuses = (text) => check(text).file.headers.map(({ status }) => status);
    const results = new Set();
    for (const [line, row] of PROOF.split('\n').entries()) {
      for (const { index: character } of row.matchAll(/\b[a-z]/gi)) {
        const params = { textDocument: { uri: URI }, position: { line, character }, newName: 'z' };
        const edit = await server.request('textDocument/rename', params).catch(() => undefined);
        if (edit) results.add(applied(PROOF, edit.changes[URI]));
      }
    }
    expect(results.size).toBeGreaterThan(20);
    for (const text of results) expect(statuses(text), text).toEqual(statuses(PROOF));
  });

  test('the outline has equations, lists, cases and one-line theorems', async () => {
    const capabilities = {
      textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
    };
    const symbols = await ask('documentSymbol', PROOF, {}, { capabilities });
    const names = (each) => each.map(({ name }) => name);
    expect(names(symbols).join(' / ')).toBe(
      'Pos(a, p, b) / t[k](...P) / t[k]() / t[k](p, ...P) / decreasing[k](...P) / truth / first(p, ...P) / Two / last',
    );
    expect(names(symbols[4].children)).toEqual([
      'case k <= 0',
      'case P = ()',
      'case P = (p, ...R)',
    ]);
  });

  test('cases, `else if` and a continued one-line theorem fold', async () => {
    const text = lines(
      'theorem t[k]: a',
      'case k',
      '1: a by x',
      'case else by x',
      'qed',
      'theorem u: a \\',
      'by x',
      'if 1',
      '',
      'else if 2',
      '',
      'else',
      '',
      'end',
    );
    const ranges = await ask('foldingRange', text);
    expect(ranges.map(({ startLine, endLine }) => `${startLine}-${endLine}`).join(' ')).toBe(
      '0-3 1-2 5-6 7-8 9-10 11-12',
    );
  });
});

describe('completion', () => {
  const capabilities = {
    textDocument: { completion: { completionItem: { snippetSupport: true } } },
  };
  const items = async (marked) => (await ask('completion', marked, {}, { capabilities })).items;
  const inCase = (row) => PROOF.replace('qed', `  ${row}\nqed`);

  test.each([
    ['a new line of a template', inCase('‸'), ['case']],
    ['a new line of the file', `${PROOF}‸`, ['list', 'check', 'theorem by cases']],
    ['a test', inCase('case ‸'), ['P', 'k', 'else']],
    [
      'a rule in a case that no instance takes',
      inCase('case else by ‸'),
      ['cut', 'decreasing[k](...P)'],
    ],
    [
      'arguments',
      inCase('case P = (q, ...S) by cut decreasing[k](‸'),
      ['q', 'S', 'P', 't[k](p, ...P)'],
    ],
    ['an index', inCase('case else by cut decreasing[‸'), ['k']],
    ['a body', `${PROOF}def f(x; ...Y) := x | ‸`, ['x', 'Y', 'Two', 'Pos(a, p, b)']],
    ['a premise', `${PROOF}theorem u: |- 1 by struct ‸`, ['truth', 'first(p, ...P)']],
    ['a check', `${PROOF}check ‸`, ['decreasing[k](...P)', 't[k](p, ...P)']],
  ])('at %s', async (_, marked, expected) =>
    expect((await items(marked)).map(({ label }) => label)).toEqual(
      expect.arrayContaining(expected),
    ),
  );

  test('a template comes with a tab stop for each parameter', async () => {
    const item = (await items(`${PROOF}check de‸`)).find(({ label }) => label.startsWith('de'));
    expect(item.textEdit.newText).toBe('decreasing[${1:k}](${2:P})');
  });

  test('another case’s names, and a theorem with givens as a premise, are left out', async () => {
    const labels = async (marked) => (await items(marked)).map(({ label }) => label);
    expect(await labels(inCase('case else by cut decreasing[k](‸'))).not.toContain('R');
    expect(await labels(`${PROOF}theorem u: |- 1 by struct ‸`)).not.toContain('pos_replace');
  });
});

test.each([
  ['check decreasing[‸', 'decreasing[«k»](...P)'],
  ['check first(a, b, c‸', 'first(p, «...P»)'],
  ['check first(Pos(a, (b | c), ‸', 'Pos(a, p, «b»)'],
  ['check first(or(a, b‸', 'first(«p», ...P)'],
  ['check first(x[i,j] for i in 1..2, ‸', 'first(«p», ...P)'],
  ['def g[k](a; b, c) := a\ndef h := g[1](x; y, ‸', 'g[k](a; b, «c»)'],
  ['theorem u: |- 1 by first(‸', 'first(«p», ...P)'],
  ['check first(a)‸', undefined],
])('signature help at %s', async (row, expected) => {
  const help = await ask('signatureHelp', PROOF + row);
  const { label, parameters } = help?.signatures[help.activeSignature] ?? {};
  const [start, end] = parameters?.[help.activeParameter].label ?? [];
  expect(label && `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`).toBe(
    expected,
  );
});

test('semantic tokens tell keywords, parameters and cited theorems from other names', async () => {
  const text = lines(
    'use LK',
    'list L := list',
    'theorem u: a |- a by id',
    'theorem t[k](...P): L |- P, a',
    'case len(P) > k, P = (a) by cut u, t[k](a)',
    'qed',
    'check t[1]()',
  );
  const { server, ask } = await openEditor(text);
  const { tokenTypes } = server.capabilities.semanticTokensProvider.legend;
  const typesOn = async (line) => {
    const place = { line, character: 0 };
    const { data } = await ask('semanticTokens/range', { range: { start: place, end: place } });
    return data.flatMap((type, i) => (i % 5 === 3 ? tokenTypes[type] : [])).join(' ');
  };
  expect(await typesOn(1)).toBe('keyword macro variable');
  expect(await typesOn(3)).toBe('function parameter parameter macro parameter variable');
  expect(await typesOn(4)).toBe(
    `keyword keyword ${'parameter '.repeat(4)}method function function parameter parameter`,
  );
  expect(await typesOn(6)).toBe('keyword function');
});

test('an inlay hint names its instance', async () => {
  const text = lines(
    PROOF,
    'theorem u(p): t[1](p) |- t[1](p), p',
    '1: t[1](p), t[1](p) |- t[1](p) by identity*',
    '2: _ by c-l 1',
    'qed',
    'check u(a)',
  );
  const [{ label }] = await ask('inlayHint', text, { range: everything });
  expect(label).toBe('t[1](a) |- t[1](a) (at u(a))');
});

test('a step is faded only if no instance needs it', async () => {
  const text = lines(
    PROOF,
    'theorem u[k]: a |- a',
    'case else',
    's[1]: a |- a by id',
    's[2]: a |- a by id',
    'spare: b |- b by id',
    '3: a |- a by cut* (s[i] for i in 1..len(Two))',
    'qed',
    'check u[1]',
  );
  const capabilities = { textDocument: { publishDiagnostics: { tagSupport: { valueSet: [1] } } } };
  const { server } = await openEditor(text, { capabilities });
  const faded = await server.diagnostics(URI, ({ length }) => length > 0);
  expect(faded.map(({ range }) => text.split('\n')[range.start.line])).toEqual([
    'spare: b |- b by id',
  ]);
});

describe('quick fixes', () => {
  test.each([
    [
      'a one-line theorem',
      at('1  by ‸sorry', PROOF.replace('1  by one', '1  by sorry')),
      'Justify by one',
    ],
    [
      'a template’s name',
      at('check ‸decreasnig', PROOF.replace('check decreasing', 'check decreasnig')),
      'Change to decreasing',
    ],
    [
      'a short step',
      at('by ‸pos-r ', PROOF.replace('pos-r*', 'pos-r')),
      'Add * to allow weakening and contraction',
    ],
  ])('mend %s', async (_, marked, title) => expect((await actionsAt(marked))[title]).toBe(PROOF));

  test('mend a case for all its instances', async () => {
    expectProved((await actionsAt(at('by ‸one*\n  case P = (p', WRONG)))['Justify by identity']);
  });

  test('an empty case gets the claim', async () => {
    const text = lines(
      'use LK',
      'theorem t[k]: a |- a',
      '  ‸case k == 0',
      '  case else by id',
      'qed',
      'check t[0]',
    );
    expect((await actionsAt(text))['Add the claim as an open step']).toContain(
      '0\n    1: a |- a  by sorry\n  case else',
    );
  });

  test('no action on a right step breaks the proof', async () => {
    const rows = PROOF.split('\n');
    for (const [line, row] of rows.entries())
      if (row.includes(' by '))
        for (const text of Object.values(await actionsAt(rows.with(line, `‸${row}`).join('\n'))))
          expectProved(text);
  });
});
