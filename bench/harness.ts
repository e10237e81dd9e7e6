import { readdirSync, readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { startSite } from '../e2e/support/site.ts';
import { BROWSER_FLAGS, findBrowser } from '../src/cli/find-browser.ts';
import { installProbe } from './probe.ts';
import { STAGE_FOLDER, writeStages } from './stages.ts';

const THREE = 'node_modules/three';
const TINY_STAGE = '#usda 1.0\ndef Cube "Box" {}\n';

const sent = (file, type) => (_, response) => {
  const content = readFileSync(file);
  response.writeHead(200, { 'Content-Type': type, 'Content-Length': content.length }).end(content);
};

function peerFiles() {
  const addons = ['loaders', 'libs'].flatMap((folder) =>
    readdirSync(`${THREE}/examples/jsm/${folder}`, { recursive: true }).map((name) => `examples/jsm/${folder}/${name}`),
  );
  const scripts = ['build/three.module.js', 'build/three.core.js', ...addons].map((name) => [
    `three/${name}`,
    sent(`${THREE}/${name}`, 'text/javascript'),
  ]);
  return {
    'peer.html': sent('bench/pages/peer.html', 'text/html'),
    'peer.js': sent('bench/pages/peer.js', 'text/javascript'),
    ...Object.fromEntries(scripts),
  };
}

/** The built viewer, the peer's page and the stages on one server, and a browser to open them in. */
export async function startHarness() {
  const site = await startSite();
  const stages = writeStages().map((name) => [name, sent(`${STAGE_FOLDER}/${name}`, 'application/octet-stream')]);
  const tinyUrl = site.publish({ 'tiny.usda': TINY_STAGE, ...Object.fromEntries(stages) });
  const peerUrl = site.publish(peerFiles());
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    args: [...BROWSER_FLAGS.quiet, '--enable-precise-memory-info'],
  });

  /** A page in a context of its own, so that nothing is cached or compiled. */
  async function withPage(url, ready, work) {
    const context = await browser.newContext({ viewport: { width: 1100, height: 600 }, serviceWorkers: 'block' });
    try {
      await context.addInitScript(installProbe);
      const page = await context.newPage();
      await page.goto(url);
      await ready(page);
      await page.evaluate(() => Object.assign(window.probe, { frames: [], uploaded: 0 }));
      return await work(page);
    } finally {
      await context.close();
    }
  }

  const viewerIsReady = async (page) => {
    await page.getByRole('treeitem', { name: /Box/ }).waitFor();
    await page.evaluate(() => window.usdlens.viewport.whenDrawn());
    // The next stage's worker starts a second after the last one opened.
    while (page.workers().filter((worker) => worker.url().includes('stage')).length < 2) await page.waitForTimeout(100);
    await page.waitForTimeout(1000);
  };

  return {
    site,
    urlOf: (name) => new URL(name, tinyUrl).href,
    /** The viewer with its renderer started, on a stage of one cube. */
    withViewer: (work) =>
      withPage(`${site.viewerUrl}?backend=webgl2&complexity=low&file=${tinyUrl}`, viewerIsReady, work),
    withPeer: (work) => withPage(peerUrl, (page) => page.waitForFunction(() => window.peer), work),
    async close() {
      await browser.close();
      site.close();
    },
  };
}
