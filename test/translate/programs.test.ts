import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formulasOf } from '../../server/src/core/line';
import { printLine } from '../../server/src/notation/print';
import { formulaText, sequentText } from '../support/arbitrary';
import { check } from '../support/check';
import { assignments, evaluate } from '../support/oracle';
import { translated } from '../support/translate';

const LEAVES = {
  '': ['p', 'q', '~p', '~q', 'r', '0', '1'],
  '/lit': ['p', 'q', '~p', '~q', 'r'],
  '/m': ['p', 'q', 'r', '0', '1'],
  '/01': ['p', 'q', '~p', '~q', 'r', '0', '1'],
  '+': ['p', 'q', 'r', '0', '1'],
  '+-': ['p', 'q', '~p', '~q', 'r', '0', '1'],
};
const GRAMMARS = ['', '/lit', '/m', '/01'];

/** Formulas of a system. Where it can, it decides on negative literals too. */
function formulas(stem, suffix, { leaves = LEAVES[suffix], isPositive = suffix[0] === '+' } = {}) {
  const connectives = [
    ...(stem === 'LNDT' ? ['|', 'positive-decision'] : []),
    ...(isPositive ? [] : ['decision']),
  ];
  const negates = suffix !== '/01' && leaves.includes('~p');
  return fc
    .tuple(formulaText(connectives, leaves, 2), fc.boolean())
    .map(([text, flips]) =>
      negates && flips ? text.replace(/(?<=[\w)]) ([pq]) (?=[\w(~])/g, ' ~$1 ') : text,
    );
}

/**
 * A file whose first theorem has a given and may be false. The second must go through `g`, which
 * means what both its sides do, since its other branches are never reached.
 */
function files(system, stated, detours) {
  const sequent = sequentText(stated(['e']));
  const tested = fc.constantFrom('p', 'r', 's', ...(/T(\/lit|\+-)?$/.test(system) ? ['~s'] : []));
  const [from, to] = system.includes('LNDT') ? ['(e | w)', 'w | e'] : ['(e w q)', 'e w (q w q)'];
  const both = (literal, a) => `(0 ${literal} (0 | ${a}))`;
  const idle = (a, p, b, c) => {
    if (system.endsWith('+')) return `${a} | ${both(p, a)}`;
    if (!system.endsWith('+-')) return `(${a} ${p} ${b}) ${p} (${c} ${p} ${a})`;
    const other = p[0] === '~' ? p[1] : `~${p}`;
    return `${both(p, `${a} | ${both(other, b)}`)} | ${both(other, a)}`;
  };
  return fc
    .tuple(stated([]), sequent, sequent, detours([]), detours(['f']), tested, tested)
    .map(
      ([outer, given, claim, local, junk, p, q]) => `use ${system}
        ext e := ${outer}
        theorem t: ${claim}
          given h: ${given}
          1: ${claim} by auto h
        qed
        theorem same: ${from} |- ${to}
          ext f := ${local}
          ext g := ${idle(`(${idle(from, p, 'f', junk)})`, q, junk, 'f')}
          1: ${from} |- g by auto
          2: g |- ${to} by auto
          3: ${from} |- ${to} by cut* 1, 2
        qed`,
    )
    .filter((text) => check(text).diagnostics.length === 0);
}

const statedIn = ({ theorem }) => [theorem.claim, ...theorem.givens];
const statements = (file) =>
  file.theorems.map((each) => statedIn(each).map((line) => printLine(line)));

/** Each formula of each claim and given computes the function that it did. */
function expectSameFunctions({ source, target }) {
  source.theorems.forEach((before, i) => {
    const sides = [before, target.theorems[i]].map((each) => statedIn(each));
    const rows = [...assignments(sides[0])].flatMap((row) =>
      [0, 1].map((spare) => new Map([['z_1', spare], ...row])),
    );
    const [expected, found] = sides.map((lines) =>
      lines.flatMap(formulasOf).map((f) => rows.map((row) => evaluate(f, row)).join('')),
    );
    expect(found).toEqual(expected);
  });
}

const within =
  (stem, suffix, options = {}) =>
  (more) =>
    formulas(stem, suffix, {
      ...options,
      leaves: [...(options.leaves ?? LEAVES[suffix]), ...more],
    });
