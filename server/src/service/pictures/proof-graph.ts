/** A proof as written, as a graph from each step to those that it cites. */
import type { Entry } from '../../elaborate/entry';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { evaluateName } from '../../notation/integers';
import { printFormula, printLine, shorten } from '../../notation/print';
import type { Graph, GraphEdge, GraphNode, Tone } from '../../render/graph';
import { attempt } from '../attempt';

const TITLE_WIDTH = 300;

export function toneOf({ problem }: Entry, otherwise: Tone): Tone {
  if (!problem) return otherwise;
  return problem.severity === 'error' ? 'wrong' : 'open';
}

/** The rule as the step names it, with its star; `given` or `assume`; or empty. */
export function reasonOf({ source: { syntax }, bindings, item }: Entry): string {
  if (syntax.kind !== 'step') return item?.kind ?? '';
  const { rule, starred } = syntax.by;
  return (attempt(() => evaluateName(rule, bindings)) ?? rule.text) + (starred ? '*' : '');
}

/** Its label and line, or its term. */
export function statementOf({ label, line, item, source }: Entry, width: number): string {
  if (item?.kind === 'add') return `${item.weight} * (${printFormula(item.conjunction, width)})`;
  if (label === undefined)
    return shorten(source.text.slice(source.syntax.start, source.syntax.end), width);
  return shorten(`${label}: ${line ? printLine(line, width) : '?'}`, width);
}

/** The entries that a picture of the proof has a node for. */
const factsIn = ({ entries }: CheckedTheorem): Entry[] =>
  entries.filter(({ label, item }) => label !== undefined || item?.kind === 'add');

interface ProofGraphOptions {
  readonly width: number;
  readonly maxNodes?: number;
  /** It is lit, and a proof that is too long is drawn around it. */
  readonly focus?: Entry | undefined;
}

export function proofGraph(
  theorem: CheckedTheorem,
  { width, maxNodes = Infinity, focus }: ProofGraphOptions,
): Graph & { readonly steps: number } {
  const facts = factsIn(theorem);
  const premisesOf = (entry: Entry) =>
    [...new Set(entry.cited)].flatMap((label) => theorem.entryLabelled(label) ?? []);
  let shown = facts;
  if (facts.length > maxNodes) {
    const near = new Set([focus && facts.includes(focus) ? focus : facts[facts.length - 1]]);
    const [centre] = near;
    const users = facts.filter(({ cited }) => cited.includes(centre.label!));
    for (const user of users.slice(0, maxNodes / 10)) near.add(user);
    for (const entry of near)
      for (const premise of premisesOf(entry)) if (near.size < maxNodes) near.add(premise);
    shown = facts.filter((entry) => near.has(entry));
  }
  const ids = new Map(shown.map((entry, id) => [entry, id]));
  const nodes = shown.map((entry): GraphNode => {
    const tone = toneOf(entry, entry.source.syntax.kind === 'step' ? 'plain' : 'named');
    const isCut = premisesOf(entry).some((premise) => !ids.has(premise));
    const mark = tone === 'wrong' ? '✗ ' : tone === 'open' ? '? ' : '';
    return {
      label: statementOf(entry, width),
      note: mark + shorten(reasonOf(entry), width) + (isCut ? ' …' : ''),
      title: statementOf(entry, TITLE_WIDTH),
      shape: 'box',
      tone,
      isLit: entry === focus,
      line: entry.source.line,
    };
  });
  const edges = shown.flatMap((entry, from) =>
    premisesOf(entry).flatMap((premise): GraphEdge[] => {
      const to = ids.get(premise) ?? Infinity;
      const { item } = entry;
      const isDischarged =
        premise.box &&
        item?.kind === 'step' &&
        item.premises.some((cited) => cited === premise.box!.end.item);
      // A step that cites itself or a later one has an error, and no edge.
      return to < from ? [{ from, to, stroke: isDischarged ? 'dashed' : 'solid' }] : [];
    }),
  );
  return { nodes, edges, growsUp: true, steps: facts.length };
}
