/** After any edits and saves, a document says what a fresh check of the same files says. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runToEnd } from '../../server/src/core/budget';
import { Document } from '../../server/src/elaborate/document';
import { printLine } from '../../server/src/notation/print';
import { check } from '../support/check';
import { memoryHost } from '../support/files';
import { LARGE_PROJECTS, PROJECTS } from './projects';

const RUNS = Number(process.env.EDIT_RUNS ?? 12);
const MAIN = 'main.ramus';
const OFF = /^(\s*)(#>|c) /;
const TOKEN = /[\w.]+|\|-|->|\S/g;

const index = fc.noBias(fc.nat(9999));
const oneOf = (words) => fc.noBias(fc.constantFrom(...words.split(' ')));
const edits = fc.array(
  fc.record({
    kind: oneOf('on on on on off token token copy delete shift undo undo restore restore remove'),
    file: index,
    at: index,
    other: index,
    // With `during`, a save lands in the middle of a check.
    then: oneOf('check check check settle settle drop during nothing'),
  }),
  { minLength: 1, maxLength: 25, size: 'max' },
);

const pick = (list, n) => list[n % list.length];

function edited(text, { kind, at, other }) {
  const lines = text.split('\n');
  const [line, target] = [at % lines.length, other % lines.length];
  if (kind === 'token') {
    const tokens = [...text.matchAll(TOKEN)];
    const old = pick(tokens, at);
    return old
      ? text.slice(0, old.index) + pick(tokens, other)[0] + text.slice(old.index + old[0].length)
      : text;
  }
  const off = pick(
    [...lines.keys()].filter((i) => OFF.test(lines[i])),
    at,
  );
  if (kind === 'on' && off !== undefined) lines[off] = lines[off].replace(OFF, '$1');
  if (kind === 'off') lines[line] = `#> ${lines[line]}`;
  if (kind === 'copy') lines.splice(target, 0, lines[line]);
  if (kind === 'shift') lines.splice(target, 0, ...lines.splice(line, 1));
  if (kind === 'delete') lines.splice(line, 1);
  return lines.join('\n');
}

/** The smallest change that turns one text into the other. */
function changeBetween(before, after) {
  const shared = Math.min(before.length, after.length);
  let [start, behind] = [0, 0];
  while (start < shared && before[start] === after[start]) start++;
  while (start + behind < shared && before.at(-1 - behind) === after.at(-1 - behind)) behind++;
  const position = (offset) => {
    const lines = before.slice(0, offset).split('\n');
    return { line: lines.length - 1, character: lines.at(-1).length };
  };
  const range = { start: position(start), end: position(before.length - behind) };
  return [after.slice(start, after.length - behind), range];
}

const errorsIn = (diagnostics) => diagnostics.filter(({ severity }) => severity === 'error');
const summaryOf = ({ name, status, entries, instances }) => ({
  name,
  status,
  lines: entries.map(({ line }) => line && printLine(line)).join('\n'),
  instances: instances.map(summaryOf),
});
const outcomeOf = ({ headers, dependencies }) => ({
  dependencies: [...dependencies].sort(),
  theorems: headers.map(summaryOf),
});

function expectFresh(document, files, settles, budgets) {
  const checked = runToEnd(document.check(settles));
  const fresh = check(files[MAIN], { files, budgets, isOneOff: true });
  if (document.isSettled) {
    expect(document.diagnostics()).toEqual(fresh.diagnostics);
    return expect(outcomeOf(checked)).toEqual(outcomeOf(fresh.file));
  }
  expect(settles).toBe(false);
  expect(errorsIn(document.diagnostics())).toEqual(errorsIn(fresh.diagnostics));
  checked.headers.forEach(({ status }, i) => {
    // A warning may outlast its cause until the check settles, and `incomplete` with it.
    if (status && status !== 'incomplete') expect(status).toBe(fresh.file.headers[i].status);
  });
}

function staysFresh(original, script, budgets) {
  const files = { ...original };
  const disk = memoryHost(files);
  let onRead;
  const read = (name) => {
    const text = disk.read(name);
    onRead?.();
    return text;
  };
  const document = new Document(MAIN, files[MAIN], { host: { ...disk, read }, budgets });
  const history = [];
  const log = [];
  const write = (name, text) => {
    log.push(`--- ${name}\n${text}`);
    if (name === MAIN) document.edit(...changeBetween(files[MAIN], text));
    if (text === undefined) delete files[name];
    else files[name] = text;
  };
  const apply = (edit, name) => {
    if (edit.kind === 'undo') return history.length > 0 && write(...history.pop());
    history.push([name, files[name]]);
    if (edit.kind === 'remove' && name !== MAIN) write(name, undefined);
    else if (edit.kind === 'restore' || !(name in files)) write(name, original[name]);
    else write(name, edited(files[name], edit));
  };

  try {
    runToEnd(document.check());
    for (const edit of script) {
      const name = pick([MAIN, ...Object.keys(original)], edit.file);
      if (edit.then === 'during' && name !== MAIN && edit.kind !== 'undo') {
        let reads = edit.other % 6;
        onRead = () => reads-- === 0 && apply(edit, name);
        runToEnd(document.check(edit.at % 2 === 0));
        onRead = undefined;
      } else apply(edit, name);
      log.push(`--- ${edit.then}`);
      if (edit.then === 'drop') {
        const work = document.check(edit.at % 2 === 0);
        for (let i = edit.other % 4; i >= 0; i--) work.next();
      } else if (edit.then !== 'nothing')
        expectFresh(document, files, edit.then === 'settle', budgets);
    }
    expectFresh(document, files, true, budgets);
  } catch (error) {
    error.message += `\n${log.slice(-6).join('\n')}`;
    throw error;
  }
}

describe.each([
  // An edit can make a template's recursion endless.
  ['', PROJECTS, RUNS, { loops: 5000 }],
  ['large: ', LARGE_PROJECTS, Math.ceil(RUNS / 4)],
])('%sedits give what a fresh check gives', (_, projects, numRuns, budgets = undefined) => {
  test.each(Object.entries(projects))('%s', (_, files) => {
    fc.assert(
      fc.property(edits, (script) => staysFresh(files, script, budgets)),
      { numRuns },
    );
  });
});

test('edits give what a fresh check gives when the budget for loops is tiny', () => {
  const files = PROJECTS['loops, conditions and integers'];
  fc.assert(
    fc.property(edits, fc.noBias(fc.nat(160)), (script, loops) =>
      staysFresh(files, script, { loops }),
    ),
    { numRuns: 2 * RUNS },
  );
});
