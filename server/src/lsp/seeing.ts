/** The hover, and the requests behind the extension's panel and export commands. */
import { MarkupKind } from 'vscode-languageserver';
import type { Theme } from '../draw/svg';
import { hoverAt } from '../features/hover';
import { commandLink, withoutMarkup } from '../features/hover-markup';
import type { FeatureGroup } from './context';

export const seeing: FeatureGroup = ({ connection, client, isExtension, soon }) => {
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

  return { hoverProvider: true };
};
