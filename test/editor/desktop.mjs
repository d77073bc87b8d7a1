// Runs the extension-host suite in desktop VS Code, which it downloads.
import { runTests } from '@vscode/test-electron';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'ramus-desktop-'));
try {
  await runTests({
    extensionDevelopmentPath: resolve(),
    extensionTestsPath: resolve('test/editor/host-suite.cjs'),
    launchArgs: [folder, '--disable-extensions'],
  });
} catch (error) {
  console.error(`The suite did not pass in desktop VS Code: ${error.message ?? error}`);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
