/** The editor's translate command. */
import { grouped, type Work } from '../../core/budget';
import { Document } from '../../elaborate/document';
import { Fault } from '../../notation/fault';
import { counted } from '../../semantics/describe';
import { reachableFrom } from '../../translate/route';
import type { TranslateResult } from '../protocol';
import { errorsIn } from './round-trip';
import { isTransformFailure, translateDocument, type Size } from './translate';

export const translationTargets = ({ checked }: Document): string[] =>
  checked?.system ? reachableFrom(checked.system) : [];

const describe = ({ steps, symbols }: Size) =>
  `${counted(steps, 'step')}, ${grouped(symbols)} symbols`;

/** Works on a copy, so that the user may go on typing. */
export function* translateCopy(document: Document | undefined, to: string): Work<TranslateResult> {
  if (!document) return { refusal: 'The file is not open.' };
  const { name, source, session } = document;
  const copy = new Document(name, source.text, { host: session.host, budgets: session.budgets });
  const { system } = yield* copy.check(true);
  const [error] = errorsIn(copy);
  if (error)
    return {
      refusal: `Line ${error.range.start.line + 1} has an error, so the file cannot be translated.`,
    };
  try {
    const { text, before, after } = yield* translateDocument(copy, to);
    return { text, sizes: `${system?.name}: ${describe(before)}. ${to}: ${describe(after)}.` };
  } catch (error) {
    if (isTransformFailure(error) || error instanceof Fault) return { refusal: error.message };
    throw error;
  }
}
