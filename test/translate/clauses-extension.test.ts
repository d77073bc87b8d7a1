import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printLine } from '../../server/src/notation/print';
import { formulaText, sequentText } from '../support/arbitrary';
import { check } from '../support/check';
import { assignments, holds } from '../support/oracle';
import { translated } from '../support/translate';

const LK = ['~', '&', '|', '->', '<->'];

/** The new givens hold just where the old ones hold and the old claim fails, and they are refuted. */
function expectEncoded({ source, target }) {
  source.theorems.forEach(({ theorem: before }, i) => {
    const { theorem: after } = target.theorems[i];
    expect(printLine(after.claim)).toBe('0');
    for (const values of assignments([before.claim, ...before.givens])) {
      const truths = after.givens.map((line) => holds(line, values.set('any_1', 0)));
      const denials = truths.splice(before.givens.length);
      expect(truths).toEqual(before.givens.map((line) => holds(line, values)));
      expect(denials.every(Boolean)).toBe(!holds(before.claim, values));
    }
  });
}

function expectRandomProofs(use, line, claimOf, inspect = () => {}) {
  let proved = 0;
  const property = fc.property(fc.array(line, { maxLength: 2 }), line, (givens, extra) => {
    const claim = claimOf(extra, givens);
    const text = [
      `use ${use}`,
      `theorem t: ${claim}`,
      ...givens.map((given, i) => `given g${i}: ${given}`),
      `1: ${claim} by auto ${givens.map((_, i) => `g${i}`).join(', ')}`,
      'qed',
    ].join('\n');
    if (check(text).statuses.t !== 'proved') return;
    const result = translated(text, 'ER');
    expectEncoded(result);
    inspect(result, givens);
    if (proved++ % 4 === 0) translated(text, 'BC');
  });
  fc.assert(property, { numRuns: use.startsWith('LK') ? 80 : 40 });
  expect(proved).toBeGreaterThan(12);
}

test.each(['LK', 'LK/basic', 'LK with cut-free, tree'])('random %s proofs go to ER', (use) => {
  expectRandomProofs(
    use,
    sequentText(formulaText(LK, ['p', 'q', 'r'], 2), 2),
    (line) => line,
    // The extension is limited: nothing is defined beyond the subformulas of the statement.
    ({ text }) => use === 'LK' || expect(text).not.toMatch(/^ +ext /m),
  );
});

test('random LK proofs with ext go to ER', () => {
  const sequent = sequentText(formulaText(LK, ['p', 'q', 'e', 'f'], 2), 3);
  expectRandomProofs('LK with ext\next e := p & ~q\next f := ~e', sequent, (line) => line);
});

test.each([
  ['Frege', LK, ['p', 'q', '0', '1']],
  ['eFrege\next e := p <-> ~q\next f := ~e', LK, ['p', 'q', 'e', 'f']],
  ['Mendelson', ['~', '->'], ['p', 'q']],
  ['Mendelson with ext\next e := p -> q', ['~', '->'], ['p', 'q', 'e']],
  ['Shoenfield', ['~', '|'], ['p', 'q']],
  ['Shoenfield with ext\next e := p | ~q', ['~', '|'], ['p', 'q', 'e']],
])('random proofs in %j go to ER', (use, connectives, leaves) => {
  const or = connectives.includes('|') ? (a, b) => `(${a}) | ${b}` : (a, b) => `~(${a}) -> ${b}`;
  expectRandomProofs(use, formulaText(connectives, leaves, 2), (line, [given]) =>
    or(line, given ?? `~${line}`),
  );
});

test('every Frege axiom survives substitutions that make its parts equal or opposite', () => {
  const axioms = {
    K: ['A -> (B -> A)'],
    S: ['(A -> (B -> C)) -> ((A -> B) -> (A -> C))'],
    contra: ['(~A -> ~B) -> (B -> A)'],
    'and-i': ['A -> (B -> A & B)'],
    'and-e': ['A & B -> A', 'A & B -> B'],
    'or-i': ['A -> A | B', 'B -> A | B'],
    'or-e': ['(A -> C) -> ((B -> C) -> (A | B -> C))'],
    'iff-i': ['(A -> B) -> ((B -> A) -> (A <-> B))'],
    'iff-e': ['(A <-> B) -> (A -> B)', '(A <-> B) -> (B -> A)'],
    zero: ['0 -> A'],
    one: ['1'],
  };
  const part = fc.constantFrom(
    'p',
    '~p',
    '~~p',
    'q',
    '(p -> q)',
    '(p -> p)',
    '~(p -> p)',
    '0',
    '1',
  );
  const property = fc.property(fc.record({ A: part, B: part, C: part }), (parts) => {
    const theorems = Object.entries(axioms).flatMap(([rule, forms], i) =>
      forms.map((form, j) => {
        const line = form.replace(/[ABC]/g, (name) => parts[name]);
        return `theorem t[${i},${j}]: ${line}\n1: ${line} by ${rule}\nqed`;
      }),
    );
    expectEncoded(translated(`use Frege\n${theorems.join('\n')}`, 'ER'));
  });
  fc.assert(property, { numRuns: 60 });
});

test('a cut formula is defined inside its theorem, and becomes blocked clauses', () => {
  const text = `use LK
    theorem t: p & q |- q | r
      1: p & q |- q & p by auto
      2: q & p |- q | r by auto
      3: p & q |- q | r by cut 1, 2
    qed`;
  expect(translated(text, 'ER').text).toContain(
    'ext t_1 := p & q\next t_2 := q | r\n\ntheorem t: 0\n  given 1: t_1\n  given 2: ~t_2\n  ext t_3 := q & p\n',
  );
  expect(translated(text, 'BC').text).toMatch(/by bc on t_3/);
});

test('a local extension variable means something else in the next theorem', () => {
  const using = (name, body) => `theorem ${name}: ${body} -> ${body}
      ext e := ${body}
      1: ${body} -> e by ext
      2: e -> ${body} by ext
      3: ${body} -> ${body} by syl 1, 2
    qed`;
  const text = `use eFrege
    theorem syl: a -> c
      given 1: a -> b
      given 2: b -> c
      3: a -> c by auto 1, 2
    qed
    ${using('first', 'p & q')}
    ${using('second', '~t_1')}`;
  expectEncoded(translated(text, 'ER'));
});

test('the empty sequent, given or claimed, is the empty clause', () => {
  const text = `use LK
    theorem given_empty: p |- q
      given 1: |-
      2: p |- q by struct 1
    qed
    theorem claimed: |-
      given 1: |- p
      given 2: p |-
      3: |- by cut 1, 2
    qed`;
  expectEncoded(translated(text, 'ER'));
});

test('a long proof about a deep formula needs no deep recursion', () => {
  const text = `use Frege
    theorem long: p[3000]
      given s[0]: p[0]
      given deep: or(q[i] for i in 1..13000)
      for i in 1..3000
        given g[i]: p[i-1] -> p[i]
      end
      for i in 1..3000
        s[i]: p[i] by mp s[i-1], g[i]
      end
    qed`;
  expect(translated(text, 'ER').after.steps).toBe(9001);
});

test('a calculus that only shares the name has no route', () => {
  const text = `system LK\nlines formulas\nconnectives ^\nrule swap: A ^ B ==> B ^ A\nend\nuse LK
    theorem t: q ^ p\ngiven 1: p ^ q\n2: q ^ p by swap 1\nqed`;
  expect(() => translated(text, 'ER')).toThrow(/No translation leads/);
});
