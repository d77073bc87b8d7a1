import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { plotSvg } from '../../server/src/render/plot';
import { expandTheorems } from '../../server/src/service/transform/expand';
import { expandedFigures, totalOf, writtenFigures } from '../../server/src/service/stats/figures';
import { describeGrowth, fitGrowth } from '../../server/src/service/stats/growth';
import { expectProved } from '../support/check';
import { folderWith, ramus } from '../support/command';

function figures(text) {
  const { file } = expectProved(text);
  return {
    written: writtenFigures(file.theorems.at(-1)),
    expanded: expandedFigures(expandTheorems(file).at(-1)),
  };
}

describe('figures', () => {
  test('of a sequent proof', () => {
    expect(
      figures(`use LNDT
        theorem t: p | p |- p, q
          1: p |- p by id
          2: p | p |- p, q by or-l* 1, 1
        qed`),
    ).toEqual({
      written: { steps: 2, size: 7, depth: 2, width: 3, treeLike: false, cutFree: true },
      expanded: { steps: 3, size: 11, depth: 3, width: 3, treeLike: false, cutFree: true },
    });
  });

  test('count a chain of cuts as one written step, with its premises and its cuts', () => {
    const { written } = figures(`use LNDT
      theorem t: a |- a
        1: a |- a by id
        2: a |- a by cut* 1, 1, 1
      qed`);
    expect(written).toMatchObject({ steps: 2, depth: 2, treeLike: false, cutFree: false });
  });

  test('count `auto` as one written step, and show the cuts that it hides', () => {
    const { written, expanded } = figures(`use LNDT
      theorem t: a |- c
        given g: a |- b
        given h: b |- c
        1: a |- b, c by w-r g
        2: a |- c by auto 1, h
      qed`);
    expect(written).toMatchObject({ steps: 2, depth: 2, treeLike: true, cutFree: true });
    expect(expanded.cutFree).toBe(false);
  });

  test('of a strategy give its rounds', () => {
    const { written } = figures(`use semantic-tree
      theorem t: p & q |- q & p
        ask p\nanswer 0\nwin\nanswer 1
          ask q\nanswer 0\nwin\nanswer 1\nwin\nend
        end
      qed`);
    expect(written).toMatchObject({ steps: 5, rounds: 2 });
  });

  test('add up, or take the worst', () => {
    expect(
      totalOf([
        { steps: 1, size: 2, depth: 5, treeLike: true, unarySize: '9007199254740993' },
        { steps: 3, size: 4, depth: 2, treeLike: false, unarySize: 1 },
      ]),
    ).toEqual({ steps: 4, size: 6, depth: 5, treeLike: false, unarySize: '9007199254740994' });
  });
});

test.each([
  [() => 7, 'constant'],
  [(n) => 1000 + 3 * n, 'polynomial, exactly of degree 1'],
  [(n) => (n + 3) ** 4, 'polynomial, exactly of degree 4'],
  [(n) => n ** 7, 'polynomial, about n^7.0'],
  [(n) => Math.round(100 * n * n * Math.log(n)), 'polynomial, about n^2.5'],
  [(n) => 2 ** n, 'exponential, about 2.00^n'],
  [(n) => n * n * 2 ** n + 50, 'exponential'],
  [(n) => [1, 1, 2, 6, 24, 120, 720, 5040, 40320][n], 'exponential'],
])('the growth of %s is %s', (size, wanted) => {
  const points = [2, 3, 4, 5, 6, 7, 8].map((n) => [n, size(n)]);
  expect(describeGrowth(fitGrowth(points), 'n')).toContain(wanted);
  expect(fitGrowth(points.slice(0, 2))).toBeUndefined();
});

test('a plot keeps its title as text, and has a place for a lone point', () => {
  const series = [{ name: 'size', note: '', points: [[3, 1]] }];
  const svg = plotSvg({ title: '<b>', xLabel: 'n', isLogLog: true, series });
  expect(svg).toContain('&#60;b&#62;');
  expect(svg).not.toMatch(/NaN|Infinity/);
});

describe('the commands', () => {
  // Each use of `again` doubles a tree-like proof.
  const DOUBLING = `use Frege with tree
    param n = 2
    theorem again: a
      given h: a
      1: a -> (a -> a) by K
      2: a -> a by mp h, 1
      3: a by mp h, 2
    qed
    theorem t: 1
      s[0]: 1 by one
      for i in 1..n
        s[i]: 1 by again s[i-1]
      end
    qed`;

  test('stats --vary tells exponential growth, and plots it', () => {
    const cwd = folderWith({ 'a.ramus': DOUBLING });
    const args = ['stats', 'a.ramus', '--theorem', 't', '--vary', 'n=2..8', '--plot', 'a.svg'];
    const { status, stdout } = ramus([...args, '--json'], { cwd });
    const { rows, growth } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(rows.map(({ expanded }) => expanded.steps)).toEqual([13, 29, 61, 125, 253, 509, 1021]);
    expect([growth.written.steps.kind, growth.expanded.steps.kind]).toEqual([
      'polynomial',
      'exponential',
    ]);
    expect(readFileSync(join(cwd, 'a.svg'), 'utf8')).toContain('exponential, about 2.0');
  });

  test('stats still gives the written figures past the limit', () => {
    const args = ['stats', '-', '-D', 'n=40', '--max-steps', '1000'];
    const { status, stdout, stderr } = ramus(args, { input: DOUBLING });
    expect(stdout).toMatch(/^t +written +41 /m);
    expect([status, stderr]).toEqual([2, expect.stringContaining('--max-steps raises it')]);
  });

  test.each([
    [['--vary', 'm=1..3'], 'there is no `param m`'],
    [['--vary', 'n=3'], 'a name and a range'],
    [['--plot', 'a.svg'], '--plot needs --vary'],
    [['--theorem', 'agan'], 'again'],
  ])('stats %j is a usage error', (args, message) => {
    const { status, stderr } = ramus(['stats', '-', ...args], { input: DOUBLING });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test('expand prints a proof that checks, and refuses a file with errors', () => {
    const { stdout } = ramus(['expand', '-'], { input: DOUBLING });
    expectProved(stdout);
    const refused = ramus(['expand', '-'], { input: DOUBLING.replace('by K', 'by S') });
    expect(refused).toMatchObject({ status: 1, stdout: '' });
    expect(refused.stderr).toContain('-:5:');
  });
});
