// Takes the pictures in docs/images from a real workbench. Names on the command line choose some.
import { openWorkbench } from './workbench.mjs';

const files = {
  'majority.ramus': `use eLNDT

ext majority := (0 q r) p (r q 1)   # A p B: if p then B else A

theorem either: q |- r q 1
  1: q |- r, q   by id*
  2: q, q |- 1   by one*
  3: q |- r q 1  by dec-r 1, 2
qed

theorem one_vote: p |- majority
  1: p |- 0 q r, p           by id*
  2: p, q |- r q 1           by either*
  3: p |- (0 q r) p (r q 1)  by dec-r 1, 2
  4: p |- majority           by ext-r 3
qed
`,
  'goal.ramus': `use eLNDT

theorem and_to_or: 0 p q |- q p 1
  1: 0 p q |- q p 1  by sorry
qed
`,
  'threshold.ramus': `use eLNDT+
import "std/positive"

def t[k](...P) if k <= 0 := 1
def t[k]() := 0
ext t[k](p, ...P) := t[k](P) p (t[k](P) | t[k-1](P))

theorem decreasing[k](...P): t[k+1](P) |- t[k](P)
  case k <= 0         by one*
  case P = ()         by zero*
  case P = (p, ...R)  by pos_replace* decreasing[k](R), decreasing[k-1](R)
qed

check decreasing[1](a, b, c)
`,
  'typing.ramus': `use eLNDT

theorem left: 0 p q |- p
  1: 0 |- p, p   by zero*
  2: p, q |- p   by id*
  3: 0 p q |- p  by
qed
`,
};

const settings = {
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.hover.above': false,
  'editor.cursorBlinking': 'solid',
  'editor.fontFamily': 'DejaVu Sans Mono',
};
const WIDTH = 1000;
const workbench = await openWorkbench({
  files,
  settings,
  viewport: { width: WIDTH, height: 720 },
  deviceScaleFactor: 1.5,
});
const { page, webview } = workbench;

/** Each prepares the editor, and returns the lowest thing in it. */
const SCENES = {
  async editor() {
    // A hover may take a quarter of the window's height.
    await page.setViewportSize({ width: WIDTH, height: 1600 });
    await workbench.open('majority.ramus');
    await workbench.errors.first().waitFor({ state: 'attached' });
    await workbench.editor.locator('.codelens-decoration', { hasText: /proved/i }).waitFor();
    return workbench.hover('3: p |- (0', 'p (r', 'img');
  },
  async template() {
    await page.setViewportSize({ width: WIDTH, height: 1600 });
    await workbench.open('threshold.ramus');
    await workbench.editor.locator('.codelens-decoration', { hasText: /instances/ }).waitFor();
    return workbench.hover('theorem decreasing', 't[k+1]', 'img');
  },
  async backwards() {
    await workbench.open('goal.ramus');
    await workbench.warnings.first().waitFor({ state: 'attached' });
    await workbench.click('by sorry', 'sorry');
    await workbench.fix('Work backwards');
    return page.locator('.action-widget');
  },
  async completion() {
    await workbench.open('typing.ramus');
    await workbench.click('3: 0 p q');
    await page.keyboard.press('End');
    await page.keyboard.type(' ');
    await page.locator('.suggest-widget.visible .monaco-list-row').first().waitFor();
    return page.locator('.suggest-widget.visible');
  },
  async panel() {
    await page.setViewportSize({ width: 1280, height: 680 });
    await workbench.open('majority.ramus');
    await workbench.click('3: p |- (0', '|-');
    await workbench.command('Show Diagram Panel');
    await webview.locator('#picture .node.lit').first().waitFor();
    await page.mouse.move(0, 0);
    return page.locator('.part.editor');
  },
};
const THEMES = {
  editor: 'dark',
  template: 'light',
  backwards: 'light',
  completion: 'dark',
  panel: 'light',
};

try {
  await workbench.command('Toggle Primary Side Bar Visibility');
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES);
  for (const name of chosen) {
    await page.setViewportSize({ width: WIDTH, height: 720 });
    await workbench.setTheme(THEMES[name]);
    const lowest = await SCENES[name]();
    await page.waitForTimeout(2000);
    const [area, { y, height }] = [
      await page.locator('.part.editor').boundingBox(),
      await lowest.boundingBox(),
    ];
    const clip = { ...area, height: Math.min(area.height, y + height + 16 - area.y) };
    await page.screenshot({ path: `docs/images/${name}.png`, clip });
    await page.keyboard.press('Escape');
    await workbench.command('Revert and Close Editor');
  }
} finally {
  await workbench.close();
}
