/** A decision diagram and its truth table, drawn to fit a box. */
import { LimitError, withinLimits } from '../core/budget';
import type { Diagram } from '../semantics/diagram';
import { diagramGraph } from './diagram-graph';
import { GraphLayout, type LayoutStyle } from './graph-svg';
import { arrangeInRows } from './layers';
import { moved, svgDocument, type Theme } from './svg';
import { drawGrid, valueGrid } from './value-grid';

const GAP = 18;
const SMALLEST_SCALE = 0.78;
/** VS Code shows a part of a hover as raw text past 100,000 characters, and base64 adds a third. */
const MAX_BYTES = 70_000;

/** From the most readable to the most compact. */
const STYLES: readonly LayoutStyle[] = [
  { isSideways: false, usesDots: false, rankGap: 20, nodeGap: 22, slack: 1.4 },
  { isSideways: false, usesDots: false, rankGap: 13, nodeGap: 20, slack: 1 },
  { isSideways: true, usesDots: false, rankGap: 44, nodeGap: 14, slack: 1 },
  { isSideways: true, usesDots: false, rankGap: 24, nodeGap: 10, slack: 1 },
  { isSideways: true, usesDots: false, rankGap: 56, nodeGap: 3, slack: 1 },
  { isSideways: true, usesDots: false, rankGap: 24, nodeGap: 3, slack: 1 },
  { isSideways: true, usesDots: true, rankGap: 40, nodeGap: 7, slack: 1 },
  { isSideways: true, usesDots: true, rankGap: 17, nodeGap: 10, slack: 1 },
  { isSideways: true, usesDots: true, rankGap: 70, nodeGap: 1.5, slack: 1 },
  { isSideways: true, usesDots: true, rankGap: 40, nodeGap: 1.5, slack: 1 },
  { isSideways: true, usesDots: true, rankGap: 17, nodeGap: 3, slack: 1 },
  { isSideways: true, usesDots: true, rankGap: 6, nodeGap: 6, slack: 1 },
];

/** Undefined if it would be too small to read. */
export function thumbnail(
  diagram: Diagram,
  theme: Theme,
  box: { readonly width: number; readonly height: number },
): string | undefined {
  const graph = diagramGraph(diagram);
  const rows = withinLimits(() => arrangeInRows(graph));
  if (rows instanceof LimitError) return undefined;
  const grid = valueGrid(diagram);
  const table = grid && drawGrid(grid, theme);
  let best;
  for (const style of STYLES) {
    const leastLength = (rows.length - 1) * ((style.usesDots ? 9 : 20) + style.rankGap);
    if (leastLength * SMALLEST_SCALE > (style.isSideways ? box.width : box.height)) continue;
    const layout = new GraphLayout(graph, style, rows);
    const width = layout.width + (table ? table.width + GAP + 6 : 0);
    const height = Math.max(layout.height, table ? table.height + 8 : 0);
    const scale = Math.min(1, box.width / width, box.height / height);
    if (!best || scale > best.scale + 0.06) best = { layout, width, height, scale };
    if (best.scale >= 0.94) break;
  }
  if (!best || best.scale < SMALLEST_SCALE) return undefined;
  const { layout, width, height, scale } = best;
  const markup =
    moved(layout.draw(theme), 0, (height - layout.height) / 2) +
    (table ? moved(table, layout.width + GAP, (height - table.height) / 2) : '');
  const svg = svgDocument({ markup, width, height }, theme, scale);
  return new TextEncoder().encode(svg).length <= MAX_BYTES ? svg : undefined;
}
