import { FALSE, TRUE, type Node, type Obdd } from './manager';

/** The decision nodes under the roots, each after its children. */
export function nodesUpwards(obdd: Obdd, roots: readonly Node[]): Node[] {
  // A table as large as the manager pays only if the diagram is large too.
  const few = new Set<Node>();
  let many: Uint8Array | undefined;
  const isDone = (node: Node) => node <= TRUE || (many ? many[node] === 1 : few.has(node));
  const done: Node[] = [];
  for (const stack = roots.toReversed(); stack.length > 0;) {
    const node = stack[stack.length - 1];
    if (isDone(node)) stack.pop();
    else if (!isDone(obdd.low(node))) stack.push(obdd.low(node));
    else if (!isDone(obdd.high(node))) stack.push(obdd.high(node));
    else {
      done.push(stack.pop()!);
      if (many) many[node] = 1;
      else if (few.add(node).size > obdd.bound >> 10) {
        many = new Uint8Array(obdd.bound);
        for (const each of few) many[each] = 1;
      }
    }
  }
  return done;
}

/** The number of decision nodes, with no complement edges. */
export const countNodes = (obdd: Obdd, root: Node): number => nodesUpwards(obdd, [root]).length;

/** The variables that the function depends on. */
export const supportOf = (obdd: Obdd, root: Node): Set<number> =>
  new Set(nodesUpwards(obdd, [root]).map(obdd.variableAt));

/** The exact number of satisfying assignments to the levels below `levels`. */
export function countModels(obdd: Obdd, root: Node, levels: number): bigint {
  const counts = new Map<Node, bigint>([[TRUE, 1n]]);
  const from = (level: number, node: Node) =>
    node === FALSE ? 0n : counts.get(node)! << BigInt(Math.min(obdd.level(node), levels) - level);
  for (const node of nodesUpwards(obdd, [root])) {
    const below = obdd.level(node) + 1;
    counts.set(node, from(below, obdd.low(node)) + from(below, obdd.high(node)));
  }
  return from(0, root);
}

/** The variables set to 1 in the least satisfying assignment, or undefined if there is none. */
export function leastModel(obdd: Obdd, root: Node): Set<number> | undefined {
  if (root === FALSE) return undefined;
  const ones = new Set<number>();
  for (let node = root; node !== TRUE;) {
    const goesHigh = obdd.low(node) === FALSE;
    if (goesHigh) ones.add(obdd.variableAt(node));
    node = goesHigh ? obdd.high(node) : obdd.low(node);
  }
  return ones;
}

/** The function's value when exactly these variables are 1. */
export function holdsAt(obdd: Obdd, root: Node, ones: ReadonlySet<number>): boolean {
  let node = root;
  while (node > TRUE) node = ones.has(obdd.variableAt(node)) ? obdd.high(node) : obdd.low(node);
  return node === TRUE;
}

/** The literals of a function that is a clause, from the top: v or ~v for the variable v. The function 0 has none. */
export function clauseLiterals(obdd: Obdd, root: Node): number[] | undefined {
  const literals: number[] = [];
  for (let node = root; node !== FALSE;) {
    const [low, high] = [obdd.low(node), obdd.high(node)];
    if ((low === TRUE) === (high === TRUE)) return undefined;
    literals.push(high === TRUE ? obdd.variableAt(node) : ~obdd.variableAt(node));
    node = high === TRUE ? low : high;
  }
  return literals;
}

export const isMonotone = (obdd: Obdd, root: Node): boolean =>
  nodesUpwards(obdd, [root]).every((node) => obdd.imp(obdd.low(node), obdd.high(node)) === TRUE);
