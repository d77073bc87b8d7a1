import type { CancellationToken } from 'vscode-languageserver';
import { Document } from '../elaborate/document';
import { translateDocument, type Size } from '../service/transform/translate';
import type {
  TargetsRequest,
  TranslateRequest,
  TranslateResult,
} from '../service/translate-protocol';
import { grouped, LimitError, type Work } from '../core/budget';
import { Fault } from '../notation/fault';
import { ExpansionError } from '../systems/expand/failure';
import { reachableFrom } from '../translate/route';
import { TranslationError } from '../translate/translation';
import type { FeatureGroup } from './context';

const describe = ({ steps, symbols }: Size) =>
  `${grouped(steps)} ${steps === 1 ? 'step' : 'steps'}, ${grouped(symbols)} symbols`;

/** Works on a copy, so that the user may go on typing. */
function* translate({ name, source, session }: Document, to: string): Work<TranslateResult> {
  const copy = new Document(name, source.text, { host: session.host, budgets: session.budgets });
  const { system } = yield* copy.check(true);
  const error = copy.diagnostics().find(({ severity }) => severity === 'error');
  if (error)
    return {
      refusal: `Line ${error.range.start.line + 1} has an error, so the file cannot be translated.`,
    };
  try {
    const { text, before, after } = yield* translateDocument(copy, to);
    return { text, sizes: `${system?.name}: ${describe(before)}. ${to}: ${describe(after)}.` };
  } catch (error) {
    if ([TranslationError, ExpansionError, LimitError, Fault].some((kind) => error instanceof kind))
      return { refusal: (error as Error).message };
    throw error;
  }
}

export const translating: FeatureGroup = ({ connection, checked, current, run }) => {
  connection.onRequest('ramus/translationTargets', async ({ textDocument }: TargetsRequest) => {
    const system = (await checked(textDocument.uri))?.checked?.system;
    return system ? reachableFrom(system) : [];
  });
  connection.onRequest(
    'ramus/translate',
    async ({ textDocument, to }: TranslateRequest, token: CancellationToken) => {
      const document = current(textDocument.uri);
      return document
        ? run(translate(document, String(to)), token)
        : { refusal: 'The file is not open.' };
    },
  );
  return {};
};
