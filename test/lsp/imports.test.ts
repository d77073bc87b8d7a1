import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { diskStorage } from '../../server/src/cli/disk-storage';
import { clientStorage } from '../../server/src/lsp/client-storage';
import { folderWith, RAMUS } from '../support/command';
import { memoryHost } from '../support/files';
import { connectTo, startServer } from '../support/protocol';

const library = (rule) => `use LK\ntheorem same: p |- p\n  1: p |- p by ${rule}\nqed\n`;
const [GOOD, BAD] = [library('auto'), library('nonsense')];
const importer = (path) =>
  `use LK\nimport "${path}"\ntheorem t: q |- q\n  1: q |- q by same\nqed\n`;
const isClean = (found) => found.length === 0;
const says = (text) => (found) => found.some(({ message }) => message.includes(text));
const isBroken = says('has an error on its line');
const [MAIN, LIB] = ['file:///main.ramus', 'file:///lib.ramus'];

describe('an importer is checked again', () => {
  test('when what it imports, however indirectly, is opened, edited or closed', async () => {
    const files = { [LIB]: GOOD, 'file:///middle.ramus': 'use LK\nimport "lib.ramus"' };
    const server = await startServer({ files });
    await server.open(importer('middle.ramus'), MAIN);
    await server.open(GOOD, 'file:///bystander.ramus');
    expect(await server.diagnostics(MAIN)).toEqual([]);
    await server.open(BAD, LIB);
    await server.diagnostics(MAIN, isBroken);
    await server.change(LIB, { text: GOOD });
    await server.diagnostics(MAIN, isClean);
    await server.change(LIB, { text: BAD });
    await server.diagnostics(MAIN, isBroken);
    await server.close(LIB);
    await server.diagnostics(MAIN, isClean);
    expect(server.history.filter(({ uri }) => uri.includes('bystander'))).toHaveLength(1);
    server.stop();
  });

  test('when a cycle is made and broken', async () => {
    const server = await startServer();
    await server.open(GOOD, LIB);
    await server.open(importer('lib.ramus'), MAIN);
    await server.change(LIB, { text: `import "main.ramus"\n${GOOD}` });
    for (const uri of [LIB, MAIN]) await server.diagnostics(uri, says('cycle'));
    await server.change(LIB, { text: GOOD });
    for (const uri of [LIB, MAIN]) expect(await server.diagnostics(uri, isClean)).toEqual([]);
    server.stop();
  });
});

