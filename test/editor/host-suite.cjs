// Runs inside VS Code's extension host, which calls `run`. desktop.mjs and host-suite.e2e.mjs launch it.
/* eslint-disable @typescript-eslint/no-require-imports */
const assert = require('node:assert/strict');
const {
  commands,
  extensions,
  languages,
  Position,
  Range,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} = require('vscode');

const proofBy = (rule) =>
  `use eLNDT\ntheorem t: 0 p q |- 0 p q\n  1: 0 p q |- 0 p q by ${rule}\nqed\n`;

async function until(what, probe) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const found = await probe();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  throw new Error(`Waited in vain for ${what}.`);
}

const errorsIn = ({ uri }) =>
  languages.getDiagnostics(uri).filter(({ severity }) => severity === 0);
const untilError = (document, text) =>
  until(`an error about "${text}"`, () =>
    errorsIn(document).find(({ message }) => message.includes(text)),
  );
const untilClean = (document) => until('the errors to go', () => errorsIn(document).length === 0);

async function show(source) {
  const document = await workspace.openTextDocument(
    typeof source === 'string' ? { language: 'ramus', content: source } : source,
  );
  await window.showTextDocument(document);
  return document;
}

async function rewrite({ uri, lineCount }, text) {
  const edit = new WorkspaceEdit();
  edit.replace(uri, new Range(0, 0, lineCount, 0), text);
  assert.ok(await workspace.applyEdit(edit));
}

async function save(name, text) {
  const uri = Uri.joinPath(workspace.workspaceFolders[0].uri, name);
  await workspace.fs.writeFile(uri, Buffer.from(text));
  return uri;
}

const tests = {
  async 'an untitled document gets an error, and loses it'() {
    const document = await show(proofBy('zero'));
    assert.equal((await untilError(document, '`zero`')).range.start.line, 2);
    await rewrite(document, proofBy('id'));
    await untilClean(document);
  },

  async 'every command in the manifest is registered'() {
    const registered = await commands.getCommands();
    const { contributes } = extensions.getExtension('ramus.ramus').packageJSON;
    const missing = contributes.commands
      .map(({ command }) => command)
      .filter((command) => !registered.includes(command));
    assert.deepEqual(missing, []);
  },

  async 'a hover holds a picture, and may run no command but the panel'() {
    const { uri } = await show(proofBy('id'));
    const part = await until('a picture', async () => {
      const hovers = await commands.executeCommand(
        'vscode.executeHoverProvider',
        uri,
        new Position(2, 7),
      );
      return hovers
        .flatMap(({ contents }) => contents)
        .find(({ value }) => value.includes('data:image/svg+xml'));
    });
    assert.deepEqual(part.isTrusted, { enabledCommands: ['ramus.showPanel'] });
  },

  async 'an importer follows a file on disk'() {
    await save('library.ramus', proofBy('zero'));
    const document = await show(
      await save('importer.ramus', 'use eLNDT\nimport "library.ramus"\n'),
    );
    await untilError(document, 'has an error on its line 3');
    await save('library.ramus', proofBy('id'));
    await untilClean(document);
  },

  async 'a budget takes effect at once, and outlasts a restart'() {
    const loopTo = (last) => `use LK\nfor i in 1..${last}\n  def d[i] := p\nend\n`;
    const setLoops = (value) => workspace.getConfiguration('ramus.budgets').update('loops', value);
    const document = await show(loopTo(50));
    await setLoops(9);
    await untilError(document, 'more than 9 ');
    await commands.executeCommand('ramus.restartServer');
    await rewrite(document, proofBy('zero'));
    await untilError(document, '`zero`');
    await rewrite(document, loopTo(60));
    await untilError(document, 'more than 9 ');
    await setLoops(undefined);
    await untilClean(document);
  },

  async 'a definition in the standard library opens'() {
    const { uri } = await show('use Mendelson\nimport "std/mendelson"\n');
    const [target] = await until('a definition', async () => {
      const found = await commands.executeCommand(
        'vscode.executeDefinitionProvider',
        uri,
        new Position(1, 12),
      );
      return found.length > 0 && found;
    });
    const library = await show(target.uri ?? target.targetUri);
    assert.equal(library.uri.toString(), 'ramus-std:/mendelson.ramus');
    assert.equal(library.languageId, 'ramus');
    assert.match(library.getText(), /^theorem /m);
  },

  async 'the tour opens, with its one mistake'() {
    await commands.executeCommand('ramus.openTour');
    const { document } = window.activeTextEditor;
    await untilError(document, '`w-l` fits');
    assert.equal(errorsIn(document).length, 1);
  },
};

exports.run = async () => {
  const failures = [];
  for (const [name, test] of Object.entries(tests)) {
    try {
      await test();
      console.log(`host suite: passed: ${name}`);
    } catch (error) {
      console.log(`host suite: FAILED: ${name}: ${error.stack}`);
      failures.push(name);
    }
  }
  assert.deepEqual(failures, []);
};
