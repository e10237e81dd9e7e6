import { expect, test, usda } from './support/index.ts';
import { flatCamera, RATE, ramp } from './support/scenes.ts';

const sound = (lines, mode = 'nonSpatial') =>
  `def SpatialAudio "Sound" { uniform asset filePath = @./ramp.wav@\nuniform token auralMode = "${mode}"\n${lines.join('\n')} }`;
const playback = (mode, start, end = 0) => [
  `uniform token playbackMode = "${mode}"`,
  `uniform timecode startTime = ${start}`,
  `uniform timecode endTime = ${end}`,
];

/** Ten time codes are a second. The page plays into an offline context, whose samples are then read. */
async function openScene(viewer, body, files = {}) {
  await viewer.page.addInitScript((rate) => {
    window.AudioContext = class extends OfflineAudioContext {
      constructor() {
        super(2, 5 * rate, rate);
        window.offlineContext = this;
      }
    };
  }, RATE);
  const root = usda(
    body,
    'startTimeCode = 0\nendTimeCode = 40\ntimeCodesPerSecond = 10\nframesPerSecond = 10\nmetersPerUnit = 1',
  );
  await viewer.open(
    { 'scene.usda': root, 'ramp.wav': ramp(), ...files },
    body.includes('Camera') ? {} : { norender: '' },
  );
  await expect(viewer.page.getByRole('button', { name: 'Mute' })).toBeVisible();
}

/** Presses Play, and gives the left and right samples at some seconds. */
function hear(page, seconds) {
  return page.getByRole('button', { name: 'Play' }).evaluate(
    async (button, [seconds, rate]) => {
      button.click();
      await new Promise(requestAnimationFrame);
      // Held still, so that playback never reaches the loop that would stop these sounds.
      window.requestAnimationFrame = () => 0;
      const heard = await window.offlineContext?.startRendering();
      return [0, 1].map((channel) =>
        seconds.map((second) => heard?.getChannelData(channel)[Math.round(second * rate)] ?? 0),
      );
    },
    [seconds, RATE],
  );
}

const SECONDS = [0.25, 1.25, 1.75, 2.25, 3.75];
const CASES = {
  onceFromStart: [playback('onceFromStart', 10), [0, 0.25, 0.75, 0, 0]],
  onceFromStartToEnd: [playback('onceFromStartToEnd', 10, 15), [0, 0.25, 0, 0, 0]],
  loopFromStart: [playback('loopFromStart', 10), [0, 0.25, 0.75, 0.25, 0.75]],
  'loopFromStartToEnd, reversed': [playback('loopFromStartToEnd', 25, 10), [0, 0.25, 0.75, 0.25, 0]],
  'loopFromStage, with a media offset': [
    [...playback('loopFromStage', 30), 'uniform double mediaOffset = 0.6'],
    [0.85, 0.85, 0.35, 0.85, 0.35],
  ],
  'animated gain': [
    [...playback('loopFromStage', 0), 'double gain.timeSamples = { 0: 0, 20: 1, 30: -1 }'],
    [0.031, 0.156, 0.656, 0.125, 0],
  ],
};

test('each playback mode gives its samples', async ({ page, viewer }) => {
  for (const [name, [lines, expected]] of Object.entries(CASES)) {
    await openScene(viewer, sound(lines));
    const [left] = await hear(page, SECONDS);
    expect(left, name).toEqual(expected.map((value) => expect.closeTo(value, 2)));
  }
});

test('a layer offset moves the start, and playing from the middle joins the sound there', async ({ page, viewer }) => {
  const cue = usda(sound(playback('onceFromStart', 5)), 'timeCodesPerSecond = 10');
  await openScene(viewer, 'def "Cue" (references = @./cue.usda@</Sound> (offset = 10; scale = 2)) {}', {
    'cue.usda': cue,
  });
  await page.getByRole('slider', { name: 'Time' }).fill('25');
  expect((await hear(page, [0.25, 0.75]))[0]).toEqual([expect.closeTo(0.75, 2), 0]);
});

test('a spatial sound comes from its side of the camera, and fades with distance', async ({ page, viewer }) => {
  const atRight = ['double3 xformOp:translate = (4, 0, 20)', 'uniform token[] xformOpOrder = ["xformOp:translate"]'];
  await openScene(viewer, `${sound(atRight, 'spatial')}\n${flatCamera(10)}`);
  expect(await hear(page, [0.8])).toEqual([[expect.closeTo(0, 2)], [expect.closeTo(0.2, 2)]]);
});

test('mute silences it', async ({ page, viewer }) => {
  await openScene(viewer, sound(playback('loopFromStage', 0)));
  await page.getByRole('button', { name: 'Mute' }).click();
  expect((await hear(page, [0.5]))[0]).toEqual([0]);
});

test('with sound, frames are dropped to keep real time', async ({ page, viewer }) => {
  await openScene(viewer, sound(playback('loopFromStage', 0)));
  const frameAfterStall = await page.getByRole('button', { name: 'Play' }).evaluate(async (button) => {
    const clock = performance.now.bind(performance);
    const start = clock();
    performance.now = () => start;
    button.click();
    await new Promise(requestAnimationFrame);
    performance.now = () => start + 2500;
    while (window.usdlens.frame === 0) await new Promise(requestAnimationFrame);
    return window.usdlens.frame;
  });
  expect(frameAfterStall).toBe(25);
});
