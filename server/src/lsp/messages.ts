/** What the server and the extension say to each other beyond the standard protocol. */

/** Notification to the extension, with a `uri`: that document's problems or verdicts are new. */
export const DID_CHECK = 'ramus/didCheck';

/** Request to the extension, with a `uri`, for a file that the server cannot reach itself. */
export const READ_FILE = 'ramus/readFile';
/** A `reason` completes "the file cannot be imported: …". */
export type FileContent = { readonly text: string } | { readonly reason: string };

/** Request to the extension, with a folder's `uri`, for the URIs of the proofs under it. */
export const FIND_PROOFS = 'ramus/findProofs';
/** The most that are looked for in one folder. */
export const MAX_PROOFS = 2000;

export interface InitializationOptions {
  /** Whether the client shows images in Markdown, and runs the extension's commands. */
  readonly isExtension?: boolean;
  /** As in the setting `ramus.budgets`, so that the first check already has them. */
  readonly budgets?: unknown;
}
