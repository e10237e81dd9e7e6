// How the page behaves on large stages: `npm run bench [-- PATTERN]`. docs/performance.md says what each figure means.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { startHarness } from './harness.ts';
import { traced } from './trace.ts';

const harness = await startHarness();
const { urlOf, withViewer } = harness;

const row = (...cells) =>
  console.log(
    `| ${cells.map((cell) => (typeof cell === 'number' ? Number(cell.toFixed(cell < 20 ? 2 : 0)) : cell)).join(' | ')} |`,
  );
function table(...headings) {
  console.log();
  row(...headings);
  row(...headings.map(() => '---'));
}

const show = (page, name) =>
  page.evaluate(async (url) => {
    await window.usdlens.open(url);
    await window.usdlens.viewport.whenDrawn();
  }, urlOf(name));

async function browsing() {
  table('city.usda', 'ms');
  await withViewer(async (page) => {
    const start = Date.now();
    const shown = show(page, 'city.usda').then(() => Date.now() - start);
    // Looking rows up by role would itself make long tasks on the page's thread.
    const rowNamed = (name, more = '') => page.locator(`[role=treeitem][aria-label="${name}"]${more}`).first();
    await rowNamed('Group0').waitFor();
    row('The tree is usable after', Date.now() - start);
    row('The geometry is complete after', await shown);
    const steps = {
      'expanding all': async () => {
        await page.keyboard.press('Alt+9');
        await rowNamed('Part0').waitFor();
      },
      'searching and selecting': async () => {
        await page.keyboard.press('Control+f');
        await page.keyboard.type('Prop49999\n');
        await rowNamed('Prop49999', '[aria-selected=true]').waitFor();
        await page.evaluate(() => window.usdlens.viewport.whenDrawn());
      },
    };
    for (const [name, step] of Object.entries(steps)) {
      const { longestTask, longestOwnTask, longestTaskCpu } = await traced(page, step);
      row(`Longest main-thread task in ${name}`, longestTask);
      row('The same, without waiting for the compositor', longestOwnTask);
      row('Most CPU in one such task', longestTaskCpu);
    }
  });
}

/** Holds every request until no more come, and then answers them all. The rounds are the longest chain of waits. */
const requestRounds = () =>
  withViewer(async (page) => {
    let [held, rounds, timer] = [[], 0];
    await page.context().route('**/scenes/**', (route) => {
      held.push(route);
      clearTimeout(timer);
      timer = setTimeout(() => {
        rounds++;
        for (const each of held.splice(0)) each.continue();
      }, 3000);
    });
    await show(page, 'set.usda');
    return rounds;
  });

async function firstPictureScript() {
  const before = harness.site.requests.length;
  await withViewer(async () => {});
  const scripts = new Set(harness.site.requests.slice(before).filter((path) => path.endsWith('.js')));
  const sizeOf = (path) =>
    gzipSync(readFileSync(path.replace(new URL(harness.site.viewerUrl).pathname, 'dist/viewer/'))).length;
  return [...scripts].reduce((sum, path) => sum + sizeOf(path), 0) / 1000;
}

async function network() {
  table('Network', '');
  row('Rounds of requests for set.usda, whose arcs are 3 deep', await requestRounds());
  row('Script for the first picture, gzipped kB', await firstPictureScript());
}

async function leaks() {
  table('Stages opened', 'Heap, MB', 'Workers', 'GPU objects');
  await withViewer(async (page) => {
    const sample = `${harness.site.viewerUrl}sample/scene.usda`;
    for (let opened = 1; opened <= 55; opened++) {
      await show(page, sample);
      if (opened !== 5 && opened !== 55) continue;
      await show(page, 'tiny.usda');
      await page.waitForTimeout(2000);
      await page.requestGC();
      const { heap, objects } = await page.evaluate(() => ({
        heap: performance.memory.usedJSHeapSize,
        objects: window.probe.liveObjects,
      }));
      row(opened, heap / 1e6, page.workers().length, objects);
    }
  });
}

try {
  const wanted = new RegExp(process.argv[2] ?? '');
  for (const part of [browsing, network, leaks]) if (wanted.test(part.name)) await part();
} finally {
  await harness.close();
}
