// Runs `ramus check` once and saves the code that V8 compiled for it, which the launcher then reuses.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Script } from 'node:vm';

const filename = resolve('dist/check.js');
const script = new Script(readFileSync(filename, 'latin1'), { filename });
process.argv = [process.execPath, filename, 'check', '-'];
process.on('exit', () => {
  writeFileSync('dist/check.bin', script.createCachedData());
  process.exitCode = 0;
});
script.runInThisContext()(createRequire(filename), resolve('dist'));
