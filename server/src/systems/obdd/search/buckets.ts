/** Bucket elimination: join the lines that mention a variable, project it, and repeat. */
import { minus } from '../../../core/rules/clause';
import { FALSE, TRUE, type Node, type Obdd } from '../../../obdd/manager';
import { leastModel, supportOf } from '../../../obdd/queries';
import { infer, type ObddDerivation } from './inference';

/** Counting a variable's neighbours stops here. */
const MAX_DEGREE = 128;

interface BucketLine {
  readonly inference: ObddDerivation;
  readonly support: ReadonlySet<number>;
}

const nodeOf = ({ members }: ObddDerivation) => members[0];

/** The next variable is always one with the fewest neighbours, which keeps the joins narrow. */
export class Buckets {
  /** The facts that have not been joined yet: all of them, and by variable. */
  private readonly facts = new Set<BucketLine>();
  private readonly buckets = new Map<number, Set<BucketLine>>();
  /** Variables by degree. A variable may also be listed under a degree that it no longer has. */
  private readonly queue: number[][] = Array.from({ length: MAX_DEGREE + 1 }, () => []);
  private readonly history: { joined: Node; removed: readonly number[] }[] = [];

  constructor(
    private readonly obdd: Obdd,
    private readonly kept: ReadonlySet<number> = new Set(),
  ) {}

  /** Derives the conjunction of the lines with all but the kept variables projected. There must be a line. */
  eliminate(lines: readonly ObddDerivation[]): ObddDerivation {
    const refutation = lines.find((line) => nodeOf(line) === FALSE);
    if (refutation) return refutation;
    for (const line of lines) this.add(line);
    this.enqueue([...this.buckets.keys()].sort((a, b) => b - a));
    for (let variable; (variable = this.next()) !== undefined;) {
      const bucket = [...this.buckets.get(variable)!];
      for (const fact of bucket) this.remove(fact);
      const joined = this.joinAll(bucket);
      if (nodeOf(joined) === FALSE) return joined;
      const removed = [...supportOf(this.obdd, nodeOf(joined))]
        .filter((each) => !this.kept.has(each) && this.buckets.get(each)!.size === 0)
        .sort((a, b) => a - b);
      this.history.push({ joined: nodeOf(joined), removed });
      const projection = this.obdd.exists(nodeOf(joined), removed.map(this.obdd.variable));
      this.add(removed.length > 0 ? infer([projection], 'project', [joined], removed) : joined);
      this.enqueue(new Set(bucket.flatMap(({ support }) => [...support])));
    }
    return this.joinAll([...this.facts]);
  }

  /** Extends a model of what `eliminate` returned to one of its lines. A model is the variables that are 1. */
  extend(model: ReadonlySet<number>): Set<number> {
    const { obdd } = this;
    const ones = new Set(model);
    obdd.renew();
    for (const { joined, removed } of this.history.toReversed()) {
      const fix = (below: Node, variable: number) =>
        ones.has(variable) ? obdd.node(variable, FALSE, below) : obdd.node(variable, below, FALSE);
      const others = minus(supportOf(obdd, joined), new Set(removed));
      const fixed = others.sort((a, b) => b - a).reduce(fix, TRUE);
      for (const variable of leastModel(obdd, obdd.and(joined, fixed))!) ones.add(variable);
    }
    return ones;
  }

  /** Joins narrow lines first, and those over the same variables together. It skips a join that adds nothing. */
  private joinAll(facts: readonly BucketLine[]): ObddDerivation {
    const join = (a: ObddDerivation, b: ObddDerivation) => {
      const node = this.obdd.and(nodeOf(a), nodeOf(b));
      return [a, b].find((line) => nodeOf(line) === node) ?? infer([node], 'join', [a, b]);
    };
    const groups = new Map<string, ObddDerivation>();
    const narrowFirst = facts.toSorted((a, b) => a.support.size - b.support.size);
    for (const { inference, support } of narrowFirst) {
      const key = [...support].sort().join();
      groups.set(key, groups.has(key) ? join(groups.get(key)!, inference) : inference);
    }
    return [...groups.values()].reduce(join);
  }

  private add(inference: ObddDerivation): void {
    const fact = { inference, support: supportOf(this.obdd, nodeOf(inference)) };
    this.facts.add(fact);
    for (const variable of fact.support)
      this.buckets.set(variable, (this.buckets.get(variable) ?? new Set<BucketLine>()).add(fact));
  }

  private remove(fact: BucketLine): void {
    this.facts.delete(fact);
    for (const variable of fact.support) this.buckets.get(variable)!.delete(fact);
  }

  private enqueue(variables: Iterable<number>): void {
    for (const variable of variables)
      if (!this.kept.has(variable)) this.queue[this.degreeOf(variable)].push(variable);
  }

  private next(): number | undefined {
    for (let degree = 1; degree <= MAX_DEGREE; degree++) {
      for (let variable; (variable = this.queue[degree].pop()) !== undefined;)
        if (this.degreeOf(variable) === degree) return variable;
    }
    return undefined;
  }

  /** How many variables occur in its bucket, itself included. */
  private degreeOf(variable: number): number {
    const neighbours = new Set<number>();
    for (const { support } of this.buckets.get(variable)!) {
      for (const each of support) if (neighbours.add(each).size === MAX_DEGREE) return MAX_DEGREE;
    }
    return neighbours.size;
  }
}
