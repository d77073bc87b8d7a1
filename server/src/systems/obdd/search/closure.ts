import type { Budget } from '../../../core/budget';
import type { Node, Obdd } from '../../../obdd/manager';
import { supportOf } from '../../../obdd/queries';
import { infer, type ObddDerivation } from './inference';

/** Searches all that `join` and `project` can derive, which is finite. Undefined if the target is not there. */
export function searchClosure(
  obdd: Obdd,
  lines: readonly ObddDerivation[],
  target: Node,
  budget: Budget,
): ObddDerivation | undefined {
  const known = new Map(lines.map((line) => [line.members[0], line]));
  const earlier: ObddDerivation[] = [];
  const add = (node: Node, rule: string, premises: ObddDerivation[], args?: number[]) => {
    budget.spend();
    if (!known.has(node)) known.set(node, infer([node], rule, premises, args));
  };
  for (const [node, line] of known) {
    if (known.has(target)) break;
    for (const variable of supportOf(obdd, node))
      add(obdd.exists(node, [obdd.variable(variable)]), 'project', [line], [variable]);
    for (const other of earlier) add(obdd.and(other.members[0], node), 'join', [other, line]);
    earlier.push(line);
  }
  return known.get(target);
}
