/** Mutates the cases and samples of every system. Whatever is then proved must be true. */
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formulasOf } from '../../server/src/core/line';
import { inputsOf } from '../../server/src/core/traverse';
import { check } from '../support/check';
import { isTrue } from '../support/oracle';

const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ramus'))
    .sort()
    .map((name) => `${folder}/${name}`);
const paths = [
  ...filesUnder('test/cases'),
  ...filesUnder('samples').filter((path) => !/^param /m.test(readFileSync(path, 'utf8'))),
];

const TOKEN = /\|-|<->|->|\|\||[\p{L}\d_'-]+|[~&|,*]/gu;
const mutation = fc.record({
  kind: fc.constantFrom(
    'swap',
    'rename',
    'rename-in-line',
    'drop',
    'drop-line',
    'copy-line',
    'claim-step',
  ),
  a: fc.nat(),
  b: fc.nat(),
  c: fc.nat(),
});

/** Each mutation stays within one theorem, and several change its claim and steps alike. */
function mutate(lines, { kind, a, b, c }) {
  const headers = lines.flatMap((line, i) => (/^\s*theorem /.test(line) ? [i] : []));
  if (headers.length === 0) return lines;
  const start = headers[a % headers.length];
  const end = lines.findIndex((line, i) => i > start && /^\s*qed/.test(line));
  if (end < 0) return lines;
  const pick = (items, n) => items[n % items.length];
  const at = start + (b % (end - start));
  const tokens = lines.slice(start, end).join(' ').match(TOKEN);
  const own = [...lines[at].matchAll(TOKEN)];
  if (kind === 'drop-line') return lines.toSpliced(at, 1);
  if (kind === 'copy-line') return lines.toSpliced(start + 1 + (c % (end - start)), 0, lines[at]);
  if (kind === 'claim-step') {
    const stated = /:(.*?)(\sby\s|$)/.exec(lines[at])?.[1] ?? '0';
    return [
      ...lines.slice(0, start),
      `theorem mutant: ${stated}`,
      ...lines.slice(start + 1, at + 1),
      ...lines.slice(end),
    ];
  }
  if (own.length === 0) return lines;
  const { 0: token, index } = pick(own, c);
  const other = kind === 'drop' ? '' : pick(tokens, a + b + c);
  const rename = (line) => line.replace(TOKEN, (found) => (found === token ? other : found));
  if (kind === 'rename')
    return lines.map((line, i) => (i >= start && i < end ? rename(line) : line));
  if (kind === 'rename-in-line')
    return lines.map((line, i) => (i === at || i === start ? rename(line) : line));
  return lines.with(at, lines[at].slice(0, index) + other + lines[at].slice(index + token.length));
}

test.each(paths)('%s', (path) => {
  const lines = readFileSync(path, 'utf8').replace(/#.*/g, '').split('\n');
  fc.assert(
    fc.property(fc.array(mutation, { maxLength: 3 }), (mutations) => {
      for (const checked of check(mutations.reduce(mutate, lines).join('\n'), {
        budgets: { search: 20_000, loops: 20_000 },
      }).file.theorems) {
        if (checked.status !== 'proved') continue;
        const { claim, givens } = checked.theorem;
        if (inputsOf([claim, ...givens].flatMap(formulasOf)).length <= 7)
          expect(isTrue(checked), checked.name).toBe(true);
      }
    }),
    { numRuns: Number(process.env.RAMUS_MUTATIONS ?? 40) },
  );
});
