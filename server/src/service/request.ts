/** What the editor's requests have in common. */
import type { CancellationToken, ClientCapabilities } from 'vscode-languageserver';
import type { Work } from '../core/budget';
import type { Document } from '../elaborate/document';
import type { Theme } from '../render/svg';
import { runInSlices } from './workspace/slices';

export interface Client extends ClientCapabilities {
  /** Whether it is the Ramus extension, which shows images in Markdown and has its own commands. */
  readonly isExtension: boolean;
  /** The extension says when it changes. */
  theme: Theme;
  /** The URIs of the workspace's folders. */
  folders(): Promise<readonly string[]>;
}

/** A request has no answer. The message says why, and is fit to show to the user. */
export class RequestError extends Error {
  constructor(
    message: string,
    readonly reason: 'refused' | 'invalid' | 'cancelled' | 'modified' = 'refused',
  ) {
    super(message);
  }
}

/**
 * Runs long work in slices, between other requests. It stops if one of the `documents` is edited,
 * because it would then mix positions in two texts.
 */
export async function runRequest<T>(
  work: Work<T>,
  token: CancellationToken,
  documents: readonly Document[] = [],
): Promise<T> {
  const edits = documents.map((document) => document.edits);
  const result = await runInSlices(work, () => {
    if (token.isCancellationRequested)
      throw new RequestError('The request was cancelled.', 'cancelled');
    if (documents.some((document, i) => document.edits !== edits[i]))
      throw new RequestError('The document has changed.', 'modified');
    return true;
  });
  return result!;
}
