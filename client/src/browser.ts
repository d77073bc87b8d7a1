import { Uri, type ExtensionContext } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type Message,
} from 'vscode-languageclient/browser';
import { activateWith } from './extension';

export { deactivate } from './extension';

/** Sends what the desktop would. A worker refuses proxies, which VS Code's settings are, and ignores `toJSON`. */
class JsonWriter extends BrowserMessageWriter {
  override write(message: Message): Promise<void> {
    return super.write(JSON.parse(JSON.stringify(message)));
  }
}

export function activate(context: ExtensionContext): void {
  const script = Uri.joinPath(context.extensionUri, 'dist/browser/server.js').toString(true);
  let worker: Worker | undefined;
  // The client never ends a worker, so a restart has to.
  const startWorker = async () => {
    worker?.terminate();
    worker = new Worker(script);
    // The extension host wraps `Worker`, so the client would not recognise the worker itself.
    return { reader: new BrowserMessageReader(worker), writer: new JsonWriter(worker) };
  };
  activateWith(context, (options) => new LanguageClient('ramus', 'Ramus', startWorker, options));
}
