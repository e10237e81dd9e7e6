import { test as base, expect } from '../support/index.ts';
import { SCENE } from './scene.ts';

export { expect, usda } from '../support/index.ts';

/** The panels round the viewport, as a user finds them. */
class Workbench {
  constructor(viewer) {
    const { page } = viewer;
    Object.assign(this, { viewer, page });
    this.tree = page.getByRole('tree', { name: 'Prims' });
    this.properties = page.getByRole('treegrid', { name: 'Properties' });
    this.details = page.getByRole('tabpanel');
    this.paths = page.getByRole('textbox', { name: 'Selected paths' });
    this.status = page.getByRole('status', { name: 'Status' });
  }

  /** Opens a scene without drawing it, which these tests seldom need. */
  open(parameters = {}, scene = SCENE) {
    return this.viewer.open(scene, { norender: '', ...parameters });
  }

  prim(path) {
    return this.tree.locator(`[data-path="${path}"]`);
  }

  property(name) {
    return this.properties
      .getByRole('row')
      .filter({ has: this.page.getByTitle(name, { exact: true }) })
      .first();
  }

  async select(paths) {
    await this.paths.fill(paths);
    await this.paths.press('Enter');
    await this.paths.blur();
    await expect(this.paths).toHaveValue(paths.replace(/\.[\w:]+$/, ''));
  }

  /** Follows the items of open menus. A name matches from its start. */
  async pick(...names) {
    for (const name of names) {
      await this.page
        .getByRole('menu')
        .last()
        .locator('[role^=menuitem]')
        .filter({ hasText: new RegExp(`^${name}`) })
        .first()
        .click();
    }
    await expect(this.page.getByRole('menu')).toHaveCount(0);
  }

  async menu(title, ...names) {
    await this.page.getByRole('menubar').getByRole('menuitem', { name: title }).click();
    await this.pick(...names);
  }

  async contextMenu(target, ...names) {
    await target.click({ button: 'right' });
    await this.pick(...names);
  }

  tab(name) {
    return this.page.getByRole('tab', { name }).click();
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  setFrame(frame) {
    return this.page.evaluate((time) => Object.assign(window.usdlens, { frame: time }) && undefined, frame);
  }

  expectCopied(text) {
    return expect.poll(() => this.page.evaluate(() => navigator.clipboard.readText())).toBe(text);
  }
}

export const test = base.extend({
  bench: async ({ viewer, context }, use) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await use(new Workbench(viewer));
  },
});
