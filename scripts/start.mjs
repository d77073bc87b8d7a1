// The last part of `npm start`: a tour in the terminal, and then in VS Code.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import colours from 'picocolors';

const TOUR = 'samples/tour.ramus';
const { name, version, bin } = JSON.parse(readFileSync('package.json', 'utf8'));

function show(introduction, args, expectedStatus) {
  const typed = args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)).join(' ');
  console.log(`\n${introduction}\n${colours.bold(`$ node ${bin.ramus} ${typed}`)}\n`);
  const { status } = spawnSync(process.execPath, [bin.ramus, ...args], { stdio: 'inherit' });
  if (!expectedStatus.includes(status)) process.exit(1);
}

/** On Windows `code` is a batch file, which only a shell runs. */
function code(...args) {
  const shell = process.platform === 'win32';
  const quoted = shell ? args.map((arg) => `"${arg}"`) : args;
  return spawnSync('code', quoted, { shell, stdio: 'ignore' }).status === 0;
}

// The check succeeds once the reader has mended the tour.
show('The tour has one step that is wrong on purpose.', ['check', TOUR], [0, 1]);
show('This is the OBDD of its `majority`.', ['obdd', '(0 q r) p (r q 1)'], [0]);

const isOpen = code(`--extensionDevelopmentPath=${resolve()}`, resolve('samples'), resolve(TOUR));
console.log(
  isOpen
    ? '\nThe samples are opening in VS Code, with the extension loaded for that window.'
    : '\nVS Code was not opened: the command `code` is not on the PATH, or it failed.',
);
console.log(`To install the extension: code --install-extension ${name}-${version}.vsix`);
