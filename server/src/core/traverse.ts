/** Walks over formulas. None of them recurses, and each visits a shared subformula once. */
import type { Formula, Formulas } from './formula';

export type Children = (formula: Formula) => readonly Formula[];

const argsOf: Children = (formula) => formula.args;

/** Children for a walk that follows meaning: through extension axioms and defined connectives. */
export const unfolding: Children = (formula) => {
  const meaning = formula.body ?? formula.call?.meaning;
  return meaning ? [meaning] : formula.args;
};

/** Children for a walk through extension axioms that keeps defined connectives as they are written. */
export const bodyOrArgs: Children = ({ body, args }) => (body ? [body] : args);

/** Visits parents first, left to right, skipping and adding to `seen`. */
export function visit(
  roots: readonly Formula[],
  action: (formula: Formula) => void,
  children = argsOf,
  seen = new Set<Formula>(),
): void {
  const stack = roots.toReversed();
  for (let formula; (formula = stack.pop());) {
    if (seen.has(formula)) continue;
    seen.add(formula);
    action(formula);
    const below = children(formula);
    for (let i = below.length - 1; i >= 0; i--) stack.push(below[i]);
  }
}

/** Computes a value for each node of an acyclic graph from those of its children. `memo` may be kept between calls. */
export function foldGraph<Node, T>(
  root: Node,
  children: (node: Node) => readonly Node[],
  combine: (node: Node, values: T[]) => T,
  memo: Pick<Map<Node, T>, 'has' | 'get'> & { set(node: Node, value: T): unknown } = new Map(),
): T {
  const stack = [root];
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const height = stack.length;
    if (!memo.has(node)) {
      const below = children(node);
      for (let i = below.length - 1; i >= 0; i--) if (!memo.has(below[i])) stack.push(below[i]);
      if (stack.length > height) continue;
      memo.set(
        node,
        combine(
          node,
          below.map((child) => memo.get(child) as T),
        ),
      );
    }
    stack.pop();
  }
  return memo.get(root) as T;
}

export function foldFormula<T>(
  root: Formula,
  combine: (formula: Formula, values: T[]) => T,
  children = argsOf,
  memo?: Map<Formula, T>,
): T {
  return foldGraph(root, children, combine, memo);
}

/** The variables written in the formulas, in order of first occurrence. */
export function variablesOf(roots: readonly Formula[]): Formula[] {
  const variables: Formula[] = [];
  visit(roots, (formula) => formula.op === 'var' && variables.push(formula));
  return variables;
}

/** The variables that the formulas' values depend on, once extension variables are unfolded. */
export function inputsOf(roots: readonly Formula[]): Formula[] {
  const inputs: Formula[] = [];
  visit(
    roots,
    (formula) => formula.op === 'var' && !formula.body && inputs.push(formula),
    unfolding,
  );
  return inputs;
}

/** The extension variables that the formulas rest on, oldest first: each follows those in its definition. */
export function extensionsIn(roots: readonly Formula[]): Formula[] {
  const extensions: Formula[] = [];
  visit(roots, (formula) => formula.body && extensions.push(formula), bodyOrArgs);
  return extensions.sort((a, b) => a.id - b.id);
}

/** Replaces variables, building the result in `formulas`. `root` may come from another table. */
export function substitute(
  formulas: Formulas,
  root: Formula,
  replacement: (variable: Formula) => Formula | undefined,
  memo?: Map<Formula, Formula>,
): Formula {
  return foldFormula<Formula>(
    root,
    (formula, args) =>
      (formula.op === 'var' && replacement(formula)) || formulas.rebuild(formula, args),
    argsOf,
    memo,
  );
}

/** The operands of a tree of one connective, left to right and with repeats. */
export function flatten(op: 'or' | 'and', root: Formula): Formula[] {
  const items: Formula[] = [];
  const stack = [root];
  for (let formula; (formula = stack.pop());) {
    if (formula.op === op) stack.push(formula.args[1], formula.args[0]);
    else items.push(formula);
  }
  return items;
}
