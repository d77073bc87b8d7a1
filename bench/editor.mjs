// The real language server, through the protocol: typing, hovering, and what it keeps in memory.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { percentile, printRatios } from './support/figures.mjs';
import { longTheorem, manyTheorems } from './support/proofs.mjs';

const FLOOR_MS = 5;
const server = spawn(
  process.execPath,
  ['--expose-gc', '-r', './bench/support/heap-probe.cjs', 'dist/ramus.js', 'lsp', '--stdio'],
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

/** Breaks a step and mends it, by a keystroke and by a line, at places spread over the file. */
async function typing(lines, places = 200) {
  const uri = 'untitled:typing';
  expectErrors(await open(uri, lines), false);
  const targets = lines.flatMap((line, i) => (line.startsWith('  x') ? [i] : []));
  const times = { key: [], line: [] };
  for (let i = 0; i < places; i++) {
    const line = targets[Math.floor((((i + 1) * 0.618034) % 1) * targets.length)];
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
const small = await typing(longTheorem(1000));
for (const [name, lines] of [
  ['100,000 steps', longTheorem(100_000)],
  ['5,000 theorems', manyTheorems(5000)],
]) {
  const large = await typing(lines);
  for (const [kind, action] of [
    ['key', 'keystroke'],
    ['line', 'line inserted or deleted'],
  ]) {
    const against = `${ms(small[kind])} at 1,000 steps${small[kind] < FLOOR_MS ? `, so ${FLOOR_MS} ms` : ''}`;
    rows.push([
      `${action}, ${name}`,
      ms(large[kind]),
      against,
      large[kind] / Math.max(FLOOR_MS, small[kind]),
      '≤ 3',
    ]);
  }
}
const { empty, hover } = await hovering();
rows.push([
  'hover with a 51-node picture',
  ms(hover),
  `${ms(empty)} for an empty request; the greater of 10× that and 30 ms`,
  hover / Math.max(10 * empty, 30),
  '≤ 1',
]);

await open('untitled:kept', longTheorem(1000).toSpliced(5, 0, ''));
await churn(500, 10);
const warm = await liveHeap();
await churn(10_000, 100);
const used = await liveHeap();
rows.push([
  'heap after 10,000 edits and 100 documents',
  `${used.toFixed(1)} MB`,
  `${warm.toFixed(1)} MB after warm-up`,
  used / warm,
  '≤ 1.2',
]);
printRatios(rows);
connection.dispose();
server.kill();
