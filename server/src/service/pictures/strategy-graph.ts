/** A Prover's strategy as a tree, and a game played against it. */
import type { ProofItem } from '../../core/items';
import type { Entry } from '../../elaborate/entry';
import type { CheckedTheorem } from '../../elaborate/theorem';
import { printFormula } from '../../notation/print';
import type { Graph, GraphEdge, GraphNode } from '../../render/graph';
import { describeWin } from '../../systems/games/explain';
import { isOpenLeaf } from '../../systems/games/open-leaf';
import type { GameState } from '../protocol';
import { toneOf, type PictureSize } from './proof-graph';

const QUERY_WIDTH = 160;

/** An `ask` with a branch for each answer, a `win`, or a gap where neither was written. */
export interface StrategyNode {
  entry: Entry | undefined;
  /** The entry's own item, or one of those that its `win by …` stands for. */
  item?: ProofItem | undefined;
  branches: readonly StrategyNode[];
}

const gap = (): StrategyNode => ({ entry: undefined, branches: [] });

/** Where a branch has two strategies, which is an error, the first stands. */
export function strategyOf({ entries }: CheckedTheorem): StrategyNode {
  const root = gap();
  const asks: StrategyNode[] = [];
  let place: StrategyNode | undefined = root;
  for (const entry of entries) {
    const { blockWord } = entry.source;
    for (const item of [...entry.support, entry.item]) {
      const kind = item?.kind ?? blockWord;
      if (kind === 'ask' || kind === 'win') {
        const position = Object.assign(place && !place.entry ? place : gap(), { entry, item });
        if (kind === 'ask') asks.push(Object.assign(position, { branches: [gap(), gap()] }));
        place = undefined;
      } else if (item?.kind === 'answer') {
        place = asks.at(-1)?.branches[item.value];
      } else if (kind === 'end') {
        asks.pop();
        place = undefined;
      }
    }
  }
  return root;
}

const queryOf = ({ item }: StrategyNode, width: number) =>
  item?.kind === 'ask' ? printFormula(item.query, width) : '?';

/** The positions that these answers lead through. Answers past the end of the game are ignored. */
export function followAnswers(root: StrategyNode, answers: readonly number[]): StrategyNode[] {
  const path = [root];
  for (let next; (next = path[path.length - 1].branches[answers[path.length - 1]]);)
    path.push(next);
  return path;
}

export function describeGame(theorem: CheckedTheorem, path: readonly StrategyNode[]): GameState {
  const last = path[path.length - 1];
  const rounds = path.slice(0, -1).map((position, i) => ({
    query: queryOf(position, QUERY_WIDTH),
    answer: position.branches.indexOf(path[i + 1]),
  }));
  const game = { theorem: theorem.name, rounds };
  if (last.branches.length > 0) return { ...game, query: queryOf(last, QUERY_WIDTH) };
  if (!last.item || isOpenLeaf(last.item))
    return { ...game, outcome: 'You escape: the strategy has no move here.' };
  const contradiction = describeWin(theorem, last.item);
  const outcome = contradiction
    ? `The Prover wins. ${contradiction}`
    : 'You escape: the Prover claims a win, but your answers hold no simple contradiction.';
  return { ...game, outcome };
}

function nodeOf(position: StrategyNode, width: number): GraphNode {
  const { entry, branches } = position;
  if (!entry) return { label: 'no move', shape: 'box', tone: 'open' };
  const { line } = entry.source;
  if (branches.length === 0) {
    const isWrong = entry.problem?.severity === 'error';
    const label = isWrong ? '✗ win' : isOpenLeaf(position.item) ? 'open' : 'win';
    return { label, shape: 'box', tone: toneOf(entry, 'true'), line };
  }
  const [label, title] = [queryOf(position, width), queryOf(position, QUERY_WIDTH)];
  return { label, title, shape: 'round', tone: toneOf(entry, 'plain'), line };
}

/** The path is lit. A large strategy is drawn along the path, and from its end as far as there is room. */
export function strategyGraph(
  root: StrategyNode,
  { width, maxNodes = Infinity }: PictureSize,
  path: readonly StrategyNode[] = [],
): Graph {
  const lit = new Set(path);
  const opened = new Set(path);
  for (const start of [path.at(-1) ?? root, root]) {
    const queue = [start];
    for (const position of queue) {
      if (2 * opened.size >= maxNodes) break;
      if (position.branches.length > 0) opened.add(position);
      queue.push(...position.branches);
    }
  }
  const positions = [root];
  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];
  for (const [from, position] of positions.entries()) {
    const node = { ...nodeOf(position, width), isLit: lit.has(position) };
    const isFolded = position.branches.length > 0 && !opened.has(position);
    nodes.push(isFolded ? { ...node, label: `${node.label} …`, tone: 'faint' } : node);
    for (const [answer, branch] of isFolded ? [] : position.branches.entries()) {
      const stroke = answer === 0 ? 'dashed' : 'solid';
      const to = positions.push(branch) - 1;
      edges.push({ from, to, stroke, label: String(answer), isLit: lit.has(branch) });
    }
  }
  return { nodes, edges };
}
