// What a verdict rests on, found by following imports. `npm run docs` writes it into docs/trust.md.
import { buildSync } from 'esbuild';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';

export const PAGE = 'docs/trust.md';

/** Search and wording. The core checks whatever these return, so imports are not followed into them. */
const UNTRUSTED =
  /^server\/src\/systems\/(check\.ts|search\/|explain\/|clauses\/database\.ts|obdd\/orders\.ts)|\/library\//;
const OTHER_FAMILIES =
  /^server\/src\/core\/(coded-systems|diagrams|rules\/(blockwise|chain|clause|extension-clauses|game|obdd|paths|phases|position|redundancy|res|sherali|simulation))/;

function importGraph(entryPoints) {
  const options = { bundle: true, write: false, metafile: true, outdir: 'unused' };
  const loader = { '.ramus': 'text' };
  return buildSync({ ...options, entryPoints, loader, packages: 'external' }).metafile.inputs;
}

/** The files that the entries reach, but for types. */
export function reachedFrom(...entries) {
  const graph = importGraph(entries);
  const reached = new Set(entries);
  for (const file of reached)
    for (const { path, external } of graph[file].imports)
      if (!external && !UNTRUSTED.test(path)) reached.add(path);
  return [...reached].sort();
}

export function trustedParts() {
  const core = reachedFrom(
    ...['checker', 'proof', 'coded-systems', 'rules/soundness'].map(
      (name) => `server/src/core/${name}.ts`,
    ),
  );
  const inCore = core.filter((file) => file.startsWith('server/src/core/'));
  return {
    'The core, for schematic systems': inCore.filter((file) => !OTHER_FAMILIES.test(file)),
    'The core, for all other systems': inCore.filter((file) => OTHER_FAMILIES.test(file)),
    'The OBDD package': core.filter((file) => !inCore.includes(file)),
    'Reading the text': reachedFrom('server/src/elaborate/document.ts').filter(
      (file) => !core.includes(file),
    ),
    '`s VERIFIED`': reachedFrom('server/src/sat/verify.ts'),
  };
}

export const linesIn = (files) =>
  files.reduce((sum, file) => sum + readFileSync(file, 'utf8').split('\n').length - 1, 0);

export function listing(files) {
  const folders = new Map();
  for (const file of files) {
    const folder = dirname(file).replace('server/src/', '');
    folders.set(folder, [...(folders.get(folder) ?? []), basename(file, '.ts')]);
  }
  return [...folders].map(([folder, names]) => `\`${folder}/\` ${names.join(', ')}`).join('; ');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const rows = Object.entries(trustedParts()).map(([part, files]) => {
    const lines = (Math.round(linesIn(files) / 50) * 50).toLocaleString('en');
    return `| ${part} | ${lines} | ${listing(files)} |\n`;
  });
  const table = `| part | lines | files |\n| - | -: | - |\n${rows.join('')}`;
  const page = readFileSync(PAGE, 'utf8').replace(/^(\|.*\n)+/m, () => table);
  writeFileSync(PAGE, await format(page, { filepath: PAGE }));
}
