import { readFileSync } from 'node:fs';

const sample = (name, system) => (n) =>
  readFileSync(`samples/delkos/${name}.ramus`, 'utf8')
    .replace(/^use .*/m, `use ${system}`)
    .replace(/^param n = \d+/m, `param n = ${n}`);

/** One `id` on a decision tree with n nodes, where other grammars need an induction. */
const identity = (n) => `use LDT/01
def A[0] := 1
for i in 1..${n}
  def A[i] := q p[i] A[i-1]
end
theorem same: A[${n}] |- A[${n}]
  1: A[${n}] |- A[${n}] by id
qed
`;

const detour = (from, to, bound, sizes = [50, 100]) => ({
  row: `${from} to ${to}`,
  family: 'a detour through the parity of n variables',
  to,
  bound,
  sizes,
  proof: sample('detour', from),
});

export default [
  detour('eLNDT/m', 'eLNDT/lit', 'polynomial (2.1.25)'),
  detour('eLNDT', 'eLNDT/01', 'polynomial (2.1.25)'),
  {
    row: 'LDT/01 to LDT/m',
    family: 'identity on a tree of n decisions',
    to: 'LDT/m',
    bound: 'polynomial (2.1.15)',
    sizes: [50, 100],
    proof: identity,
  },
  {
    row: 'eLNDT+ to eLNDT',
    family: 'the pigeonhole principle for n holes',
    to: 'eLNDT',
    bound: 'polynomial (2.2.11)',
    sizes: [2, 3],
    proof: sample('pigeonhole', 'eLNDT+'),
  },
  detour('eLNDT', 'eLNDT+-', 'polynomial (5.2.4)'),
  detour('eLNDT', 'eLNDT+', 'polynomial (5.1.1)', [4, 8]),
];
