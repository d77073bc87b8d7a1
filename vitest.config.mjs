import { defineConfig } from 'vitest/config';

const ramusAsText = {
  name: 'ramus-as-text',
  transform: (text, id) =>
    id.endsWith('.ramus') ? { code: `export default ${JSON.stringify(text)}`, map: null } : null,
};

export default defineConfig({
  plugins: [ramusAsText],
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 300_000,
    isolate: false,
  },
});
