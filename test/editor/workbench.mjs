// A real VS Code workbench in Chromium, with the packaged extension installed. Run `npm run package` first.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { workbenchEntry } from './install-workbench.mjs';
import { launchChromium } from './programs.mjs';

const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const VSIX = resolve(`${name}-${version}.vsix`);
const PATIENCE_MS = 120_000;

const QUIET = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'chat.commandCenter.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
};

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

async function startCodeServer(state, installs) {
  const args = [
    workbenchEntry(),
    ...['--user-data-dir', join(state, 'data'), '--extensions-dir', join(state, 'extensions')],
    ...['--config', join(state, 'config.yaml'), '--auth', 'none'],
    ...['telemetry', 'update-check', 'workspace-trust', 'proxy'].map((off) => `--disable-${off}`),
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: state };
  if (installs)
    execFileSync(process.execPath, [...args, '--install-extension', VSIX], { env, stdio: 'pipe' });
  const server = spawn(process.execPath, [...args, '--bind-addr', '127.0.0.1:0'], {
    env,
    detached: true,
  });
  let log = '';
  const url = await new Promise((found, failed) => {
    for (const stream of [server.stdout, server.stderr])
      stream.on('data', (text) => {
        const [, address] = /listening on (http:\S+)/.exec((log += text)) ?? [];
        if (address) found(address);
      });
    server.on('exit', () => failed(new Error(`code-server ended:\n${log}`)));
  });
  // The whole group, so that no extension host or language server is left behind.
  const kill = () => process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await once(server, 'exit');
  };
  return { url, stop };
}

/** What a person does in the workbench. `page` is Playwright's, for everything else. */
function actionsOn(page) {
  const editor = page.locator('.editor-instance .monaco-editor').first();

  async function quickInput(text, rowText) {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(text);
    const rows = page.locator('.quick-input-list .monaco-list-row');
    await rows.filter({ hasText: rowText }).first().click();
  }

  /** A hover or menu is dropped if the lines move meanwhile, as they do when a code lens arrives. */
  async function tryUntilShown(wanted, attempt) {
    for (let tries = 1; ; tries++) {
      await page.keyboard.press('Escape');
      await attempt();
      try {
        await wanted.waitFor({ timeout: 6000 });
        return wanted;
      } catch (error) {
        if (tries === 10) throw error;
      }
    }
  }

  /** The middle of the first character of `part`, in the first visible line that holds `line`. */
  async function pointAt(line, part = line) {
    const found = await page.waitForFunction(
      ([line, part]) => {
        const { document, NodeFilter } = globalThis;
        const plain = (node) => node.textContent.replace(/\s/g, ' ');
        const row = [...document.querySelectorAll('.editor-instance .view-line')].find((each) =>
          plain(each).includes(line),
        );
        if (!row) return undefined;
        let offset = plain(row).indexOf(part, plain(row).indexOf(line));
        const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
        while (offset >= walker.nextNode().length) offset -= walker.currentNode.length;
        const range = document.createRange();
        range.setStart(walker.currentNode, offset);
        range.setEnd(walker.currentNode, offset + 1);
        const { x, y, width, height } = range.getBoundingClientRect();
        return { x: x + width / 2, y: y + height / 2 };
      },
      [line, part],
    );
    return found.jsonValue();
  }

  return {
    editor,
    errors: editor.locator('.squiggly-error'),
    warnings: editor.locator('.squiggly-warning'),
    /** The contents of the webview that is showing. */
    webview: page.frameLocator('iframe.webview.ready').frameLocator('#active-frame'),
    /** Runs a command by its title in the palette. */
    command: (title) => quickInput(`>${title}`, title),
    /** `dark` or `light`. */
    async setTheme(theme) {
      const themed = page.locator(`.monaco-workbench.${theme === 'dark' ? 'vs-dark' : 'vs'}`);
      const toggle = 'Toggle between Light/Dark Themes';
      if ((await themed.count()) === 0) await quickInput(`>${toggle}`, toggle);
      await themed.waitFor();
    },
    async open(file) {
      await quickInput(file, file);
      await page
        .locator(`.editor-instance .monaco-editor[data-uri$="${file}"] .view-line`)
        .first()
        .waitFor();
    },
    /** Puts the cursor before `part`, and again if the lines moved under the mouse. */
    async click(line, part) {
      for (let before, point; (point = await pointAt(line, part)).y !== before?.y; before = point) {
        await page.mouse.click(point.x - 2, point.y);
        await page.waitForTimeout(600);
      }
    },
    /** Rests the mouse on some text until a hover with `selector` in it shows, and returns that. */
    async hover(line, part, selector = '.hover-row') {
      const hover = page.locator('.monaco-editor .monaco-hover:not(.hidden)');
      const wanted = hover.filter({ has: page.locator(selector) }).first();
      return tryUntilShown(wanted, async () => {
        await page.mouse.move(0, 0);
        const { x, y } = await pointAt(line, part);
        await page.mouse.move(x, y, { steps: 2 });
      });
    },
    /** Opens the menu of fixes at the cursor, and returns the row with this title. */
    async fix(title) {
      const row = page
        .locator('.action-widget .monaco-list-row')
        .filter({ hasText: title })
        .first();
      return tryUntilShown(row, () => page.keyboard.press('Control+.'));
    },
    async applyFix(title) {
      // The menu ignores the mouse until it has moved.
      const row = await this.fix(title);
      await row.hover({ force: true });
      await row.click();
    },
    /** The visible lines of the editor. */
    text: () =>
      editor
        .locator('.view-lines')
        .first()
        .locator('.view-line')
        .evaluateAll((rows) =>
          rows
            .sort((a, b) => a.offsetTop - b.offsetTop)
            .map((row) => row.textContent.replace(/\s/g, ' ').trimEnd())
            .join('\n'),
        ),
  };
}

/**
 * Opens a new folder that holds `files`, and `installs` the .vsix. `prepare` gets the page before it
 * loads, and the server's host. It may return VS Code's development flags, such as
 * `{ extensionTestsPath: uri }`.
 */
export async function openWorkbench({
  files = {},
  settings = {},
  viewport = { width: 1280, height: 800 },
  deviceScaleFactor = 1,
  installs = true,
  prepare,
} = {}) {
  const state = mkdtempSync(join(tmpdir(), 'ramus-workbench-'));
  const folder = join(state, 'proofs');
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) write(join(folder, file), text);
  write(join(state, 'data/User/settings.json'), JSON.stringify({ ...QUIET, ...settings }));

  const browser = await launchChromium();
  let server;
  const close = async () => {
    await browser.close();
    await server?.stop();
    rmSync(state, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    server = await startCodeServer(state, installs);
    const page = await browser.newPage({ viewport, deviceScaleFactor });
    page.setDefaultTimeout(PATIENCE_MS);
    const flags = (await prepare?.(page, new URL(server.url).host)) ?? {};
    const query = { folder, payload: JSON.stringify(Object.entries(flags)) };
    await page.goto(`${server.url}?${new URLSearchParams(query)}`);
    // A run of extension tests reports by itself, and may shut down before it shows a folder or a theme.
    if (flags.extensionTestsPath) return { page, folder, close };
    await page.locator('.explorer-folders-view').waitFor();
    // The workbench is light until it has read its settings.
    if (!settings['workbench.colorTheme'])
      await page.locator('.monaco-workbench.vs-dark').waitFor();
    return { page, folder, close, ...actionsOn(page) };
  } catch (error) {
    await close();
    throw error;
  }
}
