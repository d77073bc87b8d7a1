/** A reduced decision diagram as plain data, for any number of values. With two it is the OBDD. */
import type { Budget } from '../core/budget';
import type { Thermometer } from '../core/encoder';
import { TRUE, type Obdd } from '../obdd/manager';

export interface DiagramVariable {
  readonly name: string;
  /** How each of its values is written. */
  readonly values: readonly string[];
}

export interface DiagramNode {
  /** The position of its variable. Sinks come after every variable. */
  readonly level: number;
  /** One for each value of its variable. A sink has none. */
  readonly children: readonly DiagramNode[];
  /** Of a sink. */
  readonly value: number;
}

export interface Diagram {
  readonly variables: readonly DiagramVariable[];
  /** How each value of a sink is written. */
  readonly outcomes: readonly string[];
  /** Level by level: the root first and the sinks last. */
  readonly nodes: readonly DiagramNode[];
}

export const isSink = (node: DiagramNode): boolean => node.children.length === 0;

/** Reads the diagram off the encoder's OBDDs, in which a variable of k values has k − 1 levels. */
export function extractDiagram(
  obdd: Obdd,
  root: Thermometer,
  { variables, outcomes }: Omit<Diagram, 'nodes'>,
  budget: Budget,
): Diagram {
  const owners = variables.flatMap(({ values }, level) => values.slice(1).map(() => level));
  const found = new Map<string, { level: number; children: DiagramNode[]; value: number }>();
  const pending: [Thermometer, DiagramNode[]][] = [];
  const nodeFor = (state: Thermometer): DiagramNode => {
    budget.spend();
    const key = state.join();
    let node = found.get(key);
    if (node) return node;
    const level = owners[topLevel(obdd, state)] ?? variables.length;
    node = { level, children: [], value: state.filter((item) => item === TRUE).length };
    found.set(key, node);
    if (level < variables.length) pending.push([state, node.children]);
    return node;
  };
  nodeFor(root);
  for (let next; (next = pending.pop());) {
    let [state] = next;
    const first = topLevel(obdd, state);
    let start = first;
    while (owners[start - 1] === owners[first]) start--;
    // The value v sets the variable's first v levels to 1 and the next to 0.
    for (let level = start; owners[level] === owners[first]; level++) {
      const branch = (child: Obdd['low']) =>
        state.map((item) => (obdd.level(item) === level ? child(item) : item));
      next[1].push(nodeFor(branch(obdd.low)));
      state = branch(obdd.high);
    }
    next[1].push(nodeFor(state));
  }
  const nodes = [...found.values()].sort(
    (a, b) => a.level - b.level || (isSink(a) ? a.value - b.value : 0),
  );
  return { variables, outcomes, nodes };
}

const topLevel = (obdd: Obdd, state: Thermometer) =>
  state.reduce((top, item) => Math.min(top, obdd.level(item)), Infinity);

export function countAssignments(variables: readonly DiagramVariable[]): bigint {
  const powers = new Map<number, bigint>();
  for (const { values } of variables)
    powers.set(values.length, (powers.get(values.length) ?? 0n) + 1n);
  return [...powers].reduce((product, [size, power]) => product * BigInt(size) ** power, 1n);
}

/** How many assignments lead to the highest value. Each node divides those that reach it equally among its children. */
export function countTrue({ variables, outcomes, nodes }: Diagram): bigint {
  const arriving = new Map([[nodes[0], countAssignments(variables)]]);
  for (const node of nodes) {
    if (isSink(node)) continue;
    const share = arriving.get(node)! / BigInt(node.children.length);
    arriving.delete(node);
    for (const child of node.children) arriving.set(child, (arriving.get(child) ?? 0n) + share);
  }
  const last = nodes[nodes.length - 1];
  return last.value === outcomes.length - 1 ? arriving.get(last)! : 0n;
}

/** The nodes that an assignment passes. It ends at a sink, or at a variable without a value. */
export function pathOf(
  { nodes }: Diagram,
  valueAt: (level: number) => number | undefined,
): DiagramNode[] {
  const path: DiagramNode[] = [];
  for (let node: DiagramNode | undefined = nodes[0]; node;) {
    path.push(node);
    node = isSink(node) ? undefined : node.children[valueAt(node.level) ?? -1];
  }
  return path;
}
