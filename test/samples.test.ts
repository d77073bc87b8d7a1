import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { diskHost } from '../server/src/cli/files';
import { builtInNames, systemNamed } from '../server/src/systems/catalogue';
import { expectMarked } from './support/check';

const under = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => `${folder}/${name}`);
const read = (path) => readFileSync(path, 'utf8');
const hostAt = (path) => ({
  ...diskHost,
  resolve: (wanted, from) => diskHost.resolve(wanted, from === 'main.ramus' ? resolve(path) : from),
});
const samples = under('samples', '.ramus');
const pages = ['README.md', ...under('docs', '.md'), ...under('client', '.md')];

test.each(samples)('%s is commented, and proved apart from its marked mistakes', (path) => {
  expect(read(path)).toMatch(/^#/m);
  expect(
    expectMarked(read(path), { host: hostAt(path), isOneOff: true }).file.theorems.length,
  ).toBeGreaterThan(0);
});

test('every system has a sample', () => {
  const baseOf = (name) => systemNamed(name.replace('(k)', '(3)')).base.replace(/\(\d+\)/, '(k)');
  const sampled = new Set(
    samples
      .map((path) => /^use (\S+)/m.exec(read(path))[1])
      .filter((name) => name !== 'Nicod')
      .map(baseOf),
  );
  expect(builtInNames().filter((name) => !sampled.has(baseOf(name)))).toEqual([]);
});

const proofs = pages.flatMap((page) =>
  [...read(page).matchAll(/^```ramus\n([^]*?)^```/gm)]
    .map(([, text], i) => [page, i + 1, text])
    .filter(([, , text]) => /^use /m.test(text)),
);

test.each(proofs)('%s: proof %i checks', (page, _, text) => {
  expectMarked(text, { host: hostAt(page) });
});

test.each(pages)('%s links only to files that exist', (page) => {
  const targets = [
    ...read(page)
      .replace(/```[^]*?```|`[^`\n]*`/g, '')
      .matchAll(/\]\((?!\w+:|#)([^)#]+)/g),
  ].map(([, path]) => resolve(page, '..', path));
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
});

test('the rule tables of the manual are those of the rule files', () => {
  expect(
    spawnSync(process.execPath, ['scripts/write-rule-tables.mjs', '--check'], { encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stderr: '' });
});
