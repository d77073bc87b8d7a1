import type { Span } from '../../../grammar/syntax';

/** Thrown for a statement that parses but has no meaning. `code` and `message` go into its diagnostic. */
export class Fault extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly at: Span,
  ) {
    super(message);
  }
}
