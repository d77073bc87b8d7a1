/** What the desktop and the browser have in common. */
import { commands, Uri, window, workspace, type ExtensionContext } from 'vscode';
import { registerFileCommands } from './commands';
import { LanguageServer, type ClientFactory } from './language-server';
import { activatePanel } from './panel/panel';
import { replaceAbbreviations } from './symbol-input';

let server: LanguageServer | undefined;

/** Opens an untitled copy, since the tour is there to be edited. */
async function openTour({ extensionUri }: ExtensionContext): Promise<void> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'samples/tour.ramus'));
  const content = new TextDecoder().decode(bytes);
  await window.showTextDocument(await workspace.openTextDocument({ language: 'ramus', content }));
}

export function activateWith(context: ExtensionContext, createClient: ClientFactory): void {
  const link = (server = new LanguageServer(createClient));
  context.subscriptions.push(
    commands.registerCommand('ramus.restartServer', () => link.restart()),
    commands.registerCommand('ramus.openTour', () => openTour(context)),
    ...registerFileCommands(link),
    workspace.onDidChangeTextDocument(replaceAbbreviations),
  );
  activatePanel(context, link);
}

export const deactivate = (): Promise<void> | undefined => server?.dispose();
