import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LSPErrorCodes } from 'vscode-languageserver';
import { anyEdit, anyPlace, applyEdit, positionIn } from '../support/edits';
import { startServer } from '../support/protocol';

const URI = 'file:///proof.ramus';
const MAX_LINES = 100;

/** The start of every marked case, so that each kind of system takes part. */
const TEXTS = readdirSync('test/cases', { recursive: true })
  .filter((name) => name.endsWith('.ramus'))
  .sort()
  .map((name) => readFileSync(`test/cases/${name}`, 'utf8').split('\n', MAX_LINES).join('\n'));

/** By the capability that offers them. */
const METHODS = {
  hoverProvider: ['hover'],
  completionProvider: ['completion'],
  codeActionProvider: ['codeAction'],
  codeLensProvider: ['codeLens'],
  definitionProvider: ['definition'],
  referencesProvider: ['references'],
  documentHighlightProvider: ['documentHighlight'],
  renameProvider: ['prepareRename', 'rename'],
  documentSymbolProvider: ['documentSymbol'],
  foldingRangeProvider: ['foldingRange'],
  inlayHintProvider: ['inlayHint'],
  semanticTokensProvider: ['semanticTokens/full', 'semanticTokens/range'],
  documentFormattingProvider: ['formatting'],
  documentRangeFormattingProvider: ['rangeFormatting'],
};
const REQUESTS = [
  ...Object.values(METHODS).flatMap((names) => names.map((name) => [`textDocument/${name}`, {}])),
  ...['diagram', 'program', 'proof'].map((view) => ['ramus/panel', { view }]),
  ['ramus/orderEdit', { order: ['q', 'p'] }],
  ...['latex', 'dot'].map((format) => ['ramus/export', { format }]),
  ['ramus/translationTargets', {}],
  ...['renumber', 'toUnicode', 'toAscii'].map((rewrite) => ['ramus/rewrite', { rewrite }]),
];

/** A refused rename, or an answer overtaken by an edit. Any other error is a fault. */
const EXPECTED_ERRORS = [LSPErrorCodes.RequestFailed, LSPErrorCodes.ContentModified];

test('every kind of request is tried', async () => {
  const server = await startServer();
  const offered = Object.keys(server.capabilities).filter((name) => name.endsWith('Provider'));
  expect(offered.sort()).toEqual(Object.keys(METHODS).sort());
  server.stop();
});

test('no request fails, at any position of any half-typed text', async () => {
  const server = await startServer();
  const askEverything = (position) =>
    REQUESTS.map(async ([method, more]) => {
      const range = { start: position, end: { line: position.line + 3, character: 0 } };
      const params = { textDocument: { uri: URI }, position, range, newName: 'fresh', ...more };
      try {
        await server.request(method, { ...params, context: { diagnostics: [] }, options: {} });
        return [];
      } catch ({ code, message }) {
        return EXPECTED_ERRORS.includes(code) ? [] : [`${message} at ${JSON.stringify(position)}`];
      }
    });
  const round = fc.tuple(anyEdit, anyPlace, fc.constantFrom('edit', 'edit', 'elsewhere', 'raw'));
  await fc.assert(
    fc.asyncProperty(
      fc.nat(TEXTS.length - 1),
      fc.array(round, { minLength: 1, maxLength: 4 }),
      async (which, rounds) => {
        let text = TEXTS[which];
        await server.open(text);
        const answers = [];
        for (const [edit, place, where] of rounds) {
          const { after, change } = applyEdit(text, edit);
          await server.change(URI, change);
          text = after;
          // A raw place may lie past the end of its line, or of the text.
          const position =
            where === 'raw' ? place : positionIn(text, where === 'edit' ? edit.at : place);
          answers.push(...askEverything(position));
        }
        expect((await Promise.all(answers)).flat(), text).toEqual([]);
        expect(server.logged.splice(0), text).toEqual([]);
      },
    ),
    { numRuns: Number(process.env.RAMUS_RUNS ?? 50), unbiased: true, endOnFailure: true },
  );
  await server.close(URI);
  expect((await Promise.all(askEverything({ line: 0, character: 0 }))).flat()).toEqual([]);
  server.stop();
});
