// Families of proofs in the three-valued systems.

const theorem = (system, claim, body) => (n) =>
  `use ${system}\nparam n = ${n}\ntheorem t: ${claim}\n${body}\nqed\n`;

/** Each link of the chain stays on as an assumption. */
const links = (last) => `p[0], (p[j-1] -> p[j] for j in 1..${last})`;
const chain = theorem(
  'Luk-cases',
  `${links('n')} |- p[n]`,
  `s[0]: p[0] |- p[0] by hyp
  for i in 1..n
    h[i]: p[i-1] -> p[i] |- p[i-1] -> p[i] by hyp
    s[i]: ${links('i')} |- p[i] by mp s[i-1], h[i]
  end`,
);

/** Boxes n deep, the innermost of which uses every assumption. */
function boxes(n) {
  const levels = Array.from({ length: n }, (_, i) => i + 1);
  return theorem(
    'Luk-cases with nested',
    'q[n]',
    [
      'given s[0]: q[0]',
      ...levels.map((i) => `given d[${i}]: (q[${i - 1}] -> q[${i}]) | q[n]`),
      ...levels.map((i) => `assume a[${i}]: q[${i - 1}] -> q[${i}]`),
      ...levels.map((i) => `s[${i}]: q[${i}] by mp s[${i - 1}], a[${i}]`),
      ...levels.toReversed().map(
        (i) => `end
          assume b[${i}]: q[n]
          end
          s[${2 * n + 1 - i}]: q[n] by cases d[${i}], a[${i}]-s[${2 * n - i}], b[${i}]-b[${i}]`,
      ),
    ].join('\n'),
  )(n);
}

const any = (first) => `or(p[j] for j in ${first}..n)`;
const pairs = (first) => `or(p[j] & q for j in ${first}..n)`;
const distribution = theorem(
  'Luk-ND',
  `q, ${any(1)} |- ${pairs(1)}`,
  `q: q |- q by hyp
  for i in n downto 1
    h[i]: p[i] |- p[i] by hyp
    both[i]: q, p[i] |- p[i] & q by and-i h[i], q
  end
  for i in n-1 downto 1
    d[i]: ${any('i')} |- ${any('i')} by hyp
    l[i]: q, p[i] |- ${pairs('i')} by or-i both[i]
    if i == n-1
      r[i]: q, p[n] |- ${pairs('i')} by or-i both[n]
    else
      r[i]: q, ${any('i+1')} |- ${pairs('i')} by or-i s[i+1]
    end
    s[i]: q, ${any('i')} |- ${pairs('i')} by or-e d[i], l[i], r[i]
  end`,
);

const hyperchain = theorem(
  'GLuk',
  `${links('n')} |- p[n]`,
  `s[0]: p[0] |- p[0] by id
  for i in 1..n
    h[i]: p[i] |- p[i] by id
    s[i]: ${links('i')} |- p[i] by imp-l s[i-1], h[i]
  end`,
);

const row = (from, family, bound, proof) => ({
  row: `${from} to HLuk`,
  family,
  to: 'HLuk',
  bound,
  sizes: [4, 8, 16],
  proof,
});

export default [
  row('Luk-cases', 'a chain of n assumed implications', 'O(n² log n) steps', chain),
  row('Luk-cases with nested', 'boxes n deep', 'O(n α(n)) steps', boxes),
  row('Luk-ND', '`&` over n disjuncts', 'O(n α(n)) steps, from trees', distribution),
  row('GLuk', 'a chain of n implications', 'O(n³) symbols', hyperchain),
];
