// Observes what a build of Ramus does, only through its package: the command, the exported functions,
// the language server and the extension. Wording is left out, because a release may improve it.
import { execFile, spawn } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { COMMANDS, FILES } from './commands.mjs';

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
/** A list as an object, so that a later release may add to it or reorder it. */
const setOf = (names) => Object.fromEntries(names.map((name) => [name, true]));
const statusesOf = ({ theorems }) =>
  Object.fromEntries(theorems.map(({ name, status }) => [name, status]));
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const withoutWording = (value) =>
  JSON.parse(JSON.stringify(value, (key, part) => (key === 'message' ? typeof part : part)));

/** The path and type of every field, such as `.files[].path: string`. */
function typesOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => typesOf(item, `${path}[]`));
  if (value === null || typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, part]) => typesOf(part, `${path}.${key}`));
}

/**
 * One observer for each part of the interface of the build in `root`. `folder` is an empty folder to
 * work in, and `samples` and `inputs` are the frozen texts of a release.
 */
export function observers(root, folder, { samples, inputs }) {
  for (const [name, text] of Object.entries({ ...FILES, ...samples })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: name.endsWith('.sh') ? 0o755 : 0o644 });
  }
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const command = join(root, manifest.bin.ramus);
  const api = createRequire(join(root, 'package.json'))('ramus');
  const check = (text, options) => api.check(text, { path: join(folder, 'a.ramus'), ...options });

  const node = (args, input = '') =>
    new Promise((resolve) => {
      const options = { cwd: folder, env: { ...process.env, NO_COLOR: '1' }, maxBuffer: 2 ** 26 };
      const child = execFile(process.execPath, args, options, (_, stdout) =>
        resolve({ status: child.exitCode, stdout }),
      );
      child.stdin.on('error', () => {}).end(input);
    });
  const json = async (...args) => JSON.parse((await node([command, ...args, '--json'])).stdout);

  async function observeCommand(line, { input, file, shows, json, isProof }) {
    const { status, stdout } = await node([command, ...line.split(' ')], input);
    if (status === 2) return { status };
    const output = file ? readFileSync(join(folder, file), 'utf8') : stdout;
    if (shows) return { status, shows: shows.exec(output)?.[0] ?? null };
    if (isProof) return { status, theorems: statusesOf(check(output)) };
    if (json === 'values') return { status, json: withoutWording(JSON.parse(output)) };
    return json ? { status, json: setOf(typesOf(JSON.parse(output))) } : { status };
  }

  return {
    async samples() {
      const { files } = await json('check', 'samples');
      return Object.fromEntries(files.map((file) => [file.path, statusesOf(file)]));
    },

    async commands() {
      const waiting = Object.entries(COMMANDS);
      const results = mapValues(COMMANDS, () => undefined);
      const work = async () => {
        for (let next; (next = waiting.shift());) results[next[0]] = await observeCommand(...next);
      };
      await Promise.all([work(), work(), work()]);
      return results;
    },

    /** The options and rules that each system lists, and that a file may then name. */
    async systems() {
      const { systems } = await json('systems');
      const known = ({ name, lines, options, rules }) => {
        const use = `use ${name.replace('(k)', '(2)')}`;
        const accepts = (option) => codesOf(check(`${use} with ${option}`)).length === 0;
        const line = lines.endsWith('sequent') ? 'p |- p' : '0';
        const knows = (rule) =>
          !codesOf(check(`${use}\ntheorem t: ${line}\n1: ${line} by ${rule}\nqed`)).some((code) =>
            code.startsWith('unknown-'),
          );
        return {
          options: setOf(options.filter(accepts)),
          rules: setOf(rules.map((rule) => rule.name).filter(knows)),
        };
      };
      return Object.fromEntries(systems.map((system) => [system.name, known(system)]));
    },

    /** Each input cites every theorem of one file of the standard library, as it was stated. */
    library: () => mapValues(inputs.library, (text) => statusesOf(check(text))),

    /** The severity with which each input gets the code that it is filed under. */
    diagnostics: () =>
      mapValues(inputs.diagnostics, (text, code) => {
        const { diagnostics } = check(
          text,
          code === 'auto-budget' ? { budgets: { search: 9 } } : {},
        );
        return diagnostics.find((found) => found.code === code)?.severity ?? null;
      }),

    exports() {
      const thrown = (action) => {
        try {
          return action();
        } catch (error) {
          return error instanceof Error;
        }
      };
      const declarations = readFileSync(join(root, manifest.types), 'utf8');
      return {
        functions: mapValues({ ...api }, (value) => typeof value),
        types: setOf(declarations.match(/(?<=^export (?:type|interface) )\w+/gm)),
        check: withoutWording(api.check(FILES['false.ramus'], { path: 'false.ramus' })),
        parameters: statusesOf(check(FILES['family.ramus'], { parameters: { n: 0 } })),
        budgets: codesOf(check(FILES['family.ramus'], { budgets: { loops: 1 } }))[0],
        obdd: api.obdd('p ^ q ^ r', { order: ['r', 'q'] }),
        throwsOnSyntax: thrown(() => api.obdd('p ^')),
        throwsOnSize: thrown(() => api.obdd('p ^ q ^ r ^ s ^ t', { maxNodes: 2 })),
      };
    },

    async extension() {
      const { commands, configuration, languages } = manifest.contributes;
      const registered = await node([
        join(import.meta.dirname, 'activate.cjs'),
        join(root, manifest.main),
      ]);
      const ids = commands.map(({ command }) => command);
      return {
        id: `${manifest.publisher}.${manifest.name}`,
        languages: Object.fromEntries(
          languages.map(({ id, extensions }) => [id, setOf(extensions)]),
        ),
        commands: setOf(ids.filter((id) => registered.stdout.split('\n').includes(id))),
        settings: mapValues(configuration.properties, ({ type, enum: choices = [] }) => ({
          type,
          choices: setOf(choices),
        })),
      };
    },

    async server() {
      const server = spawn(process.execPath, [command, 'lsp', '--stdio'], { cwd: folder });
      const connection = createProtocolConnection(server.stdout, server.stdin);
      try {
        return await observeServer(connection);
      } finally {
        connection.dispose();
        server.kill();
      }
    },
  };
}

