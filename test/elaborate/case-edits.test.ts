import { expect, onTestFinished, test, vi } from 'vitest';
import { runToEnd } from '../../server/src/core/budget';
import { Document } from '../../server/src/elaborate/document';
import { StatementMemo } from '../../server/src/elaborate/statement';

const TEXT = `use LK
theorem t[k]: a |- a, x[k]
  case k % 3 == 0  by id*
  case k % 3 == 1
    1: a |- a        by id
    2: a |- a, x[k]  by w-r 1
  case else        by id*
qed
check (t[k] for k in 0..8)
`;

/** The instances in which a statement runs again after an edit. */
function recheckedBy(text, line, character, proof = TEXT) {
  const document = new Document('main.ramus', proof);
  runToEnd(document.check(true));
  const run = vi.spyOn(StatementMemo.prototype, 'run');
  onTestFinished(() => run.mockRestore());
  document.edit(text, { start: { line, character }, end: { line, character } });
  const [header] = runToEnd(document.check(true)).headers;
  expect(header.instances.map(({ status }) => status)).toEqual(Array(9).fill('proved'));
  const touched = new Set(run.mock.contexts.map((memo) => memo.frame.theorem ?? memo));
  return header.instances.filter((each) => touched.has(each)).map(({ name }) => name);
}

test.each([
  ['the rule of a case', [' ', 2, 21], ['t[0]', 't[3]', 't[6]']],
  ['a step in a case', [' ', 4, 23], ['t[1]', 't[4]', 't[7]']],
  ['a new step in a case', ['    0: b |- b by id\n', 4, 0], ['t[1]', 't[4]', 't[7]']],
  ['the rule of the last case', [' ', 6, 21], ['t[2]', 't[5]', 't[8]']],
])('an edit to %s checks again only the instances that took it', (_, edit, expected) =>
  expect(recheckedBy(...edit)).toEqual(expected),
);

test('an edit to the base case of an induction leaves the instances that cite it alone', () => {
  const induction = `use LK
theorem t[k]: a |- a
  case k == 0  by id
  case else    by struct t[k-1]
qed
check t[8]
`;
  expect(recheckedBy('*', 2, 20, induction)).toEqual(['t[0]']);
});
