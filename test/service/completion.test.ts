import { describe, expect, test } from 'vitest';
import { check, expectProved } from '../support/check';
import { applied, lines, openEditor } from './editor';

const capabilities = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
  },
};

async function complete(marked, options = { capabilities }, context) {
  const { ask, text } = await openEditor(marked, options);
  const { items } = await ask('completion', { context });
  items.sort((a, b) => a.sortText.localeCompare(b.sortText));
  const item = (label) => items.find((each) => each.label === label);
  return {
    labels: items.map(({ label }) => label),
    item,
    accept: (label) => applied(text, [item(label).textEdit]),
  };
}

const proof = (last) =>
  lines(
    'use eLNDT',
    'theorem t: 0 p q |- p',
    '  1: 0 |- p, p  by zero*',
    '  2: p, q |- p  by id*',
    last,
    'qed',
  );

describe('rules', () => {
  test('the one that justifies the line comes first, with its premises and its figure', async () => {
    const { labels, item, accept } = await complete(proof('  3: 0 p q |- p by ‸'));
    expect(labels[0]).toBe('dec-l');
    expect(item('dec-l').documentation.value).toMatch(
      /Γ, A \|- Δ, p +Γ, p, B \|- Δ\n─+ dec-l\n +Γ, A p B \|- Δ/,
    );
    expectProved(accept('dec-l'));
    expect(labels.indexOf('w-l')).toBeLessThan(labels.indexOf('or-l'));
    expect(labels).toEqual(expect.arrayContaining(['auto', 'sorry', 'struct']));
  });

  test('a whole word is replaced, and premises that are there stay', async () => {
    expectProved((await complete(proof('  3: 0 p q |- p by dec-‸r 1, 2'))).accept('dec-l'));
  });

  test('after a line that cannot be read, they are all there', async () => {
    expect((await complete(proof('  3: (0 p |- by ‸'))).labels).toContain('cut');
  });

  test.each([
    ['resolution', 'res'],
    ['OBDD', 'join'],
    ['Res(2)', 'and-i'],
  ])('of %s', async (system, rule) => {
    const { item } = await complete(lines(`use ${system}`, 'theorem t: p', '  1: p by ‸'));
    expect(item(rule).detail).toMatch(/\w+ \w+/);
  });

  test('earlier theorems show what they state', async () => {
    const lemma = lines('use Frege', 'theorem early: b', 'given 1: a & b', '2: b by sorry', 'qed');
    const { labels, item } = await complete(
      lemma + lines('theorem t: p', '1: p by ‸', 'qed', 'theorem late: 1', 'qed'),
    );
    expect(item('early').detail).toBe('a & b  ==>  b');
    expect(labels).not.toContain('late');
    expect(labels).not.toContain('t');
  });
});

describe('labels', () => {
  test('the nearest first, with their lines', async () => {
    const { labels, item } = await complete(proof('  3: 0 p q |- p by dec-l 1, ‸'));
    expect(labels).toEqual(['2', '1']);
    expect(item('2').detail).toBe('p, q |- p');
  });

  test('one that is typed in full comes before the nearer ones that start with it', async () => {
    const text = lines(
      'use LK',
      'theorem t: p |- p',
      '1: p |- p by id',
      '12: p |- p by id',
      '13: p |- p by struct 1‸',
      'qed',
    );
    expect((await complete(text)).labels).toEqual(['1', '12']);
  });

  test('a closed box is offered whole, and its steps are not', async () => {
    const text = lines(
      'use Fitch',
      'theorem t: p -> p',
      'assume 1: p',
      '2: p by repeat 1',
      'end',
      '3: p -> p by imp-i ‸',
      'qed',
    );
    expect((await complete(text)).labels).toEqual(['1-2']);
  });

  test('a deleted clause is not offered', async () => {
    const text = lines(
      'use DRAT',
      'theorem t: 0',
      'given a: p',
      'given b: ~p',
      'delete a',
      'delete ‸',
      'qed',
    );
    expect((await complete(text)).labels).toEqual(['b']);
  });

  test('in a loop they have its counter, and an index offers the integers', async () => {
    const loop = (last) =>
      lines(
        'use LK',
        'param n = 3',
        'theorem t: p |- p',
        'for i in 1..n',
        'a[i]: p |- p by id',
        last,
        'end',
        'qed',
      );
    expect((await complete(loop('b[i]: p |- p by struct ‸'))).labels).toEqual(['a[i]']);
    expect((await complete(loop('b[i]: p |- p by struct a[‸'))).labels).toEqual(['i', 'n']);
  });
});

test('systems, with those that the file defines', async () => {
  const { labels, item, accept } = await complete(
    lines('system Mine extends Frege', 'end', 'use eL‸'),
  );
  expect(labels).toEqual(expect.arrayContaining(['Mine', 'eLNDT', 'resolution', 'OBDD', 'DB']));
  expect(item('LK').detail).toContain('Gentzen');
  expect(check(accept('HLuk(k)')).diagnostics).toEqual([]);
});

test('only the options that can still be chosen', async () => {
  expect((await complete('use Frege with ext, ‸')).labels).toEqual(['tree']);
});

test('definitions, in a formula', async () => {
  const { item } = await complete(lines('use eFrege', 'ext both := p & q', 'theorem t: bo‸'));
  expect(item('both').detail).toBe(':= p & q');
});

describe('snippets', () => {
  test('suit the place and the system', async () => {
    const inside = async (system) =>
      (await complete(lines(`use ${system}`, 'theorem t: p', '‸', 'qed'))).labels;
    expect(await inside('Fitch')).toEqual(expect.arrayContaining(['step', 'assume', 'for']));
    expect(await inside('DB')).toContain('ask');
    expect(await inside('DB')).not.toContain('step');
    expect(await inside('SA')).toContain('add');
    expect((await complete('system S\n‸')).labels).toContain('rule');
  });

  test('a step takes the next number', async () => {
    expect((await complete(proof('  st‸'))).item('step').textEdit.newText).toMatch(/^3: \$\{1:/);
  });

  test('are plain text for a client without tab stops', async () => {
    const { accept } = await complete('use LK\nth‸', {});
    expect(check(accept('theorem')).statuses).toEqual({ name: 'incomplete' });
  });
});

test('a backslash names a symbol', async () => {
  const { accept, item } = await complete(proof('  3: p \\vd‸'));
  expect(accept('\\vdash')).toContain('3: p ⊢\n');
  expect(
    ['\\or', '\\Gamma', '\\omega', '\\_1'].map((name) => item(name).textEdit.newText).join(''),
  ).toBe('∨Γω₁');
});

test('nothing in a comment, after a continuation, or after a space where nothing is due', async () => {
  expect((await complete(proof('  # by ‸'))).labels).toEqual([]);
  expect((await complete(proof('  3: p \\‸'))).labels).not.toContain('\\or');
  const space = { triggerKind: 2, triggerCharacter: ' ' };
  expect((await complete(proof('  3: p |- p by id ‸'), {}, space)).labels).toEqual([]);
  expect((await complete(proof('  3: p |- p by ‸'), {}, space)).labels[0]).toBe('id');
});

test('the files of the standard library', async () => {
  const { accept } = await complete('use Frege\nimport "st‸');
  expect(accept('std/frege')).toBe('use Frege\nimport "std/frege"');
  expect(check(accept('std/frege')).diagnostics).toEqual([]);
});
