import { describe, expect, test } from 'vitest';
import { check, expectProved } from '../support/check';
import { actionsAt, lines, openEditor, URI } from './editor';

const theorem = (system, claim, ...steps) =>
  lines(`use ${system}`, `theorem t: ${claim}`, ...steps.map((step) => `  ${step}`), 'qed');

/** Expects the action, and a proved file after it. */
async function expectMended(marked, title) {
  const actions = await actionsAt(marked);
  expect(Object.keys(actions)).toContain(title);
  expectProved(actions[title]);
  return actions[title];
}

const leaves = ['1: 0 |- p, p  by zero*', '2: p, q |- p  by id*'];

describe('the rule and premises that justify a line', () => {
  test.each([
    [theorem('eLNDT', '0 p q |- p', ...leaves, '‸3: 0 p q |- p  by w-l 1'), 'dec-l 1, 2'],
    [theorem('eLNDT', '0 p q |- p', ...leaves, '‸3: 0 p q |- p  by sorry'), 'dec-l 1, 2'],
    [theorem('eLNDT', 'p, q |- p', '‸1: p, q |- p  by zero'), 'id*'],
    [
      theorem('Frege', 'q', 'given a: p -> q', 'given b: r', 'given c: p', '‸1: q  by K'),
      'mp c, a',
    ],
    [
      theorem('Fitch', 'p -> p', 'assume 1: p', '2: p by repeat 1', 'end', '‸3: p -> p by imp-i 2'),
      'imp-i 1-2',
    ],
    [theorem('GLuk', 'p |- p || q |-', '1: p |- p by id', '‸2: p |- p || q |- by id'), 'ew 1'],
    [
      theorem(
        'resolution',
        'q',
        'given 1: p | q',
        'given 2: r',
        'given 3: ~p',
        '‸4: q by res 1, 2',
      ),
      'res 1, 3',
    ],
    [theorem('OBDD', 'p & q', 'given 1: p', 'given 2: q', '‸3: p & q by weaken 1'), 'join 1, 2'],
    [theorem('OBDD with no-weaken', 'q', 'given 1: p & q', '‸2: q by sorry'), 'project 1 on p'],
  ])('%#', (marked, by) => expectMended(marked, `Justify by ${by}`));

  test('an earlier theorem, but never a later one', async () => {
    const lemma = lines('theorem same: a, b |- a', '  1: a, b |- a by id*', 'qed');
    const user = lines('theorem t: p, q |- p', '‸  1: p, q |- p by sorry', 'qed');
    await expectMended(`use eLNDT\n${lemma}${user}`, 'Justify by same');
    expect(await actionsAt(`use eLNDT\n${user}${lemma}`)).not.toHaveProperty('Justify by same');
  });

  test('a rule that reads all the clauses', () =>
    expectMended(
      theorem(
        'resolution',
        '0',
        'given 1: p',
        'given 2: ~p | q',
        'given 3: ~q',
        '‸4: 0 by res 1, 3',
      ),
      'Justify by rup',
    ));

  test('in a system that learns its variables from the givens', () =>
    expectMended(
      theorem('RAT-', '0', 'given 1: p', 'given 2: ~p', '‸3: p by sorry', '4: 0 by res 3, 2'),
      'Justify by rup',
    ));

  test('never a step in a closed box, nor one that a tree has used', async () => {
    const boxed = theorem(
      'Fitch',
      'p',
      'assume 1: p',
      '2: p by repeat 1',
      'end',
      '‸3: p by repeat 2',
    );
    expect(await actionsAt(boxed)).toEqual({});
    const used = theorem(
      'LK/basic with tree',
      'p |- p',
      '1: p |- p by id',
      '2: p, ~p |- by not-l 1',
      '‸3: |- p, ~p by id',
    );
    expect(await actionsAt(used)).toEqual({});
  });

  test('never a step that a reversible proof has spent', async () => {
    const marked = theorem(
      'RevRes',
      'p | r',
      'given 1: p | q',
      'given 2: p | ~q',
      '3: p by cut 1, 2',
      '4: p | s by split 3',
      '‸5: p | r by sorry',
    );
    expect(Object.keys(await actionsAt(marked))).not.toContain('Justify by split 3');
    await expectMended(marked.replace('4: p | s by split 3', ''), 'Justify by split 3');
  });

  test('in a loop, with the counter in the index', () =>
    expectMended(
      theorem(
        'Frege',
        'p[5]',
        'given s[0]: p[0]',
        'for i in 1..5',
        'given g[i]: p[i-1] -> p[i]',
        'end',
        'for i in 1..5',
        '‸s[i]: p[i] by sorry',
        'end',
      ),
      'Justify by mp s[i-1], g[i]',
    ));

  test('not one that suits only some runs of a loop', async () => {
    const marked = theorem(
      'eLNDT',
      'p[1] |- p[1]',
      'for i in 1..3',
      '‸s[i]: p[i] |- p[1] by w-l',
      'end',
    );
    expect(await actionsAt(marked)).toEqual({});
  });
});

test('add a star', async () => {
  const marked = theorem('eLNDT', 'p, q |- p', '‸1: p, q |- p  by id  # why');
  expect(await expectMended(marked, 'Add * to allow weakening and contraction')).toContain(
    'by id*  # why',
  );
});

