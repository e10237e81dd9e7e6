// The browser benchmark: `npm run bench [-- PATTERN]`. docs/performance.md says what each figure means.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { startHarness } from './harness.ts';
import { firstWholeFrame } from './probe.ts';
import { traced } from './trace.ts';

const RUNS = Number(process.env.BENCH_RUNS ?? 3);
const SCRUBBED_FRAMES = 60;
/** three's loader reads no other file than the one it is given, and takes minutes over `parts`. */
const PEER_STAGES = ['scan.usda', 'scan.usdc'];

const harness = await startHarness();
const { urlOf, withPeer, withViewer } = harness;

const row = (...cells) =>
  console.log(
    `| ${cells.map((cell) => (typeof cell === 'number' ? Number(cell.toFixed(cell < 20 ? 2 : 0)) : cell)).join(' | ')} |`,
  );
function table(...headings) {
  console.log();
  row(...headings);
  row(...headings.map(() => '---'));
}

/** The cheapest result of each measure. They take turns, so that a slow spell of the machine hits all alike. */
async function best(cost, measures) {
  const results = measures.map(() => []);
  for (let run = 0; run < RUNS; run++)
    for (const [index, measure] of measures.entries()) results[index].push(await measure());
  return results.map((runs) => runs.sort((a, b) => cost(a) - cost(b))[0]);
}

const show = (page, name) =>
  page.evaluate(async (url) => {
    const start = performance.now();
    await window.usdlens.open(url);
    await window.usdlens.viewport.whenDrawn();
    return start;
  }, urlOf(name));

const showInPeer = (page, name) =>
  page.evaluate(async (url) => {
    const start = performance.now();
    await window.peer.load(url);
    return start;
  }, urlOf(name));

const firstFrame = (withPage, open, name) => () =>
  withPage((page) =>
    traced(page, async () => {
      const start = await open(page, name);
      const frame = await page.evaluate(firstWholeFrame);
      return { ...frame, ms: frame.at - start };
    }),
  );

async function loading() {
  table('First whole frame', 'ms', 'Main thread', 'Worker', 'Draw calls', 'MB uploaded', 'three, ms', 'Ratio');
  for (const name of [...PEER_STAGES, 'parts.usdc', 'set.usda', 'city.usda', 'forest.usdc']) {
    const measures = [firstFrame(withViewer, show, name)];
    if (PEER_STAGES.includes(name)) measures.push(firstFrame(withPeer, showInPeer, name));
    const [ours, peer] = await best(({ ms }) => ms, measures);
    row(
      name,
      ours.ms,
      ours.main,
      ours.worker,
      ours.draws,
      ours.uploaded / 1e6,
      peer?.ms ?? '',
      peer ? ours.ms / peer.ms : '',
    );
  }
}

/** CPU time for each frame of `showFrame`, which the page holds, after a pass that warms the code up. */
async function scrubCost(page) {
  const scrub = ([first, count]) =>
    page.evaluate(
      async ([first, count]) => {
        for (let frame = first; frame < first + count; frame++) await window.showFrame(frame);
      },
      [first, count],
    );
  await scrub([2, 30]);
  const { main, worker } = await traced(page, () => scrub([35, SCRUBBED_FRAMES]));
  return { main: main / SCRUBBED_FRAMES, worker: worker / SCRUBBED_FRAMES, total: (main + worker) / SCRUBBED_FRAMES };
}

const scrubByHand = () =>
  withPeer(async (page) => {
    await page.evaluate(() => {
      const draw = window.peer.prepareShot();
      window.showFrame = (frame) => new Promise(requestAnimationFrame).then(() => draw(frame));
    });
    return scrubCost(page);
  });

const scrubInViewer = (name) => () =>
  withViewer(async (page) => {
    await show(page, name);
    await page.evaluate(() => {
      window.showFrame = (frame) => {
        window.usdlens.frame = frame;
        return window.usdlens.viewport.whenDrawn();
      };
    });
    return scrubCost(page);
  });

async function scrubbing() {
  const stages = ['shot.usdc', 'crowded-shot.usdc'];
  const costs = await best(({ total }) => total, [scrubByHand, ...stages.map(scrubInViewer)]);
  table('Scrubbing, CPU ms a frame', 'Main thread', 'Worker', 'Total', 'Ratio');
  for (const [index, name] of ['three, by hand', ...stages].entries()) {
    const { main, worker, total } = costs[index];
    row(name, main, worker, total, total / costs[0].total);
  }
}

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
  for (const part of [loading, scrubbing, browsing, network, leaks]) if (wanted.test(part.name)) await part();
} finally {
  await harness.close();
}
