import { readFileSync } from 'node:fs';

const sample = (name) => (n) =>
  readFileSync(`samples/clauses/${name}.ramus`, 'utf8').replace(
    /^param n = \d+/m,
    `param n = ${n}`,
  );

/** The RAT `p` has n disjoint pairs as its nonblocking CNF, and so 2ⁿ minimal assignments. */
const pairs = (n) => `use RAT-
theorem pairs: 0
  for i in 1..${n}
    given pair[i]: a[i] | b[i]
    given guard[i]: ~p | a[i] | b[i]
  end
  given 1: u | v
  given 2: u | ~v
  given 3: ~u | v
  given 4: ~u | ~v
  for i in 1..${n}
    with_p[i]: p | a[i] | b[i] by weaken pair[i]
  end
  5: p by rat on p
  6: u by rup
  7: 0 by rup
qed`;

/** Each cut formula holds the one before it, and none is a subformula of the claim. */
const cuts = (n) => `use LK
def C[0] := p
for i in 1..${n}
  def C[i] := C[i-1] & (q[i] -> q[i])
end
theorem cuts: p & s |- p | r
  up[0]: p & s |- p by auto
  down[0]: p |- p | r by auto
  for i in 1..${n}
    same[i]: p & s, q[i] |- q[i] by id
    law[i]: p & s |- q[i] -> q[i] by imp-r same[i]
    up[i]: p & s |- C[i] by and-r up[i-1], law[i]
    wide[i]: C[i-1], q[i] -> q[i] |- p | r by w-l down[i-1]
    down[i]: C[i] |- p | r by and-l wide[i]
  end
  last: p & s |- p | r by cut up[${n}], down[${n}]
qed`;

/** Unfolded, e[n] has 2ⁿ leaves. */
const doubling = (n) => `use eFrege
ext e[0] := p & q
for i in 1..${n}
  ext e[i] := e[i-1] & e[i-1]
end
theorem doubling: e[${n}]
  given held[0]: e[0]
  for i in 1..${n}
    pair[i]: e[i-1] -> (e[i-1] -> e[i-1] & e[i-1]) by and-i
    half[i]: e[i-1] -> e[i-1] & e[i-1] by mp held[i-1], pair[i]
    both[i]: e[i-1] & e[i-1] by mp held[i-1], half[i]
    name[i]: e[i-1] & e[i-1] -> e[i] by ext
    held[i]: e[i] by mp both[i], name[i]
  end
qed`;

const booleanized = (row, family, to, name) => ({
  row,
  family,
  to,
  bound: 'polynomial',
  sizes: [3, 6],
  proof: sample(name),
});

export default [
  {
    row: 'ER to BC',
    family: "Cook's pigeonhole proof",
    to: 'BC',
    bound: 'linear',
    sizes: [4, 6, 8],
    proof: sample('pigeons-er'),
  },
  {
    row: 'RAT- to BC-',
    family: 'one RAT against n disjoint pairs',
    to: 'BC-',
    bound: 'exponential',
    sizes: [4, 8, 10],
    proof: pairs,
  },
  booleanized(
    'blockwise to resolution',
    'Coloured Sink-of-Dag',
    'resolution',
    'coloured-sink-of-dag',
  ),
  booleanized(
    'reversible blockwise to RevRes',
    'Coloured Sink-of-Potential-Line',
    'RevRes',
    'coloured-sink-of-potential-line',
  ),
  booleanized(
    'circular blockwise to CircRes',
    'Coloured Sink-of-Line',
    'CircRes',
    'coloured-sink-of-line',
  ),
  {
    row: 'LK to ER',
    family: 'a cut on n nested conjunctions',
    to: 'ER',
    bound: 'linear',
    sizes: [25, 50, 100],
    proof: cuts,
  },
  {
    row: 'eFrege to ER',
    family: 'n doubling extensions',
    to: 'ER',
    bound: 'linear',
    sizes: [100, 200, 400],
    proof: doubling,
  },
];
