import { expect } from 'vitest';
import { translateDocument } from '../../server/src/service/transform/translate';
import { runToEnd } from '../../server/src/core/budget';
import { expectProved } from './check';

/** Translates a proved text, and expects the same theorems, proved. It throws what the translation throws. */
export function translated(text, to, { maxSteps, ...options } = {}) {
  const source = expectProved(text, options);
  const result = runToEnd(translateDocument(source.document, to, maxSteps));
  const target = expectProved(result.text);
  expect(Object.keys(target.statuses)).toEqual(Object.keys(source.statuses));
  return { ...result, source: source.file, target: target.file };
}
