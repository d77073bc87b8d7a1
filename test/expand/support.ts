import { expect } from 'vitest';
import { expandedText } from '../../server/src/service/transform/expand-text';
import { check, expectSameVerdicts } from '../support/check';

// A system block is copied as written, so it keeps the integers that its rules use.
const INTEGERS_OF_A_SYSTEM = /^(let .*\n)+(?=system )/gm;
const SHORTHAND =
  /^\s*(for|if|def|param|let|import|list|check|case) |^\s*\S+: _ |by (\S+\*|(struct|ext-l|ext-r|auto)\b)/m;

/** Expands a text, and expects a file that stands alone, says the same, and is primitive. */
export function expectExpands(text, options) {
  const before = check(text, options);
  expect(before.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const output = expandedText(before.document);
  const after = check(output);
  expectSameVerdicts(after, before);
  expect(after.file.system.name).toBe(before.file.system.name);
  // These keep `rup` and the stars on it, where more clauses could block a later step.
  if (!after.file.system.rules.has('bc'))
    expect(output.replace(INTEGERS_OF_A_SYSTEM, '')).not.toMatch(SHORTHAND);
  const items = after.file.theorems.flatMap((theorem) => theorem.items());
  expect(items.filter((item) => item.lemma)).toEqual([]);
  return output;
}

/** The statements of one theorem in expanded text, without padding. */
export function proofOf(output, name) {
  const body = output.split(`theorem ${name}: `)[1].split('\nqed')[0];
  return body
    .split('\n')
    .slice(1)
    .map((line) => line.trim().replace(/ +/g, ' '));
}
