import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const shared = {
  bundle: true,
  sourcemap: process.argv.includes('--sourcemap'),
  loader: { '.ramus': 'text', '.css': 'text' },
  logLevel: 'warning',
};
const node = { platform: 'node', target: 'node20' };
const browser = { platform: 'browser', target: 'es2023' };
const extension = { format: 'cjs', external: ['vscode'] };
// The launcher compiles this bundle itself, and calls it.
const callable = {
  ...node,
  minify: true,
  legalComments: 'none',
  alias: { 'node:child_process': './scripts/unused-module.cjs' },
  supported: { 'dynamic-import': false },
  banner: { js: '(function (require, __dirname) {' },
  footer: { js: '})' },
};

const bundles = [
  ['server/src/cli/launcher.ts', 'ramus', { ...node, banner: { js: '#!/usr/bin/env node' } }],
  ['server/src/cli/main-check.ts', 'check', callable],
  ['server/src/cli/check-worker.ts', 'check-worker', node],
  ['server/src/cli/main.ts', 'commands', node],
  ['server/src/cli/api.ts', 'api', node],
  ['server/src/lsp/worker.ts', 'browser/server', browser],
  ['client/src/desktop.ts', 'extension', { ...node, ...extension }],
  ['client/src/browser.ts', 'browser/extension', { ...browser, ...extension }],
  ['client/src/panel/webview/main.ts', 'panel', browser],
];

// V8 compares only the length of the source, so compiled code must never outlive its bundle.
rmSync('dist/check.bin', { force: true });
await Promise.all(
  bundles.map(([entry, name, options]) =>
    build({ ...shared, ...options, entryPoints: [entry], outfile: `dist/${name}.js` }),
  ),
);
// As ASCII, the bundle can be read without decoding. esbuild leaves regular expressions unescaped.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync(
  'dist/check.js',
  readFileSync('dist/check.js', 'utf8').replace(/[\u0080-\uffff]/g, escaped),
);
chmodSync('dist/ramus.js', 0o755);
copyFileSync('server/src/cli/api-types.d.ts', 'dist/api.d.ts');

const warmUp = `use eLNDT
ext e := 0 p q
theorem t: e |- p
  1: 0 |- p, p   by zero*
  2: p, q |- p   by id*
  3: 0 p q |- p  by dec-l 1, 2
  4: e |- p      by ext-l 3
  for i in 1..2
    s[i]: ~p[i], 0 |- p, p  by w-l 1
  end
  5: e |- p      by struct 4
qed`;
execFileSync(process.execPath, ['scripts/write-code-cache.mjs'], { input: warmUp });