const claimOf = (text, to) => statements(translated(text, to).target)[0][0];
const byAuto = (system, claim, head = '') =>
  `use ${system}\n${head}\ntheorem t: ${claim}\n1: ${claim} by auto\nqed`;

describe('between grammars', () => {
  const sources = [
    ...GRAMMARS.flatMap((suffix) => [
      ['LDT', suffix],
      ['LNDT', suffix],
    ]),
    ['LNDT', '+'],
    ['LNDT', '+-'],
  ];
  test.each(sources)('random proofs in e%s%s go to every grammar', (stem, suffix) => {
    const any = within(stem, suffix);
    fc.assert(
      fc.property(files(`e${stem}${suffix}`, any, any), (text) => {
        for (const to of GRAMMARS) expectSameFunctions(translated(text, `e${stem}${to}`));
      }),
      { numRuns: 3 },
    );
  });

  test.each([
    ['LDT', 'q ~p ~q, 0 |- 1', 'LDT/m', '(1 q 0) p q, 0 |- 1'],
    ['LDT', 'q ~p ~q |- 1', 'LDT/01', '(1 q 0) p (0 q 1) |- 1'],
    ['LDT/m', '0 |- 1', 'LDT/lit', 'z_1 z_1 ~z_1 |- ~z_1 z_1 z_1'],
    ['LDT/01', 'p, ~p |- q p r', 'LDT', 'p, ~p |- q p r'],
    ['LDT/m with tree, cut-free', '0 p q |- p', 'eLNDT/01', '0 p (0 q 1) |- 0 p 1'],
    ['o-eLDT', '0 p q |- p', 'eLDT', '0 p q |- p'],
    ['LNDT+', 'q p (q | r) |- q, r', 'LNDT', 'q p (q | r) |- q, r'],
    ['LNDT+-', 'q ~p (q | r), p |- q', 'LNDT', 'q ~p (q | r), p |- q'],
  ])('%s spells `%s` for %s', (from, claim, to, expected) => {
    expect(claimOf(byAuto(from, claim), to)).toBe(expected);
  });

  const samples = readdirSync('samples/programs').map((name) => [
    name,
    readFileSync(`samples/programs/${name}`, 'utf8'),
  ]);
  test.each(samples.filter(([, text]) => !/^import/m.test(text)))('the sample %s', (_, text) => {
    for (const to of GRAMMARS) translated(text, `eLNDT${to}`);
  });

  test('a local `ext` makes way for a later one outside', () => {
    const local = (name) => `theorem by_${name}: p |- p
      ext ${name} := 0 p 1
      1: p |- ${name} by auto
      2: ${name} |- p by auto
      3: p |- p by cut* 1, 2
      qed`;
    const text = `use eLDT\n${local('e')}\n${local('q')}\n${byAuto('eLDT', 'e |- q', 'ext e := 0 p q').replace(/use.*/, '')}`;
    for (const to of ['eLDT/lit', 'eLDT/01']) expectSameFunctions(translated(text, to));
  });

  test('a claim that is a given keeps its repeats', () => {
    const text = 'use LDT\ntheorem t: ~p, ~p |-\ngiven h: ~p, ~p |-\n1: ~p, ~p |- by struct h\nqed';
    expect(translated(text, 'LDT/m').text).toContain('given h: 1 p 0, 1 p 0 |-');
  });

  test('nothing leads to fewer connectives, to no `ext`, or from a namesake', () => {
    const namesake = 'system LDT/m extends LNDT\nend\n';
    expect(() => translated(byAuto('LNDT', 'p |- p'), 'LDT/m')).toThrow('No translation leads');
    expect(() => translated(byAuto('eLDT', 'p |- p'), 'LDT/m')).toThrow('No translation leads');
    expect(() => translated(namesake + byAuto('LDT/m', 'p |- p'), 'LDT/01')).toThrow(
      'No translation leads',
    );
  });
});

