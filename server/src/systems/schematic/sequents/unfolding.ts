/** How deep the sequent search unfolds extension variables, and in what order it takes decisions apart. */
import { getOrCreate } from '../../../collections';
import { variableOf, type Formula } from '../../../core/formula';
import { unfolding, visit, type Children } from '../../../core/traverse';

/** True of the extension variables that a search may replace by their definitions. */
export type MayUnfold = (variable: Formula) => boolean;

const childrenFor =
  (mayUnfold: MayUnfold): Children =>
  (formula) =>
    formula.body && !mayUnfold(formula) ? [] : unfolding(formula);

/** The extension variables that are met within `depth` unfoldings, and whether those are all. */
export function withinDepth(
  roots: readonly Formula[],
  depth: number,
): { variables: Set<Formula>; isAll: boolean } {
  const variables = new Set<Formula>();
  const seen = new Set<Formula>();
  const children = childrenFor(() => false);
  for (let layer = roots, level = 0; ; level++) {
    const met: Formula[] = [];
    visit(layer, (formula) => formula.body && met.push(formula), children, seen);
    if (met.length === 0 || level === depth) return { variables, isAll: met.length === 0 };
    layer = met.map(({ body }) => body!);
    for (const variable of met) variables.add(variable);
  }
}

/**
 * Numbers the variables that are decided on. If the programs have a common order, a variable gets
 * a greater number than all that are decided below it.
 */
export function decisionHeights(
  roots: readonly Formula[],
  mayUnfold: MayUnfold,
): Map<Formula, number> {
  const children = childrenFor(mayUnfold);
  // All decisions on one variable count as one node, which is named by that variable.
  const nodesAmong = (formulas: readonly Formula[]) =>
    formulas.flatMap((formula) => {
      if (formula.op === 'decision') return variableOf(formula.args[1]);
      return formula.op === 'var' && !mayUnfold(formula) ? [] : formula;
    });
  const branches = new Map<Formula, Formula[]>();
  const note = ({ op, args }: Formula) => {
    if (op === 'decision')
      getOrCreate(branches, variableOf(args[1]), () => []).push(args[0], args[2]);
  };
  visit(roots, note, children);

  const heights = new Map<Formula, number>();
  const entered = new Set<Formula>();
  const stack = nodesAmong(roots).map((node): [Formula, isDone: boolean] => [node, false]);
  for (let top; branches.size > 0 && (top = stack.pop());) {
    const [node, isDone] = top;
    if (isDone) heights.set(node, heights.size);
    if (entered.has(node)) continue;
    entered.add(node);
    if (branches.has(node)) stack.push([node, true]);
    for (const below of nodesAmong(branches.get(node) ?? children(node)))
      stack.push([below, false]);
  }
  return heights;
}

/** The variable of a literal, also as the 0/1 grammar writes a positive one. */
export function atomOf(formula: Formula): Formula | undefined {
  const { op, args } = formula;
  const isSpelt = op === 'decision' && args[0].op === 'zero' && args[2].op === 'one';
  const atom = isSpelt ? args[1] : variableOf(formula);
  return atom.op === 'var' ? atom : undefined;
}
