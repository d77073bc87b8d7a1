import { expect, test } from 'vitest';
import { check, expectProved } from '../support/check';
import { actionsAt, lines, openEditor } from './editor';

const open = (system, claim, ...givens) =>
  lines(`use ${system}`, `theorem t: ${claim}`, ...givens, `  1: ${claim}  by ‸sorry`, 'qed');

const backwards = async (marked) =>
  Object.entries(await actionsAt(marked)).filter(([title]) => title.startsWith('Work backwards'));

test('the premises of a rule become open steps', async () => {
  const [[title, text]] = await backwards(open('eLNDT', '0 p q |- p'));
  expect(title).toBe('Work backwards by dec-l from 0 |- p, p ; p, q |- p');
  expect(text).toContain(
    lines(
      '  2: 0 |- p, p   by sorry',
      '  3: p, q |- p   by sorry',
      '  1: 0 p q |- p  by dec-l 2, 3',
    ),
  );
});

test('in a nested system, a premise with an assumption becomes a box', async () => {
  const [[, text]] = await backwards(open('Fitch', 'p → p ∨ q'));
  expect(text).toContain(
    lines('  assume 2: p', '    3: p ∨ q    by sorry', '  end', '  1: p → p ∨ q  by imp-i 2-3'),
  );
});

test('in a formula system, an earlier step settles what the rule leaves open', async () => {
  const [[title, text]] = await backwards(open('Frege', 'q', 'given a: p -> q', 'given b: p & r'));
  expect(title).toBe('Work backwards by mp from p');
  expect(text).toContain('by mp 2, a');
});

test('a formula of the author’s choice gets a new variable, and a tab stop if the client has them', async () => {
  const marked = open('Mendelson', 'A -> A');
  expect((await backwards(marked)).map(([title]) => title)).toEqual([
    "Work backwards by mp from A' ; A' -> A -> A, choosing A'",
  ]);
  const workspaceEdit = { documentChanges: true, snippetEditSupport: true };
  const { ask } = await openEditor(marked, { capabilities: { workspace: { workspaceEdit } } });
  const at = { line: 2, character: 4 };
  const actions = await ask('codeAction', {
    range: { start: at, end: at },
    context: { diagnostics: [] },
  });
  const { snippet } = actions.find(({ title }) => title.includes('choosing')).edit
    .documentChanges[0].edits[0];
  expect(snippet.value).toMatch(/2: \$\{1:A'\} +by sorry\n {2}3: \$\{1:A'\} -> A -> A/);
});

test('a rule that leads to a false premise is left out', async () => {
  const titles = (await backwards(open('ND', 'p |- p | q'))).map(([title]) => title);
  expect(titles.filter((title) => title.includes('or-i'))).toEqual([
    'Work backwards by or-i from p |- p',
  ]);
});

test('in a loop, the new steps take the index and keep the abbreviations', async () => {
  const marked = lines(
    'use LK',
    'def N := a | b',
    'theorem t: p[2] & N |- N',
    'for i in 1..2',
    '‸s[i]: p[i] & N |- N by sorry',
    'end',
    'qed',
  );
  const [, text] = (await backwards(marked)).find(([title]) => title.includes('and-l'));
  expect(text).toContain(
    lines('s1[i]: p[i], N |- N  by sorry', 's[i]: p[i] & N |- N by and-l s1[i]'),
  );
});

test.each([
  ['eLNDT', '0 p q |- 0 q p'],
  ['eLNDT\next e := 0 p q', 'e |- p'],
  ['LDT/01', '0 p q |- q'],
  ['LNDT+', '0 p (0 | q) |- q'],
  ['LK', '⊢ ((p → q) → p) → p'],
  ['LK/basic with tree', '~(p | q) |- ~p & ~q'],
  ['ND', '|- p & q -> q & p'],
  ['Fitch', 'p & q -> q & p'],
  ['GLuk', 'p & q |- q || r |-'],
])('following the first offer proves a theorem of %s: %s', async (system, claim) => {
  let text = open(system, claim).replace('‸', '');
  for (let round = 0; round < 30 && text.includes('sorry'); round++) {
    const actions = await actionsAt(text.replace('sorry', '‸sorry'));
    for (const result of Object.values(actions))
      expect(check(result).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    text = Object.values(actions)[0];
  }
  expectProved(text);
  expect(text).not.toContain('auto');
});
