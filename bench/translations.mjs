// How each translation grows on a family of proofs. Sizes are symbols after `ramus expand`, so they are the same on any machine.
// Each file in translations/ lists families: { row, family, to, bound, sizes: [n, …], proof: (n) => text }.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const ramus = (args, input) =>
  execFileSync(process.execPath, ['dist/ramus.js', ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });

function measure(text) {
  const all = JSON.parse(ramus(['stats', '--json', '-'], text)).theorems.map(
    ({ expanded }) => expanded,
  );
  return { size: all.reduce((sum, { size }) => sum + size, 0), rounds: all[0].rounds };
}

const grouped = (count) => count.toLocaleString('en');
const groups =
  process.argv.length > 2
    ? process.argv.slice(2)
    : readdirSync('bench/translations').map((name) => name.replace('.mjs', ''));

console.log(
  '| translation | family | source size | target size | exponent | bound |\n|---|---|---|---|---|---|',
);
for (const group of groups) {
  for (const { row, family, to, bound, sizes, proof } of (
    await import(`./translations/${group}.mjs`)
  ).default) {
    const runs = sizes.map((n) => ({
      source: measure(proof(n)),
      target: measure(ramus(['translate', '-', '--to', to], proof(n))),
    }));
    const [first, last] = [runs[0], runs.at(-1)];
    const range = (side, figure = 'size') =>
      `${grouped(first[side][figure])} to ${grouped(last[side][figure])}`;
    const growth = (side) => Math.log(last[side].size / runs.at(-2)[side].size);
    const rounds =
      last.target.rounds === undefined ? '' : `, in ${range('target', 'rounds')} rounds`;
    const cells = [
      row,
      `${family}, n = ${sizes[0]} to ${sizes.at(-1)}`,
      range('source'),
      range('target') + rounds,
      (growth('target') / growth('source')).toFixed(2),
      bound,
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
