import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { keywords } from '../../grammar/tokens';

test('the TextMate grammar gives each part of a proof its scope', () => {
  const runner = 'node_modules/vscode-tmgrammar-test/dist/unit.js';
  const { status, stdout } = spawnSync(process.execPath, [runner, 'test/syntaxes/*.ramus-test'], {
    encoding: 'utf8',
  });
  expect(stdout).toContain('run successfuly');
  expect(status, stdout).toBe(0);
});

test('it knows every reserved word', () => {
  const { repository } = JSON.parse(readFileSync('syntaxes/ramus.tmLanguage.json', 'utf8'));
  const known = new Set(JSON.stringify(repository).match(/(?<=[(|:])[a-z]+(?=[|)])/g));
  expect([...keywords].map(({ name }) => name).filter((word) => !known.has(word))).toEqual([]);
});
