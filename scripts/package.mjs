// Builds the .vsix from a folder of its own, since npm's `files` lists what the command line needs.
import { createVSIX } from '@vscode/vsce';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const STAGE = '.cache/vsix';
const CONTENTS = [
  'dist/ramus.js',
  'dist/commands.js',
  'dist/extension.js',
  'dist/panel.js',
  'dist/browser/extension.js',
  'dist/browser/server.js',
  'syntaxes',
  'client/media/icon.png',
  'client/walkthrough',
  'samples/tour.ramus',
  'LICENSE',
];
const FOR_NPM_ONLY = ['bin', 'types', 'exports', 'files', 'scripts', 'prettier', 'devDependencies'];

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
for (const field of FOR_NPM_ONLY) delete manifest[field];

rmSync(STAGE, { recursive: true, force: true });
for (const path of CONTENTS) cpSync(path, join(STAGE, path), { recursive: true });
cpSync('client/README.md', join(STAGE, 'README.md'));
writeFileSync(join(STAGE, 'package.json'), JSON.stringify(manifest, undefined, 2));
writeFileSync(join(STAGE, '.vscodeignore'), '');

await createVSIX({
  cwd: resolve(STAGE),
  packagePath: resolve(`${manifest.name}-${manifest.version}.vsix`),
  dependencies: false,
  allowMissingRepository: true,
});
