// The real language server, through the protocol: typing, hovering, and what it keeps in memory.
//   BENCH_ROWS    a regular expression: only the rows whose names match it are measured
//   BENCH_PLACES  at how many places of a file each edit is made
//   BENCH_RAMUS   the command to measure, in place of dist/ramus.js
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { percentile, printRatios } from './support/figures.mjs';
import { EDITS, longTheorem, manyTheorems } from './support/proofs.mjs';

const { BENCH_ROWS = '', BENCH_PLACES, BENCH_RAMUS = 'dist/ramus.js' } = process.env;
const isWanted = (name) => new RegExp(BENCH_ROWS, 'i').test(name);
const FLOOR_MS = 5;
const server = spawn(
  process.execPath,
  ['--expose-gc', '-r', './bench/support/heap-probe.cjs', BENCH_RAMUS, 'lsp', '--stdio'],
  { stdio: ['pipe', 'pipe', 'inherit', 'ipc'] },
);
const connection = createProtocolConnection(server.stdout, server.stdin);
let onDiagnostics;
connection.onNotification('textDocument/publishDiagnostics', (params) => onDiagnostics(params));
connection.listen();
const capabilities = { textDocument: { hover: { contentFormat: ['markdown'] } } };
await connection.sendRequest('initialize', {
  processId: null,
  rootUri: null,
  capabilities,
  initializationOptions: { isExtension: true },
});
await connection.sendNotification('initialized', {});

let version = 0;
/** Sends a notification, and waits for the errors of that version. */
function errorsAfter(method, textDocument, rest) {
  const wanted = ++version;
  return new Promise((resolve) => {
    onDiagnostics = (params) =>
      params.version === wanted &&
      resolve(params.diagnostics.filter(({ severity }) => severity === 1));
    void connection.sendNotification(`textDocument/${method}`, {
      textDocument: { ...textDocument, version: wanted },
      ...rest,
    });
  });
}
const open = (uri, lines) =>
  errorsAfter('didOpen', { uri, languageId: 'ramus', text: lines.join('\n') });
const close = (uri) =>
  connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
const at = (line, character) => ({ line, character });
const edit = (uri, text, start, end = start) =>
  errorsAfter('didChange', { uri }, { contentChanges: [{ text, range: { start, end } }] });

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

function expectErrors(errors, wanted) {
  if (errors.length > 0 !== wanted)
    throw new Error(`Expected ${wanted ? 'an error' : 'no error'}: ${JSON.stringify(errors)}`);
}

/** Multiples of the golden ratio spread evenly over the items, however many are taken. */
const spread = (items, i) => items[Math.floor((((i + 1) * 0.618034) % 1) * items.length)];

/** Makes one of the `EDITS` and undoes it, at places spread over a file of so many steps. */
async function editing({ proof, after, typed, last = 1, keepsProved }, steps) {
  const uri = 'untitled:editing';
  const lines = proof(steps);
  expectErrors(await open(uri, lines), false);
  const all = lines.flatMap((text, line) => {
    const match = after.exec(text);
    return match ? [at(line, match[0].length)] : [];
  });
  const targets = all.slice(-Math.ceil(last * all.length));
  const times = [];
  for (let i = 0; i < Number(BENCH_PLACES ?? 50); i++) {
    const start = spread(targets, i);
    const end = at(start.line, start.character + typed.length);
    times.push(
      await timed(async () => expectErrors(await edit(uri, typed, start), !keepsProved)),
      await timed(async () => expectErrors(await edit(uri, '', start, end), false)),
    );
  }
  await close(uri);
  return percentile(times, 0.95);
}

/** Breaks a step and mends it, by a keystroke and by a line, at places spread over the file. */
async function typing(lines, places = Number(BENCH_PLACES ?? 200)) {
  const uri = 'untitled:typing';
  expectErrors(await open(uri, lines), false);
  const targets = lines.flatMap((line, i) => (line.startsWith('  x') ? [i] : []));
  const times = { key: [], line: [] };
  for (let i = 0; i < places; i++) {
    const line = spread(targets, i);
    const column = lines[line].indexOf('|-') + 3;
    const measure = async (kind, isWrong, ...change) =>
      times[kind].push(await timed(async () => expectErrors(await edit(uri, ...change), isWrong)));
    await measure('key', true, 'q', at(line, column));
    await measure('key', false, '', at(line, column), at(line, column + 1));
    await measure('line', true, '  new: p |- q  by id\n', at(line, 0));
    await measure('line', false, '', at(line, 0), at(line + 1, 0));
  }
  await close(uri);
  return { key: percentile(times.key, 0.95), line: percentile(times.line, 0.95) };
}

