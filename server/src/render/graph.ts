/** What every picture is before it is laid out or written as DOT: a directed acyclic graph. */

import { addTo, maxOf } from '../collections';
import { foldGraph } from '../core/traverse';

/** What a node stands for, which decides its colours. */
export type Tone = 'plain' | 'true' | 'false' | 'named' | 'wrong' | 'open' | 'faint';

export interface GraphNode {
  readonly label: string;
  /** Smaller text on a second line. */
  readonly note?: string;
  /** The tooltip. */
  readonly title?: string;
  readonly shape: 'round' | 'box';
  readonly tone: Tone;
  readonly isLit?: boolean;
  /** The source line that a click goes to, from 0. */
  readonly line?: number;
}

export interface GraphEdge {
  /** Positions among the nodes. `from` is the nearer to a root. */
  readonly from: number;
  readonly to: number;
  readonly stroke: 'solid' | 'dashed' | 'dotted';
  readonly label?: string;
  readonly isLit?: boolean;
}

export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  /** The row of each node, if rows have a meaning. Otherwise each is just below its lowest parent. */
  readonly ranks?: readonly number[];
  /** Whether the roots are at the bottom, as the conclusion of a proof is. */
  readonly growsUp?: boolean;
}

export function ranksOf({ nodes, edges, ranks }: Graph): readonly number[] {
  const parents = new Map<number, number[]>();
  for (const { from, to } of edges) addTo(parents, to, from);
  const depths = new Map(ranks?.entries());
  const below = (_: number, above: number[]) => maxOf(above, (depth) => depth + 1);
  return nodes.map((_, node) => foldGraph(node, (at) => parents.get(at) ?? [], below, depths));
}
