import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../bench/support/obdd-formulas.mjs';
import { writeFile } from '../../server/src/render/write-proof';
import { Formulas } from '../../server/src/core/formula';
import { readFormula } from '../../server/src/notation/reader';
import { expanderOf } from '../../server/src/systems/expand/registry';
import { check, expectMarked, expectProved } from '../support/check';
import { evaluate, holds, isTrue } from '../support/oracle';
import { formulaText, literalText, NAMES, smallFormulaText, variableName } from './random';

const ROWS = range(2 ** NAMES.length).map(
  (row) => new Map(NAMES.map((name, v) => [name, (row >> v) & 1])),
);
const formulas = new Formulas();
const tables = new Map();
function tableOf(text) {
  const formula = readFormula(text, formulas);
  if (!tables.has(formula)) tables.set(formula, ROWS.map((row) => evaluate(formula, row)).join(''));
  return tables.get(formula);
}
const keyOf = (members) => members.map(tableOf).sort().join();
const rest = (members, ...taken) => members.filter((_, i) => !taken.includes(i));
const pairs = (a, b) => a.flatMap((p, i) => b.map((q, j) => [p, i, q, j]));

/** Every line that each rule gives, from Mikle-Barát's figures. */
const OUTCOMES = {
  join: (a, b) =>
    pairs(a, b).map(([p, i, q, j]) => [...rest(a, i), ...rest(b, j), `(${p} & ${q})`]),
  merge: (a) =>
    pairs(a, a).flatMap(([p, i, q, j]) => (i < j ? [[...rest(a, i, j), `(${p} | ${q})`]] : [])),
  contract: (a) =>
    pairs(a, a).flatMap(([p, i, q, j]) => (i < j && tableOf(p) === tableOf(q) ? [rest(a, i)] : [])),
};

function theorem(system, givens, line, by) {
  const hypotheses = givens.map((members, i) => `given ${i + 1}: ${members.join(', ')}\n`).join('');
  return `use ${system}\ntheorem t: ${line.join(', ')}\n${hypotheses}s: ${line.join(', ')} by ${by}\nqed`;
}

const member = fc.oneof(
  fc.constantFrom('a', '~a', 'b', '(a & b)', '(b | a)', '0', '1'),
  smallFormulaText,
);
const list = fc.array(member, { minLength: 1, maxLength: 3 });
const mutation = fc.tuple(fc.nat(), fc.nat({ max: 1 }), fc.array(member, { maxLength: 1 }));

describe('rules', () => {
  test.each(Object.keys(OUTCOMES))('`%s` accepts its outcomes, and no mutant', (rule) => {
    const verdicts = new Set();
    fc.assert(
      fc.property(list, list, fc.nat(), mutation, (a, b, pick, [at, dropped, added]) => {
        const givens = rule === 'join' ? [a, b] : [[...a, ...b]];
        const outcomes = OUTCOMES[rule](...givens);
        const near = outcomes[pick % outcomes.length] ?? a;
        const line = near.toSpliced(at % near.length, dropped, ...added).reverse();
        fc.pre(line.length > 0);
        const { statuses } = check(
          theorem('R-OBDD', givens, line, `${rule} ${rule === 'join' ? '1, 2' : 1}`),
        );
        expect(statuses.t).toBe(outcomes.map(keyOf).includes(keyOf(line)) ? 'proved' : 'failed');
        verdicts.add(statuses.t);
      }),
      { numRuns: 200 },
    );
    expect(verdicts.size).toBe(2);
  });

  test('`_` by `project` is the function with the variable quantified', () => {
    fc.assert(
      fc.property(formulaText, variableName, (text, x) => {
        const { file } = check(
          `use OBDD\ntheorem t: 1\ngiven 1: ${text}\n2: _ by project 1 on ${x}\nqed`,
        );
        const [given, step] = file.theorems[0].items();
        expect(file.theorems[0].troubled.size).toBe(0);
        const either = (row) => [0, 1].some((bit) => holds(given.line, new Map(row).set(x, bit)));
        expect(ROWS.map((row) => holds(step.line, row))).toEqual(ROWS.map(either));
      }),
    );
  });

  test('no rule proves a line that does not follow', () => {
    const clause = fc
      .array(literalText, { minLength: 1, maxLength: 3 })
      .map((all) => `(${all.join(' | ')})`);
    const lines = fc.array(fc.oneof(member, clause), { minLength: 1, maxLength: 3 });
    const by = fc.constantFrom(
      'weaken 1',
      'group 1',
      'project 1 on a',
      'project 1 on b, c',
      'one',
      'merge 1',
      'contract 1',
    );
    let proved = 0;
    fc.assert(
      fc.property(lines, mutation, by, (given, [at, dropped, added], rule) => {
        const line = given.toSpliced(at % given.length, dropped, ...added);
        fc.pre(line.length > 0);
        const [checked] = check(theorem('R-OBDD', [given], line, rule)).file.theorems;
        if (checked.status !== 'proved') return;
        proved++;
        expect(isTrue(checked)).toBe(true);
      }),
      { numRuns: 500 },
    );
    expect(proved).toBeGreaterThan(30);
  });

  test('a wrong join is shown an assignment on which the two functions differ', () => {
    fc.assert(
      fc.property(formulaText, formulaText, formulaText, (a, b, line) => {
        fc.pre(tableOf(line) !== tableOf(`${a} & ${b}`));
        const [{ message }] = check(theorem('OBDD', [[a], [b]], [line], 'join 1, 2')).diagnostics;
        const row = new Map(
          [...message.matchAll(/(\w) = ([01])/g)].map(([, name, bit]) => [name, +bit]),
        );
        const value = (text) => evaluate(readFormula(text, formulas), row);
        expect(message).toContain(
          `t is ${value(line)}, but the join of given 1 and given 2 is ${value(`${a} & ${b}`)}.`,
        );
      }),
      { numRuns: 50 },
    );
  });
});

