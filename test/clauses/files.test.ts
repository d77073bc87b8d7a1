/** Givens from DIMACS files, and export to DIMACS and LRAT. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportClauses } from '../../server/src/service/export/clauses';
import { printLine } from '../../server/src/notation/print';
import { check, expectMarked, expectProved } from '../support/check';

const taking = (system, claim = '0') => `use ${system}\ntheorem t: ${claim}\n  given "f.cnf"\nqed`;
const files = { 'f.cnf': 'p cnf 7 2\n1 -7 0\n-2 0\n' };

test.each([
  ['resolution', '0', ['x[1] | ~x[7]', '~x[2]']],
  ['SA', '0', ['x[1] | ~x[7]', '~x[2]']],
  ['Frege', 'p', ['x[1] | ~x[7]', '~x[2]']],
  ['OBDD', '0', ['x[1] | ~x[7]', '~x[2]']],
  ['R-OBDD', '0', ['x[1], ~x[7]', '~x[2]']],
  ['LK', '|-', ['|- x[1] | ~x[7]', '|- ~x[2]']],
  ['LDT', '|-', ['x[7] |- x[1]', 'x[2] |-']],
  ['enumeration', '|-', ['~x[1], x[7] |-', 'x[2] |-']],
])('%s takes givens from a file', (system, claim, expected) => {
  const [{ theorem }] = check(taking(system, claim), { files }).file.theorems;
  expect(theorem.givens.map((line) => printLine(line))).toEqual(expected);
});

test.each(['Mendelson', 'blockwise'])('%s cannot state these clauses', (system) => {
  const { diagnostics } = check(taking(system), { files });
  expect(diagnostics.map(({ message }) => message)).toContainEqual(
    expect.stringContaining('cannot state these clauses'),
  );
});

test.each(['secret=hunter2\n', 'p cnf secret hunter2\n', 'p cnf 1 1\n1 hunter2 0\n', undefined])(
  'a file that is not DIMACS is refused, and not echoed: %j',
  (text) => {
    const { diagnostics } = expectMarked(
      'use resolution\ntheorem t: 0\n  given "f.cnf"  #! error: cannot be read as DIMACS\n  1: 0 by rup\nqed',
      { files: text === undefined ? {} : { 'f.cnf': text } },
    );
    expect(diagnostics[0].message).not.toMatch(/secret|hunter/);
  },
);

test('a header that disagrees with the body is reported, and every clause is kept', () => {
  const { file, diagnostics } = check(taking('resolution'), {
    files: { 'f.cnf': 'p cnf 1 1\n1 0\n-1 0\n0\n' },
  });
  const lines = file.theorems[0].theorem.givens;
  const warnings = diagnostics.filter(({ code }) => code === 'dimacs-header');
  expect(lines.map((line) => printLine(line))).toEqual(['x[1]', '~x[1]', '0']);
  expect(warnings).toHaveLength(1);
});

/** A strict LRAT checker: every hint is unit or false, and every RAT candidate is listed. */
function refutes(dimacs, lrat) {
  const rows = (text) => text.split('\n').filter((row) => /^[-\d]/.test(row));
  const numbers = (row) => row.split(' ').map(Number);
  const clauses = new Map(rows(dimacs).map((row, i) => [i + 1, numbers(row).slice(0, -1)]));
  const conflicts = (falsified, hints) =>
    hints.some((id) => {
      const open = clauses.get(id).filter((l) => !falsified.has(l));
      if (open.length > 1 || falsified.has(-open[0])) throw new Error(`hint ${id} is no unit`);
      falsified.add(-open[0]);
      return open.length === 0;
    });
  return rows(lrat).some((row) => {
    const [id, ...rest] = numbers(row);
    if (row.includes('d')) return void clauses.delete(rest[1]);
    const clause = rest.slice(0, rest.indexOf(0));
    const groups = new Map([[0, []]]);
    let group = 0;
    for (const hint of rest.slice(clause.length + 1, -1))
      if (hint < 0) groups.set((group = -hint), []);
      else groups.get(group).push(hint);
    const isImplied = ([key, other]) => {
      const falsified = new Set([...clause, ...other.filter((l) => l !== -clause[0])]);
      const hints = groups.get(key);
      return (
        hints && ([...falsified].some((l) => falsified.has(-l)) || conflicts(falsified, hints))
      );
    };
    const isRat = () =>
      clause.length > 0 && [...clauses].filter(([, d]) => d.includes(-clause[0])).every(isImplied);
    if (!conflicts(new Set(clause), groups.get(0)) && !isRat()) throw new Error(`${id} is wrong`);
    clauses.set(id, clause);
    return clause.length === 0;
  });
}

const sample = (name) =>
  expectProved(readFileSync(`samples/clauses/${name}.ramus`, 'utf8'), {
    files: { 'square.cnf': readFileSync('samples/clauses/square.cnf', 'utf8') },
    parameters: new Map(/pigeons|guarded/.test(name) ? [['n', 3]] : []),
  }).file;

test.each([
  ...['resolution', 'ordered-resolution', 'pigeons-er', 'blocked-clauses', 'drat', 'reversible'],
  ...['guarded-g-rat', 'guarded-h-ger'],
])('%s exports as a formula and its LRAT refutation', (name) => {
  const file = sample(name);
  for (const { name } of file.theorems)
    expect(refutes(exportClauses(file, 'dimacs', name), exportClauses(file, 'lrat', name))).toBe(
      true,
    );
});

test('DIMACS keeps the numbers of x[i], and holds the negated claim and the axioms that it needs', () => {
  const { file } = expectProved(`use ER
ext e := a & x[1]
theorem t: ~e | x[3]
  given 1: ~x[1] | x[3]
  given 2: a | ~a
  3: ~e | x[3]  by auto 1
qed`);
  const dimacs = exportClauses(file, 'dimacs');
  expect(dimacs).toContain('c 2 is a\nc 4 is e\np cnf 4 7\n-1 3 0\n2 -2 0\n4 0\n-3 0\n');
  expect(refutes(dimacs, exportClauses(file, 'lrat'))).toBe(true);
});

test('what cannot be exported is refused with its cause', () => {
  const fileOf = (body) => check(`use resolution\ntheorem t: 0\n${body}\nqed`).file;
  for (const [file, format, theorem, cause] of [
    [sample('resolution'), 'dimacs', undefined, 'name one of `by_hand`'],
    [sample('resolution'), 'dimacs', 'other', 'no theorem `other`'],
    [check('use resolution').file, 'dimacs', undefined, 'has no theorem'],
    [sample('guarded-h-sbc'), 'lrat', undefined, 'by `sbc`: it is not a RAT'],
    [sample('pigeons-sa'), 'lrat', undefined, 'no clauses to write'],
    [sample('res-2'), 'dimacs', 'excluded_middle', 'the claim of `excluded_middle` is not one'],
    [fileOf('given 1: p\n2: 0 by sorry'), 'lrat', undefined, 'is not proved'],
    [fileOf('given 1: p |\n2: 0 by sorry'), 'dimacs', undefined, 'A given of `t` has an error'],
  ])
    expect(() => exportClauses(file, format, theorem)).toThrow(cause);
});
