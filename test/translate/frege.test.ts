import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LimitError } from '../../server/src/core/budget';
import { printLine } from '../../server/src/notation/print';
import { formulaText } from '../support/arbitrary';
import { check } from '../support/check';
import { assignments, holds } from '../support/oracle';
import { translated } from '../support/translate';

const CONNECTIVES = {
  Frege: ['~', '->', '&', '|', '<->'],
  Mendelson: ['~', '->'],
  Shoenfield: ['~', '|'],
  tableau: ['~', '->', '&', '|'],
};
const MAX_MOVES = 60;
const ATOMS = ['p', 'q', 'r'];

const statementsOf = ({ theorem }) => [theorem.claim, ...theorem.givens];
const printed = ({ target }) => target.theorems.flatMap(statementsOf).map((l) => printLine(l));
const rulesOf = ({ target }) => target.theorems.flatMap((t) => t.items().map(({ rule }) => rule));
const sample = (name) => readFileSync(`samples/${name}.ramus`, 'utf8');

/** Each claim and given is true under the same assignments as its translation. */
function expectSameMeaning({ source, target }) {
  source.theorems.forEach((theorem, i) => {
    const [before, after] = [theorem, target.theorems[i]].map(statementsOf);
    expect(after.length).toBe(before.length);
    for (const row of assignments([...before, ...after]))
      expect(after.map((l) => holds(l, row))).toEqual(before.map((l) => holds(l, row)));
  });
}

/** `auto` proves the claim from the givens, in a step of its own for each. */
const byAuto = (system, givens, claim, head = '') =>
  [
    `use ${system}\n${head}\ntheorem t: ${claim}`,
    ...givens.map((given, i) => `given g${i}: ${given}`),
    `1: ${claim} by auto ${givens.map((_, i) => `g${i}`).join(', ')}\nqed`,
  ].join('\n');

function forRandomProofs(texts, numRuns, judge) {
  const proved = texts.filter((text) => {
    const [theorem] = check(text).file.theorems;
    return theorem.status === 'proved' && theorem.items().length <= MAX_MOVES;
  });
  fc.assert(fc.property(proved, judge), { numRuns, endOnFailure: true });
}

/** Proofs in which the extension variables `e` and `f`, if the system has them, may be stated. */
function proofs(system, connectives, { constants = [], depth = 2, line = (formula) => formula }) {
  const hasExt = /ext|^e/.test(system);
  const over = (leaves, depth) => formulaText(connectives, [...leaves, ...constants], depth);
  const stated = line(over(hasExt ? ['p', 'e', 'f'] : ATOMS, depth));
  const body = (leaves) => over(leaves, depth - 1);
  return fc
    .tuple(fc.array(stated, { maxLength: 2 }), stated, body(['p', 'q']), body(['p', 'e']))
    .map(([givens, claim, e, f]) =>
      byAuto(system, givens, claim, hasExt ? `ext e := ${e}\next f := ${f}` : ''),
    );
}