describe('auto', () => {
  test.each(['OBDD', 'OBDD with tree', 'OBDD with no-weaken', 'R-OBDD'])(
    'is right in %s',
    (system) => {
      const lines = system === 'R-OBDD' ? list : fc.tuple(smallFormulaText);
      fc.assert(
        fc.property(fc.array(lines, { minLength: 1, maxLength: 4 }), lines, (givens, line) => {
          const text = theorem(
            system,
            givens,
            line,
            `auto ${givens.map((_, i) => i + 1).join(', ')}`,
          );
          const { file, diagnostics } = check(text);
          const isComplete = line.length === 1 && !system.includes('no-weaken');
          const allowed = isComplete ? [undefined] : [undefined, 'underivable'];
          expect(isTrue(file.theorems[0]) ? allowed : ['does-not-follow']).toContain(
            diagnostics[0]?.code,
          );
          if (!diagnostics[0]?.countermodel) return;
          const row = new Map(Object.entries(diagnostics[0].countermodel));
          const { givens: cited, claim } = file.theorems[0].theorem;
          expect([...cited, claim].map((each) => holds(each, row))).toEqual([
            ...cited.map(() => true),
            false,
          ]);
        }),
      );
    },
  );

  test('in o-eLDT, entailments between thresholds have proofs of polynomial size (Delkos 7.1.6)', () => {
    const steps = (n) =>
      expectProved(`use o-eLDT
        ext t[${n},0] := 1
        for k in 1..${n}
          ext t[${n},k] := 0
        end
        for i in ${n - 1} downto 0
          ext t[i,0] := 1
          for k in 1..${n}
            ext t[i,k] := t[i+1,k] p[i] t[i+1,k-1]
          end
        end
        theorem weaker: t[0,${n / 2}] |- t[0,${n / 2 - 1}]
          1: t[0,${n / 2}] |- t[0,${n / 2 - 1}] by auto
        qed`).file.theorems[0].items().length;
    const [small, large] = [steps(16), steps(32)];
    expect(large / small).toBeLessThan(5);
  });
});

const parity = (n) => `use OBDD
  theorem t: ${range(n)
    .map((i) => `x[${i}]`)
    .join(' ^ ')}
    given 1: y ^ ${range(n)
      .map((i) => `x[${i}]`)
      .join(' ^ ')}
    given 2: ~y
    3: _ by join 1, 2
    4: _ by project 3 on y
  qed`;

