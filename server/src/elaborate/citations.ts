/** From the labels that a statement cites to the items that they name. */
import type { CallNode, CitationNode, Span, Statement } from '../../../grammar/syntax';
import type { Budget } from '../core/budget';
import { NONE, step } from '../core/items';
import { Fault } from '../notation/fault';
import { evaluateName, iterate, type Bindings, type ListReader } from '../notation/integers';
import type { Cited } from '../systems/explain/context';
import { UNREAD, type Entry, type Stated } from './entry';
import { printUse } from '../notation/print';
import type { Environment } from './environment';
import type { Write } from './reuse/cell';
import { SHOWN } from './template';
import { findTheorem, missingArguments } from './theorem-instance';

export interface CitedLabels {
  readonly node: Exclude<CitationNode, { kind: 'splice' }>;
  readonly bindings: Bindings;
  /** One label, or a box's first and last. An instance with round brackets has none. */
  readonly labels: readonly string[];
}

export function listCitations(
  nodes: readonly CitationNode[],
  bindings: Bindings,
  loops: Budget,
  lists?: ListReader,
  list: CitedLabels[] = [],
): CitedLabels[] {
  for (const node of nodes) {
    if (node.kind === 'splice') {
      for (const inner of iterate(node.ranges, bindings, loops, lists))
        listCitations([node.item], inner, loops, lists, list);
      continue;
    }
    const names =
      node.kind === 'name' ? [node] : node.kind === 'box' ? [node.first, node.last] : NONE;
    list.push({ node, bindings, labels: names.map((name) => evaluateName(name, bindings, lists)) });
  }
  return list;
}

/**
 * Resolves all citations before it throws the first `Fault`. Some faults show only once an instance
 * has been checked, and which instances a statement asks for must not depend on that.
 */
export function resolveAll<Resolved>(
  citations: readonly CitedLabels[],
  environment: Environment,
  resolve: (citation: CitedLabels, environment: Environment) => Resolved,
): Resolved[] {
  const resolved: Resolved[] = [];
  let first: Fault | undefined;
  try {
    for (const citation of citations) {
      try {
        resolved.push(resolve(citation, environment));
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        first ??= error;
      }
    }
  } finally {
    environment.at.scheduler.awaitRequests();
  }
  if (first) throw first;
  return resolved;
}

export function citationsIn(syntax: Statement): readonly CitationNode[] {
  if ('by' in syntax) return syntax.by?.premises ?? NONE;
  if (syntax.kind === 'add') return syntax.label ? [syntax.label] : NONE;
  return syntax.kind === 'delete' ? syntax.labels : NONE;
}

/** A theorem that stands where a label does is a step of its own, which states the claim as it is written. */
function citeTheorem(
  { node, bindings, labels }: CitedLabels,
  environment: Environment,
): Cited | undefined {
  const found =
    node.kind !== 'box' && environment.system.calculus && findTheorem(node, bindings, environment);
  if (!found) return undefined;
  const { lemma, use } = found;
  const name = () => (use ? printUse(use, SHOWN) : (labels[0] ?? (node as CallNode).callee.text));
  if (lemma?.givens.length) {
    const message = `\`${name()}\` has givens, so it cannot stand as a premise. Cite it after \`by\`, with a premise for each.`;
    throw new Fault('owes-givens', message, node);
  }
  const premise = lemma ? { ...step(lemma.claim, use?.stem ?? labels[0]), lemma } : undefined;
  return { node, labels, premise, isClosed: false, theoremName: name };
}

/** What a citation means to a statement. It throws a `Fault`. */
export function resolveCitation(citation: CitedLabels, environment: Environment): Cited {
  const { node, labels } = citation;
  const reader = environment.at;
  const theorem = reader.frame.theorem!;
  const isLabel =
    node.kind === 'box' || (node.kind === 'name' && theorem.labelled.find(labels[0], reader));
  const cited = isLabel ? undefined : citeTheorem(citation, environment);
  if (cited) return cited;
  if (node.kind === 'call')
    throw new Fault(
      'unknown-template',
      `No earlier theorem template is called \`${node.callee.text}\`, with as many indices as here.`,
      node.callee,
    );
  const find = (label: string, at: Span) => {
    const found = theorem.labelled.find(label, reader);
    if (found || (/^\d+$/.test(label) && theorem.hasUnreadFile.get(reader))) return found;
    throw (
      (node.kind === 'name' && missingArguments(node, environment)) ||
      new Fault('unknown-label', `No earlier step is labelled \`${label}\`.`, at)
    );
  };
  const first =
    (node.kind === 'name' && (isLabel as Write<Stated> | undefined)) ||
    find(labels[0], node.kind === 'name' ? node : node.first);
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
