import { grouped, LimitError } from '../../logic/budget';

/**
 * A function of one manager. Two nodes are the same function exactly when they are equal.
 * Its lowest bit negates the stored node that the others number, but `low` and `high` hide that.
 */
export type Node = number;
export const FALSE: Node = 0;
export const TRUE: Node = 1;
/** The level of the two sinks, below every variable. */
export const SINK_LEVEL = 2 ** 30 - 1;

const INDEX_BITS = 26;
const INDEX_MASK = 2 ** INDEX_BITS - 1;
const FIRST_CAPACITY = 64;
/** In place of the variable of a stored node that was collected. */
const FREE = -1;

function hash(tag: number, low: Node, high: Node): number {
  const sum = (Math.imul(tag, 0x9e3779b1) + Math.imul(low, 0x85ebca6b) + high) | 0;
  return Math.imul(sum ^ (sum >>> 15), 0xc2b2ae35);
}

/** The nodes of reduced ordered BDDs, each stored once. Variables are numbers from 0. */
export class NodeTable {
  readonly maxNodes: number;
  /** How many nodes are stored. A function and its negation share one. */
  size = 0;
  /** Three numbers a node: its tag (its variable plus 1; 0 for the sink), low and high. Low is never negated. */
  protected nodes = new Int32Array(3 * FIRST_CAPACITY);
  /** By tag. */
  protected levels = Int32Array.of(SINK_LEVEL);
  protected capacity = FIRST_CAPACITY;
  /** Open addressing, at most half full. Above a node's index stand some bits of its hash. */
  private slots = new Int32Array(2 * FIRST_CAPACITY);
  private shift = Math.clz32(FIRST_CAPACITY);
  private end = 1;
  /** Collected nodes are chained through their low edges. */
  private firstFree = 0;

  constructor(maxNodes: number) {
    this.maxNodes = Math.min(Math.floor(maxNodes), INDEX_MASK - 1);
  }

  /** Level 0 is at the root. Until it is `place`d, a variable's level is its number. */
  level = (node: Node): number => this.levels[this.nodes[3 * (node >> 1)]];
  variableAt = (node: Node): number => this.nodes[3 * (node >> 1)] - 1;
  low = (node: Node): Node => this.nodes[3 * (node >> 1) + 1] ^ (node & 1);
  high = (node: Node): Node => this.nodes[3 * (node >> 1) + 2] ^ (node & 1);
  variable = (variable: number): Node => this.node(variable, FALSE, TRUE);

  /** Every node is less than this. */
  get bound(): number {
    return 2 * this.end;
  }

  /** Both children must lie below the variable. */
  node(variable: number, low: Node, high: Node): Node {
    this.makeRoomFor(variable);
    return low === high ? low : this.intern(variable + 1, low, high);
  }

  /** Sets a variable's level. By the next operation, the variables in use must be in their old order again. */
  place(variable: number, level: number): void {
    this.makeRoomFor(variable);
    this.levels[variable + 1] = level;
  }

  /** The children must differ. */
  protected intern(tag: number, low: Node, high: Node): Node {
    const sign = low & 1;
    low ^= sign;
    high ^= sign;
    if (this.size + 1 === this.capacity) this.grow();
    const { nodes, slots } = this;
    const code = hash(tag, low, high);
    const mark = code << INDEX_BITS;
    let slot = code >>> this.shift;
    for (let entry; (entry = slots[slot]) !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const index = entry ^ mark;
      if (index >>> INDEX_BITS !== 0) continue;
      const at = 3 * index;
      if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === tag)
        return (index << 1) | sign;
    }
    if (this.size >= this.maxNodes) throw this.tooLarge();
    const index = this.firstFree === 0 ? this.end++ : this.firstFree;
    if (index === this.firstFree) this.firstFree = nodes[3 * index + 1];
    this.size++;
    nodes[3 * index] = tag;
    nodes[3 * index + 1] = low;
    nodes[3 * index + 2] = high;
    slots[slot] = index | mark;
    return (index << 1) | sign;
  }

  /** Frees every node that is not under a root. The others keep their numbers. */
  collect(roots: Iterable<Node>): void {
    const { nodes, end } = this;
    const isLive = new Uint8Array(end);
    isLive[0] = 1;
    const stack = Array.from(roots);
    while (stack.length > 0) {
      for (let index = stack.pop()! >> 1; !isLive[index]; index = nodes[3 * index + 1] >> 1) {
        isLive[index] = 1;
        if (nodes[3 * index + 2] > TRUE) stack.push(nodes[3 * index + 2]);
      }
    }
    let [firstFree, size] = [0, 0];
    for (let index = end - 1; index > 0; index--) {
      if (isLive[index]) {
        size++;
        continue;
      }
      nodes[3 * index] = FREE;
      nodes[3 * index + 1] = firstFree;
      firstFree = index;
    }
    this.firstFree = firstFree;
    this.size = size;
    this.slots.fill(0);
    this.fillSlots();
  }

  protected tooLarge(): LimitError {
    return new LimitError(
      `The OBDD needs more than its budget of ${grouped(this.maxNodes)} nodes.`,
    );
  }

  private makeRoomFor(variable: number): void {
    const old = this.levels;
    if (variable + 1 < old.length) return;
    this.levels = new Int32Array(2 * variable + 16).map((_, tag) => old[tag] ?? tag - 1);
  }

  private grow(): void {
    const capacity = (this.capacity *= this.capacity < 2 ** 22 ? 4 : 2);
    const nodes = new Int32Array(3 * capacity);
    nodes.set(this.nodes);
    this.nodes = nodes;
    this.slots = new Int32Array(2 * capacity);
    this.shift = Math.clz32(capacity);
    this.fillSlots();
  }

  private fillSlots(): void {
    const { nodes, slots, shift, end } = this;
    for (let index = 1; index < end; index++) {
      if (nodes[3 * index] === FREE) continue;
      const code = hash(nodes[3 * index], nodes[3 * index + 1], nodes[3 * index + 2]);
      let slot = code >>> shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = index | (code << INDEX_BITS);
    }
  }
}
