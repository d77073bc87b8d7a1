import { describe, expect, test } from 'vitest';
import { check, expectProved } from '../support/check';
import { memoryHost } from '../support/files';
import { applied, lines, openEditor, URI } from './editor';

const LIBRARY = 'file:///lib.ramus';
const library = lines(
  'use eLNDT',
  'ext both := 0 p q',
  'theorem refl: a |- a',
  '  1: a |- a by id',
  'qed',
);
const files = { [LIBRARY]: library };

/** The text with each of the ranges in «». */
const marking = (text, ranges) =>
  applied(
    text,
    ranges.flatMap(({ start, end }) => [
      { range: { start, end: start }, newText: '«' },
      { range: { start: end, end }, newText: '»' },
    ]),
  );
const unmarked = (text) => text.replace(/[«»]/g, '');

/** Expects the request to find just what stands in «». */
async function expectFound(method, marked) {
  const { ask, text } = await openEditor(unmarked(marked), { files });
  const found = await ask(method, { context: { includeDeclaration: true } });
  expect(
    marking(
      text,
      found.map(({ range }) => range),
    ),
  ).toBe(marked.replace('‸', ''));
}

describe('references and highlights', () => {
  test.each([
    [
      'a label, in its theorem alone',
      lines(
        'use LK',
        'theorem t: p |- p',
        '«1»: p |- p by id',
        '2: p |- p by struct «‸1»',
        'qed',
        'theorem u: p |- p',
        '1: p |- p by id',
        'qed',
      ),
    ],
    [
      'a label of a box',
      lines(
        'use Fitch',
        'theorem t: p -> p',
        'assume «‸a»: p',
        'b: p by repeat «a»',
        'end',
        'c: p -> p by imp-i «a»-b',
        'qed',
      ),
    ],
    [
      'labels that may have the same index',
      lines(
        'use LK',
        'theorem t: p |- p',
        '«‸s»[0]: p |- p by id',
        'for i in 1..2',
        '«s»[i]: p |- p by struct «s»[i-1]',
        'end',
        's: p |- p by struct s[2]',
        'qed',
      ),
    ],
    [
      'a theorem, and not a variable of that name',
      lines(
        'use LK',
        'theorem «‸t»: t |- t',
        '1: t |- t by id',
        'qed',
        'theorem u: p |- p',
        '1: p |- p by «t»',
        'qed',
      ),
    ],
    [
      'a variable that only its theorem knows',
      lines(
        'use LK',
        'theorem t: «‸p», «p̄» |-',
        'p: «p» |- «p» by id',
        'qed',
        'theorem u: p |- p',
        'qed',
      ),
    ],
    [
      'a variable that a definition rests on',
      lines(
        'use eLNDT',
        'ext e := 0 «p» 1',
        'theorem t: «‸p» |- e',
        'qed',
        'theorem u: «p» |-',
        'qed',
      ),
    ],
    [
      'a counter, and not another of its name',
      lines(
        'use LK',
        'for «‸i» in 1..2, j in («i»)..2 if «i» > 0',
        'def a[«i»,j] := or(p[i] for i in 1..«i»)',
        'end',
        'for i in 1..2',
        'def b[i] := p',
        'end',
      ),
    ],
    [
      'an integer that both branches set',
      lines('use LK', 'if 1', 'let «k» = 1', 'else', 'let «k» = 2', 'end', 'def a := p[«‸k»]'),
    ],
    [
      'a rule of the file’s system',
      lines(
        'system S',
        'lines formulas',
        'connectives ->',
        'rule «K»: A -> A',
        'end',
        'use S',
        'theorem t: p -> p',
        '1: p -> p by «‸k»',
        'qed',
      ),
    ],
    [
      'the label of a half-typed line',
      lines('use LK', 'theorem t: p |- p', '«1»: p |- (', '2: p |- p by struct «‸1»', 'qed'),
    ],
  ])('%s', async (_, marked) => {
    await expectFound('references', marked);
    await expectFound('documentHighlight', marked);
  });
});

describe('definition', () => {
  test.each([
    [
      'the statement that made this index',
      lines(
        'use LK',
        'theorem t: p |- p',
        's[0]: p |- p by id',
        'for i in 1..2',
        '«s»[i]: p |- p by id',
        'end',
        'z: p |- p by struct ‸s[1+1]',
        'qed',
      ),
    ],
    [
      'a local definition',
      lines(
        'use LK',
        'theorem t: p |- p',
        'def «N» := p',
        '1: ‸N |- p by id',
        'qed',
        'theorem u: p |- p',
        'def N := q',
        'qed',
      ),
    ],
    ['a parameter', lines('use LK', 'param «n» = 2', 'def a := or(p[i] for i in 1..‸n)')],
    ['a system', lines('system «Mine» extends Frege', 'end', 'use ‸mine')],
  ])('%s', (_, marked) => expectFound('definition', marked));

  test.each([
    ['1: both |- both by ‸refl', 2],
    ['1: ‸both |- both by refl', 1],
  ])('in an import: %s', async (step, line) => {
    const { ask } = await openEditor(
      lines('use eLNDT', 'import "lib.ramus"', 'theorem t: both |- both', step, 'qed'),
      { files },
    );
    expect(await ask('definition')).toMatchObject([{ uri: LIBRARY, range: { start: { line } } }]);
  });

  test('of an import is its file', async () => {
    const { ask } = await openEditor('import "l‸ib.ramus"', { files });
    expect(await ask('definition')).toMatchObject([{ uri: LIBRARY }]);
  });
});