/** The requests beyond the standard protocol, each with its parameters besides the document and a position. */
const REQUESTS = {
  'ramus/theme': { theme: 'dark' },
  'ramus/panel': { view: 'diagram' },
  'ramus/orderEdit': { order: ['q', 'p'] },
  'ramus/export': { format: 'latex' },
  'ramus/translationTargets': {},
  'ramus/translate': { to: 'Frege' },
  'ramus/rewrite': { rewrite: 'toUnicode' },
};

/** For each budget, a proof that holds unless that budget is 1. */
const OVER_BUDGET = {
  loops: FILES['family.ramus'],
  search: 'use LK\ntheorem t: p & q |- q & p\n1: p & q |- q & p by auto\nqed',
  matching: 'use LK\ntheorem t: a, b, c, p |- d, e, p\n1: a, b, c, p |- d, e, p by id*\nqed',
  obddNodes: 'use OBDD\ntheorem t: p | q\ngiven 1: p & q\n2: p | q by weaken 1\nqed',
};

async function observeServer(connection) {
  const waiting = new Map();
  connection.onNotification('textDocument/publishDiagnostics', (params) =>
    waiting.get(params.uri)?.(params),
  );
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: { textDocument: { publishDiagnostics: { tagSupport: { valueSet: [1] } } } },
    initializationOptions: { isExtension: true },
  });
  await connection.sendNotification('initialized', {});
  /** Opens a document, and waits until its diagnostics are `wanted`. False after ten seconds. */
  const open = (uri, text, wanted) =>
    new Promise((resolve) => {
      setTimeout(resolve, 10_000, false).unref();
      waiting.set(uri, (params) => wanted(codesOf(params)) && resolve(true));
      const textDocument = { uri, languageId: 'ramus', version: 1, text };
      void connection.sendNotification('textDocument/didOpen', { textDocument });
    });

  const textDocument = { uri: 'untitled:proof' };
  const position = { line: 3, character: 5 };
  const proof = 'use LK\ntheorem t: p |- p\n  1: q |- q  by id\n  2: p |- p  by id\nqed';
  const unused = await open(textDocument.uri, proof, (codes) => codes.includes('unused'));
  const requests = {};
  for (const [method, params] of Object.entries(REQUESTS))
    requests[method] = setOf(
      typesOf(await connection.sendRequest(method, { textDocument, position, ...params })),
    );
  const budgets = {};
  for (const [name, text] of Object.entries(OVER_BUDGET)) {
    const settings = { ramus: { budgets: { [name]: 1 } } };
    await connection.sendNotification('workspace/didChangeConfiguration', { settings });
    budgets[name] = await open(`untitled:${name}`, text, (codes) =>
      codes.some((code) => code === 'limit' || code === 'auto-budget'),
    );
  }
  return { unused, requests, budgets };
}
