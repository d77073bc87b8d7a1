import { build } from 'esbuild';
import { existsSync } from 'node:fs';

const shared = { bundle: true, loader: { '.ramus': 'text', '.css': 'text' }, logLevel: 'warning' };
const node = { platform: 'node', target: 'node20' };
const browser = { platform: 'browser', target: 'es2023' };
const extension = { format: 'cjs', external: ['vscode'] };

const bundles = [
  ['server/src/cli/main.ts', 'ramus', { ...node, banner: { js: '#!/usr/bin/env node' } }],
  ['server/src/lsp/worker.ts', 'browser/server', browser],
  ['client/src/desktop.ts', 'extension', { ...node, ...extension }],
  ['client/src/browser.ts', 'browser/extension', { ...browser, ...extension }],
  ['client/src/panel/webview/main.ts', 'panel', browser],
].filter(([entry]) => existsSync(entry));

await Promise.all(
  bundles.map(([entry, name, options]) =>
    build({ ...shared, ...options, entryPoints: [entry], outfile: `dist/${name}.js` }),
  ),
);
