import { expect } from 'vitest';
import { checkText } from '../../server/src/elaborate/document';
import { memoryHost } from './files';

/** Checks a text. `files` holds what it may import; the other options are those of `checkText`. */
export function check(text, { files = {}, ...options } = {}) {
  const result = checkText('main.ramus', text, { host: memoryHost(files), ...options });
  return {
    ...result,
    statuses: Object.fromEntries(result.file.theorems.map(({ name, status }) => [name, status])),
  };
}

const describe = ({ range, severity, message }) =>
  `${range.start.line + 1}: ${severity}: ${message}`;

/** Expects the theorems of the original, in order, and one more for each instance that it checks. */
export function expectSameVerdicts(result, { file: { stated } }) {
  expect(result.file.theorems.map(({ name, status }) => [name, status])).toEqual(
    stated.map(({ name, status, use }) => [use ? expect.stringContaining(use.stem) : name, status]),
  );
}

/** Expects no diagnostic at all, and at least one theorem. */
export function expectProved(text, options) {
  const result = check(text, options);
  expect(result.diagnostics.map(describe)).toEqual([]);
  expect(new Set(result.file.stated.map(({ status }) => status))).toEqual(new Set(['proved']));
  return result;
}

/**
 * Expects a diagnostic on exactly the lines that end in `#! error` or `#! warning`, and the verdicts
 * that follow from those. After a colon may stand text that the message must hold.
 */
export function expectMarked(text, options) {
  const result = check(text, options);
  const marks = text.split('\n').flatMap((line, at) => {
    const [, severity, holds = ''] = /#! (error|warning)(?:: (.*))?$/.exec(line) ?? [];
    return severity ? [{ at, severity, holds }] : [];
  });
  const found = result.diagnostics.map((diagnostic) => {
    const mark = marks.find(({ at }) => at === diagnostic.range.start.line);
    return describe(
      mark && diagnostic.message.includes(mark.holds)
        ? { ...diagnostic, message: mark.holds }
        : diagnostic,
    );
  });
  expect(found).toEqual(marks.map(({ at, severity, holds }) => `${at + 1}: ${severity}: ${holds}`));
  for (const { name, status, statements, bindings } of result.file.theorems) {
    const inside = marks.filter(
      ({ at }) => statements[0].line <= at && at <= statements.at(-1).line,
    );
    if (inside.length > 0 && bindings?.isCounter) continue;
    const wanted =
      inside.length === 0
        ? 'proved'
        : inside.some(({ severity }) => severity === 'error')
          ? 'failed'
          : 'incomplete';
    if (result.file.system) expect(`${name}: ${status}`).toBe(`${name}: ${wanted}`);
  }
  return result;
}
