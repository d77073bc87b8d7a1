/** The sizes of the refutations that the OBDD solvers write. They are the same on every machine. */
import { pigeonhole, random3Cnf, tseitinGrid } from './support/obdd-formulas.mjs';
import { importSource } from './support/source.mjs';

const ramus = await importSource([
  'systems/obdd/search/solve',
  'systems/obdd/search/strategies',
  'sat/cnf',
  'core/budget',
]);
const { BRANCHINGS, GROUPINGS, LimitError, cnfOf, solveByBuckets, solveByRObdd, withinLimits } =
  ramus;

/** The first unsatisfiable formulas, by seed, with 5 clauses for each variable. */
function randomFormulas(variables, count) {
  const found = [];
  for (let seed = 1; found.length < count; seed++) {
    const clauses = random3Cnf(variables, 5 * variables, seed);
    if (solveByRObdd(cnfOf(clauses), { grouping: 'literals' }).kind === 'unsatisfiable')
      found.push(clauses);
  }
  return found;
}

const FAMILIES = {
  'PHP 5': [pigeonhole(5)],
  'PHP 7': [pigeonhole(7)],
  'Tseitin 3×4': [tseitinGrid(3, 4)],
  'Tseitin 4×5': [tseitinGrid(4, 5)],
  'random 20': randomFormulas(20, 5),
  'random 30': randomFormulas(30, 5),
};

/** The steps, and the different decision nodes in all their OBDDs. */
function count({ items }) {
  const steps = items.filter(({ kind }) => kind === 'step');
  const bodies = new Map(
    items.flatMap(({ definition }) => (definition ? [[definition.variable, definition.body]] : [])),
  );
  const nodes = new Map();
  const keys = new Map();
  const numberOf = (formula) => {
    if (formula.op === 'zero' || formula.op === 'one') return formula.op;
    if (bodies.has(formula)) return numberOf(bodies.get(formula));
    if (!nodes.has(formula)) {
      const [low, test, high] = formula.args;
      const key =
        formula.op === 'decision' ? `${numberOf(low)} ${test.name} ${numberOf(high)}` : formula.id;
      if (!keys.has(key)) keys.set(key, keys.size);
      nodes.set(formula, keys.get(key));
    }
    return nodes.get(formula);
  };
  for (const { line } of steps) (line.members ?? [line.formula]).forEach(numberOf);
  return { steps: steps.length, nodes: keys.size };
}

/** Steps and nodes, as means over the formulas. */
function sizeOf(formulas, solve) {
  const sizes = withinLimits(() =>
    formulas.map((clauses) => count(solve(cnfOf(clauses)).refutation())),
  );
  if (sizes instanceof LimitError) return 'budget';
  const mean = (key) => Math.round(sizes.reduce((sum, size) => sum + size[key], 0) / sizes.length);
  return ['steps', 'nodes'].map((key) => mean(key).toLocaleString('en')).join(' / ');
}

const solvers = [
  ...GROUPINGS.flatMap((grouping) =>
    BRANCHINGS.map((branching) => [
      `\`${grouping}\`, \`${branching}\``,
      (cnf) => solveByRObdd(cnf, { grouping, branching }),
    ]),
  ),
  ['bucket elimination', solveByBuckets],
];
const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
row(['steps / nodes', ...Object.keys(FAMILIES)]);
row(['---', ...Object.keys(FAMILIES).map(() => '--:')]);
for (const [name, solve] of solvers)
  row([name, ...Object.values(FAMILIES).map((formulas) => sizeOf(formulas, solve))]);