describe('replace the line by what the rule gives', () => {
  test('in the notation of the step, with `by` in its column', async () => {
    const marked = theorem(
      'Frege',
      'q ∧ r',
      'given 1: p',
      'given 2: p → q ∧ r',
      '‸3: r ∧ q ∧ q  by mp 1, 2',
    );
    expect(await expectMended(marked, 'Replace the line by q ∧ r')).toContain(
      '3: q ∧ r      by mp',
    );
  });
  test('in a loop', () =>
    expectMended(
      theorem(
        'Frege',
        'q[3]',
        'for i in 1..3',
        'given a[i]: p[i]',
        'given b[i]: p[i] -> q[i]',
        'end',
        'for i in 1..3',
        '‸s[i]: p[i] by mp a[i], b[i]',
        'end',
      ),
      'Replace the line by q[i]',
    ));
  test('of a clause', () =>
    expectMended(
      theorem('resolution', 'q', 'given 1: p | q', 'given 2: ~p', '‸3: r by res 1, 2'),
      'Replace the line by q',
    ));
});

describe('a misspelt name', () => {
  const proof = (by) =>
    theorem('eLNDT', 'p, q |- p', 'first: p |- p by id', `‸1: p, q |- p by ${by}`);
  test.each([
    [proof('strcut first'), 'struct'],
    [proof('w-l frist'), 'first'],
    [theorem('eLNTD‸', 'p |- p', '1: p |- p by id'), 'eLNDT'],
    [theorem('LK with cutfree‸', 'p |- p', '1: p |- p by id'), 'cut-free'],
    [theorem('LK', 'p[1] |- p[1]', 'let size = 1', '‸1: p[sise] |- p[1] by id'), 'size'],
    [theorem('LK', 'p |- p', '‸givn 1: q |-', '2: p |- p by id'), 'given'],
    [
      theorem('LK', 'p |- p', '1: p |- p by id') +
        lines(
          'theorem refl: p |- p',
          '1: p |- p by id',
          'qed',
          'theorem u: q |- q',
          '‸1: q |- q by relf',
          'qed',
        ),
      'refl',
    ],
  ])('%#', (marked, name) => expectMended(marked, `Change to ${name}`));
});

describe('sorry to auto', () => {
  test('with no premises', () =>
    expectMended(theorem('LK', '|- p | ~p', '‸1: |- p | ~p by sorry'), 'Replace sorry by auto'));
  test('with the premises that it needs', () =>
    expectMended(
      theorem('Frege', 'r', 'given 1: p & q', 'given 2: s', 'given 3: q -> r', '‸4: r by sorry'),
      'Replace sorry by auto 1, 3',
    ));
  test('not for a false line', async () =>
    expect(
      Object.keys(await actionsAt(theorem('LK', '|- p', '‸1: |- p by sorry'))).join(),
    ).not.toContain('auto'));
});

describe('writing out', () => {
  test.each([
    ['eLNDT', '0 p q |- p'],
    ['LK', '⊢ (p → q) ∨ (q → p)'],
    ['Fitch', '(p -> q) -> ~q -> ~p'],
    ['Mendelson', 'p -> p'],
  ])('auto in %s', async (system, claim) => {
    const text = await expectMended(
      theorem(system, claim, `‸1: ${claim} by auto`),
      'Write out auto as steps',
    );
    expect(text).not.toContain('auto');
    expect(text.split('\n').length).toBeGreaterThan(6);
  });

  test('a star, in a loop', async () => {
    const marked = theorem(
      'eLNDT',
      'p[3], q |- p[3]',
      'for i in 1..3',
      '‸s[i]: p[i], q |- p[i]  by id*',
      'end',
    );
    expect(await expectMended(marked, 'Write out * as steps')).toContain(
      lines('  s1[i]: p[i] |- p[i]    by id', '  s[i]: p[i], q |- p[i]  by w-l s1[i]'),
    );
  });

  test('a hole, with its abbreviation', async () => {
    const marked = theorem(
      'Frege\ndef N := q & r',
      'N',
      'given 1: p',
      'given 2: p -> N',
      '‸3: _ by mp 1, 2',
    );
    expect(await expectMended(marked, 'Write out _')).toContain('3: N by mp');
  });

  test('a step whose premise has been edited since', async () => {
    const editor = await openEditor(
      theorem('eLNDT', 'p, q, r |- p', '1: p |- p by id', '‸2: p, q, r |- p by struct 1'),
    );
    const range = { start: { line: 2, character: 15 }, end: { line: 2, character: 17 } };
    await editor.server.change(URI, { range, text: 'ID' });
    expectProved((await editor.actions())['Write out struct as steps']);
  });
});

describe('a winning strategy', () => {
  test.each([
    ['formula-game', 'p & q |- q | r'],
    ['semantic-tree', '|- p | ~p'],
    ['DB', '0 p q |- q'],
  ])('in %s', async (system, claim) => {
    const marked = theorem(system, claim, '# kept', '‸win');
    expect(await expectMended(marked, 'Write a winning strategy')).toContain('# kept');
  });
  test('none for a false claim', async () =>
    expect(await actionsAt(theorem('formula-game', 'p |- q', '‸win'))).toEqual({}));
});

test('an empty proof gets its claim as an open step', async () => {
  const actions = await actionsAt(lines('use LK', 'theorem t: p ⊢ p', 'qed‸'));
  expect(check(actions['Add the claim as an open step']).statuses).toEqual({ t: 'incomplete' });
});