describe('to positive proofs', () => {
  const withoutNegation = (suffix) => LEAVES[suffix].filter((leaf) => leaf[0] !== '~');

  test.each(GRAMMARS)('random proofs in eLNDT%s go to eLNDT+-', (suffix) => {
    const stated = within('LNDT', suffix, { isPositive: true });
    fc.assert(
      fc.property(files(`eLNDT${suffix}`, stated, within('LNDT', suffix)), (text) => {
        const result = translated(text, 'eLNDT+-');
        expectSameFunctions(result);
        if (suffix !== '/01') expect(statements(result.target)).toEqual(statements(result.source));
      }),
      { numRuns: 10 },
    );
  });

  test.each([...GRAMMARS, '+-'])('random proofs in eLNDT%s go to eLNDT+', (suffix) => {
    let counted = 0;
    const stated = within('LNDT', suffix, { isPositive: true, leaves: withoutNegation(suffix) });
    fc.assert(
      fc.property(files(`eLNDT${suffix}`, stated, within('LNDT', suffix)), (text) => {
        const result = translated(text, 'eLNDT+');
        if (result.text.includes('ext t_')) counted++;
        expectSameFunctions(result);
        if (suffix !== '/01') expect(statements(result.target)).toEqual(statements(result.source));
      }),
      { numRuns: 10 },
    );
    expect(counted).toBeGreaterThan(0);
  });

  const detour = readFileSync('samples/delkos/detour.ramus', 'utf8');

  test.each([1, 2, 4])('a detour that negates %i variables gives way to thresholds', (n) => {
    const { text, target } = translated(detour.replace('n = 3', `n = ${n}`), 'eLNDT+');
    expect(statements(target)).toEqual([['0 q (0 | r) |- 0 r (0 | q)']]);
    expect(text.match(/ext t_1\[/g)).toHaveLength((n * (n + 1)) / 2);
  });

  test('a proof with no negation gains no thresholds', () => {
    const { text } = translated(byAuto('eLNDT', 'q p (q | r) |- q, r'), 'eLNDT+');
    expect(text).not.toMatch(/^ *ext /m);
  });

  test('the way to eLNDT+- needs no `ext`, and deterministic proofs go too', () => {
    expect(claimOf(byAuto('LNDT', 'q ~p (q | r), p |- q'), 'LNDT+-')).toBe('q ~p (q | r), p |- q');
    expect(claimOf(byAuto('LDT/01', 'p |- p'), 'eLNDT+')).toBe('p |- p');
  });

  test('a long proof goes across', () => {
    const text = (n) => `use LNDT/m
      param n = ${n}
      theorem t: x[0] |- x[n]
        for i in 1..n
          given h[i]: x[i-1] |- x[i]
        end
        s[0]: x[0] |- x[0] by id
        for i in 1..n
          a[i]: x[0] |- x[i-1] p x[i-1] by dec-r* s[i-1], s[i-1]
          b[i]: x[i-1] p x[i-1] |- x[i] by dec-l* h[i], h[i]
          s[i]: x[0] |- x[i] by cut* a[i], b[i]
        end
      qed`;
    expect(translated(text(100), 'eLNDT+').after.steps).toBeGreaterThan(1000);
    expect(translated(text(1000), 'LNDT/01').after.steps).toBeGreaterThan(2900);
  });

  test.each([
    ['0 p q |- p', '', 'eLNDT+-', 'The claim of `t` is not positive: it depends on `0 p q`'],
    ['e |- p', 'ext e := 0 p q', 'eLNDT+', 'it depends on `0 p q`, which is not a decision'],
    ['q p (r | q) |- q, r', '', 'eLNDT+', 'it depends on `q p (r | q)`'],
    ['|- p, ~p', '', 'eLNDT+', 'it depends on `~p`, which is a negative literal'],
    ['e |- q', 'ext e := 0 ~p (0 | q)', 'eLNDT+', 'which is a negative literal'],
  ])('`%s` is refused', (claim, head, to, message) => {
    expect(() => translated(byAuto('eLNDT', claim, head), to)).toThrow(message);
  });

  test('a given that is not positive is refused', () => {
    const text = 'use eLNDT\ntheorem t: |- p\ngiven h: |- 0 p q\n1: |- p by auto h\nqed';
    expect(() => translated(text, 'eLNDT+')).toThrow('A given of `t` is not positive');
  });

  test('too many negated variables reach the limit', () => {
    const text = detour.replace('n = 3', 'n = 40');
    expect(() => translated(text, 'eLNDT+', { maxSteps: 20_000 })).toThrow(
      'Translating this file needs more than 20,000 steps',
    );
  });
});
