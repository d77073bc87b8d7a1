/**
 * Puts a graph's nodes in rows and orders each row, after Sugiyama, Tagawa and Toda. Long edges to
 * one node share one chain of waypoints, a lane, so a disjunction of n terms takes n waypoints and not n²/2.
 */
import { Budget } from '../core/budget';
import { ranksOf, type Graph, type GraphEdge } from './graph';

const MAX_WAYPOINTS = 40_000;
const SWEEPS = 8;

/** A node, or a waypoint of a lane. */
export interface RowItem {
  /** Its position among the graph's nodes. Undefined for a waypoint. */
  readonly node: number | undefined;
  readonly rank: number;
  readonly above: Segment[];
  readonly below: Segment[];
  /** Its place in its row. */
  place: number;
}

/** The part of an edge between two neighbouring rows. */
export interface Segment {
  readonly from: RowItem;
  readonly to: RowItem;
  readonly stroke: GraphEdge['stroke'];
  readonly label: string | undefined;
  isLit: boolean;
}

function splitEdges(graph: Graph): RowItem[] {
  const budget = new Budget(MAX_WAYPOINTS, 'Drawing this', 'bends in its edges');
  const item = (node: number | undefined, rank: number): RowItem => ({
    node,
    rank,
    above: [],
    below: [],
    place: -1,
  });
  const join = (from: RowItem, to: RowItem, stroke: Segment['stroke'], label?: string) => {
    const segment = { from, to, stroke, label, isLit: false };
    from.below.push(segment);
    to.above.push(segment);
    return segment;
  };
  const items = ranksOf(graph).map((rank, node) => item(node, rank));
  // Each lane lists its target first, and then its waypoints upwards.
  const lanes = new Map<string, RowItem[]>();
  for (const { from, to, stroke, label, isLit } of graph.edges) {
    const key = `${to} ${stroke}`;
    const lane = lanes.get(key) ?? [items[to]];
    lanes.set(key, lane);
    const span = items[to].rank - items[from].rank;
    while (lane.length < span) {
      budget.spend();
      lane.push(item(undefined, items[to].rank - lane.length));
      join(lane[lane.length - 1], lane[lane.length - 2], stroke);
    }
    join(items[from], lane[span - 1], stroke, label).isLit = !!isLit;
    if (isLit) for (let i = 1; i < span; i++) lane[i].below[0].isLit = true;
  }
  return items;
}

/** The first order is depth first, which draws a tree without crossings. */
function firstRows(nodes: readonly RowItem[]): RowItem[][] {
  const rows: RowItem[][] = [];
  const stack = nodes.filter(({ above }) => above.length === 0).reverse();
  for (let item; (item = stack.pop());) {
    if (item.place >= 0) continue;
    item.place = (rows[item.rank] ??= []).push(item) - 1;
    for (const { to } of item.below.toReversed()) stack.push(to);
  }
  return rows;
}

/** Counts inversions with a Fenwick tree. */
function countCrossings(rows: readonly RowItem[][]): number {
  let crossings = 0;
  for (let rank = 0; rank + 1 < rows.length; rank++) {
    const width = rows[rank + 1].length;
    const tree = new Int32Array(width + 1);
    for (const { below } of rows[rank]) {
      for (const { to } of below)
        for (let i = width - to.place - 1; i > 0; i -= i & -i) crossings += tree[i];
      for (const { to } of below) for (let i = width - to.place; i <= width; i += i & -i) tree[i]++;
    }
  }
  return crossings;
}

/** Sorts each row by the mean place of its neighbours in the row before: the barycentre heuristic. */
function sweep(rows: RowItem[][], isDownward: boolean): void {
  for (const row of isDownward ? rows : rows.toReversed()) {
    const centres = row.map(({ above, below, place }) => {
      const segments = isDownward ? above : below;
      const total = segments.reduce((sum, { from, to }) => sum + (isDownward ? from : to).place, 0);
      return segments.length > 0 ? total / segments.length : place;
    });
    row.sort((a, b) => centres[a.place] - centres[b.place]);
    row.forEach((item, place) => (item.place = place));
  }
}

/** It throws a `LimitError`. */
export function arrangeInRows(graph: Graph): RowItem[][] {
  const rows = firstRows(splitEdges(graph));
  let best = { rows: rows.map((row) => row.slice()), crossings: countCrossings(rows) };
  for (let round = 0; round < SWEEPS && best.crossings > 0; round++) {
    sweep(rows, round % 2 === 0);
    const crossings = countCrossings(rows);
    if (crossings < best.crossings) best = { rows: rows.map((row) => row.slice()), crossings };
  }
  for (const row of best.rows) row.forEach((item, place) => (item.place = place));
  return best.rows;
}
