import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LSPErrorCodes } from 'vscode-languageserver';
import { anyEdit, anyPlace, applyEdit, positionIn } from '../support/edits';
import { startServer } from '../support/protocol';
import { PROOF } from '../support/templates';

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
  signatureHelpProvider: ['signatureHelp'],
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

const AT_POSITION = REQUESTS.filter(
  ([method]) => !/export|transl|rewrite|ormatting|rename/.test(method),
);

/** A refused rename, or an answer overtaken by an edit. Any other error is a fault. */
const EXPECTED_ERRORS = [LSPErrorCodes.RequestFailed, LSPErrorCodes.ContentModified];

test('every kind of request is tried', async () => {
  const server = await startServer();
  const offered = Object.keys(server.capabilities).filter((name) => name.endsWith('Provider'));
  expect(offered.sort()).toEqual(Object.keys(METHODS).sort());
  server.stop();
});

/** The faults, or the answers that show an instance's key: its lists as numbers. */
const askAt =
  (server, requests = REQUESTS) =>
  (position) =>
    requests.map(async ([method, more]) => {
      const range = { start: position, end: { line: position.line + 3, character: 0 } };
      const params = { textDocument: { uri: URI }, position, range, newName: 'fresh', ...more };
      try {
        const answer = await server.request(method, {
          ...params,
          context: { diagnostics: [] },
          options: {},
        });
        return /\b(?:t|decreasing)\[\d\]\(\d+\)/.exec(JSON.stringify(answer) ?? '')?.[0] ?? [];
      } catch ({ code, message }) {
        return EXPECTED_ERRORS.includes(code) ? [] : [`${message} at ${JSON.stringify(position)}`];
      }
    });

test.each([
  ['any', TEXTS],
  ['a template’s', [PROOF]],
])('no request fails, at any position of %s half-typed text', async (_, texts) => {
  const server = await startServer();
  const askEverything = askAt(server);
  const round = fc.tuple(anyEdit, anyPlace, fc.constantFrom('edit', 'edit', 'elsewhere', 'raw'));
  await fc.assert(
    fc.asyncProperty(
      fc.nat(texts.length - 1),
      fc.array(round, { minLength: 1, maxLength: 4 }),
      async (which, rounds) => {
        let text = texts[which];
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

test('no request fails at any word of a template, also with the line cut short there', async () => {
  const server = await startServer();
  const rows = PROOF.split('\n');
  for (const [line, row] of rows.entries()) {
    for (const { index: character } of row.matchAll(/\w+|$/g)) {
      for (const text of [PROOF, rows.with(line, row.slice(0, character)).join('\n')]) {
        await server.open(text);
        const faults = await Promise.all(askAt(server, AT_POSITION)({ line, character }));
        expect(faults.flat(), text).toEqual([]);
      }
    }
  }
  expect(server.logged).toEqual([]);
  server.stop();
}, 120_000);
