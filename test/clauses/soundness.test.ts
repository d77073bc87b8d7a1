/** Whatever is thrown at the core, what it calls proved is true. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { step } from '../../server/src/core/items';
import { flatten } from '../../server/src/core/traverse';
import { checkProof } from '../../server/src/systems/check';
import { check } from '../support/check';
import { entails } from '../support/oracle';
import { acceptsLast, lineOf, literalsOf, settingOf, withDice } from './random';

const itemsOf = ({ line }) =>
  line.left ?? flatten('or', line.formula).filter(({ op }) => op !== 'zero');

function vocabularyOf(context) {
  const { system, formulas } = context;
  const [a, notA, b, notB, c, notC] = literalsOf(context, 'abc');
  if (system.family === 'blockwise')
    return [0, 1, 2]
      .map((i) => formulas.differs(formulas.withDomain('a', 3), i))
      .concat([0, 1].map((i) => formulas.differs(formulas.withDomain('b', 2), i)));
  const literals = [a, notA, b, notB];
  if (system.shape === 'sequent')
    return [
      ...literals,
      formulas.zero,
      formulas.fold('or', [a, b]),
      formulas.fold('or', [notA, b]),
    ];
  if (system.base === 'Res(2)')
    return [...literals, formulas.fold('and', [a, b]), formulas.fold('and', [notA, b])];
  return system.family === 'resolution' ? [...literals, c, notC] : literals;
}

/** Grows a proof by random items that the core accepts, and yields it after each step. */
function* grow(context, { below, pick, times, some }) {
  const { system, formulas } = context;
  const vocabulary = vocabularyOf(context);
  const literals = system.family === 'blockwise' ? [] : literalsOf(context, 'abc');
  const toLine = (members) =>
    system.shape === 'sequent'
      ? { shape: 'sequent', left: members, right: [] }
      : lineOf(context, members);
  const isPlain = ({ op }) => op !== 'and';
  const items = times(below(6), () => ({
    kind: 'given',
    line: toLine([pick(vocabulary), ...some(vocabulary, 1)].filter(isPlain)),
  }));
  if (system.itemKinds.has('ext')) {
    const body = formulas.binary(
      pick(['and', 'or', 'xor', 'imp', 'iff']),
      pick(literals),
      pick(literals),
    );
    const variable = formulas.extension('e', body);
    items.push({ kind: 'ext', variable });
    vocabulary.push(variable, formulas.not(variable));
  }
  for (let tries = 0; tries < 150 && items.length < 16; tries++) {
    const facts = items.filter((item) => item.line);
    if (system.itemKinds.has('delete') && facts.length > 0 && below(15) === 0) {
      const deletion = { kind: 'delete', facts: [pick(facts)] };
      if (acceptsLast(context, [...items, deletion])) items.push(deletion);
    }
    const rule = pick([...system.rules.values()]);
    if (rule.name === 'create' && below(4) > 0) continue;
    const count = facts.length === 0 ? 0 : (rule.premiseCounts?.[0] ?? 2 + below(2));
    const premises = times(count, () => pick(below(2) ? facts : facts.slice(-3)));
    const kept = [...new Set(premises.flatMap(itemsOf))].filter(() => below(count + 1) < 2);
    const line = toLine([...kept, ...some(vocabulary, count === 0 ? 3 : 1)]);
    const args = rule.takesArguments ? some(literals, 2) : [];
    const item = { ...step(line, rule.name, premises, args), starred: below(3) === 0 };
    if (!acceptsLast(context, [...items, item])) continue;
    items.push(item);
    yield items;
  }
}

