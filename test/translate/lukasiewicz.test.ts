import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import families from '../../bench/translations/lukasiewicz.mjs';
import { LimitError } from '../../server/src/core/budget';
import { printLine } from '../../server/src/notation/print';
import { byAuto } from '../search/support';
import { formulaText } from '../support/arbitrary';
import { check } from '../support/check';
import { assignments, holds } from '../support/oracle';
import { translated } from '../support/translate';

const RUNS = Number(process.env.TRANSLATE_RUNS ?? 6);
const formula = (depth) => formulaText(['~', '&', '|', '->'], ['p', 'q'], depth);
const linesOf = ({ theorem }) => [theorem.claim, ...theorem.givens];

/** Translates, and expects each claim and given to hold exactly where its image does. */
function expectFaithful(text, to = 'HLuk') {
  const { source, target } = translated(text, to);
  const meaning = { values: source.system.values };
  const images = target.theorems.flatMap(linesOf);
  expect(images.length).toBe(source.theorems.flatMap(linesOf).length);
  source.theorems.flatMap(linesOf).forEach((line, i) => {
    for (const row of assignments([line, images[i]], meaning))
      expect(holds(images[i], row, meaning), printLine(line)).toBe(holds(line, row, meaning));
  });
  return images.map((line) => printLine(line));
}

/** Numbered lines, from a generator of choices. */
function drafting(choices) {
  let next = 0;
  const number = (below) => choices[next++ % choices.length] % below;
  const lines = [];
  const add = (line, by) => lines.push(by ? `s${lines.length + 1}: ${line} by ${by}` : line);
  return { number, pick: (items) => items[number(items.length)], lines, add };
}
const choices = fc.noBias(fc.array(fc.nat(9999), { minLength: 200, maxLength: 200 }));
// Few formulas, so that assumptions and components often coincide, also with those of the encoding.
const POOL = ['p', 'q', '~p', '~~p', '(p | q)', '(p -> ~p)', '~(p -> ~p)', '~(p -> p)'];

/** Random inferences of `Luk-cases`, from givens that are made to fit. */
function casesProof(numbers) {
  const { number, pick, lines, add } = drafting(numbers);
  const givens = [];
  const given = (right, own = []) => {
    const left = own.concat(Array.from({ length: number(3) }, () => pick(POOL)));
    givens.push(`given g${givens.length}: ${left.join(', ')} |- ${right}`);
    return { label: `g${givens.length - 1}`, left, right };
  };
  const infer = (left, right, by) => ({
    label: `s${add(`${left.join(', ')} |- ${right}`, by)}`,
    left,
    right,
  });
  const prove = (right, depth, own = []) => {
    if (own[0] === right) return infer(own, right, 'hyp');
    if (depth === 0) return given(right, own);
    const [a, b] = [pick(POOL), pick(POOL)];
    if (number(2)) {
      const [minor, major] = [prove(a, depth - 1, own), prove(`(${a} -> ${right})`, depth - 1)];
      return infer([...minor.left, ...major.left], right, `mp ${major.label}, ${minor.label}`);
    }
    const split = prove(`(${a} | ${b})`, depth - 1, own);
    const cases = [a, b].map((assumption) => prove(right, depth - 1, [assumption]));
    const kept = cases.flatMap(({ left }, i) => left.filter((f) => f !== [a, b][i] || !number(4)));
    const cited = [cases[1], split, cases[0]].map(({ label }) => label);
    return infer([...split.left, ...kept], right, `cases ${cited.join(', ')}`);
  };
  const { left, right } = prove(pick(POOL), 1 + number(2));
  return [`theorem t: ${left.join(', ')} |- ${right}`, ...givens, ...lines, 'qed'].join('\n');
}

/** Random boxes, whose steps cite the assumptions of any box around them. */
function nestedProof(numbers) {
  const { number, pick, lines, add } = drafting(numbers);
  const givens = [];
  const given = (line) => `g${givens.push(`given g${givens.length + 1}: ${line}`)}`;
  const prove = (goal, depth, open) => {
    if (depth > 0) {
      const [a, b] = [pick(POOL), pick(POOL)];
      const split = prove(`(${a} | ${b})`, 0, open);
      const boxes = [a, b].map((assumption) => {
        const label = `s${add(`assume s${lines.length + 1}: ${assumption}`)}`;
        const last = prove(goal, number(depth + 1) && depth - 1, [...open, [assumption, label]]);
        add('end');
        return `${label}-${last}`;
      });
      return `s${add(goal, `cases ${split}, ${boxes.join(', ')}`)}`;
    }
    const used = open.filter(() => number(4));
    const rest = (from) => [...used.slice(from).map(([a]) => a), goal].join(' -> ');
    const start = `s${add(rest(0), `repeat ${given(rest(0))}`)}`;
    return used.reduce((f, [, label], i) => `s${add(rest(i + 1), `mp ${label}, ${f}`)}`, start);
  };
  const goal = pick(POOL);
  prove(goal, 1 + number(3), []);
  return [`theorem t: ${goal}`, ...givens, ...lines, 'qed'].join('\n');
}

