// Installs code-server, which is VS Code's own workbench and extension host, from npm.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findProgram } from './programs.mjs';

/** The last release that runs on Node 20. */
const VERSION = '4.100.3';

function install(folder) {
  const run = (cwd, program, ...args) =>
    execFileSync(program, args, {
      cwd,
      stdio: ['ignore', 'ignore', 'inherit'],
      env: { ...process.env, npm_config_build_from_source: 'true', npm_config_loglevel: 'error' },
    });
  const ripgrep = findProgram('rg');
  const workbench = join(folder, 'lib/vscode');
  console.log(`Installing code-server ${VERSION} in ${folder}, once.`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  run(folder, 'npm', 'pack', `code-server@${VERSION}`);
  run(folder, 'tar', '-xzf', `code-server-${VERSION}.tgz`, '--strip-components=1');
  rmSync(join(folder, `code-server-${VERSION}.tgz`));
  // Its install scripts fetch binaries from outside npm. Only two native modules are needed.
  for (const [cwd, native] of [
    [folder, 'argon2'],
    [workbench, '@vscode/spdlog'],
  ]) {
    run(cwd, 'npm', 'install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund');
    run(cwd, 'npm', 'rebuild', native);
  }
  const bin = join(workbench, 'node_modules/@vscode/ripgrep/bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(ripgrep, join(bin, 'rg'));
}

/** The script that starts code-server. RAMUS_WORKBENCH may name the folder of an installed package. */
export function workbenchEntry() {
  const entryIn = (folder) => resolve(folder, 'out/node/entry.js');
  const chosen = process.env.RAMUS_WORKBENCH;
  if (chosen) {
    if (existsSync(entryIn(chosen))) return entryIn(chosen);
    throw new Error(`RAMUS_WORKBENCH is not a code-server package: ${entryIn(chosen)} is missing.`);
  }
  const folder = resolve(`.cache/code-server-${VERSION}`);
  const stamp = join(folder, '.installed');
  if (!existsSync(stamp)) {
    install(folder);
    writeFileSync(stamp, '');
  }
  return entryIn(folder);
}
