import type { Span } from './syntax';

export const MAX_PARENTHESES = 100_000;
/** For integer expressions and comprehensions, which are evaluated by recursion. */
export const MAX_NESTING = 200;

export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly at: Span,
    readonly isLimit = false,
  ) {
    super(message);
  }
}
