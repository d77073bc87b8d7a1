import type { Span } from '../../../grammar/syntax';

/** A statement that parses but means nothing. The message is fit to show to the user. */
export class Fault extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly at: Span,
  ) {
    super(message);
  }
}
