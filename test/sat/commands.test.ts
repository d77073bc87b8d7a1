import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { translateSolverProof } from '../../server/src/cli/commands/translate';
import { checkProofFile, readFormula } from '../../server/src/cli/sat/proof-file';
import { folderWith, ramus } from '../support/command';
import { dimacs, pigeonhole } from './formulas';

const SQUARE = 'p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n';
const run = (files, args, options = {}) =>
  ramus(args.split(' '), { cwd: folderWith(files), ...options });

describe('ramus check F.cnf PROOF', () => {
  test('reads gzip under any name, and a proof from standard input', () => {
    const { status, stdout } = run({ f: gzipSync(SQUARE) }, 'check f -', {
      input: gzipSync('1 0\n'),
    });
    expect([status, stdout.split('\n').at(-2)]).toEqual([0, 's VERIFIED']);
  });

  test('says why it refuses, as text and as JSON', () => {
    const files = { 'f.cnf': SQUARE.replace('4', '5'), 'p.drat': 'd 1 2 0\n1 0\n' };
    const { status, stdout } = run(files, 'check f.cnf p.drat');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^c warning: The header.*\nc error: Step 2 .*\ns NOT VERIFIED\n$/s);
    expect(JSON.parse(run(files, 'check f.cnf p.drat --forward --json').stdout)).toMatchObject({
      verified: false,
      direction: 'forward',
      step: 2,
    });
  });

  test.each([
    [{ 'f.cnf': SQUARE }, /cannot read p: there is no such file/],
    [{ 'f.cnf': '1 0\n', p: SQUARE }, /cannot read f.cnf: line 1 has a number/],
    [{ 'f.cnf': SQUARE, p: Buffer.from('fd377a585a0000', 'hex') }, /compressed with xz/],
    [{ 'f.cnf': gzipSync(SQUARE).subarray(0, -9), p: '1 0\n' }, /gzip data is damaged/],
  ])('exits with 2 on unreadable input %#', (files, message) => {
    expect(run(files, 'check f.cnf p')).toEqual({
      status: 2,
      stdout: 's NOT VERIFIED\n',
      stderr: expect.stringMatching(message),
    });
  });
});

describe('proof files', () => {
  async function checkFile(proof) {
    const folder = folderWith({ f: SQUARE, proof });
    return checkProofFile(
      (await readFormula(join(folder, 'f'))).cnf,
      join(folder, 'proof'),
      'forward',
    );
  }

  test('a repeated first literal need not start a witness', async () => {
    const { verdict } = await checkFile('3 0\n-3 -3 1 -1 0\n1 0\n');
    expect(verdict.kind).toBe('verified');
  });

  test('what a cut gzip stream holds still counts', async () => {
    const cut = (text) => gzipSync(text, { level: 0 }).subarray(0, -12);
    expect((await checkFile(cut('1 0\nc the end\n'))).verdict.kind).toBe('verified');
    expect(await checkFile(cut('1 2 0\n1 0\n'))).toMatchObject({
      verdict: { kind: 'no-refutation' },
      proof: { readError: expect.stringMatching(/gzip/) },
    });
  });

  const data = resolve('../shared/data/clausal');
  test.runIf(existsSync(data))('other checkers’ examples get their known verdicts', async () => {
    for (const row of readFileSync(join(data, 'verdicts.tsv'), 'utf8').trim().split('\n')) {
      const [formula, proof, expected] = row.split('\t');
      const { cnf } = await readFormula(join(data, formula));
      for (const mode of ['backward', 'forward', 'trim']) {
        const { verdict } = await checkProofFile(cnf, join(data, proof), mode);
        expect(verdict.kind === 'verified', `${proof} ${mode}`).toBe(expected === 'accept');
      }
    }
  });
});

