import type { Span } from './syntax';

export const MAX_PARENTHESES = 100_000;
/** The limit for integer expressions and comprehensions, which are evaluated by recursion. */
export const MAX_NESTING = 200;

/** Thrown by the parser. `parseStatement` turns it into a `broken` statement. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly at: Span,
    readonly isLimit = false,
  ) {
    super(message);
  }
}
