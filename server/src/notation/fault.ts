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

/** A file could not be read. The message says why, and holds nothing from inside the file. */
export class FileError extends Error {}
