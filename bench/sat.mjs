// `ramus check F.cnf PROOF` beside drat-trim, lrat-check and lrat-trim, as whole processes.
// cadical makes the DRAT proofs and drat-trim the LRAT ones, once: they are kept under .cache/.
// RUNS sets how often each command runs (3); the least time counts.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { printRatios } from './support/figures.mjs';
import { pigeonhole, range } from './support/obdd-formulas.mjs';

const CACHE = '.cache/sat';
const RUNS = Number(process.env.RUNS ?? 3);

function random3Sat(variables, clauses) {
  let seed = 1;
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  return range(clauses).map(() => {
    const chosen = new Set();
    while (chosen.size < 3) chosen.add(1 + below(variables));
    return [...chosen].map((variable) => (below(2) ? variable : -variable));
  });
}

const PROBLEMS = [
  { name: 'pigeonhole-9', clauses: pigeonhole(9), encoding: 'text' },
  { name: 'random-3-sat-300', clauses: random3Sat(300, 1320), encoding: 'binary' },
];

function isInstalled(program) {
  const isThere = process.env.PATH.split(delimiter).some((folder) =>
    existsSync(join(folder, program)),
  );
  if (!isThere) console.log(`${program} is not on the PATH, so what needs it is left out.\n`);
  return isThere;
}

const installed = new Set(
  ['time', 'cadical', 'drat-trim', 'lrat-check', 'lrat-trim'].filter(isInstalled),
);
// Extra certificates slow the start of every Node process.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Under GNU time. Seconds are of the processor, in all threads. */
function run(command, expected) {
  const { stdout, stderr } = spawnSync('time', ['-f', 'used %U %S %M', ...command], {
    encoding: 'utf8',
    env,
  });
  const [, user, system, kilobytes] = /used (\S+) (\S+) (\d+)/.exec(stderr) ?? [];
  if (!user || !expected.test(stdout))
    throw new Error(`${command.join(' ')} failed: ${stdout}${stderr}`);
  return { seconds: Number(user) + Number(system), megabytes: kilobytes / 1024 };
}

const VERIFIED = /[sc] VERIFIED/;

/** Makes a file unless it is there. An interrupted run leaves no half of one. */
function cached(path, make) {
  if (existsSync(path)) return path;
  make(`${path}.part`);
  renameSync(`${path}.part`, path);
  return path;
}

function writeCnf(path, clauses) {
  const rows = clauses.map((clause) => `${clause.join(' ')} 0\n`);
  writeFileSync(
    path,
    `p cnf ${Math.max(...clauses.flat().map(Math.abs))} ${rows.length}\n${rows.join('')}`,
  );
}

/** The commands take turns, so that a busy spell slows them alike. */
function race(commands) {
  const rounds = range(RUNS).map(() => commands.map((command) => run(command, VERIFIED)));
  return commands.map((_, i) =>
    rounds.map((round) => round[i]).reduce((a, b) => (b.seconds < a.seconds ? b : a)),
  );
}

function compare(label, cnf, proof, peers, node) {
  const present = peers.filter((peer) => installed.has(peer));
  if (present.length === 0) return [];
  const [ours, ...theirs] = race([
    [process.execPath, 'dist/ramus.js', 'check', cnf, proof],
    ...present.map((peer) => [peer, cnf, proof]),
  ]);
  const measure = `${label}, ${(statSync(proof).size / 1e6).toFixed(0)} MB`;
  const s = ({ seconds }) => `${seconds.toFixed(2)} s`;
  const mb = ({ megabytes }) => `${megabytes.toFixed(0)} MB`;
  return present.flatMap((peer, i) => {
    const time = [
      `${measure}: time`,
      s(ours),
      `${s(theirs[i])} for ${peer}`,
      ours.seconds / theirs[i].seconds,
    ];
    if (peer === 'lrat-trim') return [[...time, 'none']];
    const beyondNode = (ours.megabytes - node.megabytes) / theirs[i].megabytes;
    return [
      [...time, '≤ 1'],
      [
        `${measure}: memory`,
        `${mb(ours)}, less ${mb(node)} for Node`,
        `${mb(theirs[i])} for ${peer}`,
        beyondNode,
        '≤ 2',
      ],
    ];
  });
}

if (['time', 'cadical', 'drat-trim'].every((program) => installed.has(program))) {
  mkdirSync(CACHE, { recursive: true });
  const node = run([process.execPath, '-e', '0'], /^/);
  const rows = PROBLEMS.flatMap(({ name, clauses, encoding }) => {
    const cnf = cached(join(CACHE, `${name}.cnf`), (path) => writeCnf(path, clauses));
    const drat = cached(join(CACHE, `${name}.drat`), (path) =>
      run(['cadical', '-q', `--binary=${encoding === 'binary'}`, cnf, path], /s UNSATISFIABLE/),
    );
    const lrat = cached(join(CACHE, `${name}.lrat`), (path) =>
      run(['drat-trim', cnf, drat, '-L', path], VERIFIED),
    );
    return [
      ...compare(`${name}, ${encoding} DRAT`, cnf, drat, ['drat-trim'], node),
      ...compare(`${name}, text LRAT`, cnf, lrat, ['lrat-check', 'lrat-trim'], node),
    ];
  });
  printRatios(rows);
}
