/** A graph, laid out and drawn. */
import { pixelsOf } from './columns';
import { placeLabels, type Spot } from './edge-labels';
import type { Graph, GraphNode } from './graph';
import { arrangeInRows, type Hop, type Point } from './layers';
import { spaceRows } from './spacing';
import {
  element,
  escapeXml,
  FONT_SIZE,
  label,
  PALETTES,
  rounded,
  type Drawing,
  type Palette,
  type Theme,
} from './svg';

export interface Look {
  /** Whether ranks run from left to right. */
  readonly isSideways: boolean;
  /** Whether round nodes are dots, named once above their column. It needs `isSideways`. */
  readonly isDotted: boolean;
  readonly rankGap: number;
  readonly nodeGap: number;
  /** How much broader than its fullest row the picture may be. */
  readonly slack: number;
}

export const ROOMY: Look = {
  isSideways: false,
  isDotted: false,
  rankGap: 26,
  nodeGap: 22,
  slack: 2,
};

const MARGIN = 4;
const SMALL_FONT = 10;
const HEADING = 12;
const DASHES = { solid: undefined, dashed: '4 3', dotted: '1 3' };

function sizeOf({ label, note, shape }: GraphNode, { isDotted }: Look): [number, number] {
  if (isDotted && shape === 'round') return [9, 9];
  const text = Math.max(pixelsOf(label, FONT_SIZE), pixelsOf(note ?? '', SMALL_FONT));
  if (note !== undefined) return [text + 16, 36];
  return shape === 'round' ? [Math.max(20, text + 11), 20] : [Math.max(18, text + 10), 18];
}

