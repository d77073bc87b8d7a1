/** How a figure grows with a parameter: a guess from a few values, not a proof. */

import { sumOf } from '../../collections';

export type Sample = readonly [x: number, y: number];

export interface Growth {
  readonly kind: 'constant' | 'polynomial' | 'exponential';
  /** Whether all the values lie on one polynomial of that degree. */
  readonly isExact: boolean;
  /** Of the best fit by c·x^degree. */
  readonly degree: number;
  /** Of the best fit by c·base^x. */
  readonly base: number;
}

const MIN_POINTS = 3;
/** An exponential with a smaller base is not reported, as linear growth with a large offset looks like one. */
const MIN_BASE = 1.15;

/** The least-squares line, with its sum of squared residuals. */
function fitLine(points: readonly Sample[]): { slope: number; error: number } {
  const mean = (value: (point: Sample) => number) => sumOf(points, value) / points.length;
  const [midX, midY] = [mean(([x]) => x), mean(([, y]) => y)];
  const slope = mean(([x, y]) => (x - midX) * (y - midY)) / mean(([x]) => (x - midX) ** 2);
  return { slope, error: mean(([x, y]) => (y - midY - slope * (x - midX)) ** 2) };
}

/** The degree of a polynomial through integer values at consecutive x, with a value to spare. */
function exactDegree(points: readonly Sample[]): number | undefined {
  if (points.some(([x], i) => x !== points[0][0] + i)) return undefined;
  let row = points.map(([, y]) => y);
  for (let degree = 0; row.length >= 2; degree++) {
    if (row.every((value) => value === row[0])) return degree;
    row = row.slice(1).map((value, i) => value - row[i]);
  }
  return undefined;
}

/** Undefined with fewer than three positive points. The points come in order of x. */
export function fitGrowth(points: readonly Sample[]): Growth | undefined {
  const positive = points.filter(([x, y]) => x > 0 && y > 0);
  if (positive.length < MIN_POINTS) return undefined;
  // Terms of lower order distort the small values most.
  const upper = positive.slice(-Math.max(MIN_POINTS, Math.ceil(positive.length / 2)));
  const power = fitLine(upper.map(([x, y]) => [Math.log(x), Math.log(y)]));
  const exponential = fitLine(upper.map(([x, y]) => [x, Math.log(y)]));
  const base = Math.exp(exponential.slope);
  const exact = exactDegree(positive);
  if (exact !== undefined)
    return { kind: exact === 0 ? 'constant' : 'polynomial', isExact: true, degree: exact, base };
  const isExponential = exponential.error < power.error && base >= MIN_BASE;
  const kind = isExponential ? 'exponential' : 'polynomial';
  return { kind, isExact: false, degree: power.slope, base };
}

export function describeGrowth(growth: Growth | undefined, parameter: string): string {
  if (!growth) return `no fit from fewer than ${MIN_POINTS} positive values`;
  const { kind, isExact, degree, base } = growth;
  if (kind === 'constant') return kind;
  if (isExact) return `polynomial, exactly of degree ${degree}`;
  return kind === 'polynomial'
    ? `polynomial, about ${parameter}^${degree.toFixed(1)}`
    : `exponential, about ${base.toFixed(2)}^${parameter}`;
}
