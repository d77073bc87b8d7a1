/** What the editor's requests have in common. */
import type { CancellationToken, ClientCapabilities } from 'vscode-languageserver';
import type { Work } from '../core/budget';
import type { Document } from '../elaborate/document';
import type { Theme } from '../render/svg';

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

/** The longest that a keystroke waits behind other work, if that work yields often enough. */
const SLICE_MS = 4;

/** Lets waiting messages in. A browser delays nested timers by 4 ms, but not its own messages. */
function nextTurn(): Promise<unknown> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** Runs work in slices, the first of them at once. Undefined if it stops being wanted. */
export async function runInSlices<T>(
  work: Work<T>,
  isWanted: () => boolean,
): Promise<T | undefined> {
  for (let deadline = performance.now() + SLICE_MS; isWanted();) {
    const next = work.next();
    if (next.done) return next.value;
    if (performance.now() < deadline) continue;
    await nextTurn();
    deadline = performance.now() + SLICE_MS;
  }
  return undefined;
}