describe('between Frege systems', () => {
  const pairs = [
    ['Frege', 'Mendelson'],
    ['Frege', 'Shoenfield'],
    ['Mendelson', 'Shoenfield'],
    ['Shoenfield', 'Mendelson'],
    ['Shoenfield', 'Frege'],
  ];
  const cases = pairs.flatMap((pair) => [pair, pair.map((name) => `${name} with ext`)]);
  test.each(cases)('random proofs go from %s to %s', (from, to) => {
    const [base] = from.split(' ');
    const constants = base === 'Frege' ? ['0', '1'] : [];
    const depth = from === base ? 2 : 1;
    forRandomProofs(proofs(from, CONNECTIVES[base], { constants, depth }), 4, (text) =>
      expectSameMeaning(translated(text, to)),
    );
  });

  test('each connective has its fixed formula', () => {
    const givens = ['p | q', 'p & q', 'p -> q', '0', '1'].map((g, i) => `given g${i}: ${g}`);
    const text = `use Frege\ntheorem t: 1\n${givens.join('\n')}\n1: 1 by one\nqed`;
    expect(printed(translated(text, 'Mendelson')).slice(1)).toEqual([
      '~p -> q',
      '~(p -> ~q)',
      'p -> q',
      '~(p_1 -> p_1)',
      'p_1 -> p_1',
    ]);
    expect(printed(translated(text, 'Shoenfield')).slice(1)).toEqual([
      'p | q',
      '~(~p | ~q)',
      '~p | q',
      '~(~p_1 | p_1)',
      '~p_1 | p_1',
    ]);
  });

  const spellings = ['e <-> p & q', 'e -> p & q', 'p & q -> e', '~e | p & q', '~(p & q) | e'];
  test.each(['Mendelson with ext', 'Shoenfield with ext', 'sFrege', 'Mendelson with subst'])(
    'each spelling of an extension axiom goes to %s',
    (to) => {
      const theorems = spellings.map((line, i) => `theorem t${i}: ${line}\n1: ${line} by ext\nqed`);
      expectSameMeaning(translated(`use eFrege\next e := p & q\n${theorems.join('\n')}`, to));
    },
  );

  test('a substitution keeps a premise that rests on no given', () => {
    const text = `use Shoenfield with subst
      theorem t: (~q | q) | q
        given g: p
        1: ~p | p by expansion g
        2: ~r | r by axiom
        3: ~p | p by subst 2
        4: ~q | q by subst 3
        5: (~q | q) | q by auto 1, 4
      qed`;
    expect(rulesOf(translated(text, 'Mendelson with subst'))).toContain('subst');
  });

  test('a local variable may have the name of a later definition', () => {
    const text = `use eFrege\ntheorem a: p -> p
      ext e := p\n1: e -> p by ext\n2: p -> e by ext
      3: (e -> p) -> (p -> (e -> p)) by K\n4: _ by mp 1, 3
      5: (p -> (e -> p)) -> ((p -> e) -> (p -> p)) by S\n6: _ by mp 4, 5\n7: _ by mp 2, 6\nqed
      ext e := q\ntheorem b: e -> q\n1: e -> q by ext\nqed`;
    expect(printed(translated(text, 'Mendelson with ext'))).toEqual(['p -> p', 'e -> q']);
  });

  test('nested `<->` meets a budget that names it', () => {
    const deep = Array(40).fill('p').join(' <-> ');
    const text = `use Frege\ntheorem t: 0 -> (${deep})\n1: 0 -> (${deep}) by zero\nqed`;
    expect(() => translated(text, 'Mendelson')).toThrow(LimitError);
    expect(() => translated(text, 'Shoenfield')).toThrow(/Writing out `<->`/);
  });

  test('a calculus that only borrows a name is not taken for it', () => {
    const text = `system Mine\nlines formulas\nconnectives ->\nrule K: A -> A\nend
      use Mine\ntheorem t: p -> p\n1: p -> p by K\nqed`;
    expect(() => translated(text, 'Shoenfield')).toThrow(/No translation leads/);
  });
});

describe('from assumptions to Frege', () => {
  const cedent = (formula, minLength, maxLength) =>
    fc.array(formula, { minLength, maxLength }).map((formulas) => formulas.join(', '));
  const sequents = (min, max) => (formula) =>
    fc.tuple(cedent(formula, 0, 3), cedent(formula, min, max)).map((sides) => sides.join(' |- '));
  const lines = {
    ND: sequents(1, 1),
    dF: sequents(1, 1),
    oF: sequents(1, 1),
    LK: sequents(0, 3),
    'LK/basic': sequents(0, 3),
    Fitch: undefined,
    ndF: undefined,
    noF: undefined,
  };
  const systems = Object.keys(lines).flatMap((name) => [name, `${name} with ext`]);
  test.each([...systems, 'LK with tree, cut-free'])('random proofs in %s', (system) => {
    const [base] = system.split(' ');
    const constants = /[do]F$/.test(base) ? ['0', '1'] : [];
    const texts = proofs(system, CONNECTIVES.Frege, { constants, line: lines[base] });
    forRandomProofs(texts, 8, (text) =>
      expectSameMeaning(translated(text, system.includes('ext') ? 'eFrege' : 'Frege')),
    );
  });

  test.each([
    'cases',
    'cases-nested',
    'deduction',
    'deduction-nested',
    'fitch',
    'gentzen',
    'gentzen-basic',
    'natural-deduction',
    'tableau',
  ])('the sample %s', (name) => expectSameMeaning(translated(sample(`calculi/${name}`), 'eFrege')));

  test('a sequent becomes an implication, as it is written', () => {
    const text = byAuto('LK', ['q, p, q |-', '|- r, p', '|-'], 'b, a |- d, c');
    expect(printed(translated(text, 'Frege'))).toEqual([
      'b & a -> d | c',
      'q & p & q -> 0',
      'r | p',
      '0',
    ]);
  });

  test('a formula may stand on both sides, and its negation too', () => {
    const formula = formulaText(['~', '~', '|', '&'], ['p', '~p', 'q', 'p | q'], 1);
    const sequent = sequents(0, 3)(formula);
    const texts = fc
      .tuple(fc.array(sequent, { maxLength: 3 }), sequent)
      .map(([givens, claim]) => byAuto('LK', givens, claim));
    forRandomProofs(texts, 30, (text) => expectSameMeaning(translated(text, 'Frege')));
  });

  test('a proof may only restate a given', () => {
    const text = 'use Fitch\ntheorem t: p\ngiven g: p\n1: p by repeat g\nqed';
    expect(printed(translated(text, 'Frege'))).toEqual(['p', 'p']);
  });

  test('a box may assume what is already assumed', () => {
    const text = `use Fitch\ntheorem t: p -> p -> p & p
      assume 1: p\nassume 2: p\n3: p & p by and-i 1, 2\nend
      4: p -> p & p by imp-i 2-3\nend\n5: p -> p -> p & p by imp-i 1-4\nqed`;
    expectSameMeaning(translated(text, 'Frege'));
  });

  test('extension is not dropped in silence', () => {
    const text = 'use LK with ext\next e := p\ntheorem t: e |- p\n1: e |- p by ext\nqed';
    expect(() => translated(text, 'Frege')).toThrow(/No translation leads.*eFrege/);
  });

  test('a long proof does not exhaust the stack', () => {
    const text = `use Fitch\ntheorem t: p[0] -> p[1000]
      for i in 1..1000\ngiven g[i]: p[i-1] -> p[i]\nend
      assume s[0]: p[0]\nfor i in 1..1000\ns[i]: p[i] by imp-e s[i-1], g[i]\nend\nend
      last: p[0] -> p[1000] by imp-i s[0]-s[1000]\nqed`;
    expect(translated(text, 'Frege').after.steps).toBeLessThan(6 * 1000);
  });
});

