/** From the labels that a statement cites to the moves that they name. */
import type { BoxNode, CitationNode, NameNode, Span } from '../../../grammar/syntax';
import type { Box, Premise } from '../core/items';
import type { Budget } from '../core/budget';
import { Fault } from '../notation/fault';
import { evaluateName, iterate, type Bindings } from '../notation/integers';
import type { Entry } from './entry';

export interface Citation {
  readonly node: NameNode | BoxNode;
  /** One label, or a box's first and last. */
  readonly labels: readonly string[];
}

export interface Cited extends Citation {
  /** Undefined if the cited line could not be read. */
  readonly premise: Premise | undefined;
}

export function listCitations(
  nodes: readonly CitationNode[],
  bindings: Bindings,
  loops: Budget,
  list: Citation[] = [],
): Citation[] {
  for (const node of nodes) {
    if (node.kind === 'splice')
      for (const inner of iterate(node.ranges, bindings, loops))
        listCitations([node.item], inner, loops, list);
    else if (node.kind === 'name') list.push({ node, labels: [evaluateName(node, bindings)] });
    else
      list.push({
        node,
        labels: [evaluateName(node.first, bindings), evaluateName(node.last, bindings)],
      });
  }
  return list;
}

export const labelsOf = (citations: readonly Citation[]): string[] =>
  citations.every(({ labels }) => labels.length === 1)
    ? citations.map(({ labels }) => labels[0])
    : citations.flatMap(({ labels }) => labels);

export function resolveCitation(
  { node, labels }: Citation,
  find: (label: string) => Entry | undefined,
): Cited {
  const entry = (label: string, at: Span) => {
    const found = find(label);
    if (!found) throw new Fault('unknown-label', `No earlier step is labelled \`${label}\`.`, at);
    return found;
  };
  if (node.kind === 'name') return { node, labels, premise: entry(labels[0], node).fact };
  const [first, last] = [entry(labels[0], node.first), entry(labels[1], node.last)];
  if (first.source.blockWord !== 'assume') {
    throw new Fault(
      'not-a-box',
      `A box is cited from its assumption, and \`${labels[0]}\` is not one.`,
      node,
    );
  }
  if (!first.box)
    throw new Fault(
      'box-open',
      `The box that \`${labels[0]}\` opens is still open: \`end\` it before citing it.`,
      node,
    );
  if (first.box.last !== last && first.box.last.line) {
    throw new Fault(
      'part-of-box',
      `A box is cited whole, from its assumption to the last step directly in it: \`${labels[0]}-${first.box.last.label}\`.`,
      node,
    );
  }
  return {
    node,
    labels,
    premise: first.line && first.box.last.line && (first.box.end.item as Box),
  };
}
