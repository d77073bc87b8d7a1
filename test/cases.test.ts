import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'vitest';
import { expectMarked } from './support/check';

// Each file under cases/ marks the lines that must be refused. Every other line must be accepted.
const cases = readdirSync('test/cases', { recursive: true }).filter((name) =>
  name.endsWith('.ramus'),
);

test.each(cases)('%s', (name) => {
  expectMarked(readFileSync(`test/cases/${name}`, 'utf8'));
});
