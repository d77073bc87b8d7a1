import type { Span } from '../../../grammar/syntax';

/** Thrown for a statement that parses but has no meaning. `code` and `message` go into its diagnostic. */
export class Fault extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly at: Span,
  ) {
    // Its stack is never shown, and a deep recursion that fails would take one at each level.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** A file could not be read. The message says why, and holds nothing from inside the file. */
export class FileError extends Error {}
