import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printLine } from '../../server/src/notation/print';
import { assignments, holds, isTrue } from '../support/oracle';
import { translated } from '../support/translate';

const SIZES = { w: 1, x: 2, y: 3, z: 5 };
const VARIABLES = Object.keys(SIZES);
const header = (options) =>
  `use blockwise${options && ` with ${options}`}\n${VARIABLES.map((name) => `domain ${name}: ${SIZES[name]}\n`).join('')}`;
const atomsOn = (name) => Array.from({ length: SIZES[name] }, (_, i) => `${name} != ${i}`);
const write = (atoms) => [...new Set(atoms)].join(' | ') || '0';

const variable = fc.constantFrom(...VARIABLES);
const atom = fc.constantFrom(...VARIABLES.flatMap(atomsOn));
const plan = (depth) =>
  depth === 0
    ? fc.record({ rule: fc.constant('given') })
    : fc.record({
        rule: fc.constantFrom('cut', 'cut', 'weaken', 'split', 'credit'),
        on: variable,
        parts: fc.array(plan(depth - 1), { minLength: 2, maxLength: 2 }),
      });

/** A reversible proof of the clause, built backwards. Lines may hold several atoms on one variable. */
function proofOf(claim, root, isCircular) {
  const [givens, steps] = [[], []];
  const emit = (atoms, by) => `s${steps.push(`s${steps.length + 1}: ${write(atoms)} by ${by}`)}`;
  const derive = (atoms, { rule, on, parts }) => {
    if (rule === 'given') return `g${givens.push(`given g${givens.length + 1}: ${write(atoms)}`)}`;
    if (rule === 'weaken') return emit(atoms, `weaken ${derive(atoms.slice(1), parts[0])}`);
    if (rule === 'credit' && isCircular) {
      emit(atoms, `weaken ${derive(atoms, parts[0])}`);
      return emit(atoms, 'create');
    }
    const whole = rule === 'split' && derive(atoms, parts[0]);
    const premises = atomsOn(on).map((each, i) =>
      whole ? emit([...atoms, each], `split ${whole}`) : derive([each, ...atoms], parts[i % 2]),
    );
    return emit(atoms, `cut ${premises.reverse().join(', ')}`);
  };
  emit(claim, `weaken ${derive(claim, root)}`);
  return [`theorem t: ${write(claim)}`, ...givens, ...steps, 'qed'].join('\n');
}

/** Each line keeps its truth value when values are written in binary, and the extra givens hold. */
function expectBooleanized({ source, target }) {
  const [{ theorem: before }] = source.theorems;
  const { theorem: after } = target.theorems[0];
  const lines = [before.claim, ...before.givens];
  for (const values of assignments(lines)) {
    const bits = new Map(
      VARIABLES.flatMap((name) =>
        [0, 1, 2].map((b) => [`${name}[${b}]`, ((values.get(name) ?? 0) >> b) & 1]),
      ),
    );
    const truths = [after.claim, ...after.givens].map((line) => holds(line, bits));
    expect(truths).toEqual(truths.map((_, i) => i >= lines.length || holds(lines[i], values)));
  }
  expect(isTrue(target.theorems[0])).toBe(true);
}

test.each([
  ['', 'resolution'],
  ['', 'Res(1)'],
  ['reversible', 'RevRes'],
  ['circular', 'CircRes'],
])('random proofs with options "%s" go to %s', (options, to) => {
  const property = fc.property(fc.array(atom, { maxLength: 2 }), plan(3), (claim, root) =>
    expectBooleanized(
      translated(header(options) + proofOf(claim, root, options === 'circular'), to),
    ),
  );
  fc.assert(property, { numRuns: 60 });
});

test('codes beyond a domain are excluded by givens, and bits extend an index', () => {
  const { target } = translated(
    `use blockwise with tree
    domain s[4]: 3
    theorem t: 0
      for i in 0..2
        given g[i]: s[4] != i
      end
      1: 0 by cut g[0], g[1], g[2]
    qed`,
    'resolution with tree',
  );
  expect(target.theorems[0].theorem.givens.map((line) => printLine(line))).toEqual([
    's[4,1] | s[4,0]',
    's[4,1] | ~s[4,0]',
    '~s[4,1] | s[4,0]',
    '~s[4,1] | ~s[4,0]',
  ]);
});

test.each([
  ['coloured-sink-of-dag', 'resolution'],
  ['coloured-sink-of-dag', 'BC'],
  ['coloured-sink-of-potential-line', 'RevRes'],
  ['coloured-sink-of-potential-line', 'CircRes'],
  ['coloured-sink-of-line', 'CircRes'],
])('%s goes to %s', (name, to) => {
  const { before, after } = translated(readFileSync(`samples/clauses/${name}.ramus`, 'utf8'), to);
  expect(after.steps).toBeGreaterThan(before.steps);
});

test('what the target cannot do is refused', () => {
  const proof = (claim) => `theorem t: ${claim}\ngiven 1: x != 0\n2: ${claim} by weaken 1\nqed`;
  expect(() => translated(header('circular') + proof('x != 0'), 'resolution')).toThrow(
    /No translation/,
  );
  expect(() => translated(header('') + proof('x != 0'), 'RevRes')).toThrow(/No translation/);
  expect(() =>
    translated(header('tree') + proof('x != 0 | x != 1'), 'resolution with tree'),
  ).toThrow(/becomes a tautology/);
  const huge = `use blockwise\ndomain x: 8193\n${proof('x != 0')}`;
  expect(() => translated(huge, 'resolution', { maxSteps: 5000 })).toThrow(/the limit/);
});
