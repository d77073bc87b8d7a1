import { expect } from 'vitest';
import { check } from '../support/check';
import { isTrue } from '../support/oracle';

const MARK = /#([!?]) ([\w-]+)(?:: (.*))?$/;

const oneLine = (message) => message.replaceAll('\n', ' ');

/** The verdict on each theorem and template, with a template's number of instances: `proved 3`. */
export const verdictsOf = ({ headers }) =>
  Object.fromEntries(
    headers.map(({ name, status, template, instances }) => [
      name,
      template ? `${status} ${instances.length}` : status,
    ]),
  );

/** The theorems and instances that are called proved. */
export const provedIn = ({ headers }) =>
  headers
    .flatMap((header) => (header.template ? header.instances : header))
    .filter(({ status }) => status === 'proved');

/**
 * Expects an error on exactly the lines that end in `#! CODE`, and a warning on those that end in
 * `#? CODE`. After a colon may stand text that the message must hold. A theorem has the verdict that
 * its marks imply, unless `verdicts` gives it. The command and the editor must agree, and what is
 * proved must be true, unless the text `isLarge`.
 */
export function expectReport(text, { verdicts = {}, isLarge = false, ...options } = {}) {
  const marks = text.split('\n').map((line) => MARK.exec(line));
  const { file, diagnostics } = check(text, options);
  const found = diagnostics.map(({ range: { start }, severity, code, message }) => {
    const holds = marks[start.line]?.[3] ?? '';
    const shown = marks[start.line]?.[2] === code && oneLine(message).includes(holds);
    return `${start.line + 1} ${severity === 'error' ? '!' : '?'} ${code}: ${shown ? holds : oneLine(message)}`;
  });
  expect(found).toEqual(
    marks.flatMap((mark, at) => (mark ? `${at + 1} ${mark[1]} ${mark[2]}: ${mark[3] ?? ''}` : [])),
  );

  expect(verdictsOf(file)).toMatchObject(verdicts);
  for (const { name, status, statements } of file.headers) {
    const signs = marks
      .slice(statements[0].line, statements.at(-1).line + 1)
      .map((mark) => mark?.[1]);
    const implied = signs.includes('!') ? 'failed' : signs.includes('?') ? 'incomplete' : 'proved';
    if (!(name in verdicts)) expect(`${name}: ${status}`).toBe(`${name}: ${implied}`);
  }
  if (isLarge) return;
  expect(provedIn(file).flatMap((each) => (isTrue(each) ? [] : each.name))).toEqual([]);
  const oneOff = check(text, { ...options, isOneOff: true });
  expect(oneOff.diagnostics).toEqual(diagnostics);
  expect(verdictsOf(oneOff.file)).toEqual(verdictsOf(file));
}
