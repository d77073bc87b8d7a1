const conjunction = (system) => (n) => `use ${system}
ext all[${n + 1}] := 1
for i in ${n} downto 1
  ext all[i] := 0 p[i] all[i+1]
end
theorem last: all[1] |- p[${n}]
  s[${n}]: all[${n}] |- p[${n}]  by auto
  for i in ${n - 1} downto 1
    z[i]: 0 |- p[${n}], p[i]  by zero*
    d[i]: 0 p[i] all[i+1] |- p[${n}]  by dec-l* z[i], s[i+1]
    s[i]: all[i] |- p[${n}]  by ext-l d[i]
  end
qed`;

export default [
  ['eLDT', 'DB'],
  ['eLNDT', 'NB'],
].map(([from, to]) => ({
  row: `${from} to ${to}`,
  family: 'a conjunction of n variables',
  to,
  bound: 'O(log N) rounds for N steps',
  sizes: [4, 32, 64],
  proof: conjunction(from),
}));