describe('translation', () => {
  function translate(formula, proof, target) {
    const folder = folderWith({ formula, proof });
    return translateSolverProof(join(folder, 'formula'), join(folder, 'proof'), target);
  }

  test('drops unused lemmas, and keeps a unit whose deletion was ignored', async () => {
    const formula = 'p cnf 4 6\n3 0\n1 2 -3 0\n1 -2 0\n-1 2 0\n-1 -2 0\n4 2 0\n';
    const text = await translate(formula, '4 1 2 0\nd 3 0\n1 0\n', 'drat');
    expect(text.slice(text.indexOf('  delete')).replace(/ +/g, ' ')).toBe(
      ' delete 6\n 7: x[1] by rup\n delete 1, 2, 3\n 8: 0 by rup\nqed\n',
    );
  });

  test('takes LRAT, and gives resolution where no step needs more', async () => {
    expect(await translate(SQUARE, '5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n', 'resolution')).toMatch(
      /use resolution/,
    );
  });

  test('refuses a wrong proof, and an unknown target', async () => {
    await expect(translate(SQUARE, '5 1 0 3 0\n6 0 5 3 4 0\n', 'DRAT')).rejects.toThrow(/Step 1/);
    await expect(translate(SQUARE, '1 0\n', 'Frege')).rejects.toThrow(
      /choose resolution, DRAT, DPR/,
    );
  });
});

describe('ramus solve', () => {
  test.each(['cdcl', 'dp', 'method1', 'obdd', 'robdd'])(
    '%s writes a refutation that stands alone',
    (method) => {
      const cwd = folderWith({ 'f.cnf': dimacs([[1, -1], [2, 2, 1, 3], ...pigeonhole(3)]) });
      expect(
        ramus(['solve', 'f.cnf', '--method', method, '--proof', 'p.ramus'], { cwd }),
      ).toMatchObject({ status: 20, stdout: 's UNSATISFIABLE\n' });
      const input = readFileSync(join(cwd, 'p.ramus'));
      expect(ramus(['check', '-'], { input })).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('1 proved'),
      });
    },
  );

  test('lists every declared variable, unless there are billions', () => {
    const solve = (input) => ramus(['solve', '-'], { input });
    expect(solve('p cnf 3 2\n1 2 0\n-1 0\n')).toMatchObject({
      status: 10,
      stdout: 's SATISFIABLE\nv -1 2 -3 0\n',
    });
    expect(solve('p cnf 2000000000 1\n2000000000 0\n').stdout).toBe(
      's SATISFIABLE\nv 2000000000 0\n',
    );
  });

  test('gives up at its budget', () => {
    expect(run({ f: dimacs(pigeonhole(9)) }, 'solve f --budget search=1000')).toEqual({
      status: 2,
      stdout: 's UNKNOWN\n',
      stderr: expect.stringMatching(/more than 1,000 steps/),
    });
  });

  test('does not write over the formula', () => {
    expect(run({ f: SQUARE }, 'solve f --proof ./f').stderr).toMatch(/would overwrite/);
  });
});

describe.skipIf(process.platform === 'win32')('ramus solve --solver', () => {
  function solveBy(script, formula, ...flags) {
    const cwd = folderWith({ f: formula, solver: `#!/bin/sh\n${script}\n` });
    chmodSync(join(cwd, 'solver'), 0o755);
    return { cwd, ...ramus(['solve', 'f', '--solver', './solver', ...flags], { cwd }) };
  }
  const claimsUnsatisfiable = 'echo "1 0" > "$2"; echo s UNSATISFIABLE';

  test('takes a right answer, in the variables of the formula', () => {
    const { cwd, status } = solveBy(
      claimsUnsatisfiable,
      SQUARE.replaceAll('1', '7').replaceAll('2', '9'),
      '--proof',
      'p',
    );
    expect(status).toBe(20);
    expect(readFileSync(join(cwd, 'p'), 'utf8')).toMatch(/x\[7\] +by rup/);
    expect(
      solveBy('echo s SATISFIABLE; echo v -1; echo v 2 0', 'p cnf 3 2\n-1 0\n3 0\n').stdout,
    ).toBe('s SATISFIABLE\nv -1 -2 3 0\n');
  });

  test.each([
    [claimsUnsatisfiable, /its proof is wrong. Step 1/],
    ['echo s UNSATISFIABLE', /wrote no proof/],
    ['echo s SATISFIABLE; echo v 1 0', /clause 1 is false/],
    ['exit 1', /gave no answer/],
  ])('believes nothing of `%s`', (script, message) => {
    expect(solveBy(script, 'p cnf 1 1\n-1 0\n')).toMatchObject({
      status: 2,
      stdout: 's UNKNOWN\n',
      stderr: expect.stringMatching(message),
    });
  });

  test('says when it is not installed', () => {
    expect(run({ f: SQUARE }, 'solve f --solver ./absent').stderr).toMatch(/not installed/);
  });
});
