import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writtenFigures } from '../../server/src/service/stats/figures';
import { expectProved } from '../support/check';

test.each([
  ['tseitin', 3],
  ['pigeonhole', 5],
])('the size of the %s sample grows no faster than n^%i', (name, degree) => {
  const text = readFileSync(`samples/obdd/${name}.ramus`, 'utf8');
  const [small, large] = [4, 8].map((n) => {
    const { file } = expectProved(text, { parameters: new Map([['n', n]]) });
    return writtenFigures(file.theorems[0]).size;
  });
  expect(large / small).toBeGreaterThan(4);
  expect(large / small).toBeLessThan(2 ** degree);
});
