/** The reduced OBDD of a formula, for `ramus obdd` and for scripts. */
import { grouped, LimitError } from '../../core/budget';
import { formulaLine } from '../../core/line';
import { shorten } from '../../notation/print';
import { diagramGraph } from '../../render/diagram-graph';
import { diagramText } from '../../render/diagram-text';
import { writeDot } from '../../render/dot';
import { FULL_SIZE, GraphLayout } from '../../render/graph-svg';
import { svgDocument } from '../../render/svg';
import { LineFunction } from '../../semantics/analysis';
import { regrouped } from '../../semantics/chains';
import { isSink, type Diagram } from '../../semantics/diagram';
import { readStandaloneLine, type ReadingOptions } from './standalone-line';
import { factsOf, kindOfDiagram } from './summary';

/** Enough for 11 queens. */
export const DEFAULT_MAX_NODES = 10_000_000;
export const OBDD_FORMATS = ['text', 'json', 'dot', 'svg'] as const;
export type ObddFormat = (typeof OBDD_FORMATS)[number];

/** The most nodes that each format spells out. */
const MAX_SHOWN = { text: 200, json: 10_000, dot: 1_000_000, svg: 5_000 };

function analyse(formula: string, options: ReadingOptions): LineFunction {
  const { line, formulas, meaning, listed } = readStandaloneLine(formula, options);
  const built =
    line.shape === 'formula' ? formulaLine(regrouped(line.formula, formulas, meaning)) : line;
  const { maxNodes = DEFAULT_MAX_NODES } = options;
  return new LineFunction(built, meaning, maxNodes, { extra: listed, collectsGarbage: true });
}

/** The root first. A child is a position in this list, and there is one for each value. */
function listNodes({ nodes, variables, outcomes }: Diagram) {
  const positions = new Map(nodes.map((node, position) => [node, position]));
  return nodes.map((node) => {
    if (isSink(node)) return { value: outcomes[node.value] };
    const children = node.children.map((child) => positions.get(child)!);
    return { variable: variables[node.level].name, children };
  });
}

/** The API's `ObddReport`, with the diagram if it is small. It throws an `Error` that is fit to show. */
export function summariseObdd(formula: string, options: ReadingOptions = {}) {
  const analysis = analyse(formula, options);
  return {
    order: analysis.variables.map(({ name }) => name),
    nodes: analysis.nodeCount,
    models: String(analysis.models),
    valid: analysis.isValid,
    satisfiable: analysis.isSatisfiable,
    ...(analysis.nodeCount <= MAX_SHOWN.json && { diagram: listNodes(analysis.diagram) }),
    // Null if the diagram is many-valued, or too large to tell.
    monotone: analysis.isMonotone() ?? null,
  };
}

export function writeObdd(
  formula: string,
  format: ObddFormat,
  options: ReadingOptions = {},
): string {
  if (format === 'json') return `${JSON.stringify(summariseObdd(formula, options))}\n`;
  const analysis = analyse(formula, options);
  const fits = analysis.nodeCount <= MAX_SHOWN[format];
  const kind = kindOfDiagram(analysis);
  if (format === 'text') {
    const order = analysis.variables.slice(0, 100).map(({ name }) => name);
    const tooLarge = `The ${kind} is too large to print; --format dot writes it out.`;
    const picture = fits ? diagramText(analysis.diagram) : tooLarge;
    const ordering = order.length > 0 ? `order ${shorten(order.join(', '), 200)}\n` : '';
    return `${picture}\n\n${ordering}${factsOf(analysis).join(' · ')}\n`;
  }
  if (!fits) {
    throw new LimitError(
      `The ${kind} has ${grouped(analysis.nodeCount)} nodes, and the limit for ${format.toUpperCase()} is ${grouped(MAX_SHOWN[format])}.`,
    );
  }
  const graph = diagramGraph(analysis.diagram);
  if (format === 'dot') return writeDot(kind, graph);
  return `${svgDocument(new GraphLayout(graph, FULL_SIZE).draw('light'), 'light')}\n`;
}
