import { sameList } from './multiset';

const CHUNKS = /(?<=[[,])-\d+|\d+|[^]/gu;
const plainDigits = (name: string) =>
  name.replace(/[₀-₉]/g, (digit) => String(digit.charCodeAt(0) - 0x2080));

function chunksOf(name: string): (string | number)[] {
  return (plainDigits(name).match(CHUNKS) ?? []).map((chunk) =>
    /\d/.test(chunk) ? Number(chunk) : chunk,
  );
}

function compareChunks(a: (string | number)[], b: (string | number)[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] === b[i]) continue;
    if (typeof a[i] !== typeof b[i]) return typeof a[i] === 'number' ? -1 : 1;
    return a[i] < b[i] ? -1 : 1;
  }
  return a.length - b.length;
}

/** A total order on variable names: the listed ones, then the rest with `p2` before `p10`. */
export class VariableOrder {
  private readonly ranks: Map<string, number>;
  private readonly chunks = new Map<string, (string | number)[]>();

  constructor(readonly listed: readonly string[] = []) {
    this.ranks = new Map(listed.map((name, rank) => [name, rank]));
  }

  readonly compare = (a: string, b: string): number => {
    if (a === b) return 0;
    const unlisted = this.listed.length;
    const byRank = (this.ranks.get(a) ?? unlisted) - (this.ranks.get(b) ?? unlisted);
    return byRank || compareChunks(this.chunksOf(a), this.chunksOf(b)) || (a < b ? -1 : 1);
  };

  equals(other: VariableOrder): boolean {
    return this === other || sameList(this.listed, other.listed);
  }

  sort<T extends { readonly name: string }>(variables: readonly T[]): T[] {
    return variables.toSorted((a, b) => this.compare(a.name, b.name));
  }

  private chunksOf(name: string): (string | number)[] {
    let chunks = this.chunks.get(name);
    if (!chunks) this.chunks.set(name, (chunks = chunksOf(name)));
    return chunks;
  }
}
