import type { Diagrams } from '../../core/diagrams';
import type { Formula, Formulas } from '../../core/formula';
import { foldGraph } from '../../core/traverse';
import { FALSE, TRUE, type Node, type Obdd } from '../../obdd/manager';

/**
 * Writes nodes as formulas of shared decisions, whose written size may be exponential. The writer
 * remembers nodes, so it must not be used after a collection.
 */
export function decisionWriter(
  obdd: Obdd,
  variables: readonly Formula[],
  formulas: Formulas,
): (root: Node) => Formula {
  const written = new Map([
    [FALSE, formulas.zero],
    [TRUE, formulas.one],
  ]);
  const decision = (node: Node, [low, high]: Formula[]) => {
    const variable = variables[obdd.variableAt(node)];
    if (low.op === 'zero' && high.op === 'one') return variable;
    if (low.op === 'one' && high.op === 'zero') return formulas.not(variable);
    return formulas.decision(low, variable, high);
  };
  return (root) => foldGraph(root, (node) => [obdd.low(node), obdd.high(node)], decision, written);
}

const writers = new WeakMap<Diagrams, { collections: number; write: (node: Node) => Formula }>();

/** As `decisionWriter`, with a new writer after each collection. */
export function formulaOfNode(node: Node, diagrams: Diagrams, formulas: Formulas): Formula {
  const { obdd, variables, collections } = diagrams;
  if (writers.get(diagrams)?.collections !== collections)
    writers.set(diagrams, { collections, write: decisionWriter(obdd, variables, formulas) });
  return writers.get(diagrams)!.write(node);
}
