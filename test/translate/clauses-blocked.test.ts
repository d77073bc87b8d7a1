import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printLine } from '../../server/src/notation/print';
import { check } from '../support/check';
import { isTrue } from '../support/oracle';
import { translated } from '../support/translate';

const sample = (name) => readFileSync(`samples/clauses/${name}.ramus`, 'utf8');
const givensOf = ({ theorems }) =>
  theorems.map(({ theorem }) => theorem.givens.map((line) => printLine(line)));
const theorem = (lines, name = 't') => [`theorem ${name}: 0`, ...lines, 'qed'].join('\n');

const literal = (names) =>
  fc.tuple(fc.constantFrom('', '~'), fc.constantFrom(...names)).map((parts) => parts.join(''));
const clause = (names, minLength, maxLength) =>
  fc.array(literal(names), { minLength, maxLength }).map((literals) => literals.join(' | '));

describe('ER to BC', () => {
  const gate = (names) =>
    fc
      .tuple(literal(names), fc.constantFrom('&', '|', '^', '->', '<->'), literal(names))
      .map((parts) => parts.join(' '));

  test('random refutations keep their givens, and gain the definitions that those need', () => {
    const names = ['a', 'b', 'c', 'x'];
    let refuted = 0;
    const property = fc.property(
      gate(['a', 'b', 'c']),
      gate(names),
      gate([...names, 'y']),
      fc.boolean(),
      fc.array(clause(names, 1, 3), { minLength: 8, maxLength: 14 }),
      (x, y, z, mentionsX, clauses) => {
        const givens = clauses.map((each) => (mentionsX ? each : each.replaceAll('x', 'c')));
        const all = givens.map((_, i) => `g${i}`).join(', ');
        const cases = ['y | z', 'y | ~z', '~y'];
        const text = `use ER\next x := ${x}\n${theorem([
          ...givens.map((each, i) => `given g${i}: ${each}`),
          `ext y := ${y}`,
          `ext z := ${z}`,
          ...cases.map((each, i) => `c${i}: ${each} by auto ${all}`),
          'last: 0 by res c0, c1, c2',
        ])}`;
        if (check(text).statuses.t !== 'proved') return;
        refuted++;
        const { source, target } = translated(text, 'BC');
        const [[before], [after]] = [givensOf(source), givensOf(target)];
        expect(after.slice(0, before.length)).toEqual(before);
        expect(after.length > before.length).toBe(before.some((each) => each.includes('x')));
        for (const added of after.slice(before.length)) expect(added).toMatch(/^~?x\b/);
        expect(isTrue(target.theorems[0])).toBe(true);
      },
    );
    fc.assert(property, { numRuns: 80 });
    expect(refuted).toBeGreaterThan(30);
  });

  test.each(['BC', 'GER', 'DPR'])("Cook's pigeonhole proof goes to %s", (to) => {
    const { text, source, target } = translated(sample('pigeons-er'), to);
    expect(givensOf(target)).toEqual(givensOf(source));
    expect(text).toContain('by bc on ~a[4,1,1]');
  });

  test('extension clauses move ahead of whatever would be in their way', () => {
    const proof = theorem([
      'given 1: a',
      'given 2: ~a',
      'ext x := a & a',
      'ext y := x | a',
      '3: ~y | x | a by ext',
      '4: a | x by weaken 1',
      '5: ~x | a by ext',
      '6: x | ~a by ext',
      '7: a by res 4, 5',
      '8: 0 by res 7, 2',
    ]);
    const { text } = translated(`use ER with tree\n${proof}`, 'BC with tree');
    expect(text.match(/by (bc on \S+|\w+)/g)).toEqual(
      ['bc on ~x', 'bc on x', 'bc on ~y', 'weaken', 'res', 'res'].map((rule) => `by ${rule}`),
    );
  });

  test('without ext there are no new variables', () => {
    const proof = theorem(['given 1: a', 'given 2: ~a', '3: 0 by res 1, 2']);
    expect(translated(`use resolution\n${proof}`, 'BC-').text).toContain('use BC-');
    expect(() => translated(`use ER\n${proof}`, 'BC-')).toThrow(/No translation leads/);
  });

  test('a claim other than 0 is refused', () => {
    expect(() =>
      translated('use ER\ntheorem t: a | b\ngiven 1: a\n2: a | b by weaken 1\nqed', 'BC'),
    ).toThrow(/`t` claims `a \| b`.*must be `0`/);
  });
});

