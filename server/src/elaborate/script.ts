/** A file's statements as a tree of blocks. It is what memos read of the text, and edits mark them. */
import type { Source, SourceStatement, TextRange } from '../../../grammar/source';
import { replaceRange } from '../collections';
import { sameList } from '../core/multiset';
import { after, findBlocks } from './blocks';
import { Table } from './reuse/cell';
import type { Memo } from './reuse/memo';

/** The statements directly in a block: of a nested block, only its header. An edit may change it in place. */
export type Body = readonly SourceStatement[];

export interface BlockTree {
  body: SourceStatement[];
  readonly else: SourceStatement | undefined;
  otherwise: SourceStatement[];
  /** Its `end` or `qed`, if it has one. */
  readonly end: SourceStatement | undefined;
  /** That, or whatever cuts it short. Undefined at the end of the file. */
  readonly stop: SourceStatement | undefined;
}

/** Stands for the whole file where a header is due. */
type Header = SourceStatement | undefined;

const sameTree = (a: BlockTree | undefined, b: BlockTree) =>
  a?.else === b.else &&
  a?.end === b.end &&
  !!a &&
  sameList(a.body, b.body) &&
  sameList(a.otherwise, b.otherwise);

export class Script {
  private blocks = new Map<Header, BlockTree>();
  /** What is wrong with the nesting, by the statement that carries the error. */
  private faults = new Map<SourceStatement, string>();
  /** A statement's cell stands for its text, its fault, and the block that it opens. */
  private readonly cells = new Table<Header, never>('all');
  private needsRebuild = true;

  constructor(readonly source: Source) {}

  /** Makes a memo depend on a statement. The other methods that take one assume that it does. */
  watch(statement: Header, reader: Memo): void {
    this.cells.find(statement, reader);
  }

  blockOf(header: Header): BlockTree | undefined {
    return this.blocks.get(header);
  }

  faultOf(statement: SourceStatement): string | undefined {
    return this.faults.get(statement);
  }

  /** All the statements of a block, from its header to its end. A reader depends on each. */
  statementsOf(header: SourceStatement, reader?: Memo): SourceStatement[] {
    const { source } = this;
    const { end, stop } = this.blocks.get(header) ?? { end: header };
    const limit = stop || end ? source.indexAt((stop ?? end)!.line) : source.statements.length;
    const statements = source.statements.slice(
      source.indexAt(header.line),
      end ? limit + 1 : limit,
    );
    if (reader) for (const statement of statements) this.watch(statement, reader);
    return statements;
  }

  /** Replaces a range, or the whole text. A call of `update` must follow before any memo runs. */
  edit(text: string, range?: TextRange): void {
    const { changed, removed, added, line } = this.source.replace(text, range);
    for (const statement of changed) this.cells.touch(statement);
    for (const statement of removed) this.cells.touch(statement, true);
    if (removed.length + added.length === 0) return;
    this.needsRebuild ||= [removed, added].some((list) => list.some(({ blockWord }) => blockWord));
    if (!this.needsRebuild) this.splice(line, removed.length, added);
  }

  update(): void {
    if (!this.needsRebuild) return;
    this.needsRebuild = false;
    const { statements } = this.source;
    const { opened, faults } = findBlocks(statements);
    const bodyOf = (start: number, stop: number) => {
      const body: SourceStatement[] = [];
      for (let at = start; at < stop;) {
        const block = statements[at].blockWord && opened.get(at);
        body.push(statements[at]);
        at = block ? after(block) : at + 1;
      }
      return body;
    };
    const old = { blocks: this.blocks, faults: this.faults };
    this.blocks = new Map();
    const whole = { start: -1, otherwise: undefined, end: statements.length, isClosed: false };
    for (const { start, otherwise, end, isClosed } of [whole, ...opened.values()]) {
      const tree = {
        body: bodyOf(start + 1, otherwise ?? end),
        else: otherwise === undefined ? undefined : statements[otherwise],
        otherwise: bodyOf((otherwise ?? end) + (opened.has(otherwise ?? -1) ? 0 : 1), end),
        end: isClosed ? statements[end] : undefined,
        stop: statements[end],
      };
      this.blocks.set(statements[start], tree);
      if (!sameTree(old.blocks.get(statements[start]), tree)) this.cells.touch(statements[start]);
    }
    this.faults = new Map([...faults].map(([at, fault]) => [statements[at], fault]));
    for (const statement of [...old.faults.keys(), ...this.faults.keys()])
      if (old.faults.get(statement) !== this.faults.get(statement)) this.cells.touch(statement);
  }

  /** Statements that open and close nothing change only the body of the innermost block around them. */
  private splice(line: number, removed: number, added: readonly SourceStatement[]): void {
    for (let header: Header; ;) {
      const tree = this.blocks.get(header)!;
      const part = tree.else && tree.else.line < line ? 'otherwise' : 'body';
      const body = tree[part];
      let [at, end] = [0, body.length];
      while (at < end) {
        const middle = (at + end) >> 1;
        if (body[middle].line < line) at = middle + 1;
        else end = middle;
      }
      const inner = at > 0 ? this.blocks.get(body[at - 1]) : undefined;
      if (!inner || (inner.stop && inner.stop.line < line)) {
        tree[part] = replaceRange(body, at, at + removed, added);
        return this.cells.touch(header);
      }
      header = body[at - 1];
    }
  }
}
