import { instance } from '@viz-js/viz';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { summariseObdd } from '../../server/src/service/pictures/obdd-report';
import { folderWith, ramus } from '../support/command';
import { labelsIn } from '../support/pictures';

const QUEENS = `and(                     # one queen in each row, and no two in line
  or(q[i,j] for j in 1..n) &
  and(~q[i,j] | ~q[k,l] for j in 1..n, k in i..n, l in 1..n
      if (k > i or l > j) and (k == i or l == j or k - i == l - j or k - i == j - l))
  for i in 1..n)\r\n`;

const QUEENS_BY_ATTACKS = `and(or(q[i,j] & and(~q[k,l] for k in 1..n, l in 1..n
  if (k != i or l != j) and (k == i or l == j or k - i == l - j or k - i == j - l))
  for j in 1..n) for i in ROWS)`;

describe('ramus obdd', () => {
  const json = (args, options) =>
    JSON.parse(ramus(['obdd', ...args, '--format', 'json'], options).stdout);

  test('counts over the variables of the formula and those listed', () => {
    expect(json(['p & q', '--order', 'x[1,2],q'])).toEqual({
      order: ['x[1,2]', 'q', 'p'],
      nodes: 2,
      models: '2',
      valid: false,
      satisfiable: true,
      monotone: true,
      diagram: [
        { variable: 'q', children: [2, 1] },
        { variable: 'p', children: [2, 3] },
        { value: '0' },
        { value: '1' },
      ],
    });
  });

  test('reads a formula of several lines from a file or standard input', () => {
    const file = join(folderWith({ 'queens.txt': `\ufeff${QUEENS}` }), 'queens.txt');
    expect(json([file, '-D', 'n=4'])).toMatchObject({ models: '2' });
    expect(json(['--file', file, '-D', 'n=6'])).toMatchObject({ nodes: 129, models: '4' });
    expect(json(['-', '-D', 'n=8'], { input: QUEENS })).toMatchObject({
      nodes: 2451,
      models: '92',
    });
  });

  test.each(['1..n', 'n downto 1'])('rows in the order %s are joined from the easy end', (rows) => {
    const formula = QUEENS_BY_ATTACKS.replace('ROWS', rows);
    expect(summariseObdd(formula, { parameters: { n: 8 }, maxNodes: 60_000 })).toMatchObject({
      nodes: 2451,
      models: '92',
    });
  });

  test('draws as text, DOT and SVG', async () => {
    const draw = (format) => ramus(['obdd', 'p ^ q', '--format', format]).stdout;
    expect(draw('text')).toMatch(/^p\n├╌0╌ q\n[^]*order p, q\n.*3 nodes · 2 models of 4\n$/);
    expect(labelsIn(draw('svg')).sort()).toEqual(['0', '1', 'p', 'q', 'q']);
    const { edges } = (await instance()).renderJSON(draw('dot'));
    expect(
      edges
        .map(({ style }) => style)
        .sort()
        .join(),
    ).toBe('dashed,dashed,dashed,solid,solid,solid');
  });

  test.each([
    [['p & & q'], 'in the formula, column 5: '],
    [['p &\n(q'], 'line 2, column 1'],
    [[''], 'It is empty'],
    [[], 'give one formula'],
    [['p', '--order', 'p,p'], '`p` is listed twice'],
    [['p', '--values', '1'], 'from 2 to 32'],
    [['x != 1'], 'needs a `domain`'],
    [['or(p[i] for i in 1..n)'], '`n` has no value'],
    [['or(x[i] & y[i] for i in 1..30)', '--budget', 'obdd-nodes=1000'], '--budget obdd-nodes=N'],
    [['or(x[i] & y[i] for i in 1..13)', '--format', 'svg'], 'the limit for SVG is 5,000'],
  ])('refuses %j', (args, message) => {
    const { status, stdout, stderr } = ramus(['obdd', ...args]);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
  });

  test('the function behind it counts nodes without complement edges, and models exactly', () => {
    expect(summariseObdd(Array.from({ length: 20 }, (_, i) => `p${i}`).join(' ^ ')).nodes).toBe(39);
    expect(summariseObdd('or(p[i] for i in 1..n)', { parameters: { n: 6000 } }).models).toBe(
      String(2n ** 6000n - 1n),
    );
    expect(summariseObdd('p /\\\n q \\\n |- p', { order: ['q'] })).toMatchObject({
      order: ['q', 'p'],
      valid: true,
    });
  });
});

describe('ramus table', () => {
  test("a reduced table stops at Reckhow's partial assignments", () => {
    expect(ramus(['table', 'q -> p & r', '--reduced', '--order', 'q']).stdout).toBe(
      `q p r │ q -> p & r
──────┼───────────
0     │ 1
1 0   │ 0
1 1 0 │ 0
1 1 1 │ 1

Satisfiable, not valid · 4 rows
`,
    );
  });

  test('any number of values', () => {
    const { rows } = JSON.parse(ramus(['table', '~p -> p', '--values', '4', '--json']).stdout);
    expect(rows.map(({ inputs, value }) => `${inputs} ${value}`)).toEqual([
      '0 0',
      '1/3 2/3',
      '2/3 1',
      '1 1',
    ]);
  });

  test('a table that is too long is refused, though its reduced form may fit', () => {
    const formula = 'or(p[i] for i in 1..40)';
    expect(ramus(['table', formula])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('1,048,576 rows'),
    });
    expect(ramus(['table', formula, '--reduced']).stdout).toContain('41 rows');
  });
});

describe('ramus export', () => {
  const REFUTATION = `use resolution\nfor i in 1..2\ntheorem t[i]: 0\ngiven 1: p\ngiven 2: ~p
3: 0 by res 1, 2\nqed\nend\n`;
  const run = (args, input = REFUTATION) => ramus(['export', '-', ...args], { input });

  test('chooses a theorem, and writes to a file', () => {
    const output = join(folderWith({}), 'out.tex');
    expect(run(['--to', 'latex', '--theorem', 't[2]', '-o', output]).status).toBe(0);
    expect(readFileSync(output, 'utf8').match(/heading\{Theorem.*/g)).toEqual([
      'heading{Theorem t{[}2{]}}',
    ]);
    expect(run(['--to', 'dot', '--theorem', 't']).stdout.match(/subgraph/g)).toHaveLength(2);
    expect(run(['--to', 'dimacs', '--theorem', 't[1]']).stdout).toContain('p cnf 1 2\n');
    expect(run(['--to', 'lrat', '--theorem', 't[1]']).stdout).toMatch(/^3 0 .* 0\n$/);
  });

  test('a proof with errors is exported with them marked, and the exit code is 1', () => {
    const { status, stdout, stderr } = run(['--to', 'latex'], REFUTATION.replace('~p', 'q'));
    expect(status).toBe(1);
    expect(stderr).toContain('error');
    expect(stdout).toMatch(/Claim t.*\(failed\)[^]*\(wrong\)/);
  });

  test.each([
    [['--to', 'latex', '--theorem', 'u'], REFUTATION, 'there is no theorem `u`'],
    [['--to', 'dot'], 'use LK', 'it has no theorem'],
    [['--to', 'pdf'], REFUTATION, 'latex, dot, dimacs, lrat'],
  ])('refuses %j', (args, input, message) => {
    expect(run(args, input)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