describe('rename', () => {
  const main = lines(
    'use eLNDT',
    'import "lib.ramus"',
    'param n = 2',
    'theorem t: both, p̄ |- both',
    '  for i in 1..n',
    '    s[i]: both |- both by refl',
    '  end',
    '  1: both |- both by struct s[n]',
    '  last: both, ~p |- both by w-l 1',
    'qed',
  );
  const at = (part) => main.replace(part.replace('‸', ''), part);

  test.each([
    ['by ‸refl', 2],
    ['t: ‸both', 2],
    ['‸p̄', 2],
    ['‸s[i]', 1],
    ['w-l ‸1', 1],
    ['param ‸n', 1],
    ['for ‸i', 1],
  ])('%s leaves every file proved', async (part, fileCount) => {
    const { ask } = await openEditor(at(part), { files });
    const { changes } = await ask('rename', { newName: 'fresh' });
    expect(Object.keys(changes)).toHaveLength(fileCount);
    const renamed = applied(main, changes[URI]);
    expect(renamed).toContain('fresh');
    expectProved(renamed, { files: { 'lib.ramus': applied(library, changes[LIBRARY] ?? []) } });
  });

  test('reaches an open file that imports this one', async () => {
    const { server } = await openEditor(main, { files });
    const cursor = await server.open(library.replace('refl', '‸refl'), LIBRARY);
    const { changes } = await server.request('textDocument/rename', { ...cursor, newName: 'same' });
    expect(applied(main, changes[URI])).toContain('by same');
  });

  test('reaches a file of the workspace that is not open', async () => {
    const stored = {
      'file:///user.ramus': main.replace('lib.', 'proof.'),
      'file:///stranger.ramus': library,
    };
    const storageFor = () => ({
      ...memoryHost(stored),
      proofsUnder: async () => Object.keys(stored),
    });
    const { ask } = await openEditor(library.replace('refl', '‸refl'), {
      storageFor,
      rootUri: 'file:///',
    });
    const { changes } = await ask('rename', { newName: 'same' });
    expect(Object.keys(changes).sort()).toEqual([URI, 'file:///user.ramus']);
  });

  test('prepare gives the name without its index', async () => {
    const { ask, text } = await openEditor(at('‸s[i]'), { files });
    const { range, placeholder } = await ask('prepareRename');
    expect(placeholder).toBe('s');
    expect(marking(text, [range])).toContain('«s»[i]');
  });

  test.each([
    ['w-l ‸1', 'last', 'already in use, on line 9'],
    ['t: ‸both', 'q', 'already in use, on line 2 of lib.ramus'],
    ['theorem ‸t', 'refl', 'already in use'],
    ['theorem ‸t', 'Cut', 'name of a rule'],
    ['for ‸i', 'n', 'already in use'],
    ['for ‸i', 'end', 'reserved'],
    ['for ‸i', '7', 'cannot be an integer'],
    ['‸p̄', 'a b', 'cannot be a variable'],
    ['by ‸w-l', 'x', 'Only a label'],
  ])('%s to %s is refused', async (part, newName, reason) => {
    const { ask } = await openEditor(at(part), { files });
    await expect(ask('rename', { newName })).rejects.toThrow(reason);
  });

  test('is refused if a line that cannot be read may hold the name', async () => {
    const { ask } = await openEditor(
      lines('use LK', 'theorem t: p |- p', '‸a: p |- p by id', 'b: p |- ( by w-l a', 'qed'),
    );
    await expect(ask('prepareRename')).rejects.toThrow('line 4, which has a syntax error');
  });

  test('is refused if the name would move a variable in the order', async () => {
    const marked = lines(
      'use o-eLDT',
      'theorem t: 0 ‸a (0 b 1) |- 0 a (0 b 1)',
      '1: 0 a (0 b 1) |- 0 a (0 b 1) by id',
      'qed',
    );
    const { ask, text } = await openEditor(marked);
    expect(check(text).diagnostics).toEqual([]);
    await expect(ask('rename', { newName: 'z' })).rejects.toThrow('would break line 2');
  });
});

test('a theorem of the standard library can be visited, but not renamed', async () => {
  const imports = lines('use Frege', 'import "std/frege"');
  const [name] = check(imports).file.names.theorems.keys();
  const { ask } = await openEditor(imports + lines('theorem t: p', `1: p by ‸${name}`, 'qed'));
  expect((await ask('definition'))[0].uri).toMatch(/^ramus-std:/);
  await expect(ask('prepareRename')).rejects.toThrow('standard library');
});
