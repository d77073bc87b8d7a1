import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { Document } from '../elaborate/document';
import type { Work } from '../core/budget';
import type { ServerContext } from './context';

/** Work must not go on across an edit: it would mix positions of two texts. */
function* untilChanged<T>(work: Work<T>, documents: readonly Document[]): Work<T> {
  const versions = documents.map((document) => document.edits);
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    yield;
    if (documents.some((document, i) => document.edits !== versions[i]))
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
  }
}

/** Runs a feature in slices. The answer is null if the document is not open. */
export async function answer<T>(
  context: ServerContext,
  wanted: Document | undefined | Promise<Document | undefined>,
  token: CancellationToken,
  feature: (document: Document) => Work<T>,
  alsoRead: readonly Document[] = [],
): Promise<T | null> {
  const document = await wanted;
  return document
    ? context.run(untilChanged(feature(document), [document, ...alsoRead]), token)
    : null;
}
