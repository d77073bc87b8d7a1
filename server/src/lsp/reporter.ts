/** Tells the client how checks go. */
import {
  DiagnosticSeverity,
  DiagnosticTag,
  type ClientCapabilities,
  type Connection,
  type Diagnostic as ProtocolDiagnostic,
  type WorkDoneProgressServerReporter,
} from 'vscode-languageserver';
import type { Diagnostic } from '../elaborate/problem';
import { DID_CHECK } from './messages';
import type { Faded, Reporter } from '../service/workspace/open-document';

/** A check that takes longer than this shows progress. */
const SLOW_MS = 300;

function toProtocol(uri: string, diagnostic: Diagnostic): ProtocolDiagnostic {
  const { range, severity, code, message, related, countermodel } = diagnostic;
  return {
    range,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: 'ramus',
    message,
    ...(related && {
      relatedInformation: [{ location: { uri, range: related.range }, message: related.message }],
    }),
    ...(countermodel && { data: { countermodel } }),
  };
}

const toHint = (faded: Faded): ProtocolDiagnostic => ({
  ...faded,
  severity: DiagnosticSeverity.Hint,
  tags: [DiagnosticTag.Unnecessary],
  code: 'unused',
  source: 'ramus',
});

/** A client that has gone, or that refuses a courtesy, is no reason to stop. */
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
  { workspace, textDocument }: ClientCapabilities,
  isExtension: boolean,
): Reporter {
  const tags = textDocument?.publishDiagnostics?.tagSupport?.valueSet;
  return {
    canFade: tags?.includes(DiagnosticTag.Unnecessary) ?? false,
    began: (uri) => showProgressIfSlow(connection, uri),
    publish(uri, version, found, faded = []) {
      const diagnostics = found
        .map((diagnostic) => toProtocol(uri, diagnostic))
        .concat(faded.map(toHint));
      void send(() => connection.sendDiagnostics({ uri, version, diagnostics }));
    },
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
