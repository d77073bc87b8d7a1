import { Uri, type ExtensionContext } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser';
import { activateWith } from './extension';

export { deactivate } from './extension';

export function activate(context: ExtensionContext): void {
  const script = Uri.joinPath(context.extensionUri, 'dist/browser/server.js').toString(true);
  let worker: Worker | undefined;
  // The client never ends a worker, so a restart has to.
  const startWorker = async () => {
    worker?.terminate();
    return (worker = new Worker(script));
  };
  activateWith(context, (options) => new LanguageClient('ramus', 'Ramus', startWorker, options));
}
