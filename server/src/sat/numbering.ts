import { IntList, withRoom } from './int-list';

/** A table may have this many entries for each variable seen, and this many more. */
const SPARSENESS = 64;
const FREE_ENTRIES = 1 << 20;

/**
 * Dense codes for DIMACS literals, so that memory follows how many variables occur and not how
 * large their numbers are. The nth variable seen has the codes 2n and, negated, 2n + 1; n starts
 * at 1.
 */
export class Numbering {
  private near = new Int32Array(64);
  private readonly far = new Map<number, number>();
  private readonly variables = new IntList();

  constructor() {
    this.variables.push(0);
  }

  /** Every code given so far is below this. */
  get limit(): number {
    return 2 * this.variables.length;
  }

  encode(literal: number): number {
    const sign = literal >>> 31;
    const variable = (literal ^ -sign) + sign;
    const code = variable < this.near.length ? this.near[variable] : 0;
    return (code !== 0 ? code : this.lookUpOrAdd(variable)) | sign;
  }

  decode(code: number): number {
    const variable = this.variables.items[code >> 1];
    return code & 1 ? -variable : variable;
  }

  private lookUpOrAdd(variable: number): number {
    let code = this.far.get(variable);
    const isNear = variable < FREE_ENTRIES + SPARSENESS * this.variables.length;
    if (code === undefined) {
      code = this.limit;
      this.variables.push(variable);
      if (!isNear) this.far.set(variable, code);
    }
    if (isNear) (this.near = withRoom(this.near, variable + 1))[variable] = code;
    return code;
  }
}
