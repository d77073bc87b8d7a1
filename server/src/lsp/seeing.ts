/** The hover, and the requests behind the extension's panel and export commands. */
import { MarkupKind } from 'vscode-languageserver';
import type { Theme } from '../render/svg';
import { exportProofs } from '../service/export/proofs';
import { hoverAt } from '../service/hover/hover';
import { commandLink, withoutMarkup } from '../service/hover/markup';
import { panelAt } from '../service/panel/panel';
import { orderEdit } from '../service/panel/order';
import type { ExportRequest, OrderRequest, PanelRequest } from '../service/protocol';
import { LimitError, withinLimits } from '../core/budget';
import type { FeatureGroup } from './context';

export const seeing: FeatureGroup = ({ connection, client, isExtension, soon, checked }) => {
  const formats = client.textDocument?.hover?.contentFormat;
  const readsMarkdown = !formats || formats.includes(MarkupKind.Markdown);
  const showsPictures = isExtension && readsMarkdown;
  let theme: Theme = 'light';

  connection.onRequest('ramus/theme', (params: { theme: Theme }) => {
    theme = params.theme === 'dark' ? 'dark' : 'light';
    return null;
  });

  connection.onHover(async ({ textDocument: { uri }, position }) => {
    const document = await soon(uri);
    const panelLink = commandLink('Open in panel', 'ramus.showPanel', [{ uri, position }]);
    const viewer = showsPictures
      ? { theme, panelLink }
      : { theme: undefined, panelLink: undefined };
    const hover = document && hoverAt(document, position, viewer);
    if (!hover) return null;
    const contents = readsMarkdown
      ? { kind: MarkupKind.Markdown, value: hover.markdown }
      : { kind: MarkupKind.PlainText, value: withoutMarkup(hover.markdown) };
    return { contents, range: hover.range };
  });

  connection.onRequest('ramus/panel', async (request: PanelRequest) => {
    const document = await soon(request.textDocument.uri);
    return document ? panelAt(document, request, theme) : null;
  });

  connection.onRequest('ramus/orderEdit', async (request: OrderRequest) => {
    const document = await checked(request.textDocument.uri);
    return document ? orderEdit(document, request.position, request.order) : null;
  });

  connection.onRequest('ramus/export', async ({ textDocument, format }: ExportRequest) => {
    const document = await checked(textDocument.uri, true);
    const file = document?.checked;
    const result = file && withinLimits(() => exportProofs(file, format));
    return result instanceof LimitError ? { refusal: result.message } : { text: result };
  });

  return { hoverProvider: true };
};
