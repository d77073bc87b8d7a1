/** An editor in miniature, over the real server. */
import { onTestFinished } from 'vitest';
import { startServer, withCursor } from '../support/protocol';

export const URI = 'file:///proof.ramus';

export const lines = (...rows) => `${rows.join('\n')}\n`;

/** Applies edits as a client would, last first. */
export function applied(text, edits) {
  const offsetOf = ({ line, character }) =>
    text.split('\n', line).reduce((sum, row) => sum + row.length + 1, character);
  return edits
    .map(({ range, newText }) => [offsetOf(range.start), offsetOf(range.end), newText])
    .sort((a, b) => a[0] - b[0])
    .reduceRight(
      (result, [start, end, added]) => result.slice(0, start) + added + result.slice(end),
      text,
    );
}

/** Opens a text, whose `‸` is the cursor. The options are those of `startServer`. */
export async function openEditor(marked, options) {
  const server = await startServer(options);
  onTestFinished(() => server.stop());
  const at = await server.open(marked, URI);
  const { text } = withCursor(marked);
  const ask = (method, more) => server.request(`textDocument/${method}`, { ...at, ...more });
  return {
    server,
    text,
    ask,
    /** The text that each code action at the cursor leaves, by its title. */
    async actions() {
      const range = { start: at.position, end: at.position };
      const found = await ask('codeAction', { range, context: { diagnostics: [] } });
      return Object.fromEntries(
        found.map(({ title, edit }) => [title, applied(text, edit.changes[URI])]),
      );
    },
  };
}

export const actionsAt = async (marked, options) => (await openEditor(marked, options)).actions();
