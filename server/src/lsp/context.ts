import type {
  CancellationToken,
  ClientCapabilities,
  Connection,
  ServerCapabilities,
} from 'vscode-languageserver';
import type { Document } from '../elaborate/document';
import type { Work } from '../core/budget';

/** What a group of features needs from the server. A document's name is its URI. */
export interface ServerContext {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  /** Whether the client shows images in Markdown, and runs the extension's commands. */
  readonly isExtension: boolean;
  /** The open document at once. Its check may be older than its text. */
  current(uri: string): Document | undefined;
  /** The open document, once its check is of the latest text; with `settles`, its verdicts too. */
  checked(uri: string, settles?: boolean): Promise<Document | undefined>;
  /** For hover and completion: waits for the check only if it is quick. */
  soon(uri: string): Promise<Document | undefined>;
  openDocuments(): Document[];
  /** The `.ramus` files in the workspace's folders, as a document's host names and reads them. */
  storedProofs(): Promise<string[]>;
  /** Runs long work in slices, between other requests. If it is cancelled, so is the request. */
  run<T>(work: Work<T>, token?: CancellationToken): Promise<T>;
}

/** Registers its handlers, and returns the capabilities that they provide. */
export type FeatureGroup = (context: ServerContext) => ServerCapabilities;