describe('RAT to BC', () => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  /** Every clause on three other variables: unsatisfiable, but not by propagation. */
  const core = Array.from({ length: 8 }, (_, row) =>
    ['u', 'v', 'w'].map((name, bit) => ((row >> bit) & 1 ? `~${name}` : name)).join(' | '),
  );
  const ending = ['u | v', 'u', 'v', '0'].map((each, i) => `end${i}: ${each} by rup`);
  const file = (system, givens, steps) =>
    `use ${system}\n${theorem([
      ...[...givens, ...core].map((each, i) => `given g${i}: ${each}`),
      ...steps,
      ...ending,
    ])}`;

  test.each([
    ['RAT-', 'BC-', names],
    ['RAT', 'BC', [...names, 'f']],
    ['DRAT', 'DBC', [...names, 'f']],
    ['RAT-', 'BC- with deletion', names],
  ])('random proofs go from %s to %s', (system, to, used) => {
    const attempt = fc.tuple(clause(used, 1, 3), fc.constantFrom('rat', 'rat', 'bc', 'delete'));
    let simulated = 0;
    const property = fc.property(
      fc.array(clause(names, 2, 3), { minLength: 5, maxLength: 10 }),
      fc.array(attempt, { minLength: 12, maxLength: 12 }),
      (givens, attempts) => {
        const steps = [];
        attempts.forEach(([line, rule], i) => {
          steps.push(rule === 'delete' ? `delete g${i % 5}` : `s${i}: ${line} by ${rule}`);
          if (check(file(system, givens, steps)).diagnostics.length > 0) steps.pop();
        });
        const { text, source, target } = translated(file(system, givens, steps), to);
        expect(givensOf(target)).toEqual(givensOf(source));
        if (text.includes('by res')) simulated++;
      },
    );
    fc.assert(property, { numRuns: 40 });
    expect(simulated).toBeGreaterThan(5);
  });

  /** `p` is a RAT whose nonblocking CNF is n disjoint pairs, with 2ⁿ minimal assignments. */
  const pairs = (n, later = []) =>
    file(
      'RAT-',
      Array.from({ length: n }, (_, i) => [`~p | a${i} | b${i}`, `p | a${i} | b${i}`]).flat(),
      ['s: p by rat on p', ...later],
    );

  test('there is one blocked clause for each minimal assignment', () => {
    const blocked = translated(pairs(2), 'BC-').text.match(/p \|.*(?=by bc on p)/g);
    expect(blocked.map((each) => each.trim()).sort()).toEqual([
      'p | ~a0 | ~a1',
      'p | ~a0 | ~b1',
      'p | ~b0 | ~a1',
      'p | ~b0 | ~b1',
    ]);
  });

  test('a `bc` that an extra clause is in the way of is translated as a RAT', () => {
    const { text } = translated(pairs(2, ['later: a0 by bc on a0']), 'BC-');
    expect(text).toMatch(/: a0 \| ~p +by bc on a0/);
    expect(text).toMatch(/: a0 +by res/);
  });

  test('the budget stops an exponential translation', () => {
    expect(() => translated(pairs(40), 'BC-', { maxSteps: 50_000 })).toThrow(
      /50,000 steps, the limit/,
    );
  });

  test('an unsatisfiable nonblocking CNF needs no blocked clause', () => {
    const givens = ['a | b', 'a | ~b', '~a | b', '~a | ~b'].flatMap((c) => [
      `~p | ${c}`,
      `p | ${c}`,
    ]);
    const { text } = translated(file('RAT-', givens, ['s: p by rat']), 'BC-');
    expect(text).not.toContain('by bc');
    expect(text).toMatch(/: p +by res/);
  });

  test('the samples translate', () => {
    expect(translated(sample('drat'), 'DBC').text).toContain('delete');
    translated(sample('guarded-g-rat').replace('n = 3', 'n = 2'), 'BC-');
  });

  test('deletions and new variables have no route to BC-', () => {
    for (const system of ['RAT', 'RAT- with deletion'])
      expect(() => translated(file(system, [], []), 'BC-')).toThrow(/No translation leads/);
  });
});