test.each([
  ...['resolution', 'resolution with tree, regular', 'ER', 'ER with ordered', 'BC', 'DBC', 'RAT-'],
  ...['DRAT', 'SBC with deletion', 'GER', 'DPR', 'clause-gentzen', 'enumeration', 'Res(2)'],
  ...['RevRes', 'CircRes', 'Res(2) with circular', 'blockwise', 'blockwise with circular'],
])('random proofs in %s prove only what is true', (name) => {
  let proved = 0;
  withDice(name.match(/circ/i) ? 120 : 30, (dice) => {
    const context = settingOf(name);
    for (const items of grow(context, dice)) {
      const { line } = items.at(-1);
      const { theorem } = checkProof(line, items, context);
      if (theorem.status !== 'proved') continue;
      proved++;
      expect(entails(theorem.givens, line)).toBe(true);
    }
  });
  expect(proved).toBeGreaterThan(0);
});

test('random sums in Sherali–Adams are accepted just when they are -1 everywhere', () => {
  const verdicts = new Set();
  withDice(1500, ({ below, pick, times, some }) => {
    const context = settingOf('SA');
    const literals = literalsOf(context, below(2) ? 'a' : 'ab');
    const givens = times(2, () => ({ kind: 'given', line: lineOf(context, some(literals, 2)) }));
    const terms = times(1 + below(3), () => ({
      kind: 'add',
      weight: BigInt(pick([-1, -1, 1, -2])),
      conjunction: context.formulas.fold('and', some(literals, 1)),
      clause: pick([...givens, undefined]),
    }));
    const sums = times(4, (row) => {
      const holds = (l) =>
        l.op === 'one' || !!((row >> (literals.indexOf(l) >> 1)) & 1) === (l.op === 'var');
      return terms
        .filter(
          ({ conjunction, clause }) =>
            holds(conjunction) && !(clause && itemsOf(clause).some(holds)),
        )
        .reduce((sum, { weight }) => sum + weight, 0n);
    });
    const isRight =
      sums.every((sum) => sum === -1n) && terms.every((t) => t.clause || t.weight > 0n);
    const { theorem } = checkProof(lineOf(context, []), [...givens, ...terms], context);
    expect(theorem.status === 'proved').toBe(isRight);
    if (isRight) expect(entails(theorem.givens, theorem.claim)).toBe(true);
    verdicts.add(isRight);
  });
  expect(verdicts.size).toBe(2);
});

// The others have too many variables for a truth table.
const samples = readdirSync('samples/clauses').filter((name) =>
  /^(?!guarded|.*(dag|potential)).*\.ramus$/.test(name),
);
const files = { 'square.cnf': readFileSync('samples/clauses/square.cnf', 'utf8') };

test.each(samples)('mutants of %s prove only what is true', (name) => {
  const text = readFileSync(`samples/clauses/${name}`, 'utf8').replace(
    /^param n = \d+/m,
    'param n = 2',
  );
  for (const checked of check(text, { files }).file.theorems) {
    const { formulas, system, budgets, order } = checked.environment;
    const original = checked.items();
    const members = [...new Set(original.filter((item) => item.line).flatMap(itemsOf))];
    const toLine = (left) =>
      system.shape === 'sequent'
        ? { shape: 'sequent', left, right: [] }
        : lineOf({ formulas }, left);
    const context = { system, formulas, budgets, order };
    expect(checkProof(checked.claim, original, context).theorem.status).toBe('proved');
    withDice(60, ({ below, pick, some }) => {
      const targets = new Set([original[0], ...some(original, 2)]);
      const [from, to] = [pick(members), pick(members)];
      const copies = new Map();
      for (const item of original) {
        const copy = { ...item };
        if (item.line && targets.has(item))
          copy.line = toLine([
            ...itemsOf(item).filter((member) => member !== from),
            ...(below(2) ? [to] : []),
          ]);
        if (item.premises) copy.premises = item.premises.map((premise) => copies.get(premise));
        if (item.facts) copy.facts = item.facts.map((fact) => copies.get(fact));
        if (item.clause) copy.clause = copies.get(item.clause);
        copies.set(item, copy);
      }
      const { theorem } = checkProof(checked.claim, copies.values(), context);
      if (theorem.status === 'proved') expect(entails(theorem.givens, theorem.claim)).toBe(true);
    });
  }
});
