// Command lines that use every command, flag, choice and exit code. They run in one folder, at once.

const family = `use LK
param n = 2
theorem t: and(p[i] for i in 1..n) |- p[1]
  1: and(p[i] for i in 1..n) |- p[1]  by auto
qed
`;

/** The files in that folder, beside `samples/`. */
export const FILES = {
  'family.ramus': family,
  'false.ramus': 'use LK\ntheorem t: p |- q\n  1: p |- q  by id\nqed\n',
  'gap.ramus': 'use LK\ntheorem t: p |- p\n  1: p |- p  by sorry\nqed\n',
  'untidy.ramus': 'use LK\ntheorem t: p |- p\n1: p |- p by id\nqed\n',
  'refutation.ramus':
    'use resolution\ntheorem t: 0\n  given 1: p\n  given 2: ~p\n  3: 0  by res 1, 2\nqed\n',
  'formula.txt': 'x[1] & x[n]\n',
  'unsat.cnf': 'p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n',
  'sat.cnf': 'p cnf 1 1\n1 0\n',
  'wrong-header.cnf': 'p cnf 1 5\n1 0\n-1 0\n',
  'proof.drat': '1 0\n0\n',
  'proof.lrat': '5 1 0 1 2 0\n6 0 5 3 4 0\n',
  'solver.sh': '#!/bin/sh\necho "s SATISFIABLE"\necho "v 1 0"\nexit 10\n',
};

const VERDICT = /^s .*/m;
const BUDGETS = '--budget search=99999 --budget obdd-nodes=99999';
const FILE_BUDGETS = `${BUDGETS} --budget matching=99999 --budget loops=99999`;

/**
 * Besides the exit code, each says what to record of its output, or of the `file` that it writes:
 * the text that `shows` matches, the `json` (its `values`, or only its `types`), or the status of each
 * theorem if it `isProof`.
 */
export const COMMANDS = {
  '--version': {},
  '-V': {},
  '--help': { shows: /^Usage: ramus/ },
  'help check': { shows: /^Usage: ramus check/ },
  'check -h': { shows: /^Usage: ramus check/ },
  'no-such-command': {},

  [`check family.ramus -D n=3 ${FILE_BUDGETS} --format text`]: { shows: /1 proved/ },
  'check - --define n=1 --format json': { input: family, json: 'values' },
  'check false.ramus gap.ramus --json': { json: 'values' },
  'check false.ramus --format github': { shows: /^::error file=false.ramus,line=\d+/ },
  'check family.ramus --budget loops=1': {},
  'check missing.ramus': {},
  'check unsat.cnf proof.drat --forward': { shows: VERDICT },
  'check unsat.cnf proof.lrat': { shows: VERDICT },
  'check sat.cnf proof.drat': { shows: VERDICT },

  'obdd p^q^r --order r,q --format json --budget obdd-nodes=99': { json: 'values' },
  'obdd -f formula.txt -D n=2 --format dot': { shows: /digraph/ },
  'obdd --file formula.txt --define n=2 --format svg': { shows: /<svg/ },
  'obdd - --values 3 --format text --budget loops=9': { input: 'p -> q' },
  'table -f formula.txt -D n=2 --order x[2] --json': { json: 'values' },
  'table --file formula.txt --define n=2 --values 3 --reduced --json': { json: 'values' },

  [`expand family.ramus -D n=3 --define n=4 --max-steps 999 ${FILE_BUDGETS}`]: { isProof: true },
  'expand false.ramus': {},
  [`stats family.ramus -D n=3 --theorem t --json --max-steps 999 ${BUDGETS}`]: { json: 'types' },
  'stats family.ramus --vary n=2..5 --json': { json: 'types' },
  'stats family.ramus --define n=2 --vary n=2..4 --plot plot.svg': {
    file: 'plot.svg',
    shows: /<svg/,
  },
  [`translate family.ramus --to Frege -D n=3 --define n=2 --max-steps 99999 ${BUDGETS}`]: {
    isProof: true,
  },
  'translate unsat.cnf proof.drat --to DRAT': { isProof: true },

  [`solve sat.cnf ${BUDGETS}`]: { shows: /^s .*\nv .*/m },
  'solve sat.cnf --solver ./solver.sh': { shows: VERDICT },
  'solve unsat.cnf --method cdcl --proof cdcl.ramus': { file: 'cdcl.ramus', isProof: true },
  'solve unsat.cnf --method obdd': { shows: VERDICT },
  'solve unsat.cnf --method dp': { shows: VERDICT },
  'solve unsat.cnf --method method1': { shows: VERDICT },
  'solve unsat.cnf --method robdd --grouping literals --branching frequent': { shows: VERDICT },
  'solve unsat.cnf --method robdd --grouping pairs --branching shortest': { shows: VERDICT },
  'solve unsat.cnf --method robdd --grouping halves --branching first': { shows: VERDICT },
  'solve unsat.cnf --method robdd --grouping clauses': { shows: VERDICT },

  'fmt -': { input: FILES['untidy.ramus'], shows: /[^]*/ },
  'fmt --check untidy.ramus': {},
  [`export family.ramus --to latex --style trees -D n=3 ${BUDGETS}`]: { shows: /\\documentclass/ },
  'export family.ramus --to latex --style lines --define n=3 --theorem t -o out.tex': {
    file: 'out.tex',
    shows: /\\documentclass/,
  },
  'export family.ramus --to dot --output out.dot': { file: 'out.dot', shows: /digraph/ },
  'export refutation.ramus --to dimacs': { shows: /^p cnf[^]*/m },
  'export refutation.ramus --to lrat': { shows: /^3 0 /m },
  'systems LK with cut-free': { shows: /and-l/ },
  'systems --json': { json: 'types' },
};
