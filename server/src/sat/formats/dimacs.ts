/** Reads DIMACS CNF files, with the deviations that are common in practice, and writes them. */
import { grouped } from '../../core/budget';
import { clausesOf, MAX_VARIABLE, type Cnf } from '../cnf';
import { IntList } from '../int-list';
import {
  ABOVE_LIMIT,
  asPlainText,
  Byte,
  describeByte,
  FormatError,
  isBlank,
  sniffing,
  type ChunkReader,
} from './bytes';

export { FormatError };

export interface Dimacs {
  readonly cnf: Cnf;
  /** The header's count. It may be huge or wrong, so nothing may be allocated by it. */
  readonly declaredVariables: number;
  /** Sentences on where the header and the body disagree. The body is what counts. */
  readonly warnings: readonly string[];
}

const MAX_HEADER_LENGTH = 200;
const HEADER = /^p ?cnf (\d+) (\d+)(?: 0)? ?(?:c.*)?$/;

const enum Within {
  clauses,
  comment,
  header,
}

class DimacsReader implements ChunkReader<Dimacs> {
  private readonly literals = new IntList();
  private readonly starts = new IntList();
  private declared: { variables: number; clauses: number } | undefined;
  private highest = 0;
  private header = '';
  private within = Within.clauses;
  private isInTrailer = false;
  private line = 1;
  private previous = 0;
  /** The digits of the number being read, or -1 before the first. */
  private magnitude = -1;
  private isNegative = false;

  constructor() {
    this.starts.push(0);
  }

  feed(bytes: Uint8Array): void {
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes[i];
      if (byte === Byte.lineFeed || byte === Byte.carriageReturn) this.endLine(byte);
      else if (this.within === Within.clauses) this.take(byte);
      else if (this.within === Within.header) this.extendHeader(byte);
      this.previous = byte;
    }
  }

  finish(): Dimacs {
    this.endLine(Byte.carriageReturn);
    const { declared, literals, starts, highest } = this;
    if (!declared) throw new FormatError('it has no `p cnf` line, so it is not a DIMACS file');
    const warnings: string[] = [];
    if (this.isInClause) {
      // The format lets the last 0 be left out, but a clause that is cut short would be too strong.
      if (starts.length !== declared.clauses)
        throw new FormatError(`it ends inside clause ${starts.length}, so it may be cut short`);
      starts.push(literals.length);
      warnings.push('The last clause has no closing 0.');
    }
    if (starts.length - 1 !== declared.clauses) {
      warnings.push(
        `The header gives the number of clauses as ${grouped(declared.clauses)}, but the file has ${grouped(starts.length - 1)}. All of them are used.`,
      );
    }
    if (highest > declared.variables) {
      warnings.push(
        `The header gives the number of variables as ${grouped(declared.variables)}, but variable ${highest} occurs.`,
      );
    }
    const cnf = { literals: literals.view(), starts: starts.view() };
    return { cnf, declaredVariables: declared.variables, warnings };
  }

  private get isInClause(): boolean {
    return this.literals.length > this.starts.items[this.starts.length - 1];
  }

  private take(byte: number): void {
    if (byte >= Byte.zero && byte <= Byte.nine) {
      const magnitude = Math.max(this.magnitude, 0) * 10 + byte - Byte.zero;
      if (magnitude > MAX_VARIABLE) this.fail(`a variable ${ABOVE_LIMIT}`);
      this.magnitude = magnitude;
    } else if (isBlank(byte)) this.endNumber();
    else if (this.magnitude >= 0 || this.isNegative) this.fail(describeByte(byte));
    else if (byte === Byte.minus) this.isNegative = true;
    else if (byte === Byte.c) this.within = Within.comment;
    else if (byte === Byte.p) {
      if (this.declared) this.fail('a second `p` line');
      this.within = Within.header;
      this.header = 'p';
    } else if (byte === Byte.percent && this.declared) {
      if (this.isInClause) this.fail('`%` inside a clause');
      this.isInTrailer = true;
    } else this.fail(describeByte(byte));
  }

  private endNumber(): void {
    const { magnitude, isNegative } = this;
    if (isNegative && magnitude <= 0) this.fail('a minus sign without a variable');
    if (magnitude < 0) return;
    if (!this.declared) this.fail('a number');
    if (this.isInTrailer) {
      if (magnitude > 0) this.fail('a clause after the `%` that ends the formula');
    } else if (magnitude === 0) this.starts.push(this.literals.length);
    else this.literals.push(isNegative ? -magnitude : magnitude);
    if (magnitude > this.highest) this.highest = magnitude;
    this.magnitude = -1;
    this.isNegative = false;
  }

  private extendHeader(byte: number): void {
    if (byte >= 0x80 && !this.header.includes(' c', 2)) this.fail(describeByte(byte));
    if (this.header.length >= MAX_HEADER_LENGTH) return;
    if (!isBlank(byte)) this.header += String.fromCharCode(byte);
    else if (!isBlank(this.previous)) this.header += ' ';
  }

  private endLine(byte: number): void {
    if (this.within === Within.header) this.readHeader();
    this.endNumber();
    this.within = Within.clauses;
    if (byte !== Byte.lineFeed || this.previous !== Byte.carriageReturn) this.line++;
  }

  private readHeader(): void {
    const match = HEADER.exec(this.header);
    if (!match)
      throw new FormatError(`line ${this.line} is not of the form \`p cnf VARIABLES CLAUSES\``);
    const [variables, clauses] = [Number(match[1]), Number(match[2])];
    this.declared = { variables, clauses };
    if (Math.max(variables, clauses) > MAX_VARIABLE) this.fail(`a count ${ABOVE_LIMIT}`);
  }

  private fail(what: string): never {
    throw new FormatError(
      `line ${this.line} has ${what}${this.declared ? '' : ', where a DIMACS file has its `p cnf` line'}`,
    );
  }
}

/** For a file that comes in pieces. */
export const dimacsReader = (): ChunkReader<Dimacs> =>
  sniffing(3, (head) => asPlainText(head, new DimacsReader()));

/** Throws a `FormatError`, whose message completes "cannot read f.cnf: …". */
export function parseDimacs(content: string | Uint8Array): Dimacs {
  const reader = dimacsReader();
  reader.feed(typeof content === 'string' ? new TextEncoder().encode(content) : content);
  return reader.finish();
}

export function writeDimacs(cnf: Cnf, comments: readonly string[] = []): string {
  const highest = cnf.literals.reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
  const clauses = clausesOf(cnf).map((clause) => `${[...clause, 0].join(' ')}\n`);
  const head = comments.map((comment) => `c ${comment.replace(/[\r\n]/g, ' ')}\n`);
  return `${head.join('')}p cnf ${highest} ${clauses.length}\n${clauses.join('')}`;
}
