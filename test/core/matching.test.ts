/** The matcher against a brute-force reading of the manual: try every instance of the rule. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../support/check';

const ITEMS = ['a', 'b', 'a | b', 'b | b'];
const subsets = ITEMS.reduce((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);
const multisets = [[], ...ITEMS.flatMap((x, i) => [[x], ...ITEMS.slice(i).map((y) => [x, y])])];
const or = (a, b) => `${a.length > 1 ? `(${a})` : a} | ${b}`;

// Each gives the premises and the conclusion, as [left, right].
const RULES = {
  cut: (A, B, Γ, Δ) => [
    [Γ, [...Δ, A]],
    [[...Γ, A], Δ],
    [Γ, Δ],
  ],
  'c-l': (A, B, Γ, Δ) => [
    [[...Γ, A, A], Δ],
    [[...Γ, A], Δ],
  ],
  'w-r': (A, B, Γ, Δ) => [
    [Γ, Δ],
    [Γ, [...Δ, A]],
  ],
  'or-l': (A, B, Γ, Δ) => [
    [[...Γ, A], Δ],
    [[...Γ, B], Δ],
    [[...Γ, or(A, B)], Δ],
  ],
  'or-r': (A, B, Γ, Δ) => [
    [Γ, [...Δ, A, B]],
    [Γ, [...Δ, or(A, B)]],
  ],
};

const within = (a, b) => a.every((item) => b.includes(item));
const RELATIONS = {
  multiset: (stated, instance) => String(stated.toSorted()) === String(instance.toSorted()),
  set: (stated, instance) => within(stated, instance) && within(instance, stated),
  star: (stated, instance, isPremise) =>
    isPremise ? within(stated, instance) : within(instance, stated),
};

function hasInstance(rule, lines, relation, contexts) {
  const orders = lines.length === 3 ? [lines, [lines[1], lines[0], lines[2]]] : [lines];
  const fits = (instance) => (order) =>
    order.every((line, i) =>
      [0, 1].every((side) => relation(line[side], instance[i][side], i < lines.length - 1)),
    );
  return ITEMS.some((A) =>
    ITEMS.some((B) =>
      contexts.some((Γ) => contexts.some((Δ) => orders.some(fits(RULES[rule](A, B, Γ, Δ))))),
    ),
  );
}

const cedent = fc.constantFrom(...multisets.filter(({ length }) => length < 2));
const tweak = fc.tuple(fc.nat(2), fc.nat(1), fc.option(fc.constantFrom(...ITEMS)));

test.each([
  ['LNDT', 'multiset', ['cut', 'c-l', 'w-r', 'or-l', 'or-r']],
  ['LNDT', 'star', ['cut', 'c-l', 'w-r', 'or-l', 'or-r']],
  ['LK', 'set', ['w-r', 'or-l', 'or-r']],
  ['LK', 'star', ['w-r', 'or-l', 'or-r']],
])('%s matches exactly the instances, as %s', (system, relation, rules) => {
  const seen = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom(...rules),
      fc.constantFrom('a', 'b'),
      cedent,
      cedent,
      fc.array(tweak, { maxLength: 2 }),
      (rule, A, Γ, Δ, tweaks) => {
        const lines = RULES[rule](A, 'b', Γ, Δ);
        for (const [at, side, item] of tweaks) {
          const line = lines[at % lines.length];
          line[side] = item ? [...line[side], item] : line[side].slice(1);
        }
        fc.pre(lines.flat().every(({ length }) => length <= 3));
        const texts = lines.map(([left, right]) => `${left.join(', ')} |- ${right.join(', ')}`);
        const givens = texts.slice(0, -1).map((text, i) => `given g${i}: ${text}`);
        const by = `${rule}${relation === 'star' ? '*' : ''} ${givens.map((_, i) => `g${i}`).join(', ')}`;
        const { statuses } = check(
          `use ${system}\ntheorem t: ${texts.at(-1)}\n${givens.join('\n')}\n1: ${texts.at(-1)} by ${by}\nqed`,
        );
        const contexts = relation === 'multiset' ? [...multisets, ...lines.flat()] : subsets;
        expect(statuses.t).toBe(
          hasInstance(rule, lines, RELATIONS[relation], contexts) ? 'proved' : 'failed',
        );
        seen.add(statuses.t);
      },
    ),
    { numRuns: 200 },
  );
  expect(seen.size).toBe(2);
});

test('`mix` is matched by counting', () => {
  const many = (name, from, to) => `(${name}[i] for i in ${from}..${to})`;
  const conclusion = (last) =>
    `${many('a', 1, 40)} |- ${many('d', 1, 5)} || ${many('a', 41, 90)}, ${many('c', 1, 90)} |- ${many('b', 1, 90)} || |- ${many('d', 6, last)}`;
  const status = (last) =>
    check(`use GLuk
      theorem t: ${conclusion(last)}
        given 1: ${many('a', 1, 90)} |- ${many('b', 1, 90)}
        given 2: ${many('c', 1, 90)} |- ${many('d', 1, 90)}
        3: ${conclusion(last)} by mix 1, 2
      qed`);
  expect(status(90).statuses.t).toBe('proved');
  expect(status(89).diagnostics.map(({ code }) => code)).toEqual(['rule-mismatch']);
});
