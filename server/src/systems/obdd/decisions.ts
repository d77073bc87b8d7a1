import type { Formula, Formulas } from '../../core/formula';
import { FALSE, TRUE, type Node, type Obdd } from '../../obdd/manager';

/** Writes nodes as formulas of shared decisions, whose written size may be exponential. It must not outlive a collection. */
export function decisionWriter(
  obdd: Obdd,
  variables: readonly Formula[],
  formulas: Formulas,
): (root: Node) => Formula {
  const written = new Map([
    [FALSE, formulas.zero],
    [TRUE, formulas.one],
  ]);
  const decision = (low: Formula, variable: Formula, high: Formula) => {
    if (low.op === 'zero' && high.op === 'one') return variable;
    if (low.op === 'one' && high.op === 'zero') return formulas.not(variable);
    return formulas.decision(low, variable, high);
  };
  return (root) => {
    for (const stack = [root]; !written.has(root);) {
      const node = stack[stack.length - 1];
      const [low, high] = [written.get(obdd.low(node)), written.get(obdd.high(node))];
      if (!low || !high) stack.push(low ? obdd.high(node) : obdd.low(node));
      else written.set(stack.pop()!, decision(low, variables[obdd.variableAt(node)], high));
    }
    return written.get(root)!;
  };
}
