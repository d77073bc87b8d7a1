import { continues, tokenize } from './lexer';
import { parseStatement } from './parse';
import type { Statement } from './syntax';

/** Lines and characters count from 0, and characters are UTF-16 units, as in the protocol. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface TextRange {
  readonly start: Position;
  readonly end: Position;
}

const BLOCK_WORDS = [
  'theorem',
  'qed',
  'system',
  'for',
  'if',
  'else',
  'assume',
  'ask',
  'end',
] as const;
/** A theorem on one line has no `qed`, and `else if` shares the `end` of its `if`. */
export type BlockWord = (typeof BLOCK_WORDS)[number] | 'theorem by' | 'else if';
const PLAINLY_NO_BLOCK_WORD = /^[ \t]*(?:[^tqsfiae\s\\\u0080-\uffff]|$|\w*[\d[])/;
const PLAIN_START = /^[ \t]*([a-z]+)(?: +[\w(~]|$)/;

function blockWordOf(text: string): BlockWord | undefined {
  const word = firstWordOf(text);
  const has = (keyword: string, within: number) =>
    text.includes(keyword) &&
    tokenize(text)
      .tokens.slice(0, within)
      .some(({ tokenType }) => tokenType.name === keyword);
  if (word === 'theorem' && has('by', Infinity)) return 'theorem by';
  return word === 'else' && has('if', 2) ? 'else if' : word;
}

function firstWordOf(text: string): BlockWord | undefined {
  if (PLAINLY_NO_BLOCK_WORD.test(text)) return undefined;
  const plain = PLAIN_START.exec(text)?.[1];
  if (plain !== undefined) return BLOCK_WORDS.find((word) => word === plain);
  const [first, second] = tokenize(text.trimStart().slice(0, 40)).tokens;
  // `end: …` is a step with a reserved label, and must not close a block.
  if (second?.image === ':' && first.image !== 'theorem' && first.image !== 'assume')
    return undefined;
  return BLOCK_WORDS.find((word) => word === first?.image);
}

/** One statement of a file. It keeps its identity through any edit that leaves its `blockWord` alone. */
export class SourceStatement {
  /** Known even when the rest of the statement cannot be read. */
  readonly blockWord: BlockWord | undefined;
  private tree: Statement | undefined;

  constructor(
    /** With any continuation lines, joined by `\n`. */
    public text: string,
    /** Its first line, kept current by `Source`. */
    public line: number,
  ) {
    this.blockWord = blockWordOf(text);
  }

  get syntax(): Statement {
    return (this.tree ??= parseStatement(this.text));
  }

  /** Frees the tree, which is parsed again if it is needed. */
  release(): void {
    this.tree = undefined;
  }

  positionAt(offset: number): Position {
    const before = this.text.slice(0, offset).split('\n');
    return { line: this.line + before.length - 1, character: before[before.length - 1].length };
  }

  rangeOf(span: { start: number; end: number }): TextRange {
    return { start: this.positionAt(span.start), end: this.positionAt(span.end) };
  }

  offsetAt({ line, character }: Position): number {
    const before = this.text.split('\n').slice(0, line - this.line);
    return Math.min(
      this.text.length,
      before.reduce((sum, text) => sum + text.length + 1, character),
    );
  }
}

export const splitLines = (text: string): string[] =>
  text.split(text.includes('\r') ? /\r\n|\r|\n/ : '\n');

function replaceItems<T>(items: T[], start: number, end: number, added: T[]): T[] {
  if (added.length > 1000) return items.slice(0, start).concat(added, items.slice(end));
  items.splice(start, end - start, ...added);
  return items;
}

/** The statements whose text an edit changed, and those that it took out and put in from `line` on. */
export interface Replacement {
  readonly changed: readonly SourceStatement[];
  readonly removed: readonly SourceStatement[];
  readonly added: readonly SourceStatement[];
  readonly line: number;
}

/** A file as statements. An edit touches only those whose text it changes. */
export class Source {
  lines: string[] = [''];
  statements = [new SourceStatement('', 0)];

  constructor(text: string) {
    this.replace(text);
  }

  /** The text, with `\n` between lines. */
  get text(): string {
    return this.lines.join('\n');
  }

  /** The index of the statement that holds a line. */
  indexAt(line: number): number {
    let [low, high] = [0, this.statements.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.statements[middle].line <= line) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  statementAt(line: number): SourceStatement {
    return this.statements[this.indexAt(line)];
  }

  /** Replaces a range, or the whole text. */
  replace(text: string, range?: TextRange): Replacement {
    if (!range) return this.replaceLines(0, this.lines.length, splitLines(text));
    const [start, end] = [this.clamp(range.start), this.clamp(range.end)].sort(
      (a, b) => a.line - b.line || a.character - b.character,
    );
    const before = this.lines[start.line].slice(0, start.character);
    const after = this.lines[end.line].slice(end.character);
    return this.replaceLines(start.line, end.line + 1, splitLines(before + text + after));
  }

  private clamp({ line, character }: Position): Position {
    const last = this.lines.length - 1;
    if (line > last) return { line: last, character: this.lines[last].length };
    if (line < 0) return { line: 0, character: 0 };
    return { line, character: Math.max(0, Math.min(character, this.lines[line].length)) };
  }

  private replaceLines(start: number, end: number, added: string[]): Replacement {
    // One statement more on each side: the edit may add or remove a continuation.
    const first = this.indexAt(start - 1);
    const last = this.indexAt(end);
    const shift = added.length - (end - start);
    const stop = (this.statements[last + 1]?.line ?? this.lines.length) + shift;
    this.lines = replaceItems(this.lines, start, end, added);
    const fresh = this.group(this.statements[first].line, stop);
    const old = this.statements.slice(first, last + 1);
    const keep = (from: number, to: number) => {
      if (old[from].text !== fresh[to].text) return false;
      old[from].line = fresh[to].line;
      fresh[to] = old[from];
      return true;
    };
    const shared = Math.min(old.length, fresh.length);
    let kept = 0;
    while (kept < shared && keep(kept, kept)) kept++;
    let behind = 0;
    while (kept + behind < shared && keep(old.length - behind - 1, fresh.length - behind - 1))
      behind++;
    const changed: SourceStatement[] = [];
    for (; kept + behind < shared && old[kept].blockWord === fresh[kept].blockWord; kept++) {
      if (old[kept].text !== fresh[kept].text) {
        old[kept].text = fresh[kept].text;
        old[kept].release();
        changed.push(old[kept]);
      }
      keep(kept, kept);
    }
    const statements = (this.statements = replaceItems(this.statements, first, last + 1, fresh));
    if (shift !== 0)
      for (let i = first + fresh.length; i < statements.length; i++) statements[i].line += shift;
    const removed = old.slice(kept, old.length - behind);
    const line = statements[first + kept]?.line ?? this.lines.length;
    // So that they still sort between their neighbours.
    for (const statement of removed) statement.line = line;
    return { changed, removed, added: fresh.slice(kept, fresh.length - behind), line };
  }

  private group(start: number, stop: number): SourceStatement[] {
    const statements: SourceStatement[] = [];
    for (let line = start; line < stop; line++) {
      const first = line;
      while (line + 1 < stop && continues(this.lines[line])) line++;
      const text = first === line ? this.lines[line] : this.lines.slice(first, line + 1).join('\n');
      statements.push(new SourceStatement(text, first));
    }
    return statements;
  }
}
