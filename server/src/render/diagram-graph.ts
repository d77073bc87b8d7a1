/** A decision diagram as a graph: dashed 0-edges and solid 1-edges, or edges labelled with values. */
import { addTo } from '../collections';
import { shorten } from '../notation/print';
import { isSink, pathOf, type Diagram, type DiagramNode } from '../semantics/diagram';
import type { Graph, GraphEdge, GraphNode } from './graph';

const NAME_WIDTH = 24;

/** `0,2` or `1–5`; all the values but one are `≠3`. */
function describeValues(values: readonly number[], spellings: readonly string[]): string {
  if (spellings.length > 3 && values.length === spellings.length - 1) {
    const gap = values.findIndex((value, i) => value !== i);
    return `≠${spellings[gap < 0 ? values.length : gap]}`;
  }
  const runs: number[][] = [];
  for (const value of values) {
    if (runs.at(-1)?.at(-1) === value - 1) runs.at(-1)!.push(value);
    else runs.push([value]);
  }
  const describeRun = (run: number[]) =>
    run.length > 2
      ? `${spellings[run[0]]}–${spellings[run.at(-1)!]}`
      : run.map((value) => spellings[value]).join();
  return shorten(runs.map(describeRun).join(), NAME_WIDTH);
}

/** Each different child, with the values that lead to it. */
export function branchesOf({ variables }: Diagram, { level, children }: DiagramNode) {
  const groups = new Map<DiagramNode, number[]>();
  children.forEach((child, value) => addTo(groups, child, value));
  const spellings = variables[level]?.values;
  const label = (values: number[]) => describeValues(values, spellings);
  return [...groups].map(([child, values]) => ({ child, values, label: label(values) }));
}

export const nameOf = ({ variables, outcomes }: Diagram, node: DiagramNode): string =>
  isSink(node) ? outcomes[node.value] : variables[node.level].name;

/** With `valueAt`, the path that this assignment takes is lit. */
export function diagramGraph(
  diagram: Diagram,
  valueAt?: (level: number) => number | undefined,
): Graph {
  const lit = new Set(valueAt && pathOf(diagram, valueAt));
  const ids = new Map(diagram.nodes.map((node, id) => [node, id]));
  const nodes = diagram.nodes.map((node): GraphNode => {
    const label = shorten(nameOf(diagram, node), NAME_WIDTH);
    const isLit = lit.has(node);
    if (!isSink(node)) return { label, shape: 'round', tone: 'plain', isLit };
    const isTrue = node.value === diagram.outcomes.length - 1;
    return { label, shape: 'box', tone: isTrue ? 'true' : 'false', isLit };
  });
  const edges = diagram.nodes.flatMap((node, from) =>
    branchesOf(diagram, node).map(({ child, values, label }): GraphEdge => ({
      from,
      to: ids.get(child)!,
      stroke: values.length === 1 && values[0] === 0 ? 'dashed' : 'solid',
      label: node.children.length > 2 ? label : undefined,
      isLit: lit.has(node) && values.includes(valueAt!(node.level) ?? -1),
    })),
  );
  let rank = -1;
  const ranks = diagram.nodes.map(({ level }, i) =>
    level === diagram.nodes[i - 1]?.level ? rank : ++rank,
  );
  return { nodes, edges, ranks };
}
