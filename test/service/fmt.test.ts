import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ramus } from '../support/command';

const untidy = 'use LK\ntheorem t: p⊢p\n1: p⊢p by id\nqed';
const tidy = 'use LK\ntheorem t: p ⊢ p\n  1: p ⊢ p  by id\nqed\n';

test('keeps the encoding and the line ends of each file in a folder', () => {
  const styles = {
    'plain.ramus': (text) => Buffer.from(text),
    'windows.ramus': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    'mac.ramus': (text) => Buffer.from(text.replaceAll('\n', '\r')),
    'little.ramus': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big.ramus': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  };
  const cwd = folderWith(
    Object.fromEntries(Object.entries(styles).map(([name, save]) => [name, save(untidy)])),
  );
  expect(ramus(['fmt', '.'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  for (const [name, save] of Object.entries(styles))
    expect(readFileSync(join(cwd, name))).toEqual(save(tidy));
  expect(readdirSync(cwd)).toHaveLength(5);
  expect(ramus(['fmt', '--check', '.'], { cwd })).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('--check names the file, and changes nothing', () => {
  const cwd = folderWith({ 'a.ramus': untidy, 'b.ramus': tidy });
  expect(ramus(['fmt', '--check', '.'], { cwd })).toMatchObject({
    status: 1,
    stdout: 'a.ramus:2: not formatted\n',
  });
  expect(readFileSync(join(cwd, 'a.ramus'), 'utf8')).toBe(untidy);
});

test('formats standard input, and says which line it left', () => {
  expect(ramus(['fmt', '-'], { input: `${untidy}\ndef  (` })).toEqual({
    status: 0,
    stdout: `${tidy}def  (\n`,
    stderr: '-:5: this line cannot be parsed, and is left as it is\n',
  });
});

test('writes through a link, keeps the mode, and goes on past a file that is not text', () => {
  const cwd = folderWith({ 'real.txt': untidy, 'binary.ramus': Buffer.from([1, 2, 0, 255]) });
  chmodSync(join(cwd, 'real.txt'), 0o640);
  symlinkSync('real.txt', join(cwd, 'link.ramus'));
  const { status, stderr } = ramus(['fmt', '.'], { cwd });
  expect([status, stderr]).toEqual([2, 'ramus: cannot read binary.ramus: it is not a text file\n']);
  expect(readFileSync(join(cwd, 'real.txt'), 'utf8')).toBe(tidy);
  expect(statSync(join(cwd, 'real.txt')).mode & 0o777).toBe(0o640);
  expect(lstatSync(join(cwd, 'link.ramus')).isSymbolicLink()).toBe(true);
});
