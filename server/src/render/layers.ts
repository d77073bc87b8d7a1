/**
 * Puts a graph's nodes in rows and orders each row, after Sugiyama, Tagawa and Toda. Long edges to
 * one node share a lane, so a disjunction of n terms takes n waypoints and not n²/2.
 */
import { Budget } from '../core/budget';
import { ranksOf, type Graph, type GraphEdge } from './graph';

const MAX_WAYPOINTS = 40_000;
const SWEEPS = 8;

/** A node, or a waypoint of a lane. */
export interface Point {
  /** Its position among the graph's nodes. Undefined for a waypoint. */
  readonly node: number | undefined;
  readonly rank: number;
  readonly above: Hop[];
  readonly below: Hop[];
  /** Its place in its row. */
  place: number;
}

/** The part of an edge between two neighbouring rows. */
export interface Hop {
  readonly from: Point;
  readonly to: Point;
  readonly stroke: GraphEdge['stroke'];
  readonly label: string | undefined;
  isLit: boolean;
}

function splitEdges(graph: Graph): Point[] {
  const budget = new Budget(MAX_WAYPOINTS, 'Drawing this', 'bends in its edges');
  const point = (node: number | undefined, rank: number): Point => ({
    node,
    rank,
    above: [],
    below: [],
    place: -1,
  });
  const join = (from: Point, to: Point, stroke: Hop['stroke'], label?: string) => {
    const hop = { from, to, stroke, label, isLit: false };
    from.below.push(hop);
    to.above.push(hop);
    return hop;
  };
  const points = ranksOf(graph).map((rank, node) => point(node, rank));
  // From the target upwards.
  const lanes = new Map<string, Point[]>();
  for (const { from, to, stroke, label, isLit } of graph.edges) {
    const key = `${to} ${stroke}`;
    const lane = lanes.get(key) ?? [points[to]];
    lanes.set(key, lane);
    const span = points[to].rank - points[from].rank;
    while (lane.length < span) {
      budget.spend();
      lane.push(point(undefined, points[to].rank - lane.length));
      join(lane[lane.length - 1], lane[lane.length - 2], stroke);
    }
    join(points[from], lane[span - 1], stroke, label).isLit = !!isLit;
    if (isLit) for (let i = 1; i < span; i++) lane[i].below[0].isLit = true;
  }
  return points;
}

/** Depth first, which draws a tree without crossings. */
function firstRows(nodes: readonly Point[]): Point[][] {
  const rows: Point[][] = [];
  const stack = nodes.filter(({ above }) => above.length === 0).reverse();
  for (let point; (point = stack.pop());) {
    if (point.place >= 0) continue;
    point.place = (rows[point.rank] ??= []).push(point) - 1;
    for (const { to } of point.below.toReversed()) stack.push(to);
  }
  return rows;
}

/** Counts inversions with a Fenwick tree. */
function countCrossings(rows: readonly Point[][]): number {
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

function sweep(rows: Point[][], isDownward: boolean): void {
  for (const row of isDownward ? rows : rows.toReversed()) {
    const centres = row.map(({ above, below, place }) => {
      const hops = isDownward ? above : below;
      const total = hops.reduce((sum, { from, to }) => sum + (isDownward ? from : to).place, 0);
      return hops.length > 0 ? total / hops.length : place;
    });
    row.sort((a, b) => centres[a.place] - centres[b.place]);
    row.forEach((point, place) => (point.place = place));
  }
}

/** It throws a `LimitError`. */
export function arrangeInRows(graph: Graph): Point[][] {
  const rows = firstRows(splitEdges(graph));
  let best = { rows: rows.map((row) => row.slice()), crossings: countCrossings(rows) };
  for (let round = 0; round < SWEEPS && best.crossings > 0; round++) {
    sweep(rows, round % 2 === 0);
    const crossings = countCrossings(rows);
    if (crossings < best.crossings) best = { rows: rows.map((row) => row.slice()), crossings };
  }
  for (const row of best.rows) row.forEach((point, place) => (point.place = place));
  return best.rows;
}
