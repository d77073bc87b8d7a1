/** The real server, spoken to through the protocol. */
import { PassThrough } from 'node:stream';
import {
  createConnection,
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { serve } from '../../server/src/lsp/server';
import { memoryHost } from './files';

export const CURSOR = '‸';

/** The text without its `‸`, and the position where that stood. */
export function withCursor(marked) {
  const before = marked.slice(0, Math.max(0, marked.indexOf(CURSOR))).split('\n');
  return {
    text: marked.replace(CURSOR, ''),
    position: { line: before.length - 1, character: before.at(-1).length },
  };
}

/** `files` holds the unopened files, by URI, unless `storageFor` a connection is given. */
export function startServer({ files = {}, storageFor = () => memoryHost(files), ...options } = {}) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const connection = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down));
  serve(connection, storageFor(connection));
  return connectTo(down, up, options);
}

/** A client of the server at the other end of two streams. */
export async function connectTo(
  down,
  up,
  { capabilities = {}, rootUri = null, initializationOptions = { isExtension: true } } = {},
) {
  const connection = createProtocolConnection(down, up);
  /** Every set of diagnostics, and every error that the server logged, in order. */
  const [history, logged] = [[], []];
  connection.onNotification('window/logMessage', ({ message }) => logged.push(message));
  const published = new Map();
  const waiting = new Set();
  const versions = new Map();
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    history.push(params);
    published.set(params.uri, params);
    for (const wake of [...waiting]) wake();
  });
  connection.listen();
  const initialized = await connection.sendRequest('initialize', {
    processId: null,
    rootUri,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification('initialized', {});

  /** The diagnostics of the document's latest version, once `accept` takes them. */
  const diagnostics = (uri, accept = () => true) =>
    new Promise((resolve) => {
      const wake = () => {
        const latest = published.get(uri);
        if (!latest || latest.version !== versions.get(uri) || !accept(latest.diagnostics)) return;
        waiting.delete(wake);
        resolve(latest.diagnostics);
      };
      waiting.add(wake);
      wake();
    });

  return {
    connection,
    capabilities: initialized.capabilities,
    diagnostics,
    history,
    logged,
    request: (method, params) => connection.sendRequest(method, params),
    /** Opens a text, which may hold a `‸`, and waits for its check. The result serves as request parameters. */
    async open(marked, uri = 'file:///proof.ramus') {
      const { text, position } = withCursor(marked);
      versions.set(uri, (versions.get(uri) ?? 0) + 1);
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'ramus', version: versions.get(uri), text },
      });
      await diagnostics(uri);
      return { textDocument: { uri }, position };
    },
    change(uri, ...contentChanges) {
      versions.set(uri, versions.get(uri) + 1);
      return connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: versions.get(uri) },
        contentChanges,
      });
    },
    close: (uri) => connection.sendNotification('textDocument/didClose', { textDocument: { uri } }),
    /** Resolves when the server has dealt with all that was sent before. */
    roundTrip: () => connection.sendRequest('$/ping').catch(() => {}),
    stop: () => connection.dispose(),
  };
}
