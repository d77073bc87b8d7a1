/** Graphs in Graphviz's language. */
import type { Graph, GraphEdge, GraphNode } from './graph';
import { PALETTES } from './svg';

/** Graphviz reads escapes and entities in labels. */
const quoted = (text: string) =>
  `"${text
    .replace(/[\\"]/g, '\\$&')
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replace(/\n/g, '\\n')}"`;

function nodeAttributes({ label, note, shape, tone }: GraphNode): string {
  const [fill, outline] = PALETTES.light.tones[tone];
  const text = quoted(note === undefined ? label : `${label}\n${note}`);
  return `label=${text}, shape=${shape === 'box' ? 'box' : 'ellipse'}, fillcolor="${fill}", color="${outline}"`;
}

const edgeAttributes = ({ stroke, label }: GraphEdge) =>
  `style=${stroke}${label ? `, label=${quoted(label)}` : ''}`;

function statementsOf({ nodes, edges, ranks, growsUp }: Graph, prefix: string): string[] {
  const rows: string[][] = [];
  ranks?.forEach((rank, node) => (rows[rank] ??= []).push(prefix + node));
  return [
    ...nodes.map((node, id) => `${prefix}${id} [${nodeAttributes(node)}];`),
    ...edges.map((edge) => {
      const [tail, head] = growsUp ? [edge.to, edge.from] : [edge.from, edge.to];
      return `${prefix}${tail} -> ${prefix}${head} [${edgeAttributes(edge)}];`;
    }),
    ...rows.filter((row) => row.length > 1).map((row) => `{ rank=same; ${row.join('; ')} }`),
  ];
}

const indented = (lines: readonly string[]) => lines.map((line) => `  ${line}`);

function digraph(name: string, statements: readonly string[]): string {
  const defaults = [
    'graph [fontname="monospace"];',
    'node [fontname="monospace", style=filled, width=0.4, height=0.4];',
    'edge [fontname="monospace"];',
  ];
  return `digraph ${quoted(name)} {\n${indented(defaults.concat(statements)).join('\n')}\n}\n`;
}

export const writeDot = (name: string, graph: Graph): string =>
  digraph(name, statementsOf(graph, 'n'));

/** Several graphs in one, each in a titled frame. */
export function writeDotClusters(
  name: string,
  clusters: readonly { readonly title: string; readonly graph: Graph }[],
): string {
  const statements = clusters.flatMap(({ title, graph }, i) => [
    `subgraph cluster_${i} {`,
    ...indented([`label=${quoted(title)};`].concat(statementsOf(graph, `t${i}_`))),
    '}',
  ]);
  return digraph(name, statements);
}
