// The two unit propagators, each on its own work and on the other's. Both check every lemma forward.
import { printRatios } from './support/figures.mjs';
import { pigeonhole, range } from './support/obdd-formulas.mjs';
import { importSource } from './support/source.mjs';

const { Budget, Formulas, ForwardChecker, LiveClauses, cnfOf, runToEnd, solveByCdcl } =
  await importSource([
    'core/budget',
    'core/formula',
    'sat/checkers/forward',
    'sat/cnf',
    'sat/solvers/cdcl',
    'systems/clauses/live-clauses',
  ]);

/** The lemmas that CDCL learns. A step is a clause, and the same array again deletes it. */
function solverProof(holes) {
  const clauses = pigeonhole(holes);
  const { lemmas } = runToEnd(solveByCdcl(cnfOf(clauses), new Budget(Infinity, 'CDCL')));
  return { clauses, steps: lemmas.map(({ literals }) => literals) };
}

/** A unit implies a chain of literals. The last of them gets one new reason after another. */
function deletedReasons(length) {
  const clauses = [[1], ...range(length).map((i) => [-i - 1, i + 2])];
  const reasons = [clauses.at(-1), ...range(length).map((i) => [-i - 1, length + 1])];
  return { clauses, steps: range(length).flatMap((i) => [reasons[i + 1], reasons[i]]) };
}

/** Each of these prepares its input, and returns the work to be timed. */
function bySatPropagator({ clauses, steps }) {
  const numbers = steps.map((step) => Int32Array.from(step));
  return () => {
    const options = { readsWitnesses: false, expectedLength: 2 ** 22 };
    const checker = new ForwardChecker(cnfOf(clauses), options);
    const seen = new Set(clauses);
    for (const [i, step] of steps.entries()) {
      checker[seen.has(step) ? 'delete' : 'add'](numbers[i], step.length);
      seen.add(step);
    }
    if (checker.finish().kind === 'refused') throw new Error('A lemma does not follow.');
  };
}

function byLiveClauses({ clauses, steps }) {
  const formulas = new Formulas();
  const literalOf = (n) => (n > 0 ? formulas.variable(`x${n}`) : formulas.not(literalOf(-n)));
  const sets = new Map([...clauses, ...steps].map((each) => [each, new Set(each.map(literalOf))]));
  return () => {
    const live = new LiveClauses();
    const seen = new Set(clauses);
    for (const clause of clauses) live.add(clause, sets.get(clause));
    for (const step of steps) {
      if (seen.has(step)) live.remove(step);
      else if (live.falsifying(live.encode(sets.get(step)), (isRefuted) => isRefuted))
        live.add(step, sets.get(step));
      else throw new Error('A lemma does not follow.');
      seen.add(step);
    }
  };
}

function seconds(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

function row(measure, proof) {
  const [sat, live] = [bySatPropagator, byLiveClauses].map((prepare) => seconds(prepare(proof)));
  const figures = [`${sat.toFixed(2)} s in sat/`, `${live.toFixed(2)} s in systems/clauses/`];
  return [measure, ...figures, sat / live, 'none'];
}

printRatios([
  row('a CDCL refutation of pigeonhole-8', solverProof(8)),
  row('10,000 deleted reasons, after a chain of 10,000', deletedReasons(10_000)),
]);
