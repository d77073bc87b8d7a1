/** A proof as written, as a graph from each step to those that it cites. */
import type { Entry } from '../../elaborate/entry';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { evaluateName } from '../../notation/integers';
import { printFormula, printLine, shorten } from '../../notation/print';
import type { Graph, GraphEdge, GraphNode, Tone } from '../../render/graph';
import { attempt } from '../attempt';
import { textOf } from '../text-edit';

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
  if (label === undefined) return shorten(textOf(source, source.syntax), width);
  return shorten(`${label}: ${line ? printLine(line, width) : '?'}`, width);
}

/** The entries that a picture of the proof has a node for. */
const factsIn = ({ entries }: CheckedTheorem): Entry[] =>
  entries.filter(({ label, item }) => label !== undefined || item?.kind === 'add');

export interface PictureSize {
  /** Of a label, in characters. */
  readonly width: number;
  readonly maxNodes?: number;
}

/** The `focus` is lit, and a proof that is too long is drawn around it. */
export function proofGraph(
  theorem: CheckedTheorem,
  { width, maxNodes = Infinity }: PictureSize,
  focus?: Entry,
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
      const cited = entry.item?.kind === 'step' ? entry.item.premises : [];
      const isDischarged = premise.box && cited.some((each) => each === premise.box!.end.item);
      // A step that cites itself or a later one has an error, and no edge.
      return to < from ? [{ from, to, stroke: isDischarged ? 'dashed' : 'solid' }] : [];
    }),
  );
  return { nodes, edges, growsUp: true, steps: facts.length };
}
