import { translateDocument } from '../../server/src/service/transform/translate';
import { runToEnd } from '../../server/src/core/budget';
import { expectProved, expectSameVerdicts } from './check';

/** Translates a proved text, and expects the same theorems, proved. It throws what the translation throws. */
export function translated(text, to, { maxSteps, ...options } = {}) {
  const source = expectProved(text, options);
  const result = runToEnd(translateDocument(source.document, to, maxSteps));
  const target = expectProved(result.text);
  expectSameVerdicts(target, source);
  return { ...result, source: source.file, target: target.file };
}
