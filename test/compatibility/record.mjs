// Freezes a release: `node test/compatibility/record.mjs BUILT_CHECKOUT`. The release's folder must
// already hold its `inputs.json`. Never run this again for a release that is out.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { observers } from './observe.mjs';

const root = resolve(process.argv[2]);
const read = (...path) => readFileSync(join(...path), 'utf8');
const release = join(import.meta.dirname, JSON.parse(read(root, 'package.json')).version);
const write = (name, value) =>
  writeFileSync(join(release, name), `${JSON.stringify(value, null, 1)}\n`);

const samples = Object.fromEntries(
  readdirSync(join(root, 'samples'), { recursive: true })
    .filter((name) => name.includes('.'))
    .sort()
    .map((name) => [`samples/${name}`, read(root, 'samples', name)]),
);
const inputs = JSON.parse(read(release, 'inputs.json'));
const folder = mkdtempSync(join(tmpdir(), 'ramus-'));
const recorded = {};
for (const [name, observe] of Object.entries(observers(root, folder, { samples, inputs })))
  recorded[name] = await observe();
rmSync(folder, { recursive: true });
write('samples.json', samples);
write('recorded.json', recorded);
