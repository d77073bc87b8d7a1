/** Formulas for tests, and a judge of them that shares no code with the product. */
import fc from 'fast-check';

export const literal = (variables) =>
  fc.tuple(fc.integer({ min: 1, max: variables }), fc.boolean()).map(([v, n]) => (n ? -v : v));

/** With repeated literals, tautologies, units and now and then the empty clause. */
export const clause = (variables) =>
  fc.oneof(
    { weight: 200, arbitrary: fc.array(literal(variables), { minLength: 2, maxLength: 4 }) },
    { weight: 12, arbitrary: fc.array(literal(variables), { minLength: 1, maxLength: 1 }) },
    { weight: 1, arbitrary: fc.constant([]) },
  );

export const clauses = (variables, maxLength) =>
  fc.array(clause(variables), { maxLength, size: 'max' });

export const satisfies = (model, formula) =>
  formula.every((c) => c.some((l) => model.has(Math.abs(l)) === l > 0));

export function isSatisfiable(formula) {
  if (formula.length === 0) return true;
  if (formula.some((c) => c.length === 0)) return false;
  const [first] = formula.reduce((a, b) => (b.length < a.length ? b : a));
  return [first, -first].some((l) =>
    isSatisfiable(formula.filter((c) => !c.includes(l)).map((c) => c.filter((k) => k !== -l))),
  );
}

const upTo = (n) => Array.from({ length: n }, (_, i) => i);

export function pigeonhole(holes) {
  const sits = (pigeon, hole) => pigeon * holes + hole + 1;
  return [
    ...upTo(holes + 1).map((p) => upTo(holes).map((h) => sits(p, h))),
    ...upTo(holes).flatMap((h) =>
      upTo(holes + 1).flatMap((p) => upTo(p).map((q) => [-sits(q, h), -sits(p, h)])),
    ),
  ];
}

export function random3Sat(variables, count, seed) {
  const triple = fc.uniqueArray(literal(variables), {
    minLength: 3,
    maxLength: 3,
    selector: Math.abs,
  });
  return fc.sample(fc.noBias(triple), { seed, numRuns: count });
}

export const lines = (rows) => rows.map((row) => `${[...row, 0].join(' ')}\n`).join('');

export const dimacs = (formula) =>
  `p cnf ${formula.flat().reduce((most, l) => Math.max(most, Math.abs(l)), 0)} ${formula.length}\n${lines(formula)}`;

/** Replays the chains, and returns the last clause. */
export function replay(formula, lemmas) {
  const known = formula.map((c) => new Set(c));
  for (const { literals, chain } of lemmas) {
    const resolvent = new Set(known[chain[0]]);
    for (const index of chain.slice(1)) {
      const clashes = [...known[index]].filter((l) => resolvent.has(-l));
      if (clashes.length !== 1) throw new Error(`${clashes.length} clashes with clause ${index}`);
      resolvent.delete(-clashes[0]);
      for (const l of known[index]) if (l !== clashes[0]) resolvent.add(l);
    }
    if (resolvent.size !== literals.length || literals.some((l) => !resolvent.has(l)))
      throw new Error(`the chain gives ${[...resolvent]}, not ${literals}`);
    known.push(resolvent);
  }
  return lemmas.at(-1).literals;
}
