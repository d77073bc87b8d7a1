/** A line chart of sizes against an integer parameter, on a logarithmic scale. */
import { shorten } from '../notation/print';
import type { Point } from './edge-labels';
import { element, label, PALETTES, rounded, svgDocument } from './svg';

export interface Series {
  readonly name: string;
  readonly note: string;
  /** In order of x. Those with y below 1 are left out. */
  readonly points: readonly (readonly [x: number, y: number])[];
}

export interface Plot {
  readonly title: string;
  readonly xLabel: string;
  /** Whether x, which must then be positive, is logarithmic too. */
  readonly isLogLog: boolean;
  readonly series: readonly Series[];
}

const WIDTH = 640;
const AREA = { left: 64, right: 612, top: 48, bottom: 368 };
const LEGEND = { top: 428, row: 20, note: 230 };
const MIN_TICK_GAP = 36;
const MAX_DECADES = 10;
const MAX_TITLE = 70;

const PALETTE = PALETTES.light;
const COLOURS = [PALETTE.tones.plain[1], PALETTE.lit];
const GRID = PALETTE.tones.false[0];

/** Maps `from…to` onto `start…end`. */
const scale = (from: number, to: number, start: number, end: number) => (value: number) =>
  from === to ? (start + end) / 2 : start + ((value - from) / (to - from)) * (end - start);

const line = (x1: number, y1: number, x2: number, y2: number, stroke: string) =>
  element('line', { x1, y1, x2, y2, stroke });

const powerOfTen = (exponent: number) =>
  exponent < 3
    ? String(10 ** exponent)
    : `10${String(exponent).replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[+digit])}`;

/** Series come in pairs of one colour, the first of each dashed. */
function curve(index: number, points: readonly Point[], hasDots = true) {
  const colour = COLOURS[Math.floor(index / 2) % COLOURS.length];
  const path = element('polyline', {
    points: points.map((point) => point.map(rounded).join()).join(' '),
    fill: 'none',
    stroke: colour,
    'stroke-width': 2,
    'stroke-dasharray': index % 2 === 0 ? '6 4' : undefined,
  });
  const dots = points.map(([cx, cy]) => element('circle', { cx, cy, r: 3, fill: colour }));
  return hasDots ? path + dots.join('') : path;
}

export function plotSvg({ title, xLabel, isLogLog, series }: Plot): string {
  const { left, right, top, bottom } = AREA;
  const all = series.flatMap(({ points }) => points);
  const xs = [...new Set(all.map(([x]) => x))].sort((a, b) => a - b);
  const logs = all.map(([, y]) => Math.log10(Math.max(1, y)));
  const low = Math.floor(Math.min(...logs));
  const high = Math.max(low + 1, Math.ceil(Math.max(...logs)));
  const warp = isLogLog ? Math.log : (x: number) => x;
  const across = scale(warp(xs[0]), warp(xs[xs.length - 1]), left + 16, right - 16);
  const up = scale(low, high, bottom, top);

  const parts = [label(shorten(title, MAX_TITLE), WIDTH / 2, 22, 14)];
  for (let decade = low; decade <= high; decade += Math.ceil((high - low) / MAX_DECADES)) {
    parts.push(line(left, up(decade), right, up(decade), GRID));
    parts.push(label(powerOfTen(decade), left - 8, up(decade), 12, { 'text-anchor': 'end' }));
  }
  let lastTick = -Infinity;
  for (const x of xs) {
    const at = across(warp(x));
    if (at - lastTick < MIN_TICK_GAP) continue;
    lastTick = at;
    parts.push(line(at, top, at, bottom, GRID), label(String(x), at, bottom + 14));
  }
  const axes = isLogLog ? 'both axes logarithmic' : 'vertical axis logarithmic';
  parts.push(
    line(left, top, left, bottom, PALETTE.line),
    line(left, bottom, right, bottom, PALETTE.line),
    label(`${xLabel} (${axes})`, (left + right) / 2, bottom + 34),
  );
  series.forEach(({ name, note, points }, i) => {
    const shown = points.filter(([, y]) => y >= 1);
    const y = LEGEND.top + i * LEGEND.row;
    const start = { 'text-anchor': 'start' };
    const placed = shown.map(([x, value]): Point => [across(warp(x)), up(Math.log10(value))]);
    const sample = [left, left + 28].map((x): Point => [x, y]);
    parts.push(curve(i, placed), curve(i, sample, false));
    parts.push(label(name, left + 38, y, 12, start), label(note, LEGEND.note, y, 12, start));
  });
  const height = LEGEND.top + series.length * LEGEND.row;
  return `${svgDocument({ markup: parts.join(''), width: WIDTH, height }, 'light')}\n`;
}
