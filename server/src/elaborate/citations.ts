/** From the labels that a statement cites to the items that they name. */
import type { BoxNode, CitationNode, NameNode, Span, Statement } from '../../../grammar/syntax';
import type { Budget } from '../core/budget';
import { NONE } from '../core/items';
import { Fault } from '../notation/fault';
import { evaluateName, iterate, type Bindings } from '../notation/integers';
import type { Cited } from '../systems/explain/context';
import { UNREAD, type Entry } from './entry';
import type { StatementMemo } from './statement';

export interface CitedLabels {
  readonly node: NameNode | BoxNode;
  /** One label, or a box's first and last. */
  readonly labels: readonly string[];
}

export function listCitations(
  nodes: readonly CitationNode[],
  bindings: Bindings,
  loops: Budget,
  list: CitedLabels[] = [],
): CitedLabels[] {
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

export function citationsIn(syntax: Statement): readonly CitationNode[] {
  if (syntax.kind === 'step') return syntax.by.premises;
  if (syntax.kind === 'add') return syntax.label ? [syntax.label] : NONE;
  return syntax.kind === 'delete' ? syntax.labels : NONE;
}

/** What a citation means to a statement. It throws a `Fault`. */
export function resolveCitation({ node, labels }: CitedLabels, reader: StatementMemo): Cited {
  const theorem = reader.frame.theorem!;
  const find = (label: string, at: Span) => {
    const found = theorem.labelled.find(label, reader);
    if (found || (/^\d+$/.test(label) && theorem.hasUnreadFile.get(reader))) return found;
    throw new Fault('unknown-label', `No earlier step is labelled \`${label}\`.`, at);
  };
  const first = find(labels[0], node.kind === 'name' ? node : node.first);
  const entry = first?.memo as Entry | undefined;
  if (node.kind === 'name') {
    const premise = first?.value === UNREAD ? undefined : first?.value;
    const level = entry?.opened ?? entry?.frame.level;
    return { node, labels, premise, isClosed: !!level?.closing?.find(reader) };
  }
  const last = find(labels[1], node.last);
  const refuse = (code: string, message: string) => new Fault(code, message, node);
  if (entry?.source.blockWord !== 'assume')
    throw refuse(
      'not-a-box',
      `A box is cited from its assumption, and \`${labels[0]}\` is not one.`,
    );
  const closing = entry.opened!.closing!.get(reader);
  if (!closing)
    throw refuse(
      'box-open',
      `The box that \`${labels[0]}\` opens is still open: \`end\` it before citing it.`,
    );
  if (closing.last !== last?.memo && closing.isRead)
    throw refuse(
      'part-of-box',
      `A box is cited whole, from its assumption to the last step directly in it: \`${labels[0]}-${closing.label}\`.`,
    );
  const premise = first!.value !== UNREAD && closing.isRead ? closing.box : undefined;
  return { node, labels, premise, isClosed: !!entry.frame.level!.closing?.find(reader) };
}
