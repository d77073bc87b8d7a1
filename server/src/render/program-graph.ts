/** A formula as the branching program that it is written as, with equal subformulas shared. */
import { variableOf, type Formula, type Op } from '../core/formula';
import { componentsOf, type Line } from '../core/line';
import { printFormula, shorten } from '../notation/print';
import { operandsOf } from '../semantics/chains';
import type { Graph, GraphEdge, GraphNode } from './graph';

const NAME_WIDTH = 24;
const TITLE_WIDTH = 120;
const SIGNS: Partial<Record<Op, string>> = {
  not: '¬',
  and: '∧',
  or: '∨',
  xor: '⊕',
  imp: '→',
  iff: '↔',
};

/** An edge from a formula's node to one of its parts. */
interface Arm extends Pick<GraphEdge, 'stroke' | 'label'> {
  readonly target: Formula;
}

const isAtom = (formula: Formula) =>
  formula.op === 'differs' || (variableOf(formula).op === 'var' && !variableOf(formula).body);

function armsOf(formula: Formula): Arm[] {
  const { op, args } = formula;
  if (isAtom(formula)) return [];
  if (op === 'var') return [{ target: formula.body!, stroke: 'solid' }];
  if (op === 'decision')
    return [0, 2].map((i) => ({ target: args[i], stroke: i === 0 ? 'dashed' : 'solid' }));
  const labelAt = (i: number) =>
    op === 'imp' ? ['if', 'then'][i] : op === 'call' ? String(i + 1) : undefined;
  // A chain `a | b | c` is one node with three arms.
  const targets = op === 'or' || op === 'and' ? [...new Set(operandsOf(formula))] : args;
  return targets.map((target, i) => ({ target, stroke: 'dotted', label: labelAt(i) }));
}

function nodeOf(formula: Formula): GraphNode {
  const { op, args, call } = formula;
  const label = printFormula(op === 'decision' ? args[1] : formula, NAME_WIDTH);
  const title = printFormula(formula, TITLE_WIDTH);
  if (op === 'zero' || op === 'one')
    return { label, shape: 'box', tone: op === 'one' ? 'true' : 'false' };
  if (isAtom(formula)) return { label, title, shape: 'box', tone: 'plain' };
  if (op === 'var') return { label, title, shape: 'box', tone: 'named' };
  if (op === 'decision') return { label, title, shape: 'round', tone: 'plain' };
  const sign = SIGNS[op] ?? shorten(call!.connective.name, NAME_WIDTH);
  return { label: sign, title, shape: 'round', tone: 'faint' };
}

/** Whether a run goes down this arm. A decision takes one of its arms, and any other node all. */
function isTaken(formula: Formula, { stroke }: Arm, valueOf: (name: string) => number | undefined) {
  if (formula.op !== 'decision') return true;
  const literal = formula.args[1];
  const wanted = (stroke === 'solid') === (literal.op === 'var') ? 1 : 0;
  return valueOf(variableOf(literal).name) === wanted;
}

/** The nodes nearest to the root, up to `maxNodes`. With `valueOf`, every run on it is lit. */
export function programGraph(
  line: Line,
  maxNodes: number,
  valueOf?: (name: string) => number | undefined,
): Graph & { readonly isCut: boolean } {
  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];
  const ids = new Map<Formula, number>();
  const onward = new Map<number, number[]>();
  let isCut = false;
  const idOf = (formula: Formula) => {
    if (!ids.has(formula)) ids.set(formula, nodes.push(nodeOf(formula)) - 1);
    return ids.get(formula)!;
  };
  const link = (from: number, arms: readonly Arm[], takes: (arm: Arm) => boolean) => {
    const taken: number[] = [];
    onward.set(from, taken);
    for (const arm of arms) {
      if (nodes.length >= maxNodes && !ids.has(arm.target)) {
        const to = nodes.push({ label: '…', shape: 'box', tone: 'faint' }) - 1;
        isCut = true;
        return void edges.push({ from, to, stroke: arm.stroke });
      }
      const edge = edges.push({ from, to: idOf(arm.target), stroke: arm.stroke, label: arm.label });
      if (takes(arm)) taken.push(edge - 1);
    }
  };

  if (line.shape === 'formula') idOf(line.formula);
  for (const { left, right } of line.shape === 'formula' ? [] : componentsOf(line)) {
    const side = (targets: readonly Formula[], label?: string) =>
      [...new Set(targets)].map((target): Arm => ({ target, stroke: 'dotted', label }));
    const isList = line.shape === 'list';
    const root = nodes.push({ label: isList ? '∨' : '⊢', shape: 'round', tone: 'faint' }) - 1;
    link(root, [...side(left, 'left'), ...side(right, isList ? undefined : 'right')], () => true);
  }
  const lit = new Set(line.shape === 'formula' ? [0] : onward.keys());
  for (const [formula, id] of ids)
    link(id, armsOf(formula), (arm) => !!valueOf && isTaken(formula, arm, valueOf));
  if (!valueOf) return { nodes, edges, isCut };
  for (const id of lit) {
    nodes[id] = { ...nodes[id], isLit: true };
    for (const edge of onward.get(id) ?? []) {
      edges[edge] = { ...edges[edge], isLit: true };
      lit.add(edges[edge].to);
    }
  }
  return { nodes, edges, isCut };
}