describe('large OBDDs', () => {
  function proven(text) {
    const [checked] = expectProved(text).file.theorems;
    const proof = {
      name: 't',
      claim: checked.claim,
      items: checked.items(),
      context: checked.environment,
    };
    return { proof, expander: expanderOf(checked.environment.system) };
  }

  test('expand to shared nodes, though their written size is exponential', () => {
    const { proof, expander } = proven(parity(100));
    const text = writeFile({
      system: 'OBDD',
      theorems: [{ ...proof, items: expander.expand(proof) }],
    });
    expect(text.length).toBeLessThan(20_000);
    expectProved(text);
  });

  test('are measured in nodes', () => {
    const { proof, expander } = proven(parity(20));
    for (const items of [proof.items, expander.expand(proof)])
      expect(expander.measure({ ...proof, items })).toEqual({
        size: 42 + 41,
        nodes: 41 + 1 + 40 + 39,
        largestObdd: 41,
      });
  });

  test('may be 50,000 levels deep', () => {
    expectProved(`use OBDD
      theorem t: or(x[i] for i in 1..49999)
        given 1: or(x[i] for i in 1..50000)
        given 2: ~x[50000]
        3: _ by join 1, 2
        4: _ by project 3 on x[50000]
      qed`);
  });

  test('stop at the budget, for the middle bit of a multiplier, and other steps are still checked', () => {
    const text = `use OBDD
      param n = 16
      for k in 0..n-1
        ext s[0,k] := a[0] & b[k]
      end
      for i in 1..n-1
        ext c[i,i] := 0
        for k in i..n-1
          ext s[i,k] := s[i-1,k] ^ (a[i] & b[k-i]) ^ c[i,k]
          ext c[i,k+1] := (s[i-1,k] & c[i,k]) | (a[i] & b[k-i] & (s[i-1,k] | c[i,k]))
        end
      end
      theorem t: p
        given 1: s[n-1,n-1]
        given 2: p & q
        3: 1 by weaken 1          #! error: budget of 50,000 nodes
        4: ~q by weaken 2         #! error: not implied
        5: p by project 2 on q
      qed`;
    expectMarked(text, { budgets: { obddNodes: 50_000 } });
  });
});

test('o-eLDT admits exactly the formulas whose paths are all in order', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('0', '1'),
      fc.tuple(tie('tree'), variableName, tie('tree')),
    ),
  }));
  const text = (at) => (Array.isArray(at) ? `(${text(at[0])} ${at[1]} ${text(at[2])})` : at);
  const paths = (at) =>
    Array.isArray(at) ? [...paths(at[0]), ...paths(at[2])].map((path) => [at[1], ...path]) : [[]];
  fc.assert(
    fc.property(
      fc.shuffledSubarray(NAMES, { minLength: 6 }),
      tree,
      variableName,
      tree,
      (order, low, x, high) => {
        const follows = (path) =>
          path.join() === order.filter((name) => path.includes(name)).join();
        const line = `n ${x} ${text(high)} |- 1`;
        const { diagnostics } = check(
          `use o-eLDT\norder ${order}\next n := ${text(low)}\ntheorem t: ${line}\n1: ${line} by one*\nqed`,
        );
        expect(diagnostics[0]?.code).toBe(
          paths([low, x, high]).every(follows) ? undefined : 'out-of-order',
        );
      },
    ),
  );
});

describe('o-eLDT across files', () => {
  const lemma = (header) =>
    `${header}\next e := (0 q 1) p 0\ntheorem same: e |- e\n1: e |- e by id\nqed`;
  const main = (mark) =>
    `use o-eLDT\nimport "a.ramus"\ntheorem t: e |- e ${mark}\n1: e |- e by same ${mark}\nqed`;

  test('a theorem in the same order may be cited', () => {
    expectProved(main(''), { files: { 'a.ramus': lemma('use o-eLDT') } });
  });

  test('a theorem of eLDT/01 may not', () => {
    const { diagnostics } = check(main(''), { files: { 'a.ramus': lemma('use eLDT/01') } });
    expect(diagnostics.map(({ code }) => code)).toEqual(['foreign-theorem']);
  });

  test('an imported definition must follow this file’s order', () => {
    const text = main('#! error: e → p = 0 → q').replace('\ntheorem', '\norder q, p\ntheorem');
    expectMarked(text, { files: { 'a.ramus': lemma('use o-eLDT') } });
  });
});
