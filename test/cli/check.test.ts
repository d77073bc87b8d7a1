import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { encodeText } from '../../server/src/notation/text';
import { folderWith, ramus } from '../support/command';

const proof = (by) =>
  `use eLNDT\nparam n = 1\ntheorem é: p[n] |- p[1]\n  1: p[n] |- p[1]  by ${by}\nqed\n`;
const run = (files, ...args) => ramus(args, { cwd: folderWith(files) });

test('the exit code is 0 when all is proved, and 1 for a mistake or a gap', () => {
  expect(run({ 'a.ramus': proof('id') }, 'check', 'a.ramus')).toEqual({
    status: 0,
    stdout: 'a.ramus: 1 proved\n',
    stderr: '',
  });
  expect(run({ 'a.ramus': proof('sorry') }, 'check', 'a.ramus').status).toBe(1);
  expect(ramus(['check', '-'], { input: `${proof('id')}ext p[1] := 0` }).status).toBe(1);
});

test('a mistake shows its source line, a caret and a countermodel', () => {
  const { status, stdout } = run({ 'a.ramus': proof('id') }, 'check', '-D', 'n=2', 'a.ramus');
  expect(status).toBe(1);
  expect(stdout.split('\n')).toEqual([
    expect.stringMatching(/^a\.ramus:4:6: error: `id` is /),
    '    4 |   1: p[n] |- p[1]  by id',
    '      |      ^^^^^^^^^^^^',
    '      = This line is false when p[1] = 0, p[2] = 1.',
    'a.ramus: 1 failed, 1 error',
    '',
  ]);
});

test('a folder is reported in order, as JSON', () => {
  const names = Array.from({ length: 40 }, (_, i) => `proofs/${i + 10}.ramus`);
  const files = Object.fromEntries(names.map((name, i) => [name, proof(i % 2 ? 'one' : 'id')]));
  const report = JSON.parse(
    run({ ...files, 'proofs/notes.txt': '?' }, 'check', '--json', 'proofs').stdout,
  );
  expect(report.files.map(({ path, theorems }) => [path, theorems])).toEqual(
    names.map((name, i) => [name, [{ name: 'é', status: i % 2 ? 'failed' : 'proved' }]]),
  );
  expect(report.files[1].diagnostics).toMatchObject([
    { line: 4, column: 6, severity: 'error', code: 'rule-mismatch' },
  ]);
});

test('--format github keeps each annotation on one line', () => {
  const { stdout } = run(
    { 'a,b.ramus': proof('id') },
    'check',
    '--format',
    'github',
    '-D',
    'n=2',
    'a,b.ramus',
  );
  expect(stdout).toMatch(
    /^::error file=a%2Cb\.ramus,line=4,endLine=4,col=6,endColumn=18,title=rule-mismatch::`id` .*%0AThis line is false.*\na,b/,
  );
});

test.each([
  [['check', 'none.ramus'], 'cannot read none.ramus: there is no such file'],
  [['check', 'binary.ramus'], 'not a text file'],
  [['check', 'latin1.ramus'], 'save it as UTF-8'],
  [['check', 'empty'], 'holds no .ramus file'],
  [['check', '-D', 'n', 'a.ramus'], 'a name and an integer'],
  [['check', '-D', 'm=2', 'a.ramus'], 'no `param m`'],
  [['check', '--budget', 'time=2', 'a.ramus'], 'no budget "time"'],
  [['check'], 'missing required argument'],
  [['systems', 'Hilbert'], 'no system `Hilbert`'],
])('%j exits 2 with one clear line', (args, message) => {
  const files = {
    'a.ramus': proof('id'),
    'binary.ramus': Buffer.from([127, 69, 76, 70, 0, 0]),
    'latin1.ramus': Buffer.from(proof('id'), 'latin1'),
    'empty/x': '',
  };
  const { status, stderr } = run(files, ...args);
  expect([status, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(message)]]);
});

test('files as people save them get the verdict of the clean file', () => {
  const clean = proof('id');
  const styles = ['utf-8', 'utf-16le', 'utf-16be'].flatMap((encoding) =>
    [true, false].flatMap((hasByteOrderMark) =>
      ['\n', '\r\n', '\r'].map((lineEnd) =>
        encodeText(clean, { encoding, hasByteOrderMark, lineEnd }),
      ),
    ),
  );
  const pasted = [
    clean.trimEnd(),
    clean.normalize('NFD'),
    ...['\t', '\u00a0', '\u200b ', ' \u2060'].map((gap) => clean.replaceAll(' ', gap)),
    `import “lib.txt”\n${clean}`,
  ];
  const files = Object.fromEntries(
    [...styles, ...pasted].map((content, i) => [`${i}.ramus`, content]),
  );
  const { status, stdout } = run({ ...files, 'lib.txt': '' }, 'check', '--json', '.');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).files.map(({ theorems }) => theorems)).toEqual(
    Object.keys(files).map(() => [{ name: 'é', status: 'proved' }]),
  );
});

test('an import reads only regular files, and sees through links', () => {
  const cwd = folderWith({ 'a.ramus': 'import "folder"\nimport "link.ramus"', 'folder/x': '' });
  symlinkSync('a.ramus', join(cwd, 'link.ramus'));
  const { stdout } = ramus(['check', 'a.ramus'], { cwd });
  expect(stdout).toContain('not a regular file');
  expect(stdout).toContain('makes a cycle');
});

test('--version, --help and systems', () => {
  expect(ramus(['--version']).stdout).toBe(`${version}\n`);
  expect(ramus(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('check') });
  expect(ramus(['systems']).stdout).toMatch(/^eLNDT\+ /m);
  expect(ramus(['systems', 'LK', 'with', 'cut-free']).stdout).not.toMatch(/^ +cut /m);
  expect(ramus(['systems', 'mendelson']).stdout).toContain('A ; A -> B  ==>  B');
});
