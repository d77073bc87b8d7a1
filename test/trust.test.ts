/** The manual's list of what a verdict rests on is true to the imports. `npm run docs` renews it. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { linesIn, listing, PAGE, trustedParts } from '../scripts/trusted-code.mjs';

const parts = trustedParts();
const rows = readFileSync(PAGE, 'utf8')
  .match(/^(\|.*\n)+/m)[0]
  .trim()
  .split('\n')
  .slice(2)
  .map((row) => row.split('|').map((cell) => cell.trim()));

test('the manual lists exactly the files that a verdict rests on', () => {
  expect(rows.map(([, part, , files]) => [part, files])).toEqual(
    Object.entries(parts).map(([part, files]) => [part, listing(files)]),
  );
});

test.each(Object.keys(parts))('its size for "%s" is right to a twentieth', (part) => {
  const stated = Number(rows.find(([, name]) => name === part)[2].replace(',', ''));
  expect(Math.abs(stated - linesIn(parts[part]))).toBeLessThan(Math.max(50, stated / 20));
});

test('the core imports the OBDD package and nothing else, not even a type', () => {
  const files = readdirSync('server/src/core', { recursive: true });
  const imported = files
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) =>
      [...readFileSync(`server/src/core/${name}`, 'utf8').matchAll(/from '(.*)';/g)].map(
        ([, path]) =>
          path.startsWith('.')
            ? new URL(path, `file:///core/${name}`).pathname.split('/')[1]
            : path,
      ),
    );
  expect(new Set(imported)).toEqual(new Set(['core', 'obdd']));
});
