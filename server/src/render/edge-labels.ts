/** Slides each label along its edge to where it covers the others least. */

export type Point = readonly [x: number, y: number];

/** Fractions of the way along an edge, the best first. */
const STOPS = [0.5, 0.35, 0.65, 0.2, 0.8];
/** Labels come in order along their row, so only the last few can be in the way. */
const NEIGHBOURS = 40;

function pointOn(curve: readonly Point[], t: number): Point {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t ** 2 * (1 - t), t ** 3];
  const mean = (axis: 0 | 1) => curve.reduce((sum, point, i) => sum + weights[i] * point[axis], 0);
  return [mean(0), mean(1)];
}

/** `curve` holds the four points of a Bézier curve. */
export function placeLabels(
  labels: readonly { readonly curve: readonly Point[]; readonly width: number }[],
  height: number,
): Point[] {
  const placed: { point: Point; width: number }[] = [];
  for (const { curve, width } of labels) {
    const near = placed.slice(-NEIGHBOURS);
    const overlapAt = ([x, y]: Point) =>
      near.reduce((area, other) => {
        const across = (width + other.width) / 2 + 4 - Math.abs(x - other.point[0]);
        return area + Math.max(0, across) * Math.max(0, height - Math.abs(y - other.point[1]));
      }, 0);
    const points = STOPS.map((t) => pointOn(curve, t));
    const overlaps = points.map(overlapAt);
    placed.push({ point: points[overlaps.indexOf(Math.min(...overlaps))], width });
  }
  return placed.map(({ point }) => point);
}
