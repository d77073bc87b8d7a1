/** A Prover's strategy as a tree, and a game played against it. */
import type { CheckedTheorem } from '../elaborate/checked-theorem';
import type { Entry } from '../elaborate/entry';
import { describeWin } from '../systems/games/explain';
import type { Graph, GraphEdge, GraphNode } from '../render/graph';
import { printFormula } from '../notation/print';
import type { GameState } from './protocol';
import { toneOf } from './proof-graph';

const QUERY_WIDTH = 160;

/** An `ask` with a branch for each answer, a `win`, or a gap where neither was written. */
export interface Turn {
  entry: Entry | undefined;
  branches: readonly Turn[];
}

const gap = (): Turn => ({ entry: undefined, branches: [] });

/** Where a branch has two strategies, which is an error, the first stands. */
export function strategyOf({ entries }: CheckedTheorem): Turn {
  const root = gap();
  const asks: Turn[] = [];
  let place: Turn | undefined = root;
  for (const entry of entries) {
    const { item, source } = entry;
    const isAsk = source.blockWord === 'ask';
    if (isAsk || item?.kind === 'win') {
      const turn = place && !place.entry ? place : gap();
      turn.entry = entry;
      if (isAsk) asks.push(Object.assign(turn, { branches: [gap(), gap()] }));
      place = undefined;
    } else if (item?.kind === 'answer') {
      place = asks.at(-1)?.branches[item.value];
    } else if (source.blockWord === 'end') {
      asks.pop();
      place = undefined;
    }
  }
  return root;
}

const queryOf = ({ entry }: Turn, width: number) =>
  entry?.item?.kind === 'ask' ? printFormula(entry.item.query, width) : '?';

/** The turns that these answers lead through. Answers past the end of the game are ignored. */
export function playThrough(root: Turn, answers: readonly number[]): Turn[] {
  const path = [root];
  for (let next; (next = path[path.length - 1].branches[answers[path.length - 1]]);)
    path.push(next);
  return path;
}

export function describeGame(theorem: CheckedTheorem, path: readonly Turn[]): GameState {
  const last = path[path.length - 1];
  const rounds = path.slice(0, -1).map((turn, i) => ({
    query: queryOf(turn, QUERY_WIDTH),
    answer: turn.branches.indexOf(path[i + 1]),
  }));
  const game = { theorem: theorem.name, rounds };
  if (last.branches.length > 0) return { ...game, query: queryOf(last, QUERY_WIDTH) };
  if (!last.entry) return { ...game, outcome: 'You escape: the strategy has no move here.' };
  const contradiction = describeWin(theorem, last.entry.item!);
  const outcome = contradiction
    ? `The Prover wins. ${contradiction}`
    : 'You escape: the Prover claims a win, but your answers hold no simple contradiction.';
  return { ...game, outcome };
}

function nodeOf(turn: Turn, width: number): GraphNode {
  const { entry, branches } = turn;
  if (!entry) return { label: 'no move', shape: 'box', tone: 'open' };
  const { line } = entry.source;
  if (branches.length === 0) {
    const label = entry.problem ? '✗ win' : 'win';
    return { label, shape: 'box', tone: toneOf(entry, 'true'), line };
  }
  const [label, title] = [queryOf(turn, width), queryOf(turn, QUERY_WIDTH)];
  return { label, title, shape: 'round', tone: toneOf(entry, 'plain'), line };
}

/** The path is lit. A large strategy is drawn along the path, and from its end as far as there is room. */
export function strategyGraph(
  root: Turn,
  { width, maxNodes = Infinity, path = [] }: { width: number; maxNodes?: number; path?: Turn[] },
): Graph {
  const lit = new Set(path);
  const opened = new Set(path);
  for (const start of [path.at(-1) ?? root, root]) {
    const queue = [start];
    for (const turn of queue) {
      if (2 * opened.size >= maxNodes) break;
      if (turn.branches.length > 0) opened.add(turn);
      queue.push(...turn.branches);
    }
  }
  const turns = [root];
  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];
  for (const [from, turn] of turns.entries()) {
    const node = { ...nodeOf(turn, width), isLit: lit.has(turn) };
    const isFolded = turn.branches.length > 0 && !opened.has(turn);
    nodes.push(isFolded ? { ...node, label: `${node.label} …`, tone: 'faint' } : node);
    for (const [answer, branch] of isFolded ? [] : turn.branches.entries()) {
      const stroke = answer === 0 ? 'dashed' : 'solid';
      const to = turns.push(branch) - 1;
      edges.push({ from, to, stroke, label: String(answer), isLit: lit.has(branch) });
    }
  }
  return { nodes, edges };
}
