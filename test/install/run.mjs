// Installs the package outside the checkout, from its tarball and from git, and uses it as a newcomer would.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';

const PROOF =
  'import "std/frege"\nuse Frege\ntheorem installed: p -> p\n  1: p -> p  by imp_refl\nqed\n';
const scratch = mkdtempSync(join(tmpdir(), 'ramus-install-'));
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

async function serverDiagnostics(ramus, text) {
  const server = spawn(ramus, ['lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const published = new Promise((resolve, reject) => {
    connection.onNotification('textDocument/publishDiagnostics', resolve);
    server.on('exit', () => reject(new Error('The server stopped.')));
  });
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri: 'untitled:1', languageId: 'ramus', version: 1, text },
  });
  const { diagnostics } = await published;
  connection.dispose();
  server.kill();
  return diagnostics;
}

async function tryInstalling(name, from) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  writeFileSync(join(project, 'a.ramus'), PROOF);
  writeFileSync(join(project, 'b.ramus'), PROOF);
  writeFileSync(
    join(project, 'api.mts'),
    "import { check, obdd } from 'ramus';\nconst nodes: number = obdd('p').nodes + check('').theorems.length;\nexport { nodes };\n",
  );
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', from);
  const ramus = join(project, 'node_modules/.bin/ramus');
  assert.equal(run(project, ramus, 'check', '.'), 'a.ramus: 1 proved\nb.ramus: 1 proved\n');
  assert.deepEqual(await serverDiagnostics(ramus, PROOF), []);
  assert.equal(
    run(
      project,
      process.execPath,
      '--input-type=module',
      '-e',
      "import { obdd } from 'ramus'; console.log(obdd('p ^ q').models)",
    ),
    '2\n',
  );
  run(
    project,
    process.execPath,
    resolve('node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    'api.mts',
  );
  console.log(`✓ from ${name}: ramus check, ramus lsp, the standard library and the typed API`);
}

try {
  run('.', 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch);
  await tryInstalling('tarball', join(scratch, readdirSync(scratch)[0]));
  await tryInstalling(
    'git',
    `git+${pathToFileURL(resolve('.'))}#${run('.', 'git', 'rev-parse', 'HEAD').trim()}`,
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
