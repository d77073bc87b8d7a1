/** The `ramus` executable. It starts `check` from compiled code, which V8 ignores if another version made it. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

function compiledCode(): Buffer | undefined {
  try {
    return readFileSync(join(__dirname, 'check.bin'));
  } catch {
    return undefined;
  }
}

if (process.argv[2] === 'check') {
  const filename = join(__dirname, 'check.js');
  const code = readFileSync(filename, 'latin1');
  const script = new Script(code, { filename, cachedData: compiledCode() });
  script.runInThisContext()(require, __dirname);
} else {
  createRequire(__filename)('./commands.js');
}
