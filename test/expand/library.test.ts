import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { standardNames } from '../../server/src/systems/standard-library';
import { expandTheorems } from '../../server/src/service/transform/expand';
import { fitGrowth } from '../../server/src/service/stats/growth';
import { expandedFigures } from '../../server/src/service/stats/figures';
import { printLine } from '../../server/src/notation/print';
import { check, expectProved } from '../support/check';
import { isTrue } from '../support/oracle';
import { expectExpands } from './support';

const CITERS = {
  'std/decisions': ['LDT/lit with tree', 'LDT/m with cut-free', 'eLDT', 'eLNDT/m', 'eLNDT'],
  'std/positive': ['LNDT+ with tree, cut-free', 'eLNDT+', 'eLNDT+-'],
  'std/threshold': ['eLNDT+', 'eLNDT+-'],
  'std/lists': ['LNDT/m', 'eLNDT'],
  'std/counting': ['eLDT/m', 'eLNDT'],
  'std/parity': ['eLNDT'],
  'std/frege-lists': ['Frege', 'sFrege'],
  'std/frege-counting': ['eFrege'],
  'std/frege-parity': ['eFrege'],
  'std/mendelson': ['Mendelson with tree', 'sFrege'],
  'std/frege': ['Frege with tree', 'eFrege', 'sFrege'],
};

describe.each(standardNames())('%s', (name) => {
  test.each(CITERS[name])('holds only true theorems, which %s can cite', (system) => {
    const header = `use ${system}\nimport "${name}"\n`;
    const theorems = [...check(header).file.names.theorems.values()]
      .map(({ value }) => value)
      .filter(({ template }) => !template);
    expect(theorems.filter((checked) => !isTrue(checked))).toEqual([]);
    const uses = theorems.map(({ name, theorem: { claim, givens } }) =>
      [
        `theorem use_${name}: ${printLine(claim)}`,
        ...givens.map((given, i) => `given g${i}: ${printLine(given)}`),
        `1: ${printLine(claim)} by ${name} ${givens.map((_, i) => `g${i}`)}`,
        'qed',
      ].join('\n'),
    );
    expectProved(header + uses.join('\n'));
    expectExpands(header + uses.join('\n'));
  });
});

const sample = (name) => readFileSync(`samples/${name}.ramus`, 'utf8');
const at = (n) => ({
  files: {
    'exchange.ramus': sample('delkos/exchange'),
    'threshold.ramus': sample('delkos/threshold'),
  },
  parameters: new Map([['n', n]]),
});
const FAMILIES = ['exact', 'threshold', 'symmetry', 'pigeonhole']
  .map((name) => `delkos/${name}`)
  .concat('frege/pigeonhole');

test.each(FAMILIES)('the sample %s is true for small n, and expands', (name) => {
  for (const n of [1, 2]) {
    const { file } = expectProved(sample(name), at(n));
    expect(file.theorems.filter((checked) => !isTrue(checked))).toEqual([]);
  }
  expectExpands(sample(name), at(2));
});

describe.each(['delkos/pigeonhole', 'frege/pigeonhole'])('%s', (name) => {
  test('is proved up to n = 8, and its expansion grows polynomially', () => {
    const sizes = [];
    for (let n = 2; n <= 8; n++) {
      const { file } = expectProved(sample(name), at(n));
      if (n > 4) continue;
      const [proof] = expandTheorems(file, { wanted: file.theorems.slice(-1) });
      sizes.push([n, expandedFigures(proof).size]);
    }
    const { kind, degree } = fitGrowth(sizes);
    expect(kind).toBe('polynomial');
    expect(degree).toBeLessThan(5);
  });
});
