/** A graph, laid out and drawn. */
import { maxOf } from '../collections';
import { pixelsOf } from './columns';
import { placeLabels, type Point } from './edge-labels';
import type { Graph, GraphNode } from './graph';
import { arrangeInRows, type RowItem, type Segment } from './layers';
import { spaceRows } from './spacing';
import { element, escapeXml, FONT_SIZE, label, PALETTES, rounded } from './svg';
import type { Drawing, Palette, Theme } from './svg';

export interface LayoutStyle {
  /** Whether ranks run from left to right. */
  readonly isSideways: boolean;
  /** Whether round nodes are dots, named once above their column. It needs `isSideways`. */
  readonly usesDots: boolean;
  readonly rankGap: number;
  readonly nodeGap: number;
  /** How much broader than its fullest row the picture may be. */
  readonly slack: number;
}

export const FULL_SIZE: LayoutStyle = {
  isSideways: false,
  usesDots: false,
  rankGap: 26,
  nodeGap: 22,
  slack: 2,
};

const MARGIN = 4;
const SMALL_FONT = 10;
const HEADING = 12;
const DASHES = { solid: undefined, dashed: '4 3', dotted: '1 3' };

function sizeOf({ label, note, shape }: GraphNode, { usesDots }: LayoutStyle): [number, number] {
  if (usesDots && shape === 'round') return [9, 9];
  const text = Math.max(pixelsOf(label, FONT_SIZE), pixelsOf(note ?? '', SMALL_FONT));
  if (note !== undefined) return [text + 16, 36];
  return shape === 'round' ? [Math.max(20, text + 11), 20] : [Math.max(18, text + 10), 18];
}

/** A graph with coordinates. "Along" runs within a rank, and "down" from one rank to the next. A band is the strip that a rank's nodes fill. */
export class GraphLayout {
  readonly width: number;
  readonly height: number;
  private readonly sizes: [number, number][];
  private readonly centres: number[][];
  private readonly bands: { middle: number; depth: number }[] = [];
  private readonly headings: string[];
  private readonly headingRows: number;

  /** It throws a `LimitError`. */
  constructor(
    private readonly graph: Graph,
    private readonly style: LayoutStyle,
    private readonly rows = arrangeInRows(graph),
  ) {
    const { isSideways, usesDots, rankGap, nodeGap, slack } = style;
    this.sizes = graph.nodes.map((node) => sizeOf(node, style));
    const labelRoom = (segments: Segment[]) =>
      maxOf(segments, ({ label }) => pixelsOf(label ?? '', SMALL_FONT));
    const roomFor = (item: RowItem) => {
      const own = item.node === undefined ? 2 + nodeGap / 2 : this.extent(item, 0) + nodeGap;
      const labelled = item.above.filter(({ label }) => label);
      if (labelled.length === 0) return own;
      if (isSideways) return Math.max(own, 13 + nodeGap * labelled.length);
      return Math.max(own, (labelRoom(labelled) + 12) * Math.min(3, labelled.length));
    };
    const { centres, breadth } = spaceRows(rows, roomFor, slack);
    this.centres = centres;
    this.headings = rows.map((row) => {
      const node = graph.nodes[row.find(({ node }) => node !== undefined)!.node!];
      return usesDots && node.shape === 'round' ? node.label : '';
    });
    const headingWidths = this.headings.map((heading) => pixelsOf(heading, SMALL_FONT) + 4);
    // Long headings take turns on two lines.
    this.headingRows = !usesDots ? 0 : headingWidths.some((width) => width > 9 + rankGap) ? 2 : 1;
    let down = MARGIN + (usesDots ? headingWidths[0] / 2 : 0);
    rows.forEach((row, rank) => {
      const depth = maxOf(row, (item) => this.extent(item, 1));
      this.bands.push({ middle: down + depth / 2, depth });
      down += depth;
      if (rank === rows.length - 1) return;
      const segments = row.flatMap(({ below }) => below);
      const labels =
        labelRoom(segments) &&
        (isSideways ? labelRoom(segments) + 8 : segments.length > 8 ? 26 : 14);
      const heading = Math.max(headingWidths[rank], headingWidths[rank + 1]) / 2 - depth;
      // Edges that travel far sideways need room to be told apart.
      const reach = maxOf(segments, ({ from, to }) => Math.abs(this.along(from) - this.along(to)));
      down += Math.max(rankGap + labels, heading, slack > 1 ? Math.min(160, reach / 6) : 0);
    });
    const across = breadth + 2 * MARGIN + this.headingRows * HEADING;
    [this.width, this.height] = isSideways ? [down + MARGIN, across] : [across, down + MARGIN];
  }

