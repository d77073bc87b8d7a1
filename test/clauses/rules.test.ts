/** Each rule against its definition, worked out by brute force. */
import { expect, test } from 'vitest';
import { step } from '../../server/src/core/items';
import { ItemChecker } from '../../server/src/systems/check';
import { LiveClauses } from '../../server/src/systems/clauses/live-clauses';
import { entails } from '../support/oracle';
import { acceptsLast, lineOf, literalsOf, settingOf, withDice } from './random';

const isTautology = (clause) => clause.some((l) => clause.includes(-l));
const without = (items, removed) => items.filter((member) => !removed.includes(member));
const negated = (literals) => literals.map((l) => -l);

function propagates(clauses, clause) {
  const known = negated(clause);
  for (let size = -1; size < known.length && !isTautology(known);) {
    size = known.length;
    for (const each of clauses) {
      const open = without(each, negated(known));
      if (open.length === 0) return true;
      if (open.length === 1 && !known.includes(open[0])) known.push(open[0]);
    }
  }
  return isTautology(known);
}

const touched = (clauses, witness) =>
  clauses
    .filter((d) => !isTautology(d) && !d.some((l) => witness.includes(l)))
    .filter((d) => d.some((l) => witness.includes(-l)))
    .map((d) => without(d, negated(witness)));

const onOne = (test) => (clauses, c, on) =>
  on.length < 2 &&
  (on.length > 0 ? on : c).some(
    (l) =>
      c.includes(l) &&
      (isTautology(c) ||
        touched(clauses, [l]).every((d) => test(clauses, [...without(c, [l]), ...d]))),
  );

const DEFINITIONS = {
  rup: (clauses, c, on) => on.length === 0 && propagates(clauses, c),
  bc: onOne((_, resolvent) => isTautology(resolvent)),
  rat: onOne(propagates),
  sbc: (clauses, c, on) =>
    on.length > 0 &&
    !isTautology(on) &&
    on.every((l) => c.includes(l)) &&
    (isTautology(c) || touched(clauses, on).every((d) => isTautology([...without(c, on), ...d]))),
  pr: (clauses, c, on) =>
    !isTautology(on) &&
    on.some((l) => c.includes(l)) &&
    touched(clauses, on).every((d) => propagates(clauses, [...c, ...d])),
};

test('redundancy rules meet their definitions, and keep the live clauses satisfiable', () => {
  const tally = new Set();
  const numbers = [1, -1, 2, -2, 3, -3, 4, -4, 5, -5];
  withDice(80, ({ below, pick, times, some }) => {
    const context = settingOf('DPR');
    const literals = literalsOf(context, 'abcde');
    const spell = (clause) => clause.map((l) => literals[numbers.indexOf(l)]);
    const clause = () => [...new Set(times(below(30) ? 1 + below(4) : 0, () => pick(numbers)))];
    const proof = new ItemChecker(lineOf(context, []), context);
    const live = new Map();
    const isSatisfiable = () =>
      times(32, (row) => row).some((row) =>
        [...live.values()].every((c) =>
          c.some((l) => l > 0 === !!((row >> (Math.abs(l) - 1)) & 1)),
        ),
      );
    const add = (item, c) => (live.set(item, c), proof.add(item));
    for (const c of times(8, clause)) add({ kind: 'given', line: lineOf(context, spell(c)) }, c);
    for (let i = 0; i < 60; i++) {
      const [rule, c] = [pick(Object.keys(DEFINITIONS)), clause()];
      const on = rule === 'rup' ? [] : [...some(c, 2), ...some(numbers, rule === 'pr' ? 2 : 0)];
      const args = [...new Set(on)].filter(Boolean);
      const expected = DEFINITIONS[rule]([...live.values()], c, args);
      const wasSatisfiable = isSatisfiable();
      const item = step(lineOf(context, spell(c)), rule, [], spell(args));
      expect(add(item, c) === undefined).toBe(expected);
      if (expected) expect(isSatisfiable()).toBe(wasSatisfiable);
      tally.add(`${rule} ${expected}`);
      const doomed = !expected ? item : below(4) ? pick([...live.keys()]) : undefined;
      if (live.delete(doomed)) proof.add({ kind: 'delete', facts: [doomed] });
    }
  });
  expect(tally.size).toBe(10);
});

test('propagation keeps up with any sequence of additions and deletions', () => {
  withDice(150, ({ below, pick, times }) => {
    const literals = literalsOf(settingOf('DRAT'), 'abcdefg');
    const spell = (clause) =>
      new Set(clause.map((l) => literals[2 * Math.abs(l) - (l > 0 ? 2 : 1)]));
    const clause = (size) => times(size, () => (1 + below(7)) * pick([1, -1]));
    const [live, held] = [new LiveClauses(), new Set()];
    const most = 4 + below(14);
    for (let i = 0; i < 150; i++) {
      const c = held.size > below(2 * most) ? pick([...held]) : clause(1 + below(4));
      if (held.delete(c)) live.remove(c);
      else live.add([...held.add(c)].at(-1), spell(c));
      if (below(2)) continue;
      const goal = clause(below(3));
      const expected = propagates(
        [...held].map((each) => [...new Set(each)]),
        goal,
      );
      expect(live.falsifying(live.encode(spell(goal)), (isRefuted) => isRefuted)).toBe(expected);
    }
  });
});

