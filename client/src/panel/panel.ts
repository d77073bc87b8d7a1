/** The side panel, and the colour theme for the server's pictures. */
import {
  ColorThemeKind,
  commands,
  Position,
  Range,
  Uri,
  ViewColumn,
  window,
  workspace,
  type ExtensionContext,
  type TextEditor,
  type WebviewPanel,
} from 'vscode';
import type { PositionRequest } from '../../../server/src/service/protocol';
import { applyEdits, reportFailure } from '../commands';
import type { LanguageServer } from '../language-server';
import type { FromPage } from './messages';
import { pageHtml } from './page';
import { PanelSession } from './session';

const VIEW_TYPE = 'ramus.panel';

function placeOf(editor: TextEditor | undefined): PositionRequest | undefined {
  if (editor?.document.languageId !== 'ramus') return undefined;
  const { line, character } = editor.selection.active;
  return { textDocument: { uri: editor.document.uri.toString() }, position: { line, character } };
}

const editorOf = (uri: string) =>
  window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri);

async function reveal(uri: string, line: number): Promise<void> {
  const document = await workspace.openTextDocument(Uri.parse(uri));
  const { lineNumber, firstNonWhitespaceCharacterIndex } = document.lineAt(
    Math.min(line, document.lineCount - 1),
  );
  const start = new Position(lineNumber, firstNonWhitespaceCharacterIndex);
  await window.showTextDocument(document, {
    viewColumn: editorOf(uri)?.viewColumn ?? ViewColumn.One,
    selection: new Range(start, start),
  });
}

async function save(uri: string, name: string, svg: string): Promise<void> {
  const source = Uri.parse(uri);
  const target = await window.showSaveDialog({
    defaultUri: source.scheme === 'untitled' ? undefined : Uri.joinPath(source, '..', name),
    filters: { SVG: ['svg'] },
  });
  if (target) await workspace.fs.writeFile(target, new TextEncoder().encode(svg));
}

/** Fills a new or restored panel. */
function attach(panel: WebviewPanel, { extensionUri }: ExtensionContext, server: LanguageServer) {
  const { webview } = panel;
  const scripts = Uri.joinPath(extensionUri, 'dist');
  let isOpen = true;
  const session = new PanelSession({
    request: (method, params) => server.request(method, params),
    post: (message) => void (isOpen && webview.postMessage(message)),
    reveal,
    save,
    applyEdits,
  });
  const follow = (editor: TextEditor | undefined) => {
    const place = placeOf(editor);
    if (place) void session.moveTo(place, panel.visible);
  };
  const listeners = [
    webview.onDidReceiveMessage((message: FromPage) => {
      // A panel that is restored with the window has nothing to look at yet.
      if (message.kind === 'ready' && session.uri === undefined)
        follow(window.visibleTextEditors.find(placeOf));
      session.receive(message).catch(reportFailure);
    }),
    window.onDidChangeTextEditorSelection(({ textEditor }) => follow(textEditor)),
    window.onDidChangeActiveTextEditor(follow),
    window.onDidChangeActiveColorTheme(() => session.refresh()),
    workspace.onDidCloseTextDocument(({ uri }) => {
      if (uri.toString() === session.uri) void session.refresh();
    }),
    server.onDidCheck((uri) => uri === session.uri && panel.visible && session.refresh()),
  ];
  panel.onDidDispose(() => {
    isOpen = false;
    for (const listener of listeners) listener.dispose();
  });
  webview.options = { enableScripts: true, localResourceRoots: [scripts] };
  webview.html = pageHtml(webview.asWebviewUri(Uri.joinPath(scripts, 'panel.js')).toString());
  return session;
}

function sendTheme(server: LanguageServer): void {
  const { kind } = window.activeColorTheme;
  const isDark = kind === ColorThemeKind.Dark || kind === ColorThemeKind.HighContrast;
  // A picture has its own background, so it is still legible if this never arrives.
  server.request('ramus/theme', { theme: isDark ? 'dark' : 'light' }).catch(() => {});
}

export function activatePanel(context: ExtensionContext, server: LanguageServer): void {
  let open: { panel: WebviewPanel; session: PanelSession } | undefined;
  const adopt = (panel: WebviewPanel) => {
    open?.panel.dispose();
    panel.onDidDispose(() => (open = undefined));
    return (open = { panel, session: attach(panel, context, server) });
  };

  /** The hover's link passes the place that was hovered. The title bar's button passes a `Uri`. */
  const show = (hovered?: { uri?: string; position?: PositionRequest['position'] }) => {
    const { uri, position } = hovered ?? {};
    const place =
      uri && position ? { textDocument: { uri }, position } : placeOf(window.activeTextEditor);
    const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    open?.panel.reveal(undefined, true);
    const { session } = open ?? adopt(window.createWebviewPanel(VIEW_TYPE, 'Ramus', beside));
    if (position) session.choose({ view: 'diagram' });
    if (place) void session.moveTo(place);
  };

  context.subscriptions.push(
    commands.registerCommand('ramus.showPanel', show),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel) => void adopt(panel),
    }),
    window.onDidChangeActiveColorTheme(() => sendTheme(server)),
    // A check is the first sign of a server that has started, or started again.
    server.onDidCheck(() => sendTheme(server)),
  );
}
