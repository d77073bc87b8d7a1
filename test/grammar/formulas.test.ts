import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseStatement } from '../../grammar/parse';
import { subformulasOf } from '../../grammar/syntax';
import { Formulas } from '../../server/src/core/formula';
import { VariableOrder } from '../../server/src/core/order';
import { printFormula } from '../../server/src/notation/print';
import { readFormula } from '../../server/src/notation/reader';
import { formulaText } from '../support/arbitrary';

const formulas = new Formulas();
const read = (text) => readFormula(text, formulas);
const anyFormula = formulaText(
  ['~', '&', '|', '^', '->', '<->', 'decision'],
  ['p', 'x[1,-2]', '0', '1', '(x != 2)'],
  4,
);

test.each([
  ['a -> b -> c', 'a -> (b -> c)'],
  ['a | b ^ c | d', 'a | (b ^ (c | d))'],
  ['~a & b | c -> d <-> e', '((((~a) & b) | c) -> d) <-> e'],
  ['~a ~p ~b & c', '((~a) ~p (~b)) & c'],
  ['a p (b | c)', '(a) p ((b | c))'],
  ['¬a ∧ b ∨ c ⊕ d → ⊤ ↔ ⊥', '~a & b | c ^ d -> 1 <-> 0'],
  ['!a /\\ b \\/ c ⊃ □ ≡ d', '~a & b | c -> 0 <-> d'],
  ['ā | p̄ | p\u0305 | x̄[1]', '~a | ~p | ~p | ~x[1]'],
  ['e\u0301 & x’', "é & x'"],
  ['p\u200b1\u00a0&\tq', 'p1 & q'],
  ['x ≠ 1 + 1 | y != 0', '(x != 2) | (y != 0)'],
  ['t[7/2, -7/2, -7%3, 2**3**2, -2**2, 1<2 and not 0]', 't[3,-4,2,512,-4,1]'],
  ['or(p[i,j] for i in 1..2, j in i+1..3 if j != 2)', 'p[1,3] | p[2,3]'],
  ['and(a, (p[i] for i in 2 downto 1))', 'a & p[2] & p[1]'],
  ['and(p for i in 1..0) | or(p for i in 1..0)', '1 | 0'],
  ['order1 & android & without', '(order1) & (android) & (without)'],
])('%s reads as %s', (text, same) => {
  expect(read(text)).toBe(read(same));
});

test('different trees are different formulas', () => {
  expect(
    new Set(['a | b', 'b | a', 'a p b', 'a q b', 'a ~p b', 'a & b', '~a', '~~a', 'a | a'].map(read))
      .size,
  ).toBe(9);
});

test('a printed formula reads back as itself', () => {
  fc.assert(
    fc.property(anyFormula, (text) => read(printFormula(read(text))) === read(text)),
    { numRuns: 500 },
  );
});

test('the range of each subformula holds exactly its text', () => {
  fc.assert(
    fc.property(anyFormula, (text) => {
      const statement = `ask ${printFormula(read(text))}`;
      const compare = (node, formula) => {
        expect(read(statement.slice(node.start, node.end))).toBe(formula);
        subformulasOf(node).forEach((part, i) => compare(part, formula.args[i]));
      };
      compare(parseStatement(statement).query, read(text));
    }),
  );
});

test('unlisted variables follow in natural order', () => {
  const names = ['z', 'p', 'p2', 'p10', 't[-2]', 't[-1]', 't[2,3]', 't[10,1]'];
  expect(names.toReversed().sort(new VariableOrder(['z']).compare)).toEqual(names);
});
