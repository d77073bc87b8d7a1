import { FALSE, TRUE, type Node, type Obdd } from './manager';

/** The decision nodes under `root`, level by level from the top. */
export function decisionNodes(obdd: Obdd, root: Node): Node[] {
  const seen = new Set<Node>([root]);
  for (const node of seen) if (node > TRUE) seen.add(obdd.low(node)).add(obdd.high(node));
  return [...seen].filter((node) => node > TRUE).sort((a, b) => obdd.level(a) - obdd.level(b));
}

/** The exact number of satisfying assignments to the levels below `levels`. */
export function countModels(obdd: Obdd, root: Node, levels: number): bigint {
  const counts = new Map<Node, bigint>([
    [FALSE, 0n],
    [TRUE, 1n],
  ]);
  const from = (level: number, node: Node) =>
    counts.get(node)! << BigInt(Math.min(obdd.level(node), levels) - level);
  for (const node of decisionNodes(obdd, root).reverse()) {
    const below = obdd.level(node) + 1;
    counts.set(node, from(below, obdd.low(node)) + from(below, obdd.high(node)));
  }
  return from(0, root);
}

/** The levels set to 1 in the least satisfying assignment, or undefined if there is none. */
export function leastModel(obdd: Obdd, root: Node): Set<number> | undefined {
  if (root === FALSE) return undefined;
  const ones = new Set<number>();
  for (let node = root; node !== TRUE;) {
    const goesHigh = obdd.low(node) === FALSE;
    if (goesHigh) ones.add(obdd.level(node));
    node = goesHigh ? obdd.high(node) : obdd.low(node);
  }
  return ones;
}

export const isMonotone = (obdd: Obdd, root: Node): boolean =>
  decisionNodes(obdd, root).every((node) => obdd.imp(obdd.low(node), obdd.high(node)) === TRUE);
