import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/command';

const { check, obdd } = createRequire(import.meta.url)(resolve('dist/api.js'));

test('check takes parameters, and finds imports from its path', () => {
  const path = join(folderWith({ 'lib.ramus': 'use eLNDT\ndef goal := p[1]' }), 'main.ramus');
  const text =
    'import "lib.ramus"\nuse eLNDT\nparam n = 1\ntheorem t: p[n] |- goal\n1: p[n] |- goal by id\nqed';
  expect(check(text, { path })).toEqual({
    path,
    theorems: [{ name: 't', status: 'proved' }],
    diagnostics: [],
  });
  expect(check(text, { path, parameters: { n: 2 } }).diagnostics).toMatchObject([
    { line: 5, countermodel: { 'p[1]': 0, 'p[2]': 1 } },
  ]);
  expect(() => check(text, { parameters: { n: 1.5 } })).toThrow('n must be an integer');
});

test('obdd counts nodes and models', () => {
  expect(obdd('p ^ q', { order: ['r', 'q'] })).toMatchObject({
    order: ['r', 'q', 'p'],
    nodes: 3,
    models: '4',
  });
  expect(() => obdd('p &')).toThrow('A formula is missing');
});
