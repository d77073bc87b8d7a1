// Generated proofs. Each step has its own formulas and cites the steps just before it.

function steps(count) {
  const lines = ['s0: a0 |- a0  by id'];
  for (let i = 1; lines.length < count - 1; i++) {
    lines.push(
      `w${i}: a${i} |- a${i}  by id`,
      `x${i}: a${i}, b |- a${i}  by w-l w${i}`,
      `y${i}: 0 a${i} b |- a${i}  by dec-l* z, x${i}`,
      `s${i}: a0 |- a0  by cut* s${i - 1}, s${i - 1}`,
    );
  }
  return ['z: 0 |-  by zero', ...lines].map((line) => `  ${line}`);
}

const theorem = (name, count) => [`theorem ${name}: a0 |- a0`, ...steps(count), 'qed'];

export const longTheorem = (count) => ['use eLNDT', ...theorem('long', count)];

/** Each theorem cites the first. */
export function manyTheorems(count) {
  const cites = (i) =>
    theorem(`t${i}`, 6).toSpliced(-1, 0, `  last: a0 |- a0  by ${i > 0 ? 't0' : 'id'}`);
  return ['use eLNDT', ...Array.from({ length: count }, (_, i) => cites(i)).flat()];
}

/** The lines that `linesOf` gives for 1, 2, … up to `count`. */
const repeat = (count, linesOf) => Array.from({ length: count }, (_, i) => linesOf(i + 1)).flat();

const fitchBox = (count) => [
  'use Fitch',
  'theorem t: p -> p',
  '  assume z0: p',
  ...repeat(count / 3, (i) => [
    `    x${i}: p | q${i}  by or-i z0`,
    `    y${i}: p & (p | q${i})  by and-i z${i - 1}, x${i}`,
    `    z${i}: p  by and-e y${i}`,
  ]),
  '    last: p  by repeat z0',
  '  end',
  '  all: p -> p  by imp-i z0-last',
  'qed',
];

/** Half of the steps are written out, and a loop makes the rest. */
const stepsThenLoop = (count) =>
  longTheorem(count / 2).toSpliced(
    -1,
    0,
    `  for i in 1..${count / 4}`,
    '    u[i]: c[i] |- c[i]  by id',
    '    v[i]: c[i], b |- c[i]  by w-l u[i]',
    '  end',
    '  last: a0 |- a0  by struct s1',
  );

const treeLike = (count) => [
  'use eLNDT with tree',
  'theorem t: a0 |- a0',
  '  s0: a0 |- a0  by id',
  ...repeat(count / 4, (i) => [
    `  w${i}: a0 |- a0  by id`,
    `  x${i}: a0, b${i} |- a0  by w-l w${i}`,
    `  y${i}: a0 |- a0, b${i}  by w-r s${i - 1}`,
    `  s${i}: a0 |- a0  by cut y${i}, x${i}`,
  ]),
  'qed',
];

/** Half of the lines are givens. Unit propagation refutes them only after the last step but one. */
const rupSteps = (count) => [
  'use DRAT',
  'theorem t: 0',
  ...['p | q', 'p | ~q', '~p | q', '~p | ~q'].map((clause, i) => `  given c${i}: ${clause}`),
  ...repeat(count / 4, (i) => [`  given g${i}: a${i} | b${i}`, `  given h${i}: a${i} | ~b${i}`]),
  ...repeat(count / 4, (i) => [`  x${i}: a${i} | c${i}  by rup`, `  y${i}: a${i}  by rup`]),
  '  unit: p  by rup',
  '  empty: 0  by rup',
  'qed',
];

/** A hundred givens, each cited once, by steps that are spread over the proof. */
function citedGivens(count) {
  const [use, claim, ...rest] = longTheorem(count);
  const gap = count / 100;
  const cite = (i) => `  k${i}: h${i}, b |- a0  by w-l g${i}`;
  return [
    use,
    claim,
    ...repeat(100, (i) => `  given g${i}: h${i} |- a0`),
    ...rest.flatMap((line, at) =>
      at % gap === 0 && at < count ? [cite(at / gap + 1), line] : line,
    ),
  ];
}

const twoSteps = (name, variable) => [
  `theorem ${name}: ${variable}, b |- ${variable}`,
  `  1: ${variable} |- ${variable}  by id`,
  `  2: ${variable}, b |- ${variable}  by w-l 1`,
  'qed',
];

/** Twenty `ext`s are spread among the theorems, and the theorem after each is its only user. */
const extsAmongTheorems = (count) => [
  'use eLNDT',
  ...repeat(count / 2, (i) =>
    i % (count / 40) === 1
      ? [
          `ext e${i} := a${i}`,
          `theorem t${i}: e${i} |- a${i}`,
          `  1: a${i} |- a${i}  by id`,
          `  2: e${i} |- a${i}  by ext-l 1`,
          'qed',
        ]
      : twoSteps(`t${i}`, `a${i}`),
  ),
];

const besideFamily = (count) => [
  'use eLNDT',
  ...twoSteps('before', 'a'),
  `for i in 1..${count / 2}`,
  ...twoSteps('member[i]', 'c[i]'),
  'end',
  ...twoSteps('after', 'a'),
];

const citedLemma = (count) => [
  'use eLNDT',
  ...twoSteps('lemma', 'a'),
  ...repeat(count / 2, (i) => [
    `theorem t${i}: a${i}, b |- a${i}, c`,
    `  1: a${i}, b |- a${i}  by lemma`,
    `  2: a${i}, b |- a${i}, c  by w-r 1`,
    'qed',
  ]),
];

/**
 * Ordinary edits. `proof` gives a file of about so many steps. The edit types `typed` just after the
 * text that `after` matches, on any line that has a match, or on the `last` fraction of those lines.
 * It causes an error unless it `keepsProved`.
 */
export const EDITS = {
  'inside a Fitch box': { proof: fitchBox, after: /^ +x\d+: p/, typed: 'q' },
  'before a loop': { proof: stepsThenLoop, after: /^ +x\d+: .*\|- /, typed: 'q' },
  'under `with tree`': { proof: treeLike, after: /^ +x\d+: .*\|- /, typed: 'q' },
  'a late `rup` step in `DRAT`': { proof: rupSteps, after: /^ +x\d+: /, typed: 'q', last: 0.1 },
  'a claim': { proof: longTheorem, after: /^theorem .*\|- /, typed: 'q' },
  'a given': { proof: citedGivens, after: /^ +given .*\|- /, typed: 'q' },
  'an `ext` that one theorem uses': { proof: extsAmongTheorems, after: /^ext .*:= /, typed: 'q' },
  'a theorem beside a family': { proof: besideFamily, after: /^ +2: a, b \|- /, typed: 'q' },
  'a lemma that all cite, kept proved': {
    proof: citedLemma,
    after: /^ +1: a \|- a +by id/,
    typed: '*',
    keepsProved: true,
  },
  'a lemma that all cite, broken': { proof: citedLemma, after: /^ +1: a \|- /, typed: 'q' },
};
