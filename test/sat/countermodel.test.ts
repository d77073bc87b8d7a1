import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Formulas } from '../../server/src/core/formula';
import { formulaLine, sequentLine } from '../../server/src/core/line';
import { VariableOrder } from '../../server/src/core/order';
import { decideEntailmentByCdcl } from '../../server/src/sat/solvers/countermodel';
import { entails, holds } from '../support/oracle';

const table = new Formulas();
const [p, q, r] = [...'pqr'].map((name) => table.variable(name));
const e = table.extension('e', table.binary('xor', p, q));
const meaning = { values: 2, order: new VariableOrder() };

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(p, q, r, e, table.zero, table.one),
    tie('formula').map((a) => table.not(a)),
    fc
      .tuple(fc.constantFrom('and', 'or', 'xor', 'imp', 'iff'), tie('formula'), tie('formula'))
      .map((parts) => table.binary(...parts)),
    fc
      .tuple(tie('formula'), fc.constantFrom(p, table.not(q)), tie('formula'))
      .map((parts) => table.decision(...parts)),
  ),
}));
const cedent = fc.array(formula, { maxLength: 2 });
const line = fc.oneof(
  formula.map(formulaLine),
  fc.tuple(cedent, cedent).map((sides) => sequentLine(...sides)),
);

test('agrees with a truth table', () => {
  fc.assert(
    fc.property(fc.array(line, { maxLength: 2 }), line, (premises, goal) => {
      const { kind, assignment } = decideEntailmentByCdcl(premises, goal, meaning, 1e6);
      expect(kind).toBe(entails(premises, goal, meaning) ? 'follows' : 'countermodel');
      if (!assignment) return;
      const named = new Map([...assignment].map(([{ name }, value]) => [name, value]));
      expect([goal, ...premises].map((each) => holds(each, named, meaning))).toEqual([
        false,
        ...premises.map(() => true),
      ]);
    }),
    { numRuns: 400 },
  );
});

test('decides a line whose OBDD is huge, within its budget or not at all', () => {
  const pairs = Array.from({ length: 200 }, (_, i) =>
    table.binary('and', table.variable(`a${i}`), table.variable(`b${i}`)),
  );
  const goal = sequentLine([table.fold('or', pairs)], pairs.slice(1));
  const { assignment } = decideEntailmentByCdcl([], goal, meaning, 1e6);
  expect(pairs[0].args.map((variable) => assignment.get(variable))).toEqual([1, 1]);
  expect(decideEntailmentByCdcl([], goal, meaning, 100).kind).toBe('unknown');
});

test('leaves lines with more than two values undecided', () => {
  const middle = formulaLine(table.binary('or', p, table.not(p)));
  expect(decideEntailmentByCdcl([], middle, { ...meaning, values: 3 }, 1e6).kind).toBe('unknown');
  expect(decideEntailmentByCdcl([], formulaLine(table.differs(p, 2)), meaning, 1e6).kind).toBe(
    'unknown',
  );
});
