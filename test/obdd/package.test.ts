import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../bench/support/obdd-formulas.mjs';
import { Diagrams } from '../../server/src/core/diagrams';
import { Encoder } from '../../server/src/core/encoder';
import { Formulas } from '../../server/src/core/formula';
import { VariableOrder } from '../../server/src/core/order';
import { readFormula } from '../../server/src/notation/reader';
import { FALSE, Obdd, TRUE } from '../../server/src/obdd/manager';
import {
  countModels,
  countNodes,
  holdsAt,
  leastModel,
  nodesUpwards,
  supportOf,
} from '../../server/src/obdd/queries';
import { sift } from '../../server/src/semantics/sift';
import { decisionWriter } from '../../server/src/systems/obdd/decisions';
import { evaluate } from '../support/oracle';
import { formulaText, NAMES } from './random';

const meaning = { values: 2, order: new VariableOrder() };
const VARIABLES = 6;
const ROWS = range(2 ** VARIABLES);
const onesIn = (row) => new Set(range(VARIABLES).filter((v) => (row >> v) & 1));
const tableOf = (obdd, node) => ROWS.map((row) => holdsAt(obdd, node, onesIn(row)));

/** For each level, the different subfunctions that depend on its variable. */
function nodesByTable(table, order) {
  let functions = [ROWS];
  let count = 0;
  for (const variable of order) {
    const halves = (rows) =>
      [0, 1].map((bit) => rows.filter((row) => ((row >> variable) & 1) === bit));
    const key = (rows) => rows.map((row) => +table[row]).join('');
    functions = [...new Map(functions.map((rows) => [key(rows), rows])).values()];
    count += functions.map(halves).filter(([low, high]) => key(low) !== key(high)).length;
    functions = functions.flatMap(halves);
  }
  return count;
}

const OPERATIONS = {
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  xor: (a, b) => a !== b,
  imp: (a, b) => !a || b,
  iff: (a, b) => a === b,
  decide: (a, b, c) => (b ? c : a),
};
const commands = fc.array(
  fc.tuple(
    fc.constantFrom(...Object.keys(OPERATIONS), 'exists', 'forall', 'collect'),
    fc.nat(),
    fc.nat(),
    fc.nat(),
  ),
  { maxLength: 60, size: 'max' },
);

/** Runs commands on nodes and on truth tables side by side. */
function play(script) {
  const obdd = new Obdd(10_000);
  const variables = () =>
    range(VARIABLES).map((v) => ({
      node: obdd.variable(v),
      table: ROWS.map((row) => onesIn(row).has(v)),
    }));
  let pool = variables();
  for (const [name, ...numbers] of script) {
    const args = numbers.map((number) => pool[number % pool.length]);
    if (name === 'collect') {
      pool = pool.filter((_, i) => (i + numbers[0]) % 3 > 0);
      obdd.collect(pool.map(({ node }) => node));
      pool.push(...variables());
    } else if (name in OPERATIONS) {
      const table = ROWS.map((row) => OPERATIONS[name](...args.map(({ table }) => table[row])));
      pool.push({ node: obdd[name](...args.map(({ node }) => node)), table });
    } else {
      const mask = numbers[1] & numbers[2] & (ROWS.length - 1);
      const alike = (row) => ROWS.filter((other) => (other & ~mask) === (row & ~mask));
      const sign = name === 'exists' ? (node) => node : obdd.not;
      pool.push({
        node: sign(obdd.exists(sign(args[0].node), [...onesIn(mask)].map(obdd.variable))),
        table: ROWS.map((row) =>
          alike(row)[name === 'exists' ? 'some' : 'every']((other) => args[0].table[other]),
        ),
      });
    }
  }
  return { obdd, pool };
}

describe('against truth tables', () => {
  test('operations are right and canonical, through collections', () => {
    fc.assert(
      fc.property(commands, (script) => {
        const { obdd, pool } = play(script);
        for (const { node, table } of pool) {
          expect(tableOf(obdd, node).join()).toBe(table.join());
          expect(countModels(obdd, node, VARIABLES)).toBe(BigInt(table.filter(Boolean).length));
          expect(countNodes(obdd, node)).toBe(nodesByTable(table, range(VARIABLES)));
        }
        const count = (key) => new Set(pool.map(key)).size;
        expect(count(({ node }) => node)).toBe(count(({ table }) => table.join()));
      }),
    );
  });

  test('sifting keeps the function, counts exactly, and never loses', () => {
    fc.assert(
      fc.property(commands, (script) => {
        const { obdd, pool } = play(script);
        const { node, table } = pool.toSorted(
          (a, b) => countNodes(obdd, b.node) - countNodes(obdd, a.node),
        )[0];
        const { order, nodes } = sift(obdd, node, VARIABLES);
        const copy = new Obdd(10_000);
        const rebuild = (at) =>
          at <= TRUE
            ? at
            : copy.decide(
                rebuild(obdd.low(at)),
                copy.variable(order.indexOf(obdd.variableAt(at))),
                rebuild(obdd.high(at)),
              );
        const sifted = { order, nodes, obdd: copy, root: rebuild(node) };
        const levelsIn = (row) => new Set([...onesIn(row)].map((v) => sifted.order.indexOf(v)));
        expect(ROWS.map((row) => holdsAt(sifted.obdd, sifted.root, levelsIn(row)))).toEqual(table);
        expect(sifted.nodes).toBe(nodesByTable(table, sifted.order));
        expect(sifted.nodes).toBe(countNodes(sifted.obdd, sifted.root));
        expect(sifted.nodes).toBeLessThanOrEqual(countNodes(obdd, node));
      }),
    );
  });

  test('variables may arrive in any order, under a budget that forces collections', () => {
    const orders = fc.shuffledSubarray(NAMES, { minLength: NAMES.length });
    let collections = 0;
    fc.assert(
      fc.property(
        orders,
        fc.array(formulaText, { minLength: 15, maxLength: 25 }),
        (listed, texts) => {
          const formulas = new Formulas();
          const diagrams = new Diagrams(new VariableOrder(listed), 45);
          const rows = ROWS.map((row) => new Map(NAMES.map((name, v) => [name, (row >> v) & 1])));
          for (const text of texts) {
            const formula = readFormula(text, formulas);
            const node = diagrams.begin().of(formula);
            const table = rows.map((row) => evaluate(formula, row) === 1);
            const written = decisionWriter(diagrams.obdd, diagrams.variables, formulas)(node);
            expect(rows.map((row) => evaluate(written, row) === 1).join()).toBe(table.join());
            expect(countNodes(diagrams.obdd, node)).toBe(
              nodesByTable(
                table,
                listed.map((name) => NAMES.indexOf(name)),
              ),
            );
          }
          collections += diagrams.collections;
        },
      ),
      { numRuns: 25 },
    );
    expect(collections).toBeGreaterThan(10);
  });
});

