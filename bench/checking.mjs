// The real command: start-up, growth with the number of steps, throughput, and use of all cores.
// RAMUS_PRINCIPIA names a large Hilbert-style proof, and SET_MM names Metamath's set.mm.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { percentile, printRatios } from './support/figures.mjs';
import { longTheorem } from './support/proofs.mjs';

const folder = mkdtempSync(join(tmpdir(), 'ramus-bench-'));
// Extra certificates slow the start of every Node process, which would flatter the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function run(command, args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    env,
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${stdout}${stderr}`);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: /peak (\d+)/.exec(stderr)?.[1] / 1024,
  };
}

/** The median seconds of each command. They take turns, so that a slow spell of the machine hits them alike. */
function medians(rounds, ...commands) {
  const times = Array.from({ length: rounds }, () =>
    commands.map(([command, ...args]) => run(command, args).seconds),
  );
  return commands.map((_, i) =>
    percentile(
      times.map((round) => round[i]),
      0.5,
    ),
  );
}

const check = (path) => ['dist/ramus.js', 'check', path];

function proofOf(steps, name = `${steps}.ramus`) {
  writeFileSync(join(folder, name), longTheorem(steps).join('\n'));
  return join(folder, name);
}

const rows = [];
const s = (seconds) => `${seconds.toFixed(2)} s`;
const mb = (megabytes) => `${megabytes.toFixed(0)} MB`;

const node = process.execPath;
const [bare, tiny] = medians(61, [node, '-e', '0'], [node, ...check(proofOf(6))]).map(
  (seconds) => 1000 * seconds,
);
rows.push([
  'a ten-line file',
  `${tiny.toFixed(0)} ms`,
  `${bare.toFixed(0)} ms for \`node -e 0\``,
  tiny / bare,
  '≤ 3',
]);

const [small, large] = [50_000, 500_000].map((steps) =>
  run(process.execPath, [
    '--max-old-space-size=2048',
    '-r',
    './bench/support/peak-probe.cjs',
    ...check(proofOf(steps)),
  ]),
);
rows.push([
  'time, 500,000 steps in a 2 GB heap',
  s(large.seconds),
  `${s(small.seconds)} for 50,000`,
  large.seconds / small.seconds,
  '≤ 12',
]);
rows.push([
  'peak memory, 500,000 steps',
  mb(large.megabytes),
  `${mb(small.megabytes)} for 50,000`,
  large.megabytes / small.megabytes,
  '≤ 12',
]);

const principia = process.env.RAMUS_PRINCIPIA ?? '../shared/data/principia.ramus';
const setMm = process.env.SET_MM ?? '/usr/share/metamath/databases/set.mm';
if (existsSync(principia) && existsSync(setMm) && !spawnSync('metamath', ['exit']).error) {
  const times = medians(
    5,
    [node, ...check(principia)],
    ['metamath', `read "${setMm}"`, 'verify proof *', 'exit'],
  );
  const [ours, theirs] = [principia, setMm].map((path, i) => statSync(path).size / 1e6 / times[i]);
  rows.push([
    'bytes a second, `principia.ramus`',
    `${ours.toFixed(1)} MB/s`,
    `${theirs.toFixed(1)} MB/s for \`metamath\` on set.mm`,
    ours / theirs,
    '≥ 0.5',
  ]);
} else {
  console.log(
    'Throughput is left out: it needs `metamath` on the PATH, SET_MM and RAMUS_PRINCIPIA.\n',
  );
}

const PIGEONHOLE = 'samples/delkos/pigeonhole.ramus';
const released = JSON.parse(readFileSync('test/compatibility/0.1.0/samples.json', 'utf8'));
writeFileSync(join(folder, 'loops.ramus'), released[PIGEONHOLE]);
writeFileSync(join(folder, 'exchange.ramus'), released['samples/delkos/exchange.ramus']);
const [templates, loops] = medians(
  3,
  ...[PIGEONHOLE, join(folder, 'loops.ramus')].map((path) => [node, ...check(path), '-D', 'n=8']),
);
rows.push([
  'the pigeonhole sample, n = 8',
  s(templates),
  `${s(loops)} for its proof by loops over one list`,
  templates / loops,
  '≤ 2',
]);

mkdirSync(join(folder, 'many'));
const files = Array.from({ length: 4 * availableParallelism() }, (_, i) =>
  proofOf(50_000, `many/${i}.ramus`),
);
const together = run(process.execPath, check(join(folder, 'many'))).seconds;
// With standard input among the paths, one thread checks them all.
const alone = run(process.execPath, [...check(join(folder, 'many')), '-']).seconds;
rows.push([
  `a folder of ${files.length} files on ${availableParallelism()} cores`,
  s(together),
  `${s(alone)} on one thread`,
  together / alone,
  '< 1',
]);

printRatios(rows);
rmSync(folder, { recursive: true });
