/** A decision diagram in plain text. */
import { isSink, type Diagram, type DiagramNode } from '../semantics/diagram';
import { padded, widest } from './columns';
import { branchesOf, nameOf } from './diagram-graph';

const MAX_TREE_LEVELS = 12;

/** A node with several parents is numbered where it is first drawn, and pointed to after that. */
function asTree(diagram: Diagram): string[] {
  const parents = new Map<DiagramNode, number>();
  for (const { children } of diagram.nodes)
    for (const child of new Set(children)) parents.set(child, (parents.get(child) ?? 0) + 1);
  const numbers = new Map<DiagramNode, number>();
  const lines: string[] = [];
  const stack = [{ node: diagram.nodes[0], lead: '', indent: '' }];
  for (let next; (next = stack.pop());) {
    const { node, lead, indent } = next;
    const name = nameOf(diagram, node);
    if (isSink(node) || numbers.has(node)) {
      lines.push(lead + (isSink(node) ? `[${name}]` : `${name} → #${numbers.get(node)}`));
      continue;
    }
    if (parents.get(node)! > 1) numbers.set(node, numbers.size + 1);
    lines.push(lead + name + (numbers.has(node) ? ` #${numbers.get(node)}` : ''));
    const branches = branchesOf(diagram, node).reverse();
    branches.forEach(({ child, label }, fromLast) => {
      const dash = label === '0' ? '╌' : '─';
      stack.push({
        node: child,
        lead: `${indent}${fromLast === 0 ? '└' : '├'}${dash}${label}${dash} `,
        indent: `${indent}${fromLast === 0 ? ' ' : '│'}${' '.repeat(label.length + 3)}`,
      });
    });
  }
  return lines;
}

function asList(diagram: Diagram): string[] {
  const decisions = diagram.nodes.filter((node) => !isSink(node));
  const ids = new Map(decisions.map((node, i) => [node, `#${i + 1}`]));
  const idWidth = String(decisions.length).length + 1;
  const nameWidth = widest(decisions.map((node) => nameOf(diagram, node)));
  return decisions.map((node) => {
    const branches = branchesOf(diagram, node).map(
      ({ child, label }) =>
        `${label} → ${padded(ids.get(child) ?? `[${nameOf(diagram, child)}]`, idWidth)}`,
    );
    const name = padded(nameOf(diagram, node), nameWidth);
    return `${padded(ids.get(node)!, idWidth)}  ${name}  ${branches.join('  ')}`.trimEnd();
  });
}

/** A shallow diagram is a tree, and a deep one has a line for each node. Sinks are in brackets. */
export function diagramText(diagram: Diagram): string {
  const levels = new Set(diagram.nodes.map(({ level }) => level)).size - 1;
  return (levels <= MAX_TREE_LEVELS ? asTree(diagram) : asList(diagram)).join('\n');
}
