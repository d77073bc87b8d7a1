/** Slides the items of each row towards their neighbours, keeping their order and their distance. */
import type { RowItem, Segment } from './layers';

const ROUNDS = 12;

/** The weight of a segment. Lanes should run straight, and an edge that only joins a lane should not bend it. */
function pullOf({ from, to }: Segment): number {
  if (to.node !== undefined) return 2;
  if (from.node === undefined) return 8;
  return to.above.length > 1 ? 0.05 : 1;
}

/** The non-decreasing sequence nearest to `targets`, by pooling adjacent violators. */
function nearestIncreasing(targets: readonly number[], weights: readonly number[]): number[] {
  const pools: { mean: number; weight: number; count: number }[] = [];
  targets.forEach((target, i) => {
    const pool = { mean: target, weight: weights[i], count: 1 };
    while (pools.length > 0 && pools[pools.length - 1].mean > pool.mean) {
      const { mean, weight, count } = pools.pop()!;
      pool.mean = (mean * weight + pool.mean * pool.weight) / (weight + pool.weight);
      pool.weight += weight;
      pool.count += count;
    }
    pools.push(pool);
  });
  const values: number[] = [];
  for (const { mean, count } of pools) for (let i = 0; i < count; i++) values.push(mean);
  return values;
}

/**
 * The centre of each item along its row, from 0, and the breadth of the whole. `roomFor` includes
 * the gap around an item. The whole is at most `slack` times as broad as the fullest row.
 */
export function spaceRows(
  rows: readonly RowItem[][],
  roomFor: (item: RowItem) => number,
  slack: number,
): { centres: number[][]; breadth: number } {
  const packed = rows.map((row) => {
    let used = 0;
    const offsets = row.map((item) => (used += roomFor(item)) - roomFor(item) / 2);
    return { offsets, used };
  });
  const limit = slack * packed.reduce((widest, { used }) => Math.max(widest, used), 0);
  const centres = packed.map(({ offsets, used }) => offsets.map((at) => at + (limit - used) / 2));
  const centreOf = ({ rank, place }: RowItem) => centres[rank][place];

  const settle = (rank: number, upwards: number, downwards: number) => {
    const { offsets, used } = packed[rank];
    const weights: number[] = [];
    const targets = rows[rank].map((item, place) => {
      let weight = 0.001;
      let total = weight * centreOf(item);
      for (const segment of item.above) {
        weight += upwards * pullOf(segment);
        total += upwards * pullOf(segment) * centreOf(segment.from);
      }
      for (const segment of item.below) {
        weight += downwards * pullOf(segment);
        total += downwards * pullOf(segment) * centreOf(segment.to);
      }
      weights.push(weight);
      return total / weight - offsets[place];
    });
    centres[rank] = nearestIncreasing(targets, weights).map(
      (shift, place) => offsets[place] + Math.max(0, Math.min(limit - used, shift)),
    );
  };
  // The last pass goes up and weighs children most, to centre each node over its own.
  for (let round = 1; round <= ROUNDS; round++) {
    for (let rank = 0; rank < rows.length; rank++) settle(rank, 1, 0.5);
    for (let rank = rows.length; rank-- > 0;) settle(rank, round === ROUNDS ? 0.05 : 0.5, 1);
  }

  let [start, end] = [Infinity, 0];
  for (const row of rows) {
    const last = row[row.length - 1];
    start = Math.min(start, centreOf(row[0]) - roomFor(row[0]) / 2);
    end = Math.max(end, centreOf(last) + roomFor(last) / 2);
  }
  return { centres: centres.map((row) => row.map((at) => at - start)), breadth: end - start };
}
