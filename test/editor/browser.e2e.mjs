import { existsSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from './programs.mjs';
import { openWorkbench } from './workbench.mjs';

const TOUR = readFileSync('samples/tour.ramus', 'utf8');

test('the bundled server answers a check in a Chromium worker', async () => {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const published = await page.evaluate(
    ([script, text]) =>
      new Promise((done, fail) => {
        const worker = new globalThis.Worker(URL.createObjectURL(new Blob([script])));
        const send = (message) => worker.postMessage({ jsonrpc: '2.0', ...message });
        const textDocument = { uri: 'untitled:tour', languageId: 'ramus', version: 7, text };
        worker.onerror = ({ message }) => fail(new Error(message));
        worker.onmessage = ({ data }) => {
          if (data.id === 1) send({ method: 'textDocument/didOpen', params: { textDocument } });
          if (data.method === 'textDocument/publishDiagnostics') done(data.params);
        };
        send({ id: 1, method: 'initialize', params: { capabilities: {} } });
      }),
    [readFileSync('dist/browser/server.js', 'utf8'), TOUR],
  );
  expect(published).toMatchObject({
    version: 7,
    diagnostics: [{ message: expect.stringContaining('`w-l` fits') }],
  });
});

/** Runs in the page. It sets the workbench's option for a web extension under development. */
function developExtensionAt(location) {
  const { document, MutationObserver } = globalThis;
  new MutationObserver((_, observer) => {
    const options = document.getElementById('vscode-workbench-web-configuration')?.dataset;
    if (!options) return;
    observer.disconnect();
    const developmentOptions = { extensions: [location] };
    options.settings = JSON.stringify({ ...JSON.parse(options.settings), developmentOptions });
  }).observe(document, { childList: true, subtree: true });
}

/** Serves the packaged files over HTTP, as vscode.dev gets them, and notes each in `fetched`. */
const serveExtension = (fetched) => async (page, host) => {
  const root = `http://${host}/ramus-web`;
  await page.addInitScript(developExtensionAt, {
    scheme: 'http',
    authority: host,
    path: '/ramus-web',
  });
  await page.context().route(`${root}/**`, (route) => {
    const file = route
      .request()
      .url()
      .slice(root.length)
      .replace(/[?#].*/, '');
    const path = `.cache/vsix${file}`;
    fetched.push(file);
    return route.fulfill(existsSync(path) ? { path } : { status: 404 });
  });
};

test('the web extension checks an import, draws, and restarts', async () => {
  const files = {
    'tour.ramus': TOUR,
    'main.ramus': 'use eLNDT\nimport "tour.ramus"\ndef d := 0 p q\n',
  };
  const fetched = [];
  const workbench = await openWorkbench({
    files,
    installs: false,
    prepare: serveExtension(fetched),
  });
  onTestFinished(workbench.close);
  await workbench.open('main.ramus');
  await workbench.errors.waitFor({ state: 'attached' });
  expect(await (await workbench.hover('import', 'tour', '.marker')).innerText()).toContain(
    'has an error on its line',
  );
  const starts = () => fetched.filter((file) => file === '/dist/browser/server.js').length;
  expect(starts()).toBe(1);
  await workbench.command('Restart Language Server');
  await expect.poll(starts).toBe(2);
  await workbench.hover('0 p q', 'p', 'img[src^="data:image/svg+xml"]');
});
