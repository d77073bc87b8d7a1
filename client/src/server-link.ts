import type { Event, ExtensionContext } from 'vscode';

/** The language server as the extension's features see it. It stays valid through a restart. */
export interface ServerLink {
  /** Waits for the server to be running. */
  request<Result>(method: string, params: object): Promise<Result>;
  /** Fires with a document's URI whenever the server has checked it, after a restart too. */
  readonly onDidCheck: Event<string>;
}

export type ClientFeature = (context: ExtensionContext, server: ServerLink) => void;
