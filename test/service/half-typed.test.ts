/** Every feature, at any place in any of the test proofs, with the line there cut short or a rule left open. */
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check } from '../support/check';
import { actionsAt, applied, openEditor, URI } from './editor';

const numRuns = Number(process.env.RAMUS_RUNS ?? 60);
const proofs = readdirSync('test/cases', { recursive: true })
  .filter((path) => path.endsWith('.ramus'))
  .sort()
  .map((path) => readFileSync(`test/cases/${path}`, 'utf8').replace(/ *#.*/g, ''))
  .filter((text) => text.length < 2500);
const places = fc.tuple(fc.constantFrom(...proofs), fc.noBias(fc.nat()));

const METHODS = [
  'completion',
  'codeAction',
  'definition',
  'references',
  'documentHighlight',
  'documentSymbol',
  'foldingRange',
  'semanticTokens/full',
  'inlayHint',
  'codeLens',
  'formatting',
];
const REFUSED = -32803;

test('no request fails on a half-typed line', () =>
  fc.assert(
    fc.asyncProperty(places, async ([text, place]) => {
      const at = place % text.length;
      const { ask } = await openEditor(`${text.slice(0, at)}‸${text.slice(at).replace(/.*/, '')}`);
      const start = { line: text.slice(0, at).split('\n').length - 1, character: 0 };
      const more = { range: { start, end: start }, context: { diagnostics: [] }, newName: 'fresh' };
      for (const method of METHODS) expect(await ask(method, more), method).not.toBeNull();
      await ask('rename', more).catch(({ code, message }) => expect(code, message).toBe(REFUSED));
    }),
    { numRuns },
  ));

const errorsIn = (text) => check(text).diagnostics.filter(({ severity }) => severity === 'error');

test('no action writes a wrong step', () =>
  fc.assert(
    fc.asyncProperty(places, fc.boolean(), async ([text, place], opens) => {
      const rows = text.split('\n');
      const wrong = new Set(errorsIn(text).map(({ range }) => range.start.line));
      const steps = [...rows.keys()].filter((at) => /:.* by /.test(rows[at]) && !wrong.has(at));
      fc.pre(steps.length > 0);
      const at = steps[place % steps.length];
      const isOpened = opens || rows[at].includes('sorry');
      const marked = rows
        .with(at, rows[at].replace(/ by .*/, isOpened ? ' by sorry‸' : '$&‸'))
        .join('\n');
      for (const [title, result] of Object.entries(await actionsAt(marked))) {
        // A new rule may upset later steps, which inherit more than its line: a variable order, say.
        const last = isOpened ? at + result.split('\n').length - rows.length : Infinity;
        const errors = errorsIn(result).filter(({ range }) => range.start.line <= last);
        const known = [...wrong].filter((line) => line < at || !isOpened);
        expect(errors.length, `${title}\n${result}`).toBeLessThanOrEqual(known.length);
      }
    }),
    { numRuns },
  ));

test('a rename that is not refused changes no verdict', () =>
  fc.assert(
    fc.asyncProperty(
      places,
      fc.constantFrom('fresh', 'p', 'e', 'i', '1'),
      async ([text, place], newName) => {
        const names = [...text.matchAll(/\b\w/g)];
        const at = names[place % names.length].index;
        const { ask } = await openEditor(`${text.slice(0, at)}‸${text.slice(at)}`);
        const edit = await ask('rename', { newName }).catch(
          ({ code }) => void expect(code).toBe(REFUSED),
        );
        const verdicts = (each) => check(each).file.theorems.map(({ status }) => status);
        expect(verdicts(applied(text, edit?.changes?.[URI] ?? []))).toEqual(verdicts(text));
      },
    ),
    { numRuns },
  ));
