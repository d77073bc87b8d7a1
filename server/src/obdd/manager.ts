import { LimitError } from './limit';
import { FALSE, NodeTable, TRUE, type Node } from './table';

export { FALSE, SINK_LEVEL, TRUE, type Node } from './table';

const WORK_PER_NODE = 50;
const FIRST_COLLECTION = 2 ** 21;
/** How many entries of the computed table fit in the processor's cache. */
const FAST_ENTRIES = 2 ** 14;
const MAX_ENTRIES = 2 ** 22;
const SPLITS_PER_NODE = 4;

// A frame of `apply`: the operands, their 1-halves, the tag, the sign, and the result on the 0-halves.
const FRAME = 7;
const PENDING = -1;

const entryOf = (a: Node, b: Node, shift: number) =>
  (Math.imul((Math.imul(a, 0x9e3779b1) + b) | 0, 0x85ebca6b) >>> shift) << 2;

/**
 * Operations on reduced ordered BDDs. None recurses, as a diagram may be 50,000 levels deep.
 * A node stays valid until its holder calls `collect` or `collecting` without it.
 */
export class Obdd extends NodeTable {
  /** The computed table. Four numbers an entry: two operands, ascending for "and" and descending for "xor", and the result. */
  private cache = new Int32Array(4 * 64);
  private stack = new Int32Array(16 * FRAME);
  private work = 0;
  private splits = 0;
  private collectsAt = FIRST_COLLECTION;

  not = (a: Node): Node => a ^ 1;
  and = (a: Node, b: Node): Node => this.apply(false, a, b);
  or = (a: Node, b: Node): Node => this.apply(false, a ^ 1, b ^ 1) ^ 1;
  xor = (a: Node, b: Node): Node => this.apply(true, a, b);
  imp = (a: Node, b: Node): Node => this.apply(false, a, b ^ 1) ^ 1;
  iff = (a: Node, b: Node): Node => this.apply(true, a, b) ^ 1;

  /** If `test` then `high`, else `low`. */
  decide = (low: Node, test: Node, high: Node): Node => {
    const isVariable = this.low(test) === FALSE && this.high(test) === TRUE;
    return isVariable && this.level(test) < Math.min(this.level(low), this.level(high))
      ? this.node(this.variableAt(test), low, high)
      : this.or(this.and(test ^ 1, low), this.and(test, high));
  };

  /** Existential quantification. `variables` holds the nodes of single variables. */
  exists = (root: Node, variables: readonly Node[]): Node => {
    const levels = new Set(variables.map(this.level));
    const deepest = [...levels].reduce((a, b) => Math.max(a, b), -1);
    const results = new Map<Node, Node>();
    const known = (node: Node) => (this.level(node) > deepest ? node : results.get(node));
    for (const stack = [root]; known(root) === undefined;) {
      const node = stack[stack.length - 1];
      const [low, high] = [known(this.low(node)), known(this.high(node))];
      if (low === undefined || high === undefined) {
        stack.push(low === undefined ? this.low(node) : this.high(node));
        continue;
      }
      this.spend(1);
      const isBound = levels.has(this.level(node));
      results.set(node, isBound ? this.or(low, high) : this.node(this.variableAt(node), low, high));
      stack.pop();
    }
    return known(root)!;
  };

  /** The budget bounds work as well as nodes. This starts its count again, for a new task. */
  renew(): void {
    this.work = 0;
  }

  override collect(roots: Iterable<Node>): void {
    super.collect(roots);
    this.cache.fill(0);
    this.collectsAt = Math.max(FIRST_COLLECTION, 2 * this.size);
    this.spend(this.bound >> 1);
  }

  /**
   * Runs an action that may be run twice, collecting first when that is due or the action needs the
   * room. So the budget bounds the nodes under `roots` plus those that the action makes.
   */
  collecting<T>(roots: () => Iterable<Node>, action: () => T): T {
    if (this.size >= this.collectsAt) this.collect(roots());
    const before = this.size;
    try {
      return action();
    } catch (error) {
      if (!(error instanceof LimitError) || this.size < this.maxNodes) throw error;
      this.collect(roots());
      if (this.size >= before) throw error;
      return action();
    }
  }

  private spend(work: number): void {
    if ((this.work += work) > WORK_PER_NODE * this.maxNodes) throw this.tooLarge();
  }

  private apply(isXor: boolean, a: Node, b: Node): Node {
    const { levels } = this;
    let { nodes, stack, cache } = this;
    let shift = Math.clz32(cache.length) + 3;
    let top = 0;
    let splits = 0;
    for (;;) {
      let sign = 0;
      if (isXor) {
        sign = (a ^ b) & 1;
        a &= ~1;
        b &= ~1;
      }
      const least = a < b ? a : b;
      const greatest = a ^ b ^ least;
      let result: Node;
      if (least <= TRUE) {
        result = isXor ? greatest ^ sign : least === FALSE ? FALSE : greatest;
      } else if ((a ^ b) <= 1) {
        result = isXor ? sign : a === b ? a : FALSE;
      } else {
        a = isXor ? greatest : least;
        b = isXor ? least : greatest;
        const entry = entryOf(a, b, shift);
        if (cache[entry] === a && cache[entry + 1] === b) {
          result = cache[entry + 2] ^ sign;
        } else {
          if (++splits === 4096) {
            this.account(splits);
            splits = 0;
            cache = this.cache;
            shift = Math.clz32(cache.length) + 3;
          }
          if (top === stack.length) stack = this.deepenStack();
          const atA = 4 * (a >> 1);
          const atB = 4 * (b >> 1);
          const levelA = levels[nodes[atA]];
          const levelB = levels[nodes[atB]];
          stack[top] = stack[top + 2] = a;
          stack[top + 1] = stack[top + 3] = b;
          stack[top + 4] = nodes[levelA <= levelB ? atA : atB];
          stack[top + 5] = sign;
          stack[top + 6] = PENDING;
          if (levelA <= levelB) {
            stack[top + 2] = nodes[atA + 2] ^ (a & 1);
            a = nodes[atA + 1] ^ (a & 1);
          }
          if (levelB <= levelA) {
            stack[top + 3] = nodes[atB + 2] ^ (b & 1);
            b = nodes[atB + 1] ^ (b & 1);
          }
          top += FRAME;
          continue;
        }
      }
      while (top > 0 && stack[top - 1] !== PENDING) {
        top -= FRAME;
        const low = stack[top + 6];
        if (low !== result) result = this.intern(stack[top + 4], low, result);
        const entry = entryOf(stack[top], stack[top + 1], shift);
        cache[entry] = stack[top];
        cache[entry + 1] = stack[top + 1];
        cache[entry + 2] = result;
        result ^= stack[top + 5];
      }
      if (top === 0) {
        this.account(splits);
        return result;
      }
      nodes = this.nodes;
      stack[top - 1] = result;
      a = stack[top - FRAME + 2];
      b = stack[top - FRAME + 3];
    }
  }

  /**
   * A large computed table is slow to read. It pays only when many splits make no node, which is
   * what happens when results are forgotten and computed again.
   */
  private account(splits: number): void {
    this.spend(splits);
    this.splits += splits;
    const entries = this.cache.length >> 2;
    const tolerated = entries < FAST_ENTRIES ? 0 : SPLITS_PER_NODE * (this.made + entries);
    if (entries < MAX_ENTRIES && this.splits > entries + tolerated)
      this.cache = new Int32Array(4 * this.cache.length);
  }

  private deepenStack(): Int32Array<ArrayBuffer> {
    const stack = new Int32Array(2 * this.stack.length);
    stack.set(this.stack);
    return (this.stack = stack);
  }
}
