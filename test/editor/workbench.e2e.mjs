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