describe('from extension to substitution', () => {
  test('random proofs', () => {
    forRandomProofs(proofs('eFrege', CONNECTIVES.Frege, { constants: ['0', '1'] }), 25, (text) =>
      expectSameMeaning(translated(text, 'sFrege')),
    );
  });

  const local = `theorem t: q\ngiven a: p\ngiven b: p -> q\ngiven unused: r
    ext e := p\next f := e
    1: p -> e by ext\n2: e by mp a, 1\n3: e -> f by ext\n4: f by mp 2, 3
    5: f -> e by ext\n6: q by auto 4, 5, b\nqed`;

  test('local axioms go by substitution, and the givens stay', () => {
    const result = translated(`use eFrege\n${local}`, 'sFrege');
    expect(printed(result)).toEqual(['q', 'p', 'p -> q', 'r']);
    expect(rulesOf(result)).toContain('subst');
  });

  test('an extension variable in a claim or given is written out', () => {
    const text = byAuto('eFrege', ['f'], 'e | r', 'ext e := p & q\next f := e & r');
    expect(printed(translated(text, 'sFrege'))).toEqual(['p & q | r', '(p & q) & r']);
  });

  test('a claim that is too large to write out meets a budget', () => {
    const head = 'for i in 1..40\next e[i] := e[i-1] & e[i-1]\nend';
    const text = `use eFrege\n${head}\ntheorem t: 0 -> e[40]\n1: 0 -> e[40] by zero\nqed`;
    expect(() => translated(text, 'sFrege')).toThrow(LimitError);
  });
});

describe('from tableaux to LK/basic', () => {
  const refutations = fc
    .array(formulaText(CONNECTIVES.tableau, ['p', 'q', 'p', 'q', '0']), { maxLength: 4 })
    .map((givens) => byAuto('tableau', givens, '0'));

  test('random tableaux become sequents of their givens', () => {
    forRandomProofs(refutations, 80, (text) => {
      const { source, target } = translated(text, 'LK/basic');
      const [{ givens }, { claim }] = [source, target].map(({ theorems }) => theorems[0].theorem);
      expect(claim.right).toEqual([]);
      expect(claim.left).toHaveLength(givens.length);
      const after = claim.left.map((formula) => ({ shape: 'formula', formula }));
      for (const row of assignments([...givens, ...after]))
        expect(after.map((l) => holds(l, row))).toEqual(givens.map((l) => holds(l, row)));
    });
  });

  test('random tableaux go to Frege as they are stated', () => {
    forRandomProofs(refutations, 12, (text) => expectSameMeaning(translated(text, 'Frege')));
  });

  test('each rule becomes its Gentzen rule, in LK too', () => {
    const result = translated(sample('calculi/tableau'), 'LK');
    expect(printed(result)).toEqual(['~(p & (p -> q) -> q) |-']);
    expect(rulesOf(result)).toEqual(['id', 'id', 'imp-l', 'and-l', 'imp-r', 'not-l']);
  });

  test('a box may serve two branches, and a formula may be split twice', () => {
    const text = `use tableau\ntheorem t: 0\ngiven a: p | p\ngiven b: ~~~p\ngiven c: q | p
      1: ~p by alpha b
      assume 2: p\n3: 0 by close 1, 2\nend
      assume 4: q\n5: 0 by beta a, 2-3, 2-3\nend
      6: 0 by beta c, 2-3, 4-5\nqed`;
    expect(printed(translated(text, 'LK/basic'))).toEqual(['p | p, ~~~p, q | p |-']);
  });
});
