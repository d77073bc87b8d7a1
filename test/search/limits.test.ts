import { describe, expect, test } from 'vitest';
import { Document } from '../../server/src/elaborate/document';
import { checkProof } from '../../server/src/systems/check';
import { VariableOrder } from '../../server/src/core/order';
import { Budget, DEFAULT_BUDGETS, runToEnd } from '../../server/src/core/budget';
import { Formulas } from '../../server/src/core/formula';
import { formulaLine } from '../../server/src/core/line';
import { readFormula } from '../../server/src/notation/reader';
import { ProofBuilder, stepsOf } from '../../server/src/systems/search/builder';
import { tacticsOf } from '../../server/src/systems/search/registry';
import { systemNamed } from '../../server/src/systems/catalogue';
import { byAuto, outcome } from './support';

const pigeons = (n) =>
  byAuto(
    `(or(p[i,j] for j in 1..${n}) for i in 0..${n}) |- (p[i,j] & p[k,j] for j in 1..${n}, i in 0..${n}, k in i+1..${n})`,
  );

describe('the budget', () => {
  const budgets = { search: 5000 };
  test('leaves a gap when it runs out', () => {
    expect(outcome(`use LK\n${pigeons(2)}`, { budgets }).code).toBe('proved');
    const { code, theorem } = outcome(`use LK\n${pigeons(5)}`, { budgets });
    expect([code, theorem.status]).toEqual(['auto-budget', 'incomplete']);
  });

  test('pays for copying under `tree`', () => {
    const chain = (e) =>
      `ext ${e}[0] := p\nfor i in 1..40\n ext ${e}[i] := ${e}[i-1] q[i] ${e}[i-1]\nend\n`;
    const text = `${chain('a')}${chain('b')}${byAuto('a[40] |- b[40]')}`;
    const options = { budgets: { search: 100_000 } };
    expect(outcome(`use eLDT\n${text}`, options).code).toBe('proved');
    expect(outcome(`use eLDT with tree\n${text}`, options).code).toBe('auto-budget');
  });

  test('a long search pauses', () => {
    const pauses = (n) => [...new Document('a', `use LK\n${pigeons(n)}`).check()].length;
    expect(pauses(4)).toBeGreaterThan(pauses(1));
  });
});

const chain = (e) => `ext ${e}[0] := p\nfor i in 1..8000\n ext ${e}[i] := ${e}[i-1]\nend\n`;
test.each([
  ['eLNDT+', chain('a'), 'a[8000] |- p'],
  ['eFrege', chain('a'), 'p -> a[8000]'],
  ['Fitch', '', 'and(p[i] for i in 1..8000) -> p[8000]'],
])(
  '%s does not recurse on depth',
  (name, definitions, goal) => {
    expect(outcome(`use ${name}\n${definitions}${byAuto(goal)}`).code).toBe('proved');
  },
  60_000,
);

describe.each([
  ['LDT', '|- p'],
  ['LK', 'p |- q'],
  ['Frege', 'p'],
  ['Shoenfield', 'p'],
  ['ND', 'p |- q'],
  ['Fitch', 'p'],
  ['dF', 'p |- q'],
  ['oF', '|- q'],
  ['tableau', '0'],
  ['HLuk', 'p'],
  ['Luk-cases', 'p |- q'],
  ['Luk-ND', 'p |- q'],
  ['GLuk', 'p |- q || q |-'],
])('%s', (name, line) => {
  test.each(['', ' with tree'])('restates a step%s', (option) => {
    const text = `use ${name}${option}\ntheorem t: ${line}\n 1: ${line} by sorry\n 2: ${line} by auto 1\nqed`;
    expect(outcome(text).code).toBe('sorry');
  });
});

test.each([
  ['Frege', 'p', 'p & p'],
  ['Shoenfield', '~(p | q)', '~(q | p)'],
  ['Fitch', 'p', 'p & p'],
  ['ND', '|- p & q', '|- q & p'],
  ['oF', '|- p & q', '|- q & p'],
  ['Luk-ND', '|- p & q', '|- q & p'],
  ['Luk-cases', '|- p & q', '|- q & p'],
  ['LK', '|- p & q', '|- q & p'],
  ['LK', 'a |- p, q', 'a |- (p | q) & (q | p)'],
  ['LNDT', '|- p, q', '|- (p | q) r (q | p)'],
])('%s with tree cites the step %s only once', (name, premise, line) => {
  const text = `use ${name} with tree\ntheorem t: ${line}\n 1: ${premise} by sorry\n 2: ${line} by auto 1\nqed`;
  expect(outcome(text).code).toBe('sorry');
});

test('a derivation is found once and instantiated, sharing equal lines', () => {
  const system = systemNamed('Frege');
  const settingIn = (formulas) => ({
    system,
    formulas,
    order: new VariableOrder(),
    budgets: DEFAULT_BUDGETS,
  });
  const [patterns, formulas] = [new Formulas(), new Formulas()];
  const given = (text, table) => ({ kind: 'given', line: formulaLine(readFormula(text, table)) });
  const premise = given('A | B', patterns);
  const goal = {
    line: given('B | A', patterns).line,
    premises: [premise],
    context: settingIn(patterns),
  };
  const { items } = runToEnd(tacticsOf(system).prove(goal));

  const builder = new ProofBuilder(formulas, new Budget(Infinity, ''));
  const start = given('B & B | ~A', formulas);
  const values = { A: start.line.formula.args[0], B: start.line.formula.args[1] };
  const swap = () => builder.instantiate(items, ({ name }) => values[name], [[premise, start]]);
  const last = swap();
  expect(swap()).toBe(last);
  const claim = given('~A | B & B', formulas).line;
  expect(checkProof(claim, [start, ...stepsOf(last)], settingIn(formulas)).theorem.status).toBe(
    'proved',
  );
});