  draw(theme: Theme): Drawing {
    const palette = PALETTES[theme];
    const items = this.rows.flat();
    const segments = items.flatMap(({ below }) => below);
    const lines = (isLit: boolean, stroke: Segment['stroke']) => {
      const chosen = segments.filter((each) => each.isLit === isLit && each.stroke === stroke);
      if (chosen.length === 0) return '';
      return element('path', {
        class: `edges ${stroke}${isLit ? ' lit' : ''}`,
        fill: 'none',
        stroke: isLit ? palette.lit : palette.line,
        'stroke-width': isLit ? 2.6 : 1.2,
        'stroke-dasharray': DASHES[stroke],
        d: chosen.map((segment) => this.curve(segment)).join(''),
      });
    };
    const strokes = Object.keys(DASHES) as Segment['stroke'][];
    const markup = [
      ...[false, true].flatMap((isLit) => strokes.map((stroke) => lines(isLit, stroke))),
      ...this.rows.map((row) => this.edgeLabels(row, palette)),
      ...items.map((item) => this.node(item, palette)),
      ...this.headings.map((heading, rank) => {
        const y = MARGIN + HEADING * (0.4 + (rank % this.headingRows));
        return heading && label(heading, this.bands[rank].middle, y, SMALL_FONT);
      }),
    ].join('');
    return { markup, width: this.width, height: this.height };
  }

  /** A node's size along (0) or down (1). */
  private extent({ node }: RowItem, axis: 0 | 1): number {
    return node === undefined ? 0 : this.sizes[node][this.style.isSideways ? 1 - axis : axis];
  }

  private along({ rank, place }: RowItem): number {
    return this.centres[rank][place];
  }

  private at(along: number, down: number): Point {
    const across = along + MARGIN + this.headingRows * HEADING;
    if (this.style.isSideways) return [down, across];
    return [across, this.graph.growsUp ? this.height - down : down];
  }

  /** Where a segment leaves its own band and where it enters the next, each as along and down. */
  private ends(segment: Segment): [number, number, number, number] {
    const { from, to } = segment;
    const [start, end] = [this.along(from), this.along(to)];
    const twins = from.below.filter((other) => other.to === to);
    const apart = 6 * (twins.indexOf(segment) - (twins.length - 1) / 2);
    const [upper, lower] = [this.bands[from.rank], this.bands[to.rank]];
    const lean = (item: RowItem) => {
      const most = this.extent(item, 0) * 0.4;
      const share = this.bands[item.rank].depth / 2 / (lower.middle - upper.middle);
      return Math.max(-most, Math.min(most, (end - start) * share));
    };
    return [
      start + lean(from) + apart,
      upper.middle + upper.depth / 2,
      end - lean(to) + apart,
      lower.middle - lower.depth / 2,
    ];
  }

  /** The four points of the Bézier curve between the two bands. */
  private bezier(segment: Segment): Point[] {
    const [a0, d0, a1, d1] = this.ends(segment);
    const bend = (d1 - d0) * 0.35;
    // A curve leaves a small node towards its other end, and a waypoint or large node at a right angle.
    const swerve = ({ node }: RowItem) =>
      node === undefined || this.graph.nodes[node].note !== undefined
        ? 0
        : Math.max(-bend, Math.min(bend, (a1 - a0) * 0.35));
    return [
      this.at(a0, d0),
      this.at(a0 + swerve(segment.from), d0 + bend),
      this.at(a1 - swerve(segment.to), d1 - bend),
      this.at(a1, d1),
    ];
  }

  private centreOf(item: RowItem): Point {
    return this.at(this.along(item), this.bands[item.rank].middle);
  }

  /** The path runs from centre to centre, and the nodes are painted over its ends. */
  private curve(segment: Segment): string {
    const [start, end] = [segment.from, segment.to].map((item) => this.centreOf(item));
    const points = [start, ...this.bezier(segment), end];
    return points.map((point, i) => 'MLC  L'[i] + point.map(rounded).join(' ')).join('');
  }

  private edgeLabels(row: readonly RowItem[], { background }: Palette): string {
    const labelled = row.flatMap(({ below }) => below.filter(({ label }) => label));
    const widthOf = (segment: Segment) => pixelsOf(segment.label!, SMALL_FONT);
    const labels = labelled.map((each) => ({ curve: this.bezier(each), width: widthOf(each) }));
    const points = placeLabels(labels, SMALL_FONT);
    const halo = { class: 'value', stroke: background, 'stroke-width': 4, 'paint-order': 'stroke' };
    return labelled
      .map((segment, i) => label(segment.label!, ...points[i], SMALL_FONT, halo))
      .join('');
  }

  private node(item: RowItem, palette: Palette): string {
    if (item.node === undefined) return '';
    const node = this.graph.nodes[item.node];
    const [width, height] = this.sizes[item.node];
    const [x, y] = this.centreOf(item);
    const [fill, outline] = palette.tones[node.tone];
    const shape = element('rect', {
      x: x - width / 2,
      y: y - height / 2,
      width,
      height,
      rx: node.shape === 'round' ? Math.min(10, height / 2) : 2,
      fill,
      stroke: node.isLit ? palette.lit : outline,
      'stroke-width': node.isLit ? 2.6 : undefined,
    });
    const text =
      node.note === undefined
        ? label(node.label, x, y)
        : label(node.label, x, y - 7) + label(node.note, x, y + 8, SMALL_FONT, { opacity: 0.8 });
    const title = node.title ? element('title', {}, escapeXml(node.title)) : '';
    const isDot = this.style.usesDots && node.shape === 'round';
    const group = { class: `node ${node.tone}${node.isLit ? ' lit' : ''}`, 'data-line': node.line };
    return element('g', group, title + shape + (isDot ? '' : text));
  }
}
