/** Tells the client how checks go. */
import { DiagnosticTag } from 'vscode-languageserver';
import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { CheckListener, Client } from '../service/language-service';
import { DID_CHECK } from './messages';

/** A check that takes longer than this shows progress. */
const SLOW_MS = 300;

/** Sends a message that may fail, because the client has gone or does not support it. */
async function send(message: () => unknown): Promise<void> {
  try {
    await message();
  } catch {
    // There is nobody to tell.
  }
}

function showProgressIfSlow(connection: Connection, uri: string): () => void {
  let progress: Promise<WorkDoneProgressServerReporter> | undefined;
  const begin = async () => {
    progress = connection.window.createWorkDoneProgress();
    const name = decodeURIComponent(uri.replace(/^.*[/:]/, ''));
    (await progress).begin(`Checking ${name}`);
  };
  const timer = setTimeout(() => send(begin), SLOW_MS);
  return () => {
    clearTimeout(timer);
    if (progress) void send(async () => (await progress)?.done());
  };
}

export function clientReporter(
  connection: Connection,
  { workspace, textDocument, isExtension }: Client,
): CheckListener {
  const tags = textDocument?.publishDiagnostics?.tagSupport?.valueSet;
  return {
    canFade: tags?.includes(DiagnosticTag.Unnecessary) ?? false,
    began: (uri) => showProgressIfSlow(connection, uri),
    publish: (uri, version, diagnostics) =>
      void send(() => connection.sendDiagnostics({ uri, version, diagnostics })),
    checked(uri, isUnprompted) {
      if (isExtension) void send(() => connection.sendNotification(DID_CHECK, { uri }));
      // After an edit of its own, the client asks again by itself.
      if (!isUnprompted) return;
      for (const view of ['codeLens', 'inlayHint', 'semanticTokens'] as const)
        if (workspace?.[view]?.refreshSupport)
          void send(() => connection.sendRequest(`workspace/${view}/refresh`));
    },
    failed(error) {
      void send(() => connection.console.error((error as Error)?.stack ?? String(error)));
    },
  };
}
