const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);
const each = (numbers, line) => numbers.map(line).join('\n');
const links = (last) => `p[0], (p[j-1] -> p[j] for j in 1..${last})`;

/** The deduction theorem's proof of `p[0] -> p[n]`, from the links. */
const syllogisms = (system) => (n) => `use ${system}
theorem t: p[0] -> p[${n}]
  given s[1]: p[0] -> p[1]
  for i in 2..${n}
    given g[i]: p[i-1] -> p[i]
  end
  for i in 2..${n}
    s[i]: p[0] -> p[i] by auto s[i-1], g[i]
  end
qed`;

const lastConjunct = (n) => `use Frege
theorem t: and(p[j] for j in 1..${n}) -> p[${n}]
  1: and(p[j] for j in 1..${n}) -> p[${n}] by auto
qed`;

const cuts = (n) => `use Shoenfield
theorem t: p[${n}] | q
  given s[0]: p[0] | q
  for i in 1..${n}
    given g[i]: ~p[i-1] | p[i]
  end
  a: ~q | q by axiom
  for i in 1..${n}
    c[i]: q | p[i] by cut s[i-1], g[i]
    s[i]: p[i] | q by cut c[i], a
  end
qed`;

/** A chain whose links are all assumed. */
const assumedChain = (system, axiom, link, rule) => (n) => `use ${system}
theorem t: ${links(n)} |- p[${n}]
  s[0]: p[0] |- p[0] by ${axiom}
  for i in 1..${n}
    h[i]: ${link} |- ${link} by ${axiom}
    s[i]: ${links('i')} |- p[i] by ${rule} s[i-1], h[i]
  end
qed`;

const casesInCases = (system, mp, cases) => (n) => `use ${system}
theorem t: q
  given s0: p0
  ${each(upTo(n), (i) => `given g${i}: p${i - 1} -> q | p${i}`)}
  given last: p${n} -> q
  ${each(upTo(n), (i) => `d${i}: _ by ${mp} s${i - 1}, g${i}\nassume a${i}: q\nend\nassume s${i}: p${i}`)}
  r${n}: q by ${mp} s${n}, last
  ${each(upTo(n).reverse(), (i) => `end\nr${i - 1}: q by ${cases} d${i}, a${i}-a${i}, s${i}-r${i}`)}
qed`;

/** Assumes `p0` and n links, one box inside another, and discharges them all. */
function nestedDeductions(n) {
  const link = (i) => (i === 0 ? 'p0' : `(p${i - 1} -> p${i})`);
  const boxes = [0, ...upTo(n)];
  return `use ndF
theorem t: ${boxes.map(link).join(' -> ')} -> p${n}
  ${each(boxes, (i) => `assume a${i}: ${link(i)}`)}
  s0: p0 by repeat a0
  ${each(upTo(n), (i) => `s${i}: p${i} by mp s${i - 1}, a${i}`)}
  r${n + 1}: p${n} by repeat s${n}
  ${each(boxes.reverse(), (i) => `end\nr${i}: _ by deduction a${i}-r${i + 1}`)}
qed`;
}

/** Carries `e[0]` up a tower of definitions. */
const tower = (n) => `use eFrege
for i in 1..${n}
  ext e[i] := e[i-1] | p[i]
end
theorem t: e[${n}]
  given up[0]: e[0]
  for i in 1..${n}
    widen[i]: e[i-1] -> e[i-1] | p[i] by or-i
    wide[i]: _ by mp up[i-1], widen[i]
    fold[i]: e[i-1] | p[i] -> e[i] by ext
    up[i]: _ by mp wide[i], fold[i]
  end
qed`;

const branches = (n) => `use tableau
theorem t: 0
  given s0: p0
  ${each(upTo(n), (i) => `given g${i}: p${i - 1} -> p${i}`)}
  given last: ~p${n}
  ${each(upTo(n), (i) => `assume a${i}: ~p${i - 1}\nc${i}: 0 by close s${i - 1}, a${i}\nend\nassume s${i}: p${i}`)}
  r${n}: 0 by close s${n}, last
  ${each(upTo(n).reverse(), (i) => `end\nr${i - 1}: 0 by beta g${i}, a${i}-c${i}, s${i}-r${i}`)}
qed`;

const LINK = 'p[i-1] -> p[i]';
const [SMALL, LARGE] = [
  [4, 8, 16],
  [8, 16, 32],
];
const row = (from, to, family, proof, bound, sizes = LARGE) => ({
  row: `${from} to ${to}`,
  to,
  family,
  proof,
  bound,
  sizes,
});

export default [
  row('Frege', 'Mendelson', 'last of n conjuncts', lastConjunct, 'O(size²)', SMALL),
  row('Frege', 'Shoenfield', 'last of n conjuncts', lastConjunct, 'O(size²)', SMALL),
  row('Mendelson', 'Shoenfield', 'n syllogisms', syllogisms('Mendelson'), 'O(size²)', SMALL),
  row('Shoenfield', 'Mendelson', '2n cuts', cuts, 'O(size²)'),
  row('Shoenfield', 'Frege', '2n cuts', cuts, 'O(size²)'),
  row(
    'ND',
    'Frege',
    'n assumed links',
    assumedChain('ND', 'hyp', LINK, 'imp-e*'),
    'O(steps·size²·degree)',
  ),
  row('LK', 'Frege', 'n assumed links', assumedChain('LK', 'id', 'p[i]', 'imp-l*'), 'polynomial'),
  row('dF', 'Frege', 'n assumed links', assumedChain('dF', 'hyp', LINK, 'mp'), 'O(steps²) steps'),
  row('oF', 'Frege', 'n assumed links', assumedChain('oF', 'hyp', LINK, 'mp'), 'O(steps²) steps'),
  row(
    'Fitch',
    'Frege',
    'n nested cases',
    casesInCases('Fitch', 'imp-e', 'or-e'),
    'O(steps·size²·degree)',
  ),
  row('ndF', 'Frege', 'n nested deductions', nestedDeductions, 'O(steps·α(steps)) steps'),
  row(
    'noF',
    'Frege',
    'n nested cases',
    casesInCases('noF', 'mp', 'cases'),
    'O(steps·α(steps)) steps',
  ),
  row('eFrege', 'sFrege', 'a tower of n definitions', tower, 'O(steps·size)', [8, 16, 32]),
  row('tableau', 'LK/basic', 'n branchings', branches, 'polynomial'),
];