const subsets = (items, most = Infinity) =>
  items.reduce(
    (all, x) => all.concat(all.filter((s) => s.length < most).map((s) => [...s, x])),
    [[]],
  );
const keyOf = (items) =>
  [...new Set(items)]
    .map(({ id }) => id)
    .sort()
    .join();

/** `instances` lists `[rule, premises, line]` for every instance over a small vocabulary. */
function expectExactly(context, vocabulary, instances, toLine) {
  const describe = (rule, premises, line) =>
    [rule, keyOf(line), ...premises.map(keyOf).sort()].join(';');
  const known = new Set(instances.map((instance) => describe(...instance)));
  const verdicts = new Set();
  withDice(1500, ({ below, pick }) => {
    const [rule, above, stated] = pick(instances);
    const lines = [stated, ...above];
    for (let changes = below(3); changes > 0; changes--) {
      const [member, at] = [pick(vocabulary), [below(lines.length), below(lines.length)]];
      for (const i of new Set(at))
        lines[i] = lines[i].includes(member) ? without(lines[i], [member]) : [...lines[i], member];
    }
    const [line, ...premises] = lines;
    const cited = (below(2) ? premises : premises.toReversed()).map((p) =>
      step(toLine(p), 'sorry'),
    );
    const item = step(toLine(line), rule, cited);
    const isAccepted = acceptsLast(context, [...cited, item]);
    expect(isAccepted).toBe(known.has(describe(rule, premises, line)));
    verdicts.add(isAccepted);
    if (!acceptsLast(context, [...cited, { ...item, starred: true }])) return;
    expect(entails(premises.map(toLine), item.line)).toBe(true);
  });
  expect(verdicts.size).toBe(2);
}

test('the rules of Res(2) are exactly their instances', () => {
  const context = settingOf('Res(2)');
  const { formulas } = context;
  const literals = literalsOf(context, 'ab').slice(0, 4);
  const terms = subsets(literals, 2).slice(1);
  const term = (a) =>
    formulas.fold(
      'and',
      literals.filter((l) => a.includes(l)),
    );
  const instances = subsets(terms.map(term)).flatMap((d) =>
    terms.flatMap((a) => {
      const halves = [
        [...d, term(a)],
        [...d, ...a.map((l) => formulas.complement(l))],
      ];
      const partners = terms.filter((b) => new Set([...a, ...b]).size <= 2);
      return [
        ['cut', halves, d],
        ...halves.map((half) => ['split', [d], half]),
        ...partners.flatMap((b) =>
          [[term([...a, ...b])], [term(a), term(b)]].map((added) => [
            'and-i',
            [halves[0], [...d, term(b)]],
            [...d, ...added],
          ]),
        ),
      ];
    }),
  );
  expectExactly(context, terms.map(term), instances, (items) => lineOf(context, items));
});

test('the rules of the Blockwise Calculus are exactly their instances', () => {
  const sizes = { x: 3, y: 2, z: 1, w: 2 };
  const context = settingOf('blockwise');
  const { formulas } = context;
  const blocks = Object.entries(sizes).map(([name, length]) =>
    Array.from({ length }, (_, i) => formulas.differs(formulas.withDomain(name, length), i)),
  );
  const instances = subsets(blocks.flat()).flatMap((c) =>
    blocks.flatMap((block) => {
      const parts = block.map((atom) => [...c, atom]);
      return [['cut', parts, c], ...parts.map((part) => ['split', [c], part])];
    }),
  );
  expectExactly(context, blocks.flat(), instances, (items) => lineOf(context, items));
});

test('the rules of clause-gentzen are exactly their instances', () => {
  const context = settingOf('clause-gentzen');
  const literals = literalsOf(context, 'ab').slice(0, 3);
  const sets = subsets(literals);
  const clause = (c) =>
    context.formulas.fold(
      'or',
      literals.filter((l) => c.includes(l)),
    );
  const instances = subsets(sets.map(clause)).flatMap((rest) =>
    sets.flatMap((c) => [
      ['w-l', [rest], [...rest, clause(c)]],
      ...sets.map((d) => [
        'or-l',
        [c, d].map((part) => [...rest, clause(part)]),
        [...rest, clause([...c, ...d])],
      ]),
    ]),
  );
  const toLine = (left) => ({ shape: 'sequent', left, right: [] });
  expectExactly(context, sets.map(clause), instances, toLine);
});
