import { grouped, NodeLimitError } from './limit';

/**
 * A function of one manager. Two nodes are the same function exactly when they are equal.
 * The upper bits number a stored node and the lowest bit negates it, but `low` and `high` hide that.
 */
export type Node = number;
export const FALSE: Node = 0;
export const TRUE: Node = 1;
/** The level of the two sinks, below every variable. */
export const SINK_LEVEL = 2 ** 30 - 1;

const INDEX_BITS = 26;
const FIRST_CAPACITY = 64;

function hash(tag: number, low: Node, high: Node): number {
  const sum = (Math.imul(tag, 0x9e3779b1) + Math.imul(low, 0x85ebca6b) + high) | 0;
  return Math.imul(sum ^ (sum >>> 15), 0xc2b2ae35);
}

const homeOf = (code: number, slots: Int32Array) => code >>> (Math.clz32(slots.length) + 1);

/** The place of the later child, which holds its first parent without the hash table. */
const keeperOf = (low: Node, high: Node) => 4 * ((low > high ? low : high) >> 1);

/**
 * The nodes of reduced ordered BDDs, each stored once. Variables are numbers from 0.
 * Each node keeps the first parent of which it is the later child, and only other parents go into
 * the hash table. Most nodes are made just after that child, so making them misses no cache.
 */
export class NodeTable {
  readonly maxNodes: number;
  /** How many nodes are stored. A function and its negation share one. */
  size = 0;
  /** How many have been stored, collected ones included. */
  protected made = 0;
  /** Four numbers a node: its tag (its variable plus 1; 0 for the sink), low (never negated), high, and the parent that it keeps. */
  protected nodes = new Int32Array(4 * FIRST_CAPACITY);
  /** By tag. */
  protected levels = Int32Array.of(SINK_LEVEL);
  /** Open addressing, at most half full. Above a node's index stand some bits of its hash. */
  private slots = new Int32Array(FIRST_CAPACITY);
  private slotsUsed = 0;
  private end = 1;
  /** Collected nodes are chained through their low edges. */
  private firstFree = 0;

  constructor(maxNodes: number) {
    this.maxNodes = Math.min(Math.floor(maxNodes), 2 ** INDEX_BITS - 2);
  }

  /** Level 0 is at the root. Until it is `place`d, a variable's level is its number. */
  level = (node: Node): number => this.levels[this.nodes[4 * (node >> 1)]];
  variableAt = (node: Node): number => this.nodes[4 * (node >> 1)] - 1;
  low = (node: Node): Node => this.nodes[4 * (node >> 1) + 1] ^ (node & 1);
  high = (node: Node): Node => this.nodes[4 * (node >> 1) + 2] ^ (node & 1);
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
    const keeper = keeperOf(low, high);
    let index = this.nodes[keeper + 3];
    if (index === 0) {
      index = this.allocate(tag, low, high);
      this.nodes[keeper + 3] = index;
    } else if (!this.isAt(index, tag, low, high)) {
      index = this.internByHash(tag, low, high);
    }
    return (index << 1) | sign;
  }

  /** Frees every node that is not under a root. The others keep their numbers. */
  collect(roots: Iterable<Node>): void {
    const { nodes, end } = this;
    const isLive = new Uint8Array(end);
    isLive[0] = 1;
    const stack = Array.from(roots);
    while (stack.length > 0) {
      for (let index = stack.pop()! >> 1; !isLive[index]; index = nodes[4 * index + 1] >> 1) {
        isLive[index] = 1;
        if (nodes[4 * index + 2] > TRUE) stack.push(nodes[4 * index + 2]);
      }
    }
    let [firstFree, size] = [0, 0];
    for (let index = end - 1; index > 0; index--) {
      nodes[4 * index + 3] = 0;
      if (isLive[index]) {
        size++;
        continue;
      }
      nodes[4 * index + 1] = firstFree;
      firstFree = index;
    }
    this.firstFree = firstFree;
    this.size = size;
    this.slots.fill(0);
    this.slotsUsed = nodes[3] = 0;
    for (let index = 1; index < end; index++) {
      if (!isLive[index]) continue;
      const keeper = keeperOf(nodes[4 * index + 1], nodes[4 * index + 2]);
      if (nodes[keeper + 3] === 0) nodes[keeper + 3] = index;
      else this.addSlot(index);
    }
  }

  protected tooLarge(): NodeLimitError {
    return new NodeLimitError(
      `The OBDD needs more than its budget of ${grouped(this.maxNodes)} nodes.`,
    );
  }

  private makeRoomFor(variable: number): void {
    const old = this.levels;
    if (variable + 1 < old.length) return;
    this.levels = new Int32Array(2 * variable + 16).map((_, tag) => old[tag] ?? tag - 1);
  }

  private isAt(index: number, tag: number, low: Node, high: Node): boolean {
    const { nodes } = this;
    return (
      nodes[4 * index] === tag && nodes[4 * index + 1] === low && nodes[4 * index + 2] === high
    );
  }

  private internByHash(tag: number, low: Node, high: Node): number {
    const { slots } = this;
    const code = hash(tag, low, high);
    for (
      let slot = homeOf(code, slots);
      slots[slot] !== 0;
      slot = (slot + 1) & (slots.length - 1)
    ) {
      const index = slots[slot] ^ (code << INDEX_BITS);
      if (index >>> INDEX_BITS === 0 && this.isAt(index, tag, low, high)) return index;
    }
    const index = this.allocate(tag, low, high);
    this.addSlot(index);
    return index;
  }

  private allocate(tag: number, low: Node, high: Node): number {
    if (this.size >= this.maxNodes) throw this.tooLarge();
    let index = this.firstFree;
    if (index !== 0) this.firstFree = this.nodes[4 * index + 1];
    else if (4 * (index = this.end++) === this.nodes.length) this.growNodes();
    const { nodes } = this;
    nodes[4 * index] = tag;
    nodes[4 * index + 1] = low;
    nodes[4 * index + 2] = high;
    this.size++;
    this.made++;
    return index;
  }

  private addSlot(index: number): void {
    if (2 * this.slotsUsed === this.slots.length) this.growSlots();
    const { nodes, slots } = this;
    const code = hash(nodes[4 * index], nodes[4 * index + 1], nodes[4 * index + 2]);
    let slot = homeOf(code, slots);
    while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
    slots[slot] = index | (code << INDEX_BITS);
    this.slotsUsed++;
  }

  private growNodes(): void {
    const old = this.nodes;
    this.nodes = new Int32Array(4 * Math.min(old.length, this.maxNodes + 1));
    this.nodes.set(old);
  }

  private growSlots(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length);
    this.slotsUsed = 0;
    // In order of index, so that the nodes are read in one sweep.
    const isHashed = new Uint8Array(this.end);
    for (let slot = 0; slot < old.length; slot++) isHashed[old[slot] & ((1 << INDEX_BITS) - 1)] = 1;
    for (let index = 1; index < isHashed.length; index++) if (isHashed[index]) this.addSlot(index);
  }
}
