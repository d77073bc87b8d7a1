/** A proof as written, as a graph from each step to those that it cites. */
import { justificationIn } from '../../../../grammar/syntax';
import { getOrCreate } from '../../collections';
import { citationsIn, listCitations } from '../../elaborate/citations';
import type { Entry } from '../../elaborate/entry';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { evaluateName } from '../../notation/integers';
import { printFormula, printLine, shorten } from '../../notation/print';
import type { Graph, GraphEdge, GraphNode, Tone } from '../../render/graph';
import { attempt } from '../attempt';
import { theoremCited } from '../instances';
import { textOf } from '../text-edit';

const TITLE_WIDTH = 300;

export function toneOf({ problem }: Entry, otherwise: Tone): Tone {
  if (!problem) return otherwise;
  return problem.severity === 'error' ? 'wrong' : 'open';
}

/** The rule as the step names it, with its star; `given` or `assume`; or empty. */
export function reasonOf({ source: { syntax }, bindings, item, frame }: Entry): string {
  const by = justificationIn(syntax);
  if (!by) return item?.kind ?? '';
  const { rule, call, starred } = by;
  const instance = call && theoremCited(call, bindings, frame.theorem!.environment!);
  const name = instance?.name ?? attempt(() => evaluateName(rule, bindings)) ?? rule.text;
  return name + (starred ? '*' : '');
}

/** The theorems that stand among its premises. */
function theoremsCitedBy({ source, bindings, support, frame }: Entry): CheckedTheorem[] {
  if (support.length === 0) return [];
  const theorem = frame.theorem!;
  const environment = theorem.environment!;
  const { reader } = environment;
  const citations = attempt(() =>
    listCitations(citationsIn(source.syntax), bindings, reader.loops, reader),
  );
  return (citations ?? []).flatMap(({ node, bindings, labels }) =>
    node.kind === 'box' || labels.some((label) => theorem.entryLabelled(label))
      ? []
      : (theoremCited(node, bindings, environment) ?? []),
  );
}

/** Its label and line, or its term. */
export function statementOf({ label, line, item, source }: Entry, width: number): string {
  if (item?.kind === 'add') return `${item.weight} * (${printFormula(item.conjunction, width)})`;
  if (label === undefined && line) return shorten(printLine(line, width), width);
  if (label === undefined) return shorten(textOf(source, source.syntax), width);
  return shorten(`${label}: ${line ? printLine(line, width) : '?'}`, width);
}

/** The entries that a picture of the proof has a node for. */
const factsIn = ({ entries }: CheckedTheorem): Entry[] =>
  entries.filter(
    ({ label, item }) => label !== undefined || item?.kind === 'add' || item?.kind === 'step',
  );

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
    const tone = toneOf(entry, justificationIn(entry.source.syntax) ? 'plain' : 'named');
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
  const lemmas = new Map<CheckedTheorem, number>();
  for (const [from, entry] of shown.entries()) {
    for (const lemma of new Set(theoremsCitedBy(entry))) {
      if (!lemma.claim || (!lemmas.has(lemma) && nodes.length >= maxNodes)) continue;
      const to = getOrCreate(lemmas, lemma, () => {
        const [label, title] = [width, TITLE_WIDTH].map((each) =>
          shorten(printLine(lemma.claim!, each), each),
        );
        return (
          nodes.push({
            label,
            note: shorten(lemma.name, width),
            title,
            shape: 'box',
            tone: 'named',
          }) - 1
        );
      });
      edges.push({ from, to, stroke: 'solid' });
    }
  }
  return { nodes, edges, growsUp: true, steps: facts.length };
}
