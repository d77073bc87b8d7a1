/** Rudell's sifting: each variable in turn is tried at every level, and left where the diagram is smallest. */
import { FALSE, Obdd, TRUE, type Node } from '../obdd/manager';
import { nodesUpwards } from '../obdd/queries';

/** A variable is moved no further once the diagram has grown by this factor. */
const MAX_GROWTH = 2;

/** Sifting changes nodes in place and needs exact counts, so it works on a copy with counted references. */
interface MutableNode {
  readonly id: number;
  variable: number;
  low: MutableNode;
  high: MutableNode;
  references: number;
}

function sink(id: number): MutableNode {
  const cell = { id, variable: -1, references: Infinity } as MutableNode;
  return Object.assign(cell, { low: cell, high: cell });
}

const keyOf = (low: MutableNode, high: MutableNode) => low.id * 2 ** 26 + high.id;

class Sifter {
  size = 0;
  private readonly sinks = [sink(FALSE), sink(TRUE)];
  /** For each variable, its nodes by their children. */
  private readonly layers: Map<number, MutableNode>[];
  private readonly freeIds: number[] = [];

  constructor(
    obdd: Obdd,
    root: Node,
    readonly order: number[],
    private workLeft: number,
  ) {
    this.layers = order.map(() => new Map());
    const cells = new Map(this.sinks.entries());
    for (const node of nodesUpwards(obdd, [root])) {
      const [low, high] = [cells.get(obdd.low(node))!, cells.get(obdd.high(node))!];
      cells.set(node, this.cell(obdd.variableAt(node), low, high));
    }
    cells.get(root)!.references++;
  }

  run(): void {
    for (let before = Infinity; this.size < before;) {
      before = this.size;
      const widthOf = (variable: number) => this.layers[variable].size;
      for (const variable of this.order.toSorted((a, b) => widthOf(b) - widthOf(a)))
        if (widthOf(variable) > 0 && this.workLeft > 0) this.siftVariable(variable);
    }
  }

  /** Takes the variable to the level at which the diagram is smallest. */
  private siftVariable(variable: number): void {
    const last = this.order.length - 1;
    let level = this.order.indexOf(variable);
    let best = { level, size: this.size };
    const moveTowards = (target: number) => this.swap(target < level ? --level : level++);
    for (const end of 2 * level < last ? [0, last] : [last, 0]) {
      while (level !== end && this.size <= MAX_GROWTH * best.size && this.workLeft > 0) {
        moveTowards(end);
        if (this.size < best.size) best = { level, size: this.size };
      }
      while (level !== best.level) moveTowards(best.level);
    }
  }

  /** Exchanges the variable at this level with the next. Every node keeps its function. */
  private swap(level: number): void {
    const { order, layers } = this;
    const [upper, lower] = [order[level], order[level + 1]];
    [order[level], order[level + 1]] = [lower, upper];
    this.workLeft -= layers[upper].size + 1;
    const moving = [...layers[upper].values()].filter(
      ({ low, high }) => low.variable === lower || high.variable === lower,
    );
    for (const { low, high } of moving) layers[upper].delete(keyOf(low, high));
    for (const cell of moving) {
      const { low, high } = cell;
      const half = (child: MutableNode, side: 'low' | 'high') =>
        child.variable === lower ? child[side] : child;
      cell.variable = lower;
      cell.low = this.cell(upper, half(low, 'low'), half(high, 'low'));
      cell.high = this.cell(upper, half(low, 'high'), half(high, 'high'));
      cell.low.references++;
      cell.high.references++;
      this.release(low);
      this.release(high);
      layers[lower].set(keyOf(cell.low, cell.high), cell);
    }
  }

  private cell(variable: number, low: MutableNode, high: MutableNode): MutableNode {
    if (low === high) return low;
    const layer = this.layers[variable];
    let cell = layer.get(keyOf(low, high));
    if (cell) return cell;
    const id = this.freeIds.pop() ?? this.size + this.sinks.length;
    layer.set(keyOf(low, high), (cell = { id, variable, low, high, references: 0 }));
    low.references++;
    high.references++;
    this.size++;
    return cell;
  }

  /** This need not recurse: the children of a node that a swap frees are in use under the new nodes. */
  private release(cell: MutableNode): void {
    if (--cell.references > 0) return;
    this.layers[cell.variable].delete(keyOf(cell.low, cell.high));
    cell.low.references--;
    cell.high.references--;
    this.freeIds.push(cell.id);
    this.size--;
  }
}

/**
 * The variables are the levels below `levels`. It returns them in their new order, with the number
 * of nodes in that order. When its work runs out, that is the best order so far.
 */
export function sift(obdd: Obdd, root: Node, levels: number, maxWork = 2_000_000) {
  const sifter = new Sifter(obdd, root, [...Array(levels).keys()], maxWork);
  sifter.run();
  return { order: sifter.order, nodes: sifter.size };
}
