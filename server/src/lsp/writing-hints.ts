/** What the editor draws in and between the lines: colours, inlay hints and code lenses. */
import type { CancellationToken, CodeLens, Range } from 'vscode-languageserver';
import type { CheckedTheorem } from '../elaborate/checked-theorem';
import type { Document } from '../elaborate/document';
import { lensTitle, theoremsByHeader } from '../service/hints/code-lens';
import { holeHints } from '../service/hints/inlay-hints';
import { semanticTokens, TOKEN_LEGEND } from '../service/hints/semantic-tokens';
import type { Work } from '../core/budget';
import type { FeatureGroup } from './context';
import { answer } from './writing-requests';

/** In a longer file, verdicts are settled only for a lens that is on the screen. */
const MAX_EAGER_LINES = 5000;

function* commandFor(instances: readonly CheckedTheorem[] | undefined): Work<CodeLens['command']> {
  return { title: instances ? yield* lensTitle(instances) : '', command: '' };
}

function* lensesOf(document: Document, isEager: boolean): Work<CodeLens[]> {
  const lenses: CodeLens[] = [];
  for (const [header, instances] of theoremsByHeader(document)) {
    const range = header.rangeOf({ start: 0, end: header.text.length });
    lenses.push(
      isEager ? { range, command: yield* commandFor(instances) } : { range, data: document.name },
    );
    yield;
  }
  return lenses;
}

export const annotating: FeatureGroup = (context) => {
  const { languages } = context.connection;

  const tokens = async (uri: string, token: CancellationToken, range?: Range) => ({
    data:
      (await answer(context, context.soon(uri), token, (document) =>
        semanticTokens(document, range),
      )) ?? [],
  });
  languages.semanticTokens.on(({ textDocument }, token) => tokens(textDocument.uri, token));
  languages.semanticTokens.onRange(({ textDocument, range }, token) =>
    tokens(textDocument.uri, token, range),
  );

  languages.inlayHint.on(async ({ textDocument, range }, token) => {
    const hints = await answer(context, context.checked(textDocument.uri), token, (document) =>
      holeHints(document, range),
    );
    return hints?.map((hint) => ({ ...hint, paddingLeft: true }));
  });

  context.connection.onCodeLens(({ textDocument: { uri } }, token) => {
    const isEager = (context.current(uri)?.source.lines.length ?? 0) <= MAX_EAGER_LINES;
    return answer(context, context.checked(uri, isEager), token, (document) =>
      lensesOf(document, isEager),
    );
  });
  context.connection.onCodeLensResolve(async (lens, token) => {
    const command = await answer(context, context.checked(lens.data, true), token, (document) =>
      commandFor(
        theoremsByHeader(document).get(document.source.statementAt(lens.range.start.line)),
      ),
    );
    return { ...lens, command: command ?? lens.command };
  });

  return {
    // VS Code then asks only for what is on the screen, not for a whole file at every keystroke.
    semanticTokensProvider: { legend: TOKEN_LEGEND, range: true, full: !context.isExtension },
    inlayHintProvider: true,
    codeLensProvider: { resolveProvider: true },
  };
};
