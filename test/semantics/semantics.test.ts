import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagramGraph } from '../../server/src/render/diagram-graph';
import { FULL_SIZE, GraphLayout } from '../../server/src/render/graph-svg';
import { readStandaloneLine } from '../../server/src/service/pictures/standalone-line';
import { LineFunction } from '../../server/src/semantics/analysis';
import { pathOf } from '../../server/src/semantics/diagram';
import { truthTable } from '../../server/src/semantics/truth-table';
import { formulaText, sequentText } from '../support/arbitrary';
import { assignments, evaluate, holds } from '../support/oracle';

const formula = formulaText(
  ['~', '&', '|', '^', '->', '<->', 'decision'],
  ['p', 'q', 'r', 's', '0', '1'],
);
const sequent = sequentText(formula);
const hypersequent = fc.tuple(sequent, sequent).map((parts) => parts.join(' || '));
const lines = fc
  .tuple(fc.oneof(formula, sequent, hypersequent), fc.integer({ min: 2, max: 4 }))
  .map(([text, values]) => readStandaloneLine(text, { values }));

const valueOf = (line, assignment, meaning) =>
  line.shape === 'formula'
    ? evaluate(line.formula, assignment, meaning)
    : Number(holds(line, assignment, meaning));

function expectFaithful({ line, meaning }, options) {
  const analysis = new LineFunction(line, meaning, 100_000, options);
  const { diagram } = analysis;
  const all = [...assignments([line], meaning)];
  const ends = all.map(
    (assignment) =>
      pathOf(diagram, (level) => assignment.get(diagram.variables[level].name)).at(-1).value,
  );
  expect(ends).toEqual(all.map((assignment) => valueOf(line, assignment, meaning)));
  expect(Number(analysis.models)).toBe(all.filter((each) => holds(line, each, meaning)).length);
  return diagram;
}

test('a diagram computes its line, counts its models, and is reduced', () => {
  const isRight = (typed) => {
    const { nodes } = expectFaithful(typed);
    const shapes = nodes.map(({ level, children, value }) =>
      children.length > 0 ? `${level}:${children.map((child) => nodes.indexOf(child))}` : value,
    );
    expect(new Set(shapes).size).toBe(nodes.length);
    for (const { children } of nodes) expect(new Set(children).size).not.toBe(1);
  };
  fc.assert(fc.property(lines, isRight), { numRuns: 200 });
});

test('a long chain means the same when it is regrouped', () => {
  const links = {
    or: ['(# | @)', '(@ | #)', '(# q 1)', '(# ~r (0 | 1))'],
    and: ['(# & @)', '(@ & #)', '(0 ~q #)'],
    xor: ['(# ^ @)', '(@ ^ #)', '(# ^ (p ^ s))'],
  };
  const operands = { or: ['p & s', '0'], and: ['p | s', '1'], xor: ['p', 'q & s', '~r'] };
  const chain = fc.constantFrom('or', 'and', 'xor').chain((op) =>
    fc
      .array(fc.tuple(fc.constantFrom(...links[op]), fc.constantFrom(...operands[op])), {
        minLength: 101,
      })
      .map((steps) =>
        steps.reduce(
          (text, [link, operand]) => link.replace('@', `(${operand})`).replace('#', text),
          't',
        ),
      ),
  );
  fc.assert(
    fc.property(
      chain,
      fc.boolean(),
      (text, collectsGarbage) => void expectFaithful(readStandaloneLine(text), { collectsGarbage }),
    ),
    { numRuns: 40 },
  );
});

test('every assignment extends exactly one row of a table, which has its value', () => {
  const isRight = ({ line, meaning }, isReduced) => {
    const { variables, rows } = truthTable(line, meaning, isReduced);
    const all = [...assignments([line], meaning)];
    const found = all.map((assignment) =>
      rows
        .filter(({ inputs }) =>
          inputs.every((value, i) => assignment.get(variables[i].name) === value),
        )
        .map(({ outcome }) => outcome),
    );
    expect(found).toEqual(all.map((assignment) => [valueOf(line, assignment, meaning)]));
    if (!isReduced) expect(rows).toHaveLength(all.length);
  };
  fc.assert(fc.property(lines, fc.boolean(), isRight), { numRuns: 200 });
});

test('nodes lie inside the picture, and none covers another', () => {
  const isTidy = ({ line, meaning }, isSideways) => {
    const graph = diagramGraph(new LineFunction(line, meaning, 100_000).diagram);
    const { markup, width, height } = new GraphLayout(graph, { ...FULL_SIZE, isSideways }).draw(
      'light',
    );
    const boxes = [
      ...markup.matchAll(/<rect x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/g),
    ].map((found) => found.slice(1).map(Number));
    const clashes = boxes.filter(
      ([x, y, w, h], i) =>
        !(x >= 0 && y >= 0 && x + w <= width && y + h <= height) ||
        boxes.slice(0, i).some(([a, b, c, d]) => a < x + w && x < a + c && b < y + h && y < b + d),
    );
    expect([boxes.length, clashes]).toEqual([graph.nodes.length, []]);
    expect(markup).not.toContain('NaN');
  };
  fc.assert(fc.property(lines, fc.boolean(), isTidy), { numRuns: 200 });
});
