import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startView } from '../../src/cli/testing/start-view.ts';
import { write } from '../../src/cli/testing/write-file.ts';
import { test as base } from '../workbench/workbench.ts';

export { expect, usda } from './index.ts';

export const test = base.extend({
  /** Writes files to a new folder, and shows the first with `usdlens view`, without drawing it. */
  view: async ({ page }, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'usdlens-'));
    const save = (name, content) => write(folder, name, content);
    let server = { stop() {} };
    await use(async (files, ...flags) => {
      for (const [name, content] of Object.entries(files)) save(name, content);
      server = await startView(folder, [Object.keys(files)[0], '--norender', ...flags]);
      await page.goto(server.url.href);
      await page.getByRole('treeitem').first().waitFor();
      return { ...server, folder, save };
    });
    server.stop();
    rmSync(folder, { recursive: true });
  },
});
