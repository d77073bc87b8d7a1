import { resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openWorkbench } from './workbench.mjs';

test('the extension-host suite passes in code-server, loaded from the checkout as F5 does', async () => {
  const log = [];
  let exitCode;
  const { close } = await openWorkbench({
    installs: false,
    // The workbench reports a test run through these two functions, if the page has them.
    async prepare(page, host) {
      await page.exposeFunction('codeAutomationLog', (_, parts) => log.push(parts.join(' ')));
      await page.exposeFunction('codeAutomationExit', (code) => (exitCode = code));
      const checkout = `vscode-remote://${host}${resolve()}`;
      return {
        extensionDevelopmentPath: checkout,
        extensionTestsPath: `${checkout}/test/editor/host-suite.cjs`,
      };
    },
  });
  onTestFinished(close);
  await expect.poll(() => exitCode, { timeout: 280_000 }).toBeDefined();
  const report = log.filter((line) => line.startsWith('host suite:')).join('\n');
  expect(exitCode, report).toBe(0);
  expect(report).toContain('passed');
});
