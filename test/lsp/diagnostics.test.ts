import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Document } from '../../server/src/elaborate/document';
import { DEFAULT_BUDGETS } from '../../server/src/core/budget';
import { check } from '../support/check';
import { anyEdit, applyEdit } from '../support/edits';
import { startServer } from '../support/protocol';

const URI = 'file:///proof.ramus';
const proofBy = (rule) => `use eLNDT\ntheorem t: p |- p\n  1: p |- p by ${rule}\nqed\n`;
const ruleBecomes = (text) => ({
  text,
  range: { start: { line: 2, character: 15 }, end: { line: 2, character: 99 } },
});
/** It would take minutes, so a test that ends has not waited for it. */
const ENDLESS =
  'use LK\nfor j in 1..1000000\ntheorem t[j]: p |- p\nfor i in 1..1000\n  s[i]: p |- p by struct s[0]\nend\nqed\nend';
const ROOMY = { isExtension: true, budgets: { loops: 10 ** 12 } };

async function start(options) {
  const server = await startServer(options);
  onTestFinished(async () => {
    await server.request('shutdown');
    server.stop();
  });
  return server;
}

test.each([URI, 'untitled:Untitled-1'])('a squiggle comes and goes in %s', async (uri) => {
  const server = await start();
  await server.open(proofBy('zero'), uri);
  expect(await server.diagnostics(uri)).toMatchObject([{ severity: 1, source: 'ramus' }]);
  await server.change(uri, ruleBecomes('sorry'));
  expect(await server.diagnostics(uri)).toMatchObject([{ severity: 2 }]);
  await server.change(uri, ruleBecomes('id'));
  expect(await server.diagnostics(uri)).toEqual([]);
});

test('a diagnostic carries its countermodel, and points at a related statement', async () => {
  const server = await start();
  await server.open('use eLNDT\ntheorem t: q |- p\n  1: q |- p by id\nqed');
  expect(await server.diagnostics(URI)).toMatchObject([{ data: { countermodel: { p: 0, q: 1 } } }]);
  await server.open('use BC\ntheorem t: 0\n  given a: ~p\n  1: p by bc\n  2: 0 by res a, 1\nqed');
  expect(await server.diagnostics(URI)).toMatchObject([
    { relatedInformation: [{ location: { uri: URI, range: { start: { line: 2 } } } }] },
  ]);
});

test('any edits give the diagnostics of a fresh check', async () => {
  const server = await start();
  const tour = readFileSync('samples/tour.ramus', 'utf8').replace(/^#.*\n/gm, '');
  const texts = [tour, tour.replaceAll('\n', '\r\n'), tour.replace(/\bq\b/g, '𝑞')];
  const batches = fc.array(
    fc.tuple(fc.array(anyEdit, { minLength: 1, maxLength: 3 }), fc.boolean()),
  );
  const essence = ({ range, code, message }) => ({ range, code, message });
  const agree = async (text) =>
    expect((await server.diagnostics(URI)).map(essence)).toEqual(
      check(text).diagnostics.map(essence),
    );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...texts), batches, async (text, steps) => {
      await server.open(text);
      for (const [edits, waits] of steps) {
        const changes = edits.map((edit) => {
          const { after, change } = applyEdit(text, edit);
          text = after;
          return change;
        });
        await server.change(URI, ...changes);
        if (waits) await agree(text);
      }
      await agree(text);
      await server.close(URI);
    }),
    { numRuns: 40 },
  );
  const versions = server.history.flatMap(({ version }) => version ?? []);
  expect(versions).toEqual(versions.toSorted((a, b) => a - b));
  expect(server.logged).toEqual([]);
});

test('a slow check shows progress, lets requests in, and gives way to an edit', async () => {
  const capabilities = { window: { workDoneProgress: true } };
  const server = await start({ capabilities, initializationOptions: ROOMY });
  const progress = [];
  server.connection.onRequest('window/workDoneProgress/create', () => null);
  server.connection.onNotification('$/progress', ({ value }) => progress.push(value));
  await server.open('');
  await server.change(URI, { text: ENDLESS });
  await expect.poll(() => progress, { timeout: 60_000 }).toHaveLength(1);
  await server.request('textDocument/hover', {
    textDocument: { uri: URI },
    position: { line: 0, character: 5 },
  });
  await server.change(URI, { text: proofBy('id') });
  expect(await server.diagnostics(URI)).toEqual([]);
  await expect
    .poll(() => progress.slice(0, 2))
    .toMatchObject([{ kind: 'begin', title: 'Checking proof.ramus' }, { kind: 'end' }]);
  expect(server.history.map(({ version }) => version)).toEqual([1, 3]);
});

test('closing clears the diagnostics, and stops the check', async () => {
  const server = await start({ initializationOptions: ROOMY });
  await server.open(proofBy('zero'));
  await server.change(URI, { text: ENDLESS });
  await server.close(URI);
  await server.change(URI, { text: proofBy('zero') });
  await server.roundTrip();
  expect(server.history.slice(1)).toEqual([{ uri: URI, diagnostics: [] }]);
});

