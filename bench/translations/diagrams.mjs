import { readFileSync } from 'node:fs';

const sample = (name) => (n) =>
  readFileSync(`samples/obdd/${name}.ramus`, 'utf8').replace(/^param n = \d+/m, `param n = ${n}`);

// Some p[i] holds, and each implies q, which fails. The resolvents are as wide as n.
const cases = (n) => `use resolution
theorem cases: 0
  given s[0]: or(p[i] for i in 1..${n})
  for i in 1..${n}
    given case[i]: ~p[i] | q
  end
  given no: ~q
  for i in 1..${n}
    s[i]: _ by res s[i-1], case[i]
  end
  last: 0 by res s[${n}], no
qed`;

export default [
  {
    row: 'resolution to OBDD',
    family: 'a proof by n cases',
    to: 'OBDD',
    bound: 'polynomial',
    sizes: [8, 64, 128],
    proof: cases,
  },
  {
    row: 'OBDD to R-OBDD',
    family: 'Tseitin on an n×n torus',
    to: 'R-OBDD',
    bound: 'the same size',
    sizes: [2, 4, 6],
    proof: sample('tseitin'),
  },
  {
    row: 'OBDD to o-eLDT',
    family: 'n + 1 pigeons',
    to: 'o-eLDT',
    bound: 'polynomial',
    sizes: [2, 4, 5],
    proof: sample('pigeonhole'),
  },
];
