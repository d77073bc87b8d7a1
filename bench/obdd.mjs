/**
 * n queens, conjoined row by row: `ramus obdd` against BuDDy on the same operations.
 * Usage: node bench/obdd.mjs [n] [runs]
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { range } from './support/obdd-formulas.mjs';

const [size = 11, runs = 5] = process.argv.slice(2).map(Number);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
/** Initial nodes and cache entries. BuDDy is compared at whichever is fastest. */
const BUDDY_TABLES = [
  [1e6, 1e5],
  [4e6, 25e4],
  [8e6, 25e4],
  [8e6, 1e6],
];

/** A tree of `{ op, left, right }` and `{ square, isSet }`. Each row has a queen that no other attacks. */
function queens(n) {
  const all = (op, items) => items.reduceRight((right, left) => ({ op, left, right }));
  const queenAt = (row, column) =>
    all(
      '&',
      range(n * n).flatMap((square) => {
        const [down, across] = [Math.floor(square / n) - row, (square % n) - column];
        const isInLine = down === 0 || across === 0 || Math.abs(down) === Math.abs(across);
        return isInLine ? [{ square, isSet: down === 0 && across === 0 }] : [];
      }),
    );
  return range(n)
    .map((row) =>
      all(
        '|',
        range(n).map((column) => queenAt(row, column)),
      ),
    )
    .reduce((left, right) => ({ op: '&', left, right }));
}

const asFormula = ({ op, left, right, square, isSet }) =>
  op ? `(${asFormula(left)} ${op} ${asFormula(right)})` : `${isSet ? '' : '~'}q${square}`;

function asProgram(tree) {
  const lines = [];
  const emit = ({ op, left, right, square, isSet }) =>
    lines.push(op ? `${op} ${emit(left)} ${emit(right)}` : `v ${square} ${Number(isSet)}`) - 1;
  emit(tree);
  return `${size * size} ${lines.length}\n${lines.join('\n')}\n`;
}

/** Wall time of the whole process, and its CPU time as the shell reports it. */
function measure(command, input) {
  const start = performance.now();
  const run = spawnSync('sh', ['-c', '"$@" && times >&2', 'sh', ...command], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const wall = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`${command.join(' ')} failed: ${run.stderr}`);
  const times = [...run.stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return { wall, cpu: times.reduce((sum, [, m, s]) => sum + 60 * m + +s, 0), stdout: run.stdout };
}

const tree = queens(size);
const folder = mkdtempSync(join(tmpdir(), 'ramus-bench-'));
try {
  const driver = join(folder, 'buddy');
  const hasBuddy =
    spawnSync('cc', ['-O2', '-o', driver, here('obdd-buddy.c'), '-lbdd']).status === 0;
  if (!hasBuddy) console.log('BuDDy is absent: it needs `cc` and libbdd-dev.\n');
  const entrants = [
    {
      name: '`ramus obdd`',
      command: [process.execPath, here('../dist/ramus.js'), 'obdd', '-', '--format', 'json'],
      input: asFormula(tree),
      read: (stdout) => ['nodes', 'models'].map((key) => JSON.parse(stdout)[key]),
    },
    ...(hasBuddy ? BUDDY_TABLES : []).map(([nodes, cache]) => ({
      name: `BuDDy, ${nodes} nodes, cache ${cache}`,
      command: [driver, String(nodes), String(cache)],
      input: asProgram(tree),
      read: (stdout) => stdout.trim().split(' '),
    })),
  ];
  const rounds = range(runs).map(() =>
    entrants.map(({ command, input }) => measure(command, input)),
  );
  const rows = entrants.map(({ name, read }, i) => {
    const least = (key) => Math.min(...rounds.map((round) => round[i][key]));
    return {
      name,
      counts: read(rounds[0][i].stdout).join(' | '),
      wall: least('wall'),
      cpu: least('cpu'),
    };
  });
  if (rows.some(({ counts }) => counts !== rows[0].counts)) process.exitCode = 1;
  const cell = (row, key) => {
    const peer = Math.min(...rows.slice(1).map((each) => each[key]));
    return `${row[key].toFixed(2)} s${hasBuddy ? ` (${(row[key] / peer).toFixed(2)}×)` : ''}`;
  };
  console.log(`| ${size} queens, best of ${runs} | nodes | solutions | wall time | CPU time |`);
  console.log('|---|--:|--:|--:|--:|');
  for (const row of rows)
    console.log(`| ${row.name} | ${row.counts} | ${cell(row, 'wall')} | ${cell(row, 'cpu')} |`);
} finally {
  rmSync(folder, { recursive: true });
}
