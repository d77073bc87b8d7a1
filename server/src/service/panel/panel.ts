/** What the side panel shows for a position. */
import type { SourceStatement } from '../../../../grammar/source';
import { getOrCreate } from '../../collections';
import { LimitError, withinLimits } from '../../core/budget';
import type { Document } from '../../elaborate/document';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { printLine } from '../../notation/print';
import { FULL_SIZE, GraphLayout } from '../../render/graph-svg';
import { svgDocument } from '../../render/svg';
import { counted } from '../../semantics/describe';
import { describeInstances, theoremsOf } from '../instances';
import { proofGraph, statementOf } from '../pictures/proof-graph';
import { describeGame, followAnswers, strategyGraph, strategyOf } from '../pictures/strategy-graph';
import type { PanelGoal, PanelRequest, PanelState } from '../protocol';
import type { Client } from '../request';
import { describeMissingInstance, siteAt, type Site } from '../site';
import { formulaView, type ViewDraft } from './formula';

const FRAME = { width: 34, maxNodes: 200 };
const MAX_GOALS = 50;
const TEXT_WIDTH = 160;

function proofView({ theorem, entry }: Site, { game }: PanelRequest, isGame: boolean): ViewDraft {
  if (!theorem) return { title: '', notes: ['Put the cursor in a theorem.'] };
  const { name, claim } = theorem;
  const title = `${name}: ${claim ? printLine(claim, TEXT_WIDTH) : '?'}`;
  if (isGame) {
    const root = strategyOf(theorem);
    const path = followAnswers(root, game?.theorem === name ? game.answers : []);
    return {
      title,
      notes: ['You are the Adversary. Play starts with the left side answered 1 and the right 0.'],
      graph: strategyGraph(root, FRAME, path),
      game: describeGame(theorem, path),
    };
  }
  const graph = proofGraph(theorem, FRAME, entry);
  const size = counted(graph.steps, 'line');
  const isCut = graph.nodes.length < graph.steps;
  const note = isCut ? `${size}, of which the ${graph.nodes.length} nearest are drawn` : size;
  return { title, notes: [note], graph: graph.steps > 0 ? graph : undefined };
}

function goalsOf(
  theorems: readonly CheckedTheorem[],
  current: CheckedTheorem | undefined,
): Pick<PanelState, 'goals' | 'moreGoals'> {
  const goals: PanelGoal[] = [];
  let moreGoals = 0;
  // A line of a template is listed for one instance only.
  const owners = new Map<SourceStatement, CheckedTheorem>();
  for (const theorem of new Set([...(current ? [current] : []), ...theorems])) {
    const entries = [...theorem.troubled]
      .filter(({ problem }) => problem!.code !== 'cites-unproved')
      .filter(
        ({ source }) =>
          !theorem.frame.asOf || getOrCreate(owners, source, () => theorem) === theorem,
      )
      .sort((a, b) => a.source.line - b.source.line);
    const listed = entries.slice(0, MAX_GOALS - goals.length);
    moreGoals += entries.length - listed.length;
    for (const entry of listed) {
      goals.push({
        kind: entry.problem!.severity === 'error' ? 'wrong' : 'open',
        theorem: theorem.name,
        text: statementOf(entry, TEXT_WIDTH),
        line: entry.source.line,
      });
    }
  }
  return { goals, moreGoals };
}

export function panelState(
  document: Document,
  request: PanelRequest,
  { theme }: Client,
): PanelState {
  const site = siteAt(document, request.position);
  const isGame = site.environment?.system.itemKinds.has('ask') ?? false;
  const view = request.view ?? (isGame && site.theorem ? 'proof' : 'diagram');
  const { graph, ...shown } =
    view === 'proof' ? proofView(site, request, isGame) : formulaView(document, site, request);
  const goals = goalsOf(theoremsOf(document.checked), site.theorem);
  const { template, lacksInstance } = site;
  const notes = [
    ...(lacksInstance ? [describeMissingInstance(site)] : shown.notes),
    ...(template ? [`\`${template.name}\`: ${describeInstances(template)}.`] : []),
  ];
  const state = { ...shown, notes, view, isGame, ...goals };
  const svg =
    graph && withinLimits(() => svgDocument(new GraphLayout(graph, FULL_SIZE).draw(theme), theme));
  return svg instanceof LimitError
    ? { ...state, notes: [...notes, svg.message] }
    : { ...state, svg };
}