/** One random instance of a rule of `GLuk`, from givens, with its cedents and components shuffled. */
function hypersequentProof(rule, numbers) {
  const { number, pick } = drafting(numbers);
  const some = (make, most) => Array.from({ length: number(most + 1) }, make);
  const shuffled = (items) =>
    items.reduce((done, item) => done.toSpliced(number(done.length + 1), 0, item), []);
  const any = (most = 1) => [0, 1].map(() => some(() => pick(POOL), most));
  const sum = (...parts) => [0, 1].map((side) => parts.flatMap((part) => part[side]));
  const [A, B, S, T] = [pick(POOL), pick(POOL), any(2), any()];
  const [l, r] = [(f, s = S) => sum(s, [[f], []]), (f, s = S) => sum(s, [[], [f]])];
  const [x, y] = [0, 1].map(() => [any(), any(), any()]);
  // The components of each premise, and then those of the conclusion.
  const figure = {
    ew: [[S], [S, T]],
    ec: [[S, S], [S]],
    'w-l': [[S], [l(A)]],
    'w-r': [[S], [r(A)]],
    mix: [[sum(...x)], [sum(...y)], x.map((part, i) => sum(part, y[i]))],
    'and-l': [[l(pick([A, B]))], [l(`${A} & ${B}`)]],
    'and-r': [[r(A)], [r(B)], [r(`${A} & ${B}`)]],
    'or-l': [[l(A)], [l(B)], [l(`${A} | ${B}`)]],
    'or-r': [[r(pick([A, B]))], [r(`${A} | ${B}`)]],
    'imp-l': [[r(A)], [l(B, T)], [l(`${A} -> ${B}`, sum(S, T))]],
    'imp-r': [[l(A, r(B))], [r(`${A} -> ${B}`)]],
    'not-l': [[r(A)], [l(`~${A}`)]],
    'not-r': [[l(A)], [r(`~${A}`)]],
  }[rule];
  const sides = some(() => (number(8) ? any() : pick(figure.flat())), 2);
  const lines = figure.map((components) =>
    shuffled([...components, ...sides])
      .map((sequent) => sequent.map((cedent) => shuffled(cedent).join(', ')).join(' |- '))
      .join(' || '),
  );
  const claim = lines.pop();
  const givens = lines.map((line, i) => `given g${i}: ${line}`);
  const cited = shuffled(lines.map((_, i) => `g${i}`)).join(', ');
  return [`theorem t: ${claim}`, ...givens, `s: ${claim} by ${rule} ${cited}`, 'qed'].join('\n');
}

const forRandom = (arbitrary, action, numRuns = RUNS) =>
  fc.assert(
    fc.property(arbitrary, (value) => void action(value)),
    { numRuns, endOnFailure: true },
  );

describe.each(['', '(2)', '(3)', '(5)'])('Luk-cases%s', (k) => {
  const runs = k ? RUNS / 3 : RUNS;
  test('random proofs translate', () => {
    forRandom(
      choices,
      (c) => expectFaithful(`use Luk-cases${k}\n${casesProof(c)}`, `HLuk${k}`),
      runs,
    );
  });
  test('random proofs in boxes translate', () => {
    const header = `use Luk-cases${k} with nested\n`;
    forRandom(choices, (c) => expectFaithful(header + nestedProof(c), `HLuk${k}`), runs);
  });
});

test.each('ew ec w-l w-r mix and-l and-r or-l or-r imp-l imp-r not-l not-r'.split(' '))(
  'random instances of GLuk’s %s translate',
  (rule) => {
    forRandom(choices, (c) => expectFaithful(`use GLuk\n${hypersequentProof(rule, c)}`), RUNS / 2);
  },
);

const NATURAL_RULES = [
  'axiom: (A | ~A) | ((B | ~B) | (A -> B))',
  'efq: A ; ~A ; B',
  'and-i: A ; B ; A & B',
  'and-e: A & B ; A',
  'and-e: A & B ; B',
  'or-i: A ; A | B',
  'or-i: B ; A | B',
  'dn: A ; ~~A',
  'dn: ~~A ; A',
  'dem-or: ~(A | B) ; ~A & ~B',
  'dem-or: ~A & ~B ; ~(A | B)',
  'dem-and: ~(A & B) ; ~A | ~B',
  'dem-and: ~A | ~B ; ~(A & B)',
  'imp1: ~A & ~B ; A -> B',
  'imp2: ~A ; (B | ~B) | (A -> B)',
  'imp3: ~A & B ; A -> B',
  'imp4: ~B ; (A -> B) | ~(A -> B) ; A | ~A',
  'imp5: B ; (A | ~A) | (A -> B)',
  'imp6: A & ~B ; ~(A -> B)',
  'imp7: A ; (A -> B) | ~(A -> B) ; B | ~B',
  'imp8: A & B ; A -> B',
];