/** A layout. "Along" runs within a rank, and "down" from one rank to the next. */
export class Sheet {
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
    private readonly look: Look,
    private readonly rows = arrangeInRows(graph),
  ) {
    const { isSideways, isDotted, rankGap, nodeGap, slack } = look;
    this.sizes = graph.nodes.map((node) => sizeOf(node, look));
    const labelRoom = (hops: Hop[]) =>
      hops.reduce((room, { label }) => Math.max(room, pixelsOf(label ?? '', SMALL_FONT)), 0);
    const roomFor = (point: Point) => {
      const own = point.node === undefined ? 2 + nodeGap / 2 : this.extent(point, 0) + nodeGap;
      const labelled = point.above.filter(({ label }) => label);
      if (labelled.length === 0) return own;
      return Math.max(
        own,
        isSideways
          ? 13 + nodeGap * labelled.length
          : (labelRoom(labelled) + 12) * Math.min(3, labelled.length),
      );
    };
    const { centres, breadth } = spaceRows(rows, roomFor, slack);
    this.centres = centres;
    this.headings = rows.map((row) => {
      const node = graph.nodes[row.find(({ node }) => node !== undefined)!.node!];
      return isDotted && node.shape === 'round' ? node.label : '';
    });
    const headingWidths = this.headings.map((heading) => pixelsOf(heading, SMALL_FONT) + 4);
    // Long headings take turns on two lines.
    this.headingRows = !isDotted ? 0 : headingWidths.some((width) => width > 9 + rankGap) ? 2 : 1;
    let down = MARGIN + (isDotted ? headingWidths[0] / 2 : 0);
    rows.forEach((row, rank) => {
      const depth = row.reduce((most, point) => Math.max(most, this.extent(point, 1)), 0);
      this.bands.push({ middle: down + depth / 2, depth });
      down += depth;
      if (rank === rows.length - 1) return;
      const hops = row.flatMap(({ below }) => below);
      const labels =
        labelRoom(hops) && (isSideways ? labelRoom(hops) + 8 : hops.length > 8 ? 26 : 14);
      const heading = Math.max(headingWidths[rank], headingWidths[rank + 1]) / 2 - depth;
      // Edges that travel far sideways need room to be told apart.
      const reach = hops.reduce(
        (most, { from, to }) => Math.max(most, Math.abs(this.along(from) - this.along(to))),
        0,
      );
      down += Math.max(rankGap + labels, heading, slack > 1 ? Math.min(160, reach / 6) : 0);
    });
    const across = breadth + 2 * MARGIN + this.headingRows * HEADING;
    [this.width, this.height] = isSideways ? [down + MARGIN, across] : [across, down + MARGIN];
  }

  draw(theme: Theme): Drawing {
    const palette = PALETTES[theme];
    const points = this.rows.flat();
    const hops = points.flatMap(({ below }) => below);
    const lines = (isLit: boolean, stroke: Hop['stroke']) => {
      const chosen = hops.filter((hop) => hop.isLit === isLit && hop.stroke === stroke);
      if (chosen.length === 0) return '';
      return element('path', {
        class: `edges ${stroke}${isLit ? ' lit' : ''}`,
        fill: 'none',
        stroke: isLit ? palette.lit : palette.line,
        'stroke-width': isLit ? 2.6 : 1.2,
        'stroke-dasharray': DASHES[stroke],
        d: chosen.map((hop) => this.curve(hop)).join(''),
      });
    };
    const strokes = Object.keys(DASHES) as Hop['stroke'][];
    const markup = [
      ...[false, true].flatMap((isLit) => strokes.map((stroke) => lines(isLit, stroke))),
      ...this.rows.map((row) => this.edgeLabels(row, palette)),
      ...points.map((point) => this.node(point, palette)),
      ...this.headings.map((heading, rank) => {
        const y = MARGIN + HEADING * (0.4 + (rank % this.headingRows));
        return heading && label(heading, this.bands[rank].middle, y, SMALL_FONT);
      }),
    ].join('');
    return { markup, width: this.width, height: this.height };
  }

  /** Along (0) or down (1). */
  private extent({ node }: Point, axis: 0 | 1): number {
    return node === undefined ? 0 : this.sizes[node][this.look.isSideways ? 1 - axis : axis];
  }

  private along({ rank, place }: Point): number {
    return this.centres[rank][place];
  }

  private at(along: number, down: number): Spot {
    const across = along + MARGIN + this.headingRows * HEADING;
    if (this.look.isSideways) return [down, across];
    return [across, this.graph.growsUp ? this.height - down : down];
  }

  /** Where a hop leaves its own band and where it enters the next, each as along and down. */
  private ends(hop: Hop): [number, number, number, number] {
    const { from, to } = hop;
    const [start, end] = [this.along(from), this.along(to)];
    const twins = from.below.filter((other) => other.to === to);
    const apart = 6 * (twins.indexOf(hop) - (twins.length - 1) / 2);
    const [upper, lower] = [this.bands[from.rank], this.bands[to.rank]];
    const lean = (point: Point) => {
      const most = this.extent(point, 0) * 0.4;
      const share = this.bands[point.rank].depth / 2 / (lower.middle - upper.middle);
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
  private bezier(hop: Hop): Spot[] {
    const [a0, d0, a1, d1] = this.ends(hop);
    const bend = (d1 - d0) * 0.35;
    // Straight out of a small node, and along the rank's axis into a lane or a large one.
    const swerve = ({ node }: Point) =>
      node === undefined || this.graph.nodes[node].note !== undefined
        ? 0
        : Math.max(-bend, Math.min(bend, (a1 - a0) * 0.35));
    return [
      this.at(a0, d0),
      this.at(a0 + swerve(hop.from), d0 + bend),
      this.at(a1 - swerve(hop.to), d1 - bend),
      this.at(a1, d1),
    ];
  }

  private centreOf(point: Point): Spot {
    return this.at(this.along(point), this.bands[point.rank].middle);
  }

  /** From centre to centre: the nodes are painted over it. */
  private curve(hop: Hop): string {
    const spots = [this.centreOf(hop.from), ...this.bezier(hop), this.centreOf(hop.to)];
    return spots.map((spot, i) => 'MLC  L'[i] + spot.map(rounded).join(' ')).join('');
  }

  private edgeLabels(row: readonly Point[], { background }: Palette): string {
    const labelled = row.flatMap(({ below }) => below.filter(({ label }) => label));
    const spots = placeLabels(
      labelled.map((hop) => ({ curve: this.bezier(hop), width: pixelsOf(hop.label!, SMALL_FONT) })),
      SMALL_FONT,
    );
    const halo = { class: 'value', stroke: background, 'stroke-width': 4, 'paint-order': 'stroke' };
    return labelled.map((hop, i) => label(hop.label!, ...spots[i], SMALL_FONT, halo)).join('');
  }

  private node(point: Point, palette: Palette): string {
    if (point.node === undefined) return '';
    const node = this.graph.nodes[point.node];
    const [width, height] = this.sizes[point.node];
    const [x, y] = this.centreOf(point);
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
    return element(
      'g',
      { class: `node ${node.tone}${node.isLit ? ' lit' : ''}`, 'data-line': node.line },
      (node.title ? element('title', {}, escapeXml(node.title)) : '') +
        shape +
        (this.look.isDotted && node.shape === 'round' ? '' : text),
    );
  }
}