test('verdicts settle when the editor is idle, and code lenses are refreshed', async () => {
  const server = await start({
    capabilities: { workspace: { codeLens: { refreshSupport: true } } },
  });
  const refreshed = new Promise((resolve) =>
    server.connection.onRequest('workspace/codeLens/refresh', resolve),
  );
  const checks = vi.spyOn(Document.prototype, 'check');
  onTestFinished(() => checks.mockRestore());
  // A short theorem gets its verdict with every edit.
  const steps = Array.from({ length: 5000 }, (_, i) => `  s${i}: p |- p by id\n`).join('');
  await server.open(proofBy('zero').replace('qed', `${steps}qed`));
  await server.change(URI, ruleBecomes('id'));
  await refreshed;
  expect(checks.mock.calls).toEqual([[false], [false], [true]]);
  expect(checks.mock.contexts[2].checked.theorems[0].status).toBe('proved');
  expect(server.history.map(({ version }) => version)).toEqual([1, 2]);
});

test('unused steps are faded when the editor is idle, beside the errors', async () => {
  const publishDiagnostics = { tagSupport: { valueSet: [1] } };
  const server = await start({ capabilities: { textDocument: { publishDiagnostics } } });
  await server.open(
    `${proofBy('zero')}theorem u: p |- p\n  1: q |- q by id\n  2: p |- p by id\nqed`,
  );
  expect(await server.diagnostics(URI, (found) => found.length > 1)).toMatchObject([
    { severity: 1 },
    { severity: 4, tags: [1], range: { start: { line: 5 } } },
  ]);
});

test('a closed document is freed', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const server = await start();
  const checks = vi.spyOn(Document.prototype, 'check');
  await server.open(proofBy('zero'));
  await server.change(URI, ruleBecomes('id'));
  await server.diagnostics(URI);
  const document = new WeakRef(checks.mock.contexts[0]);
  checks.mockRestore();
  const isFreed = () => (collect(), document.deref() === undefined);
  await server.roundTrip();
  expect(isFreed()).toBe(false);
  await server.close(URI);
  await expect.poll(isFreed, { timeout: 20_000 }).toBe(true);
});

test('a check that throws is tried from scratch, then reported, and the next edit recovers', async () => {
  const server = await start();
  await server.open(proofBy('id'));
  const checks = vi.spyOn(Document.prototype, 'check');
  onTestFinished(() => checks.mockRestore());
  const fail = () => {
    throw new Error('a slip');
  };
  checks.mockImplementationOnce(fail);
  await server.change(URI, ruleBecomes('sorry'));
  expect(await server.diagnostics(URI)).toMatchObject([{ severity: 2 }]);
  checks.mockImplementationOnce(fail).mockImplementationOnce(fail);
  await server.change(URI, ruleBecomes('id'));
  expect(await server.diagnostics(URI)).toMatchObject([
    { code: 'internal', severity: 1, message: expect.stringContaining('a slip') },
  ]);
  await server.change(URI, ruleBecomes('id'));
  expect(await server.diagnostics(URI)).toEqual([]);
  expect(server.logged).toHaveLength(2);
});

test('a request that throws fails alone', async () => {
  const server = await start();
  await server.open(proofBy('id'));
  await expect(server.request('textDocument/hover', {})).rejects.toThrow('failed');
  await server.connection.sendNotification('textDocument/didChange', {});
  await server.change(URI, ruleBecomes('zero'));
  expect(await server.diagnostics(URI)).toHaveLength(1);
});

test('budgets follow the settings, whether sent or asked for', async () => {
  const server = await start({
    capabilities: { workspace: { configuration: true } },
    initializationOptions: { budgets: { loops: 5 } },
  });
  const warnings = [];
  server.connection.onNotification('window/showMessage', ({ message }) => warnings.push(message));
  server.connection.onRequest('workspace/configuration', () => [{ budgets: { loops: 7 } }]);
  const configure = (settings) =>
    server.connection.sendNotification('workspace/didChangeConfiguration', { settings });
  const limitIs = (limit) =>
    server.diagnostics(URI, ([first]) => first?.message.includes(`more than ${limit} `));
  await server.open('use LK\nfor i in 1..50\n  def d[i] := p\nend');
  await limitIs(5);
  await configure(null);
  await limitIs(7);
  await configure({ ramus: { budgets: { loops: 'many' } } });
  await server.diagnostics(URI, (found) => found.length === 0);
  expect(warnings).toEqual([expect.stringContaining('ramus.budgets.loops')]);
});

test('the manifest offers each budget, with its default', () => {
  const { properties } = JSON.parse(readFileSync('package.json', 'utf8')).contributes.configuration;
  const offered = Object.keys(properties).filter((key) => key.startsWith('ramus.budgets.'));
  expect(
    Object.fromEntries(offered.map((key) => [key.split('.')[2], properties[key].default])),
  ).toEqual(DEFAULT_BUDGETS);
});