test.each(NATURAL_RULES)('Luk-ND’s %s translates, in sequents and in boxes', (figure) => {
  const [rule, patterns] = figure.split(': ');
  const translate = ([A, B]) => {
    const premises = patterns.replace(/[AB]/g, (name) => ({ A, B })[name]).split(' ; ');
    const conclusion = premises.pop();
    const by = `${rule} ${premises.map((_, i) => `g${i}`).reverse()}`;
    const theorem = (line) => {
      const claim = line(conclusion, ['r', 's'].slice(0, premises.length));
      const givens = premises.map((premise, i) => `given g${i}: ${line(premise, ['rs'[i]])}\n`);
      return `theorem t: ${claim}\n${givens.join('')}c: ${claim} by ${by}\nqed`;
    };
    expectFaithful(`use Luk-ND\n${theorem((f, left) => `${left} |- ${f}`)}`);
    expectFaithful(`use Luk-ND with nested\n${theorem((f) => f)}`, 'Luk-cases with nested');
  };
  forRandom(fc.tuple(formula(1), formula(1)), translate, Math.ceil(RUNS / 12));
});

const sequent = fc.tuple(fc.array(formula(1), { maxLength: 2 }), formula(1));
const sequentText = sequent.map(([left, right]) => `${left} |- ${right}`);
test.each([
  ['Luk-cases with tree', sequentText],
  ['Luk-ND', sequentText],
  ['Luk-cases with nested', formula(2)],
  ['Luk-ND with nested', formula(2)],
  ['GLuk', fc.array(sequentText, { minLength: 1, maxLength: 2 }).map((all) => all.join(' || '))],
])('what auto proves in %s translates', (system, line) => {
  const proved = fc
    .tuple(line, fc.array(line, { maxLength: system === 'GLuk' ? 0 : 1 }))
    .map(([goal, givens]) => `use ${system}\n${byAuto(goal, givens)}`)
    .filter((text) => check(text).diagnostics.length === 0);
  forRandom(proved, (text) => expectFaithful(text), RUNS / 2);
});

test.each(families)('$row: the benchmark’s family, $family, translates', ({ proof, to }) => {
  expect(translated(proof(5), to).after.steps).toBeGreaterThan(5);
});

test('sequents take the documented form, also those that no rule can use', () => {
  const text = `use Luk-cases
    theorem t: p, q, p |- r
      given 1: p, q |- s
      given 2: |- s -> r
      given 3: p |- q, r
      given 4: |-
      5: q, p |- r by mp 1, 2
    qed`;
  expect(expectFaithful(text)).toEqual([
    '~(p -> ~p) & ~(q -> ~q) -> r',
    '~(p -> ~p) & ~(q -> ~q) -> s',
    's -> r',
    '~(p -> ~p) -> q | r',
    '~(p -> p)',
  ]);
});

test('hypersequents take the documented form', () => {
  const text = `use GLuk
    theorem t: a, b |- c, d || a, b |- || |-
      given 1: a, b |- c, d
      2: a, b |- c, d || a, b |- || |- by ew 1
    qed`;
  expect(expectFaithful(text)).toEqual([
    '(a -> b -> ~c -> d) | (a -> ~b) | ~(p -> p)',
    'a -> b -> ~c -> d',
  ]);
});

test('a theorem does not lean on the givens of an earlier one, and may cite it', () => {
  expectFaithful(`use Luk-cases with nested
    theorem first: p
      given 1: p
      2: p by repeat 1
    qed
    theorem second: p
      given 1: p | p
      assume 2: p
        3: p by first 2
      end
      4: p by cases 1, 2-3, 2-3
    qed`);
});

test('a proof of 10,000 steps translates', () => {
  const text = `use Luk-cases
    theorem long: |- p[5000]
      given s[0]: |- p[0]
      for i in 1..5000
        given g[i]: |- p[i-1] -> p[i]
      end
      for i in 1..5000
        a[i]: |- p[i] -> (q -> p[i]) by ax1
        s[i]: |- p[i] by mp s[i-1], g[i]
      end
    qed`;
  expect(translated(text, 'HLuk').after.steps).toBe(5000);
});

test('the budget applies', () => {
  const text = `use GLuk\n${byAuto('p |- q || q |- p')}`;
  expect(() => translated(text, 'HLuk', { maxSteps: 200 })).toThrow(LimitError);
});

test('rules decide what is translated, not names', () => {
  const proof = 'theorem t: p |- p\n1: p |- p by hyp\nqed';
  const extending = (rules) => `system Mine extends Luk-cases\n${rules}end\nuse Mine\n${proof}`;
  expect(expectFaithful(extending(''))).toEqual(['~(p -> ~p) -> p']);
  expect(() => translated(extending('rule mp: A & B |- A\n'), 'HLuk')).toThrow(
    /No translation leads/,
  );
  expect(() => translated(`use Luk-cases(4)\n${proof}`, 'HLuk')).toThrow(/to: HLuk\(4\)/);
});
