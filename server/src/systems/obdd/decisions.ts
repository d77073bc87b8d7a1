import type { Diagrams } from '../../core/diagrams';
import type { Formula, Formulas } from '../../core/formula';
import type { ProofItem } from '../../core/items';
import { mapLine } from '../../core/line';
import { foldFormula, foldGraph } from '../../core/traverse';
import { FALSE, TRUE, type Node, type Obdd } from '../../obdd/manager';
import { rewriteSteps } from '../expand/rewrite-steps';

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

/** An OBDD of at most this many symbols reads better written out. */
const LARGE = 32;

/** The same proof, with an `ext` for each decision in the large OBDDs that its steps state. */
export function shareNodes(
  items: readonly ProofItem[],
  formulas: Formulas,
  define: (body: Formula) => Formula,
): ProofItem[] {
  const names = new Map<Formula, Formula>();
  return rewriteSteps(items, (step, copy) => {
    const name = (formula: Formula, args: Formula[]) => {
      if (formula.op !== 'decision') return formula;
      const variable = define(formulas.rebuild(formula, args));
      copy.items.push({ kind: 'ext', variable });
      return variable;
    };
    const parts = ({ op, args }: Formula) => (op === 'decision' ? args : []);
    const share = (root: Formula) =>
      root.size > LARGE ? foldFormula(root, name, parts, names) : root;
    return { ...step, line: mapLine(step.line, share) };
  });
}