async function hovering() {
  const uri = 'untitled:hover';
  await open(uri, [
    'use eLNDT',
    'ext x[0,0] := 0',
    'ext x[0,1] := 1',
    'for i in 1..25, b in 0..1',
    'ext x[i,b] := x[i-1,b] p[30-i] x[i-1,1-b]',
    'end',
    'ext top := x[25,0] a x[25,1]',
  ]);
  const request = (position) =>
    connection.sendRequest('textDocument/hover', { textDocument: { uri }, position });
  if (!JSON.stringify(await request(at(6, 5))).includes('image/svg'))
    throw new Error('The hover has no picture.');
  const median = async (action) => {
    const times = [];
    for (let i = 0; i < 50; i++) times.push(await timed(action));
    return percentile(times, 0.5);
  };
  const result = {
    empty: await median(() => connection.sendRequest('$/nothing').catch(() => {})),
    hover: await median(() => request(at(6, 5))),
  };
  await close(uri);
  return result;
}

async function liveHeap() {
  await connection.sendRequest('$/nothing').catch(() => {});
  server.send('heap');
  return (await once(server, 'message'))[0] / 1e6;
}

/** Each edit writes a formula that the document has never held. */
async function churn(edits, documents) {
  const lines = longTheorem(1000);
  for (let i = 0; i < edits; i++)
    await edit(
      'untitled:kept',
      `  new: v${version} | w |- v${version}  by id\n`,
      at(5, 0),
      at(6, 0),
    );
  for (let i = 0; i < documents; i++) {
    await open(`untitled:${i}`, lines);
    await close(`untitled:${i}`);
  }
}

const ms = (time) => `${time.toFixed(1)} ms`;
const rows = [];
await typing(longTheorem(1000), 50);

let small;
for (const [size, proof] of [
  ['100,000 steps', () => longTheorem(100_000)],
  ['5,000 theorems', () => manyTheorems(5000)],
]) {
  const names = { key: `keystroke, ${size}`, line: `line inserted or deleted, ${size}` };
  const wanted = Object.entries(names).filter(([, name]) => isWanted(name));
  if (wanted.length === 0) continue;
  small ??= await typing(longTheorem(1000));
  const large = await typing(proof());
  for (const [kind, name] of wanted) {
    const against = `${ms(small[kind])} at 1,000 steps${small[kind] < FLOOR_MS ? `, so ${FLOOR_MS} ms` : ''}`;
    rows.push([
      name,
      ms(large[kind]),
      against,
      large[kind] / Math.max(FLOOR_MS, small[kind]),
      '≤ 3',
    ]);
  }
}

const HOVER = 'hover with a 51-node picture';
if (isWanted(HOVER)) {
  const { empty, hover } = await hovering();
  const against = `${ms(empty)} for an empty request; the greater of 10× that and 30 ms`;
  rows.push([HOVER, ms(hover), against, hover / Math.max(10 * empty, 30), '≤ 1']);
}

const HEAP = 'heap after 10,000 edits and 100 documents';
if (isWanted(HEAP)) {
  await open('untitled:kept', longTheorem(1000).toSpliced(5, 0, ''));
  await churn(500, 10);
  const warm = await liveHeap();
  await churn(10_000, 100);
  const used = await liveHeap();
  const against = `${warm.toFixed(1)} MB after warm-up`;
  rows.push([HEAP, `${used.toFixed(1)} MB`, against, used / warm, '≤ 1.2']);
  await close('untitled:kept');
}

for (const [kind, change] of Object.entries(EDITS)) {
  const name = `${kind}, 40,000 steps`;
  if (!isWanted(name)) continue;
  // The first run warms the server up, so that compiling does not count towards the small time.
  await editing(change, 400);
  const [small, large] = [await editing(change, 400), await editing(change, 40_000)];
  const against = `${ms(small)} at 400 steps; the greater of 3× that and 15 ms`;
  rows.push([name, ms(large), against, large / Math.max(3 * small, 15), '≤ 1']);
}

printRatios(rows);
connection.dispose();
server.kill();
