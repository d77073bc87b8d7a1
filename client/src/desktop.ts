import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateWith } from './extension';

export { deactivate } from './extension';

export function activate(context: ExtensionContext): void {
  const module = context.asAbsolutePath('dist/ramus.js');
  const run = { module, args: ['lsp'], transport: TransportKind.stdio };
  const debug = { ...run, options: { execArgv: ['--inspect=6009'] } };
  activateWith(context, (options) => new LanguageClient('ramus', 'Ramus', { run, debug }, options));
}
