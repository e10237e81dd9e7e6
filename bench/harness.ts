import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { startSite } from '../e2e/support/site.ts';
import { BROWSER_FLAGS, findBrowser } from '../src/cli/shared/find-browser.ts';
import { installProbe } from './probe.ts';
import { STAGE_FOLDER, writeStages } from './stages.ts';

const TINY_STAGE = '#usda 1.0\ndef Cube "Box" {}\n';

const sendStage = (name) => (_, response) => {
  const content = readFileSync(`${STAGE_FOLDER}/${name}`);
  response
    .writeHead(200, { 'Content-Type': 'application/octet-stream', 'Content-Length': content.length })
    .end(content);
};

/** The built viewer and the stages on one server, and a browser to open them in. */
export async function startHarness() {
  const site = await startSite();
  const stages = writeStages().map((name) => [name, sendStage(name)]);
  const tinyUrl = site.publish({ 'tiny.usda': TINY_STAGE, ...Object.fromEntries(stages) });
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    args: [...BROWSER_FLAGS.quiet, '--enable-precise-memory-info'],
  });

  return {
    site,
    urlOf: (name) => new URL(name, tinyUrl).href,
    /** The viewer on a stage of one cube, in a context of its own, so that nothing is cached or compiled. */
    async withViewer(work) {
      const context = await browser.newContext({ viewport: { width: 1100, height: 600 }, serviceWorkers: 'block' });
      try {
        await context.addInitScript(installProbe);
        const page = await context.newPage();
        await page.goto(`${site.viewerUrl}?backend=webgl2&complexity=low&file=${tinyUrl}`);
        await page.getByRole('treeitem', { name: /Box/ }).waitFor();
        await page.evaluate(() => window.usdlens.viewport.whenDrawn());
        // The next stage's worker starts a second after the last one opened.
        while (page.workers().filter((worker) => worker.url().includes('stage')).length < 2)
          await page.waitForTimeout(100);
        await page.waitForTimeout(1000);
        return await work(page);
      } finally {
        await context.close();
      }
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}
