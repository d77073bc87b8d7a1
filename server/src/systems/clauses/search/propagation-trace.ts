/** Reads off why unit propagation reached a conflict. */
import type { LiveClauses, Stored } from '../live-clauses';

/**
 * Right after a conflict under the supposition that `falsified` are false: the clauses that it
 * needs, each unit once those before it have fired, and the conflicting one last. Reversed, they
 * resolve to a subset of `falsified`. Empty if the supposition is contradictory in itself.
 */
export function traceConflict<Key>(
  { propagator }: LiveClauses<Key>,
  falsified: ReadonlySet<number>,
): Key[] {
  const trace = (root: Stored<Key> | undefined): Stored<Key>[] => {
    const order: Stored<Key>[] = [];
    const seen = new Set([root]);
    const stack = root ? [{ clause: root, at: 0 }] : [];
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      const literal = top.clause.literals.at(top.at++);
      if (literal === undefined) {
        order.push(stack.pop()!.clause);
      } else if (!falsified.has(literal) && !propagator.isTrue(literal)) {
        const clause = propagator.reasonOf(literal);
        if (clause && !seen.has(clause)) stack.push({ clause, at: 0 });
        seen.add(clause);
      }
    }
    return order;
  };
  const order = trace(propagator.conflict);
  // A literal supposed false may have been true before: its reason is then an earlier conflict.
  const first = order.find(({ literals: [implied] }) => {
    return falsified.has(implied) && propagator.isTrue(implied);
  });
  return (first && first !== order.at(-1) ? trace(first) : order).map(({ key }) => key);
}
