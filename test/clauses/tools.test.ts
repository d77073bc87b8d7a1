/** `auto`, `expand` and the figures of `stats`. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formulasIn } from '../../server/src/core/items';
import { formulasOf } from '../../server/src/core/line';
import { variablesOf } from '../../server/src/core/traverse';
import { provenOf } from '../../server/src/service/transform/expand';
import { writeFile } from '../../server/src/render/write-proof';
import { clauseExpanders } from '../../server/src/systems/clauses/expand/expand';
import { check, expectMarked, expectProved } from '../support/check';
import { entails, isTrue } from '../support/oracle';
import { withDice } from './random';

const files = { 'square.cnf': readFileSync('samples/clauses/square.cnf', 'utf8') };
const expanderFor = ({ environment }) => clauseExpanders[environment.system.family];
const measure = (checked) => expanderFor(checked).measure(provenOf(checked));

/** Expects the expansion to be proved, in primitive steps, and returns those. */
function expectExpands(checked) {
  const { name, claim, environment } = checked;
  const { system, order } = environment;
  const items = expanderFor(checked).expand(provenOf(checked));
  const variables = variablesOf([
    ...formulasOf(claim),
    ...checked.items().flatMap(formulasIn),
  ]).filter(({ value }) => value);
  const domains = new Map(variables.map((variable) => [variable.name, variable.value]));
  const theorems = [{ name, claim, items }];
  expectProved(writeFile({ system: system.name, order: order.listed, domains, theorems }));
  const steps = items.filter(({ kind }) => kind === 'step');
  const isLong = ({ rule, premises }) => rule === 'rup' || (rule === 'res' && premises.length > 2);
  if (!(system.rules.has('bc') && system.options.has('tree')))
    expect(steps.filter(({ starred }) => starred)).toEqual([]);
  if (!system.rules.has('bc')) expect(steps.filter(isLong)).toEqual([]);
  return steps;
}

test.each(readdirSync('samples/clauses').filter((name) => name.endsWith('.ramus')))(
  '%s expands',
  (name) => {
    const text = readFileSync(`samples/clauses/${name}`, 'utf8');
    expectProved(text.replace(/^param n = \d+/m, 'param n = 3'), { files }).file.theorems.forEach(
      expectExpands,
    );
  },
);

test.each([
  ...['resolution', 'resolution with tree', 'resolution with regular', 'resolution with ordered'],
  ...[
    'ER with tree, ordered',
    'ER',
    'Res(2)',
    'RevRes',
    'CircRes',
    'blockwise',
    'blockwise with reversible',
  ],
])('auto in %s proves just what is true, and expands', (system) => {
  const verdicts = new Set();
  withDice(25, ({ below, pick, times }) => {
    const isBlockwise = system.startsWith('blockwise');
    const atom = (v) => (isBlockwise ? `${v} != ${below(v === 'a' ? 3 : 2)}` : pick([v, `~${v}`]));
    const clause = (size, names) =>
      [...new Set(times(size, () => pick(names)))].map(atom).join(' | ') || '0';
    const names = [...'abcd', ...(system.startsWith('ER') ? 'e' : '')];
    const goal = clause(below(3), [...'abcd']);
    const count = 4 + below(12);
    const givens = times(count, (i) => `given ${i}: ${clause(2 + below(2), [...'abcd'])}`);
    const lemma = clause(2, names);
    const { file, diagnostics } = check(
      [
        `use ${system}`,
        'order c, a',
        ...(isBlockwise ? names.map((v) => `domain ${v}: ${v === 'a' ? 3 : 2}`) : []),
        ...[goal, lemma].flatMap((line, i) => [
          ...(i === 1 && names.includes('e') ? [`ext e := a ${pick([...'&|^'])} ~b`] : []),
          `theorem t${i}: ${line}`,
          ...givens,
          `last: ${line} by auto ${times(count, (i) => i).join(', ')}`,
          'qed',
        ]),
      ].join('\n'),
    );
    for (const checked of file.theorems)
      expect(checked.status).toBe(isTrue(checked) ? 'proved' : 'failed');
    for (const { message } of diagnostics) expect(message).toMatch(/^This line is false/);
    if (file.theorems[0].status === 'proved') expectExpands(file.theorems[0]);
    verdicts.add(file.theorems[0].status);
  });
  expect(verdicts.size).toBe(2);
});

test.each(['Res(3)', 'Res(3) with reversible'])('auto in %s handles conjunctions', (system) => {
  const verdicts = new Set();
  withDice(60, ({ below, pick, times }) => {
    const term = () => times(1 + below(3), () => pick(['', '~']) + pick([...'abcd'])).join(' & ');
    const [goal, first, second] = times(3, () => times(1 + below(4), term).join(' | '));
    const text = `use ${system}
theorem t: ${goal}
  1: ${first}  by sorry
  2: ${second}  by sorry
  3: ${goal}  by auto 1, 2
qed`;
    const { file, diagnostics } = check(text);
    const [checked] = file.theorems;
    const premises = checked
      .items()
      .slice(0, 2)
      .map(({ line }) => line);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    if (errors[0]?.message.includes('uses a cited step twice'))
      expect(system).toMatch('reversible');
    else if (entails(premises, checked.claim)) expect(errors).toEqual([]);
    else expect(errors[0].message).toMatch(/^This line is false/);
    verdicts.add(checked.status);
  });
  expect(verdicts.size).toBe(2);
});