function encode(text, maxNodes = 2_000_000) {
  const formula = readFormula(text, new Formulas());
  const encoder = new Encoder([formula], meaning, maxNodes);
  return { formula, encoder, obdd: encoder.obdd };
}

const queens = (n) =>
  range(n)
    .map(
      (r) =>
        `or(q[${r},c] & and(~q[i,j] for i in 0..${n - 1}, j in 0..${n - 1} if (i != ${r} or j != c) and (i == ${r} or j == c or i - j == ${r} - c or i + j == ${r} + c)) for c in 0..${n - 1})`,
    )
    .reduce((above, row) => `(${above}) & ${row}`);

describe('counts, with no complement edges', () => {
  test('10 queens', () => {
    const { formula, encoder, obdd } = encode(queens(10));
    const root = encoder.truthOnce(formula);
    expect([countNodes(obdd, root), countModels(obdd, root, 100)]).toEqual([25_945, 724n]);
  });

  test('parity of 20, and at least 10 of 20', () => {
    const obdd = new Obdd(10_000);
    const variables = range(20).map(obdd.variable);
    expect(nodesUpwards(obdd, [variables.reduce(obdd.xor)])).toHaveLength(39);
    const atLeast = variables.reduce(
      (counts, x) => counts.map((node, k) => (k ? obdd.decide(node, x, counts[k - 1]) : TRUE)),
      range(11).map((k) => (k ? FALSE : TRUE)),
    );
    expect(countNodes(obdd, atLeast[10])).toBe(110);
  });
});

test('the budget of `truthOnce` bounds the nodes still needed, not all that were made', () => {
  const once = encode(queens(8), 36_000);
  expect(countModels(once.obdd, once.encoder.truthOnce(once.formula), 64)).toBe(92n);
  const kept = encode(queens(8), 36_000);
  expect(() => kept.encoder.truth(kept.formula)).toThrow('budget of 36,000 nodes');
});

test('sifting interleaves the two sides of an equality', () => {
  const { formula, encoder, obdd } = encode('and(a[i] <-> b[i] for i in 1..8)');
  const { order, nodes } = sift(obdd, encoder.truthOnce(formula), 16);
  const variables = order.map((level) => encoder.variables[level]);
  expect(nodes).toBe(24);
  const indices = variables.map(({ name }) => name.slice(1));
  expect(range(8).every((i) => indices[2 * i] === indices[2 * i + 1])).toBe(true);
});

test('a diagram 50,000 levels deep overflows no stack', () => {
  const depth = 50_000;
  const obdd = new Obdd(2_000_000);
  const chain = (op) =>
    range(depth)
      .map(obdd.variable)
      .reduceRight((rest, x) => op(x, rest));
  const [all, parity] = [chain(obdd.and), chain(obdd.xor)];
  const either = obdd.or(all, parity);
  obdd.collect([either, all]);
  expect(obdd.imp(all, either)).toBe(TRUE);
  expect(supportOf(obdd, obdd.exists(all, [obdd.variable(depth - 1)])).size).toBe(depth - 1);
  expect(leastModel(obdd, all).size).toBe(depth);
  expect(sift(obdd, all, depth, 200_000).nodes).toBe(depth);
});

test('thousands of variables may arrive in one gap of the order', () => {
  const formulas = new Formulas();
  const diagrams = new Diagrams(new VariableOrder(), 100_000);
  const names = range(3000).flatMap((i) => [`a${i}`, `c${3000 - i}`, `b${(i * 7) % 3000}`]);
  const nodes = new Map(names.map((name) => [name, diagrams.of(formulas.variable(name))]));
  const levels = names
    .sort(diagrams.order.compare)
    .map((name) => diagrams.obdd.level(nodes.get(name)));
  expect(levels.every((level, i) => level > (levels[i - 1] ?? -1))).toBe(true);
});
