import { expect, test } from 'vitest';
import { finishedAbbreviations } from '../../client/src/abbreviations';
import { withCursor } from '../support/protocol';

test.each([
  ['p \\or ‸', [[2, 5, '∨']]],
  [
    '\\Gamma,\\not(‸',
    [
      [0, 6, 'Γ'],
      [7, 11, '¬'],
    ],
  ],
  ['p \\to‸', []],
  ['p \\top ‸', [[2, 6, '⊤']]],
  ['p \\unknown ‸', []],
  ['p /\\phi ‸', []],
  ['p # \\or ‸', []],
  ['import "a\\top\\b‸', []],
])('in %s', (marked, wanted) => {
  const { text, position } = withCursor(marked);
  expect(finishedAbbreviations(text, position.character).map(Object.values)).toEqual(wanted);
});
