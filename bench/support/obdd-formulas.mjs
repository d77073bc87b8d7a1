/** Families of CNFs, as arrays of DIMACS clauses, for the OBDD benchmarks and tests. */

export const range = (count) => [...Array(count).keys()];

/** One more pigeon than holes. */
export function pigeonhole(holes) {
  const sits = (pigeon, hole) => pigeon * holes + hole + 1;
  return [
    ...range(holes + 1).map((pigeon) => range(holes).map((hole) => sits(pigeon, hole))),
    ...range(holes).flatMap((hole) =>
      range(holes + 1).flatMap((b) => range(b).map((a) => [-sits(a, hole), -sits(b, hole)])),
    ),
  ];
}

/** Each vertex of a grid has an even number of its edges chosen, but the first has `charge`. */
export function tseitinGrid(rows, columns, charge = 1) {
  const edges = range(rows * columns).map(() => []);
  let count = 0;
  const connect = (a, b) => {
    edges[a].push(++count);
    edges[b].push(count);
  };
  for (const at of edges.keys()) if ((at + 1) % columns > 0) connect(at, at + 1);
  for (const at of edges.keys()) if (at + columns < edges.length) connect(at, at + columns);
  return edges.flatMap((around, at) =>
    range(2 ** around.length)
      .map((ones) => around.map((edge, i) => ((ones >> i) & 1 ? -edge : edge)))
      .filter((clause) => clause.filter((literal) => literal < 0).length % 2 !== (at ? 0 : charge)),
  );
}

/** Clauses of three different variables, from a linear congruential generator. */
export function random3Cnf(variables, clauses, seed) {
  const below = (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
  return range(clauses).map(() => {
    const chosen = new Set();
    while (chosen.size < 3) chosen.add(below(variables) + 1);
    return [...chosen].map((variable) => (below(2) ? variable : -variable));
  });
}