test('any rup that is accepted expands', () => {
  let count = 0;
  withDice(150, ({ below, pick, times }) => {
    const clause = (size) =>
      [...new Set(times(size, () => pick([...'abcde'])))]
        .map((v) => pick([v, `~${v}`]))
        .join(' | ');
    const goal = clause(1 + below(4));
    const givens = times(7, (i) => `given ${i}: ${clause(1 + below(3))}`).join('\n');
    const text = `use resolution\ntheorem t: ${goal}\n${givens}\nlast: ${goal} by rup\nqed`;
    const [checked] = check(text).file.theorems;
    if (checked.status === 'proved') count += expectExpands(checked).length;
  });
  expect(count).toBeGreaterThan(50);
});

test('auto in a tree uses each cited step once', () => {
  expectMarked(`use resolution with tree
theorem once: 0
  given 1: a | b
  given 2: ~a | c
  given 3: ~a | ~c
  given 4: ~b | c
  given 5: ~b | ~c
  6: a | b  by weaken 1
  7: 0      by auto 2, 3, 4, 5, 6
qed
theorem all_steps: 0
  given 1: a | b
  given 2: a | ~b
  given 3: ~a | b
  given 4: ~a | ~b
  5: a | b  by weaken 1
  6: a | ~b by weaken 2
  7: ~a | b by weaken 3
  8: ~a | ~b by weaken 4
  9: 0      by auto 5, 6, 7, 8
qed`);
});

test('auto is one chain where there is no rup, and a gap when its budget runs out', () => {
  const proof = (system) =>
    `use ${system}\ntheorem t: 0\ngiven 1: p\ngiven 2: ~p | q\ngiven 3: ~q\n4: 0 by auto 1, 2, 3\nqed`;
  expect(expectProved(proof('BC with tree')).file.theorems[0].items()).toHaveLength(4);
  expect(check(proof('resolution'), { budgets: { search: 0 } }).statuses).toEqual({
    t: 'incomplete',
  });
});

test('stars expand to weakenings, or to a rup where a clause could block', () => {
  const rulesOf = (text) =>
    expectExpands(expectProved(text).file.theorems[0]).map(({ rule }) => rule);
  const loose = 'given 1: p\ngiven 2: ~p\n3: q by res* 1, 2\n4: 0 by res 1, 2\nqed';
  expect(rulesOf(`use resolution\ntheorem t: 0\n${loose}`)).toEqual(['res', 'weaken', 'res']);
  expect(rulesOf(`use BC\ntheorem t: 0\n${loose}`)).toEqual(['rup', 'res']);
  expect(
    rulesOf(
      `use ER\ntheorem t: p | ~p\ngiven 1: p\next x := p & q\n2: ~x | p | r by ext*\n3: p | ~p by rup\nqed`,
    ),
  ).toEqual(['ext', 'weaken', 'weaken']);
  expect(
    rulesOf(`use clause-gentzen
theorem t: p | q, ~p, ~q, r, s |-
  1: p, ~p |-  by axiom
  2: q, ~q |-  by axiom
  3: p | q, ~p, ~q |-  by or-l* 1, 2
  4: p | q, ~p, ~q, r, s |-  by w-l* 3
qed`),
  ).toEqual(['axiom', 'axiom', 'w-l', 'w-l', 'w-l', 'w-l', 'or-l', 'w-l', 'w-l']);
});

test('width, regularity, degree and unary size', () => {
  const resolution = (chain) =>
    `use resolution\ntheorem t: r\ngiven 1: p | q\ngiven 2: ~p\ngiven 3: ~q | p | r\n4: r by ${chain}\nqed`;
  const figures = (text) => measure(expectProved(text).file.theorems[0]);
  expect(figures(resolution('res 1, 2, 3, 2'))).toEqual({
    width: 3,
    regular: false,
    ordered: false,
  });
  expect(figures(resolution('res 1, 3, 2'))).toEqual({ width: 3, regular: true, ordered: false });
  expect(figures(resolution('rup'))).toMatchObject({ regular: true });
  expect(
    figures(`use SA
theorem t: 0
  given a: x
  given b: y
  given c: ~x | ~y
  add -1 * (1) * a
  add -1 * (1) * b
  add -1 * (1) * c
  add 1 * (~x & ~y)
qed`),
  ).toEqual({ width: 2, degree: 2, unarySize: 9 });
});
