/**
 * The two promises of a release: its proofs keep their verdicts, and its interface keeps working.
 * Each folder here holds what `record.mjs` saw of one release. Today's build must show all of that,
 * and may show more. The samples are frozen inside JSON, where `ramus fmt` does not find them.
 */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { observers } from './observe.mjs';

const HERE = 'test/compatibility';

describe.each(readdirSync(HERE).filter((name) => /^\d/.test(name)))('release %s', (release) => {
  const read = (name: string) => JSON.parse(readFileSync(join(HERE, release, name), 'utf8'));
  const folder = mkdtempSync(join(tmpdir(), 'ramus-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const frozen = { samples: read('samples.json'), inputs: read('inputs.json') };
  const observe = observers(resolve('.'), folder, frozen);

  test.each(Object.entries(read('recorded.json')))('keeps its %s', async (part, recorded) => {
    expect(await observe[part]()).toMatchObject(recorded);
  });
});
