import { defineConfig } from 'vitest/config';
import { workbenchEntry } from './install-workbench.mjs';

// Installed now, so that no test's time limit has to cover it.
workbenchEntry();

export default defineConfig({
  test: {
    include: ['test/editor/*.e2e.mjs'],
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 200 } },
    reporters: 'verbose',
  },
});
