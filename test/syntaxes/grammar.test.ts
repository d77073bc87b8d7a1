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

test('a case or theorem indents what follows only if it has no `by`', () => {
  const { indentationRules } = JSON.parse(
    readFileSync('syntaxes/language-configuration.json', 'utf8'),
  );
  const matching = (pattern, lines) => lines.filter((line) => new RegExp(pattern).test(line));
  const opening = ['theorem t: p # by hand', '  case P = (p, ...R)', '  else if k > 0'];
  const others = ['theorem t: p  by auto', '  case else by one', 'case : p', 'case [1]: p'];
  expect(matching(indentationRules.increaseIndentPattern, opening.concat(others))).toEqual(opening);
  expect(matching(indentationRules.decreaseIndentPattern, opening)).toEqual([opening[2]]);
});

test('it knows every reserved word', () => {
  const { repository } = JSON.parse(readFileSync('syntaxes/ramus.tmLanguage.json', 'utf8'));
  const known = new Set(JSON.stringify(repository).match(/(?<=[(|:])[a-z]+(?=[|)])/g));
  expect([...keywords].map(({ name }) => name).filter((word) => !known.has(word))).toEqual([]);
});
