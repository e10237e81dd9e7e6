import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, usda } from './support/local-view.ts';

const scope = (name) => usda(`def Scope "${name}" {}`);
const row = (page, name) => page.getByRole('treeitem', { name: new RegExp(name) });

test('a folder that is exported again, a link and a file that comes later all show', async ({ page, view }) => {
  const root = usda('def Scope "Root" {}', 'subLayers = [@./parts/later.usda@, @./linked.usda@]');
  const { folder, save } = await view({ 'out/a.usda': scope('First'), 'library/lamp.usda': scope('Lamp') });
  rmSync(join(folder, 'out'), { recursive: true });
  await expect(page.getByRole('button', { name: 'Problems 1' })).toBeVisible();
  save('out/a.usda', root);
  await expect(row(page, 'Root')).toBeVisible();
  save('out/parts/later.usda', scope('Later'));
  await expect(row(page, 'Later')).toBeVisible();
  symlinkSync('../library/lamp.usda', join(folder, 'out/linked.usda'));
  await expect(row(page, 'Lamp')).toBeVisible();
  save('library/lamp.usda', scope('Candle'));
  await expect(row(page, 'Candle')).toBeVisible();
});

test('ten tabs follow a change, and each says when the server is gone', async ({ page, context, view }) => {
  const { url, save, stop } = await view({ 'a.usda': scope('First') });
  const tabs = [page];
  while (tabs.length < 10) {
    tabs.push(await context.newPage());
    await tabs.at(-1).goto(url.href);
    await expect(row(tabs.at(-1), 'First')).toBeVisible();
  }
  save('a.usda', scope('Second'));
  for (const tab of tabs) await expect(row(tab, 'Second')).toBeVisible();
  stop();
  for (const tab of tabs) await expect(tab.getByText('usdlens view has stopped').first()).toBeVisible();
});
