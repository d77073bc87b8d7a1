/** Which statements open and close which blocks. It reads only each statement's first word. */
import type { BlockWord, SourceStatement } from '../../../grammar/source';

/** Positions are indices of statements. */
export interface Block {
  readonly word: BlockWord;
  readonly start: number;
  /** Of an `if`. */
  otherwise: number | undefined;
  /** Its `end` or `qed`; if that is missing, whatever cuts it short. */
  end: number;
  isClosed: boolean;
}

export interface Blocks {
  /** By the position of the opening statement. */
  readonly opened: ReadonlyMap<number, Block>;
  /** What is wrong with the nesting, by the position that carries the error. */
  readonly faults: ReadonlyMap<number, string>;
}

export const after = (block: Block): number => (block.isClosed ? block.end + 1 : block.end);

export function findBlocks(statements: readonly SourceStatement[]): Blocks {
  const opened = new Map<number, Block>();
  const faults = new Map<number, string>();
  const open: Block[] = [];
  let theoremDepth = -1;

  const cutShort = (depth: number, end: number, qed?: number) => {
    while (open.length > depth) {
      const block = open.pop()!;
      block.end = end;
      if (block.word === 'else if') continue;
      if (qed === undefined)
        faults.set(
          block.start,
          `This \`${block.word}\` has no \`${block.word === 'theorem' ? 'qed' : 'end'}\`.`,
        );
      else if (block.word !== 'assume')
        faults.set(
          qed,
          `The proof ends inside an open \`${block.word}\`, which needs its \`end\`.`,
        );
    }
    if (theoremDepth >= depth) theoremDepth = -1;
  };
  const start = (word: BlockWord, at: number) => {
    const block = { word, start: at, otherwise: undefined, end: at, isClosed: false };
    opened.set(at, block);
    open.push(block);
  };
  const close = (end: number) => Object.assign(open.pop()!, { end, isClosed: true });

  for (let at = 0; at < statements.length; at++) {
    const word = statements[at].blockWord;
    if (word === undefined) continue;
    const top = open.at(-1);
    if (word === 'end') {
      if (top && top.word !== 'theorem') while (close(at).word === 'else if');
      else
        faults.set(
          at,
          top
            ? 'This `end` closes nothing. A theorem ends with `qed`.'
            : 'This `end` closes nothing.',
        );
    } else if (word === 'else' || word === 'else if') {
      if ((top?.word !== 'if' && top?.word !== 'else if') || top.otherwise !== undefined)
        faults.set(at, 'This `else` belongs to no `if`.');
      else top.otherwise = at;
      if (word === 'else if' && top?.otherwise === at) start(word, at);
    } else if (word === 'qed') {
      if (theoremDepth < 0) faults.set(at, 'This `qed` closes no theorem.');
      else {
        cutShort(theoremDepth + 1, at, at);
        close(at);
        theoremDepth = -1;
      }
    } else {
      if (word === 'theorem' || word === 'theorem by' || word === 'system') {
        if (theoremDepth >= 0) cutShort(theoremDepth, at);
        else if (top?.word === 'system') cutShort(open.length - 1, at);
        if (word === 'theorem') theoremDepth = open.length;
      }
      if (word !== 'theorem by') start(word, at);
    }
  }
  cutShort(0, statements.length);
  return { opened, faults };
}