describe('an importer agrees with a fresh check', () => {
  const saved = (server, uri) =>
    server.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri, type: 2 }],
    });
  const titlesIn = async (server, uri) =>
    (await server.request('textDocument/codeLens', { textDocument: { uri } })).map(
      ({ command }) => command.title,
    );

  async function editAndRestore(name) {
    const side = 'use LK\nimport "lib.ramus"\n';
    const files = { [LIB]: GOOD, 'file:///left.ramus': side, 'file:///right.ramus': side };
    const uri = `file:///${name}.ramus`;
    const server = await startServer({ files });
    const main = (...paths) => importer(paths.join('"\nimport "'));
    await server.open(main('left.ramus', 'right.ramus'), MAIN);
    await server.open(files[uri], uri);
    const edit = async (edited, text) => {
      await server.change(edited, { text });
      await titlesIn(server, MAIN);
      expect(await server.diagnostics(MAIN)).toEqual([]);
    };
    await edit(uri, `# edited\n${files[uri]}`);
    await edit(uri, files[uri]);
    // Here one side of the diamond sees the edit, and the other does not.
    await edit(MAIN, main('left.ramus'));
    await edit(uri, `# edited\n${files[uri]}`);
    await edit(uri, files[uri]);
    await edit(MAIN, main('left.ramus', 'right.ramus'));
    server.stop();
  }

  test.each(['left', 'right'])(
    'after the %s side of a diamond of imports is edited and restored',
    editAndRestore,
  );
  test('after the base of a diamond of imports is edited and restored', () =>
    editAndRestore('lib'));

  test('when a file two imports away is saved, broken, while the file between is checked', async () => {
    const loop = 'for i in 1..20000\n  s[i]: p |- p by same\nend';
    const middle = `use LK\nimport "lib.ramus"\ntheorem long: p |- p\n${loop}\nqed`;
    const files = { [LIB]: GOOD, 'file:///middle.ramus': middle };
    const host = memoryHost(files);
    const watchers = new Map();
    let publishedBeforeSave;
    const save = () => {
      publishedBeforeSave = server.history.length;
      files[LIB] = BAD;
      // The watcher is late, as one that polls is, so the check under way ends first.
      void server.diagnostics(MAIN).then(watchers.get(LIB));
    };
    const read = (file) => {
      if (file === LIB && files[LIB] === GOOD) setImmediate(save);
      return host.read(file);
    };
    const watch = (file, onChange) => (watchers.set(file, onChange), () => watchers.delete(file));
    const server = await startServer({ storageFor: () => ({ ...host, read, watch }) });
    await server.open(importer('middle.ramus'), MAIN);
    expect(publishedBeforeSave).toBe(0);
    await server.roundTrip();
    await titlesIn(server, MAIN);
    expect(await server.diagnostics(MAIN)).toSatisfy(isBroken);
    server.stop();
  });

  test('when a file changes that only an unfinished check has read', async () => {
    const endless =
      'for j in 1..1000000\ntheorem u[j]: p |- p\nfor i in 1..1000\n  s[i]: p |- p by auto\nend\nqed\nend';
    const files = {
      [LIB]: `use LK\n${endless}`,
      'file:///middle.ramus': 'use LK\nimport "lib.ramus"',
    };
    const server = await startServer({
      files,
      initializationOptions: { budgets: { loops: 10 ** 12 } },
    });
    await server.open('', MAIN);
    await server.change(MAIN, { text: importer('middle.ramus') });
    await server.roundTrip();
    files[LIB] = BAD;
    await saved(server, LIB);
    await server.diagnostics(MAIN, isBroken);
    server.stop();
  });
});

test('a save that follows the start of a watch at once is noticed', async () => {
  const lib = join(folderWith({ 'lib.ramus': GOOD }), 'lib.ramus');
  await new Promise((resolve) => {
    onTestFinished(diskStorage({}).watch(pathToFileURL(lib).href, resolve));
    writeFileSync(lib, BAD);
  });
});

test('a file is watched only while an open document reads it', async () => {
  const watched = new Set();
  const watch = (file) => (watched.add(file), () => watched.delete(file));
  const server = await startServer({
    storageFor: () => ({ ...memoryHost({ [LIB]: GOOD }), watch }),
  });
  await server.open(importer('lib.ramus'), MAIN);
  expect([...watched]).toEqual([LIB]);
  await server.change(MAIN, { text: importer('absent.ramus') });
  await server.diagnostics(MAIN);
  expect([...watched]).toEqual(['file:///absent.ramus']);
  await server.close(MAIN);
  await server.roundTrip();
  expect([...watched]).toEqual([]);
  server.stop();
});

test('without a disk, imports come from the editor, with no error in the meantime', async () => {
  const [main, lib] = ['vfs://repo/a/main.ramus', 'vfs://repo/lib.ramus'];
  const files = { [lib]: GOOD, 'vfs://repo/a/middle.ramus': 'use LK\nimport "../lib.ramus"' };
  const server = await startServer({ storageFor: clientStorage });
  server.connection.onRequest('ramus/readFile', ({ uri }) =>
    uri in files ? { text: files[uri] } : { reason: 'it is gone' },
  );
  await server.open(importer('middle.ramus'), main);
  expect(server.history).toEqual([{ uri: main, version: 1, diagnostics: [] }]);
  delete files[lib];
  await server.connection.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: lib, type: 3 }],
  });
  await server.diagnostics(main, says('it is gone'));
  server.stop();
});

