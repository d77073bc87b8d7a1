import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from './workbench.mjs';

const files = {
  'typing.ramus': `use eLNDT
theorem left: 0 p q |- p
  1: 0 |- p, p   by zero*
  2: p, q |- p   by id*
  3: 0 p q |- p  by dec-l 1, 2
qed
`,
  'fix.ramus': 'use eLNDT\ntheorem t: p, r |- p\n  1: p |- p by id\n  2: p, r |- p by w-r 1\nqed\n',
  'backwards.ramus': 'use eLNDT\ntheorem t: 0 p q |- p\n  1: 0 p q |- p by sorry\nqed\n',
  'unicode.ramus': 'use LK\ndef d := p \n',
  'source.ramus': 'use Mendelson\ntheorem t: p -> (q -> p)\n  1: p -> (q -> p) by K\nqed\n',
  'panel.ramus': `use eLNDT
theorem t: q p 1 |- p
  1: q |- p, p   by sorry
  2: p, 1 |- p   by id*
  3: q p 1 |- q  by dec-l 1, 2
qed
`,
};

let workbench, keyboard;
beforeAll(async () => {
  workbench = await openWorkbench({ files });
  ({ keyboard } = workbench.page);
  await workbench.open('typing.ramus');
});
afterAll(() => workbench?.close());

test('a typed mistake gets a squiggle that explains it, until it is mended', async () => {
  await workbench.click('3: 0 p q', ' |-');
  await keyboard.type('1');
  await workbench.errors.first().waitFor({ state: 'attached' });
  const hover = await workbench.hover('3: 0 p q1', 'q1', '.marker');
  expect(await hover.innerText()).toContain('needs the premise');
  await keyboard.press('Backspace');
  await expect.poll(() => workbench.errors.count()).toBe(0);
});

test('hovering over a formula shows its OBDD, whole', async () => {
  const hover = await workbench.hover('left: 0 p q', 'p q', 'img[src^="data:image/svg+xml"]');
  const image = hover.locator('img').first();
  await expect.poll(() => image.evaluate(({ naturalWidth }) => naturalWidth)).toBeGreaterThan(40);
  const [box, picture] = [await hover.boundingBox(), await image.boundingBox()];
  expect(picture.y + picture.height).toBeLessThanOrEqual(box.y + box.height);
  expect(picture.x + picture.width).toBeLessThanOrEqual(box.x + box.width);
});

test('a quick fix mends a step, and the code lens then says proved', async () => {
  await workbench.open('fix.ramus');
  await workbench.errors.first().waitFor({ state: 'attached' });
  await workbench.click('by w-r', 'w-r');
  await workbench.applyFix('Justify by w-l 1');
  await expect.poll(workbench.text).toContain('2: p, r |- p by w-l 1');
  await expect.poll(() => workbench.errors.count()).toBe(0);
  await expect
    .poll(() => workbench.editor.locator('.codelens-decoration').innerText())
    .toMatch(/proved/i);
});

test('working backwards turns one goal into its premises', async () => {
  await workbench.open('backwards.ramus');
  await workbench.warnings.first().waitFor({ state: 'attached' });
  await workbench.click('by sorry', 'sorry');
  await workbench.applyFix('Work backwards by dec-l');
  await expect
    .poll(workbench.text)
    .toMatch(/0 \|- p, p +by sorry\n.*p, q \|- p +by sorry\n.*by dec-l/);
  await expect.poll(() => workbench.warnings.count()).toBe(2);
  expect(await workbench.errors.count()).toBe(0);
});

test('a backslash types a symbol, and a command spells it out again', async () => {
  await workbench.open('unicode.ramus');
  await workbench.click('def d');
  await keyboard.press('End');
  await keyboard.type('\\or q');
  await expect.poll(workbench.text).toContain('def d := p ∨ q');
  await workbench.command('Switch to ASCII');
  await expect.poll(workbench.text).toContain('def d := p | q');
});

test('a translation opens beside its source, and is proved', async () => {
  const { page } = workbench;
  await workbench.open('source.ramus');
  await workbench.command('Translate to Another System');
  await page.locator('.quick-input-list').getByText('Frege', { exact: true }).click();
  const result = page.locator('.monaco-editor[data-uri^="untitled:"]');
  await result.locator('.view-line', { hasText: /use\sFrege/ }).waitFor();
  await result.locator('.codelens-decoration', { hasText: 'proved' }).waitFor();
  await workbench.command('Revert and Close Editor');
  await result.waitFor({ state: 'detached' });
});

test('the panel opens from a hover, writes an order back, and survives a restart', async () => {
  const { webview, page } = workbench;
  const press = (action) => webview.locator(`[data-action="${action}"]`).click();
  const note = () => webview.locator('.note').allInnerTexts().then(String);
  await workbench.open('panel.ramus');
  await (await workbench.hover('t: q p 1', 'p 1', 'img')).getByText('Open in panel').click();
  await expect.poll(note).toContain('2 nodes');
  await press('set p 1');
  await expect.poll(note).toContain('ends at 1');
  await press('earlier q');
  await press('writeOrder');
  await expect.poll(workbench.text).toContain('order q, p');

  await workbench.command('Restart Language Server');
  await workbench.click('3: q p 1', '|-');
  await webview.locator('.error').waitFor();
  await press('view proof');
  await webview.locator('#picture .node.wrong').first().waitFor();
  await webview.locator('#picture .node.open').click();
  await expect
    .poll(() => page.locator('#status\\.editor\\.selection').innerText())
    .toContain('Ln 4,');
});
