import { grouped, LimitError } from '../../logic/budget';

/** A node of one manager. Two nodes are the same function exactly when they are equal. */
export type Node = number;
export const FALSE: Node = 0;
export const TRUE: Node = 1;
/** The level of the two sinks, below every variable. */
export const SINK_LEVEL = 2 ** 30 - 1;

// An operation is its truth table: bit 2a + b holds its value on a and b.
const AND = 0b1000;
const OR = 0b1110;
const XOR = 0b0110;
const IMP = 0b1011;
const IFF = 0b1001;

const hash = (a: number, b: number, c: number) => {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
};

/** Reduced ordered BDDs on typed arrays. Variables are levels, with level 0 at the root. */
export class Obdd {
  /** Four numbers a node: level, low, high, and the next node in its bucket. */
  private nodes = new Int32Array(4 * 64);
  private buckets = new Int32Array(64);
  /** Four numbers an entry: operation, operands, result. */
  private cache = new Int32Array(4 * 64);
  private used = 2;
  private work = 0;

  constructor(readonly maxNodes: number) {
    this.nodes.set([SINK_LEVEL, FALSE, FALSE, 0, SINK_LEVEL, TRUE, TRUE, 0]);
  }

  level = (node: Node): number => this.nodes[4 * node];
  low = (node: Node): Node => this.nodes[4 * node + 1];
  high = (node: Node): Node => this.nodes[4 * node + 2];

  variable = (level: number): Node => this.node(level, FALSE, TRUE);
  not = (a: Node): Node => this.apply(XOR, a, TRUE);
  and = (a: Node, b: Node): Node => this.apply(AND, a, b);
  or = (a: Node, b: Node): Node => this.apply(OR, a, b);
  xor = (a: Node, b: Node): Node => this.apply(XOR, a, b);
  imp = (a: Node, b: Node): Node => this.apply(IMP, a, b);
  iff = (a: Node, b: Node): Node => this.apply(IFF, a, b);

  /** Both children must lie below `level`. */
  node(level: number, low: Node, high: Node): Node {
    if (low === high) return low;
    if (this.used === this.buckets.length) this.grow();
    const { nodes, buckets } = this;
    const bucket = hash(level, low, high) & (buckets.length - 1);
    for (let at = buckets[bucket]; at !== 0; at = nodes[4 * at + 3]) {
      if (nodes[4 * at] === level && nodes[4 * at + 1] === low && nodes[4 * at + 2] === high)
        return at;
    }
    if (this.used - 2 >= this.maxNodes) throw this.tooLarge();
    const node = this.used++;
    nodes[4 * node] = level;
    nodes[4 * node + 1] = low;
    nodes[4 * node + 2] = high;
    nodes[4 * node + 3] = buckets[bucket];
    return (buckets[bucket] = node);
  }

  /** With its own stack, since a diagram may be 50,000 levels deep. */
  private apply(operation: number, first: Node, second: Node): Node {
    // Three numbers a task: the operands, then -1 to split them or the level to join their halves.
    const tasks = [first, second, -1];
    const results: Node[] = [];
    while (tasks.length > 0) {
      const level = tasks.pop()!;
      const b = tasks.pop()!;
      const a = tasks.pop()!;
      if (level >= 0) {
        const high = results.pop()!;
        const result = this.node(level, results.pop()!, high);
        const { cache } = this;
        const entry = (hash(operation, a, b) << 2) & (cache.length - 1);
        cache[entry] = operation;
        cache[entry + 1] = a;
        cache[entry + 2] = b;
        cache[entry + 3] = result;
        results.push(result);
        continue;
      }
      const known = this.known(operation, a, b);
      if (known >= 0) {
        results.push(known);
        continue;
      }
      if (++this.work > 50 * this.maxNodes) throw this.tooLarge();
      const top = Math.min(this.level(a), this.level(b));
      const splitsA = this.level(a) === top;
      const splitsB = this.level(b) === top;
      tasks.push(a, b, top);
      tasks.push(splitsA ? this.high(a) : a, splitsB ? this.high(b) : b, -1);
      tasks.push(splitsA ? this.low(a) : a, splitsB ? this.low(b) : b, -1);
    }
    return results[0];
  }

  /** The result if it is trivial or cached, and otherwise -1. */
  private known(operation: number, a: Node, b: Node): Node {
    if (a <= TRUE && b <= TRUE) return (operation >> (2 * a + b)) & 1;
    if (a <= TRUE || b <= TRUE || a === b) {
      const other = a <= TRUE ? b : a;
      const onFalse = (operation >> (a <= TRUE ? 2 * a : b <= TRUE ? b : 0)) & 1;
      const onTrue = (operation >> (a <= TRUE ? 2 * a + 1 : b <= TRUE ? 2 + b : 3)) & 1;
      if (onFalse === onTrue) return onTrue;
      if (onTrue) return other;
    }
    const { cache } = this;
    const entry = (hash(operation, a, b) << 2) & (cache.length - 1);
    return cache[entry] === operation && cache[entry + 1] === a && cache[entry + 2] === b
      ? cache[entry + 3]
      : -1;
  }

  private grow(): void {
    const capacity = 4 * this.buckets.length;
    const nodes = new Int32Array(4 * capacity);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.cache = new Int32Array(4 * Math.min(capacity, 2 ** 20));
    const buckets = (this.buckets = new Int32Array(capacity));
    for (let node = 2; node < this.used; node++) {
      const bucket =
        hash(nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]) & (capacity - 1);
      nodes[4 * node + 3] = buckets[bucket];
      buckets[bucket] = node;
    }
  }

  private tooLarge(): LimitError {
    return new LimitError(
      `The OBDD needs more than its budget of ${grouped(this.maxNodes)} nodes.`,
    );
  }
}