test("a folder's proofs are found, but not those in hidden folders or node_modules", async () => {
  const names = ['a.ramus', 'sub/b.ramus', 'sub/c.cnf', '.git/d.ramus', 'sub/node_modules/e.ramus'];
  const folder = realpathSync(folderWith(Object.fromEntries(names.map((name) => [name, '']))));
  const found = await diskStorage({}).proofsUnder(pathToFileURL(folder).href);
  expect(found.map((uri) => fileURLToPath(uri))).toEqual(
    names.slice(0, 2).map((name) => join(folder, name)),
  );
});

test('the client can read and open the standard library, and nothing else', async () => {
  const server = await startServer({ files: { [LIB]: GOOD } });
  const read = (uri) => server.request('workspace/textDocumentContent', { uri });
  const uri = 'ramus-std:/frege.ramus';
  const { text } = await read(uri);
  expect(text).toContain('theorem');
  await server.open(text, uri);
  expect(await server.diagnostics(uri)).toEqual([]);
  await expect(read(LIB)).rejects.toThrow('is not in the standard library');
  server.stop();
});

describe('ramus lsp', () => {
  async function launch(nodeArgs = [], args = []) {
    const child = spawn(process.execPath, [...nodeArgs, RAMUS, 'lsp', ...args]);
    onTestFinished(() => void child.kill());
    return {
      child,
      ...(await connectTo(child.stdout, child.stdin, { initializationOptions: null })),
    };
  }

  test('follows files on disk, through links and under any spelling of their URI', async () => {
    const folder = realpathSync(folderWith({ 'a b+ü/unused': '' }));
    const lib = join(folder, 'a b+ü/lib.ramus');
    symlinkSync(join(folder, 'a b+ü'), join(folder, 'link'), 'junction');
    const [main, alias] = ['a b+ü/main.ramus', 'link/lib.ramus'].map(
      (path) => pathToFileURL(join(folder, path)).href,
    );
    const server = await launch([], ['--stdio']);
    await server.open(importer('lib.ramus'), main);
    await server.diagnostics(main, says('there is no such file'));
    writeFileSync(lib, GOOD);
    await server.diagnostics(main, isClean);
    await server.open(BAD, alias);
    await server.diagnostics(main, isBroken);
    await server.change(alias, { text: `import "main.ramus"\n${GOOD}` });
    await server.diagnostics(alias, says('cycle'));
    await server.close(alias);
    await server.diagnostics(main, isClean);
    rmSync(lib);
    mkdirSync(lib);
    await server.diagnostics(main, says('not a regular file'));
    expect(server.logged).toEqual([]);
  });

  test('lets an untitled document import by an absolute path only', async () => {
    const lib = join(folderWith({ 'lib.ramus': GOOD }), 'lib.ramus');
    const server = await launch();
    await server.open(importer('lib.ramus'), 'untitled:one');
    expect(await server.diagnostics('untitled:one')).toSatisfy(says('until it is saved'));
    await server.open(importer(lib), 'untitled:two');
    expect(await server.diagnostics('untitled:two')).toEqual([]);
  });

  test('starts as desktop VS Code starts it, and exits cleanly', async () => {
    const electron = join(
      folderWith({ 'electron.cjs': 'process.versions.electron = "30"' }),
      'electron.cjs',
    );
    const server = await launch(
      ['--require', electron],
      ['--stdio', `--clientProcessId=${process.pid}`],
    );
    await server.request('shutdown');
    await server.connection.sendNotification('exit');
    expect(await once(server.child, 'exit')).toEqual([0, null]);
  }, 60_000);

  test('ends when its editor goes away', async () => {
    const { child } = await launch();
    child.stdin.end();
    expect(await once(child, 'exit')).toEqual([1, null]);
  });
});
