import { unzipSync } from 'fflate';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { expect, isBlue, isRed, Picture, test, usda } from './support/index.ts';
import { coloured, flatCamera, placed, ramp } from './support/scenes.ts';

const RANGE = 'startTimeCode = 1\nendTimeCode = 4';
const button = (page, name) => page.getByRole('button', { name, exact: true });

async function enter(page, label, value) {
  await page.getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press('Enter');
}

async function openExport(page) {
  await page.evaluate(() => usdlens.run('exportFrames'));
  return page.getByRole('dialog', { name: 'Export Frames' });
}

test('a square picture of a wide viewport holds all that was in view, and its frame is shown', async ({
  page,
  viewer,
}) => {
  await page.setViewportSize({ width: 1700, height: 500 });
  const ends =
    placed('Cube', 'Left', '-9, 0, 0', coloured('1, 0, 0')) + placed('Cube', 'Right', '9, 0, 0', coloured('0, 0, 1'));
  await viewer.open(usda(ends.replace('}def', '}\ndef')), { camera: '0,0,0,20,0,0,0,60,11' });
  const redInView = async () => (await viewer.picture()).share(isRed);
  const before = await redInView();
  await button(page, 'Image options').click();
  await enter(page, 'Width', '600');
  await enter(page, 'Height', '600');
  await expect.poll(redInView).toBeLessThan(before / 2);
  await page.keyboard.press('Escape');
  await expect.poll(redInView).toBeCloseTo(before, 3);
  const picture = await viewer.screenshot();
  expect([picture.width, picture.height, picture.share(isRed) > 0.003, picture.share(isBlue) > 0.003]).toEqual([
    600,
    600,
    true,
    true,
  ]);
});

test("through a masked camera Auto is the camera's shape, and the name has the frame that is shown", async ({
  page,
  viewer,
}) => {
  const sliding = `def Cube "Box" {
    ${coloured('1, 0, 0')}
    double3 xformOp:translate.timeSamples = { 1: (-3, 0, 0), 4: (3, 0, 0) }
    uniform token[] xformOpOrder = ["xformOp:translate"]
  }`;
  await viewer.open(usda(`${sliding}\n${flatCamera(10)}`, RANGE));
  await page.evaluate(() => usdlens.run('maskMode.full'));
  const { name, bytes } = await viewer.download(() =>
    page.evaluate(() => {
      usdlens.run('screenshot');
      setTimeout(() => Object.assign(usdlens, { frame: 4 }));
    }),
  );
  const picture = new Picture(bytes);
  expect(picture.width).toBe(picture.height);
  expect(name).toBe(isRed(picture.at(0.2, 0.5)) ? 'scene.1.png' : 'scene.4.png');
});

test('Export Frames counts, refuses a bad range, outlasts a click beside it and runs once', async ({
  page,
  viewer,
}) => {
  await viewer.open(usda('def Cube "Box" {}', RANGE));
  const dialog = await openExport(page);
  await expect(dialog.getByLabel('Step')).toHaveValue('1');
  await expect(dialog).toContainText('4 frames');
  for (const [last, refusal] of [
    ['-5', 'comes before the first'],
    ['1e9', 'over 50,000 frames'],
  ]) {
    await enter(page, 'Last frame', last);
    await expect(dialog.getByRole('alert')).toContainText(refusal);
    await expect(button(page, 'Export')).toBeDisabled();
  }
  await enter(page, 'Last frame', '2');
  await enter(page, 'Step', '0.5');
  await page.mouse.click(100, 400);
  await expect(dialog).toContainText('3 frames');

  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  const { bytes } = await viewer.download(() => button(page, 'Export').dblclick());
  expect(Object.keys(unzipSync(bytes))).toEqual(['scene.0001.000.png', 'scene.0001.500.png', 'scene.0002.000.png']);
  await viewer.drawn();
  expect(downloads).toHaveLength(1);
});

test("a video has the stage's sound and no black edge, and its codec is named", async ({ page, viewer }) => {
  const sound =
    'def SpatialAudio "Sound" { uniform asset filePath = @./ramp.wav@\nuniform token auralMode = "nonSpatial" }';
  await viewer.open({ 'scene.usda': usda(sound, RANGE), 'ramp.wav': ramp() });
  await page.evaluate(() => usdlens.run('background.white'));
  const dialog = await openExport(page);
  await page.getByLabel('Format').selectOption('webm');
  await enter(page, 'Width', '65');
  await enter(page, 'Height', '65');
  await expect(dialog).toContainText(/Codec(VP9|VP8|AV1)/);
  const { bytes } = await viewer.download(() => button(page, 'Export').click());
  await expect(page.getByRole('status', { name: 'Status' })).toContainText(/Saved scene.webm \(\w+, Opus\)/);
  const audio = await new Input({ source: new BufferSource(bytes), formats: ALL_FORMATS }).getPrimaryAudioTrack();
  expect(await audio.computeDuration()).toBeCloseTo(4 / 24, 1);

  const player = await page.context().newPage();
  const corner = await player.evaluate(
    async (file) => {
      const video = Object.assign(document.createElement('video'), {
        muted: true,
        src: URL.createObjectURL(new Blob([Uint8Array.from(file)])),
      });
      await video.play();
      await new Promise((resolve) => video.requestVideoFrameCallback(resolve));
      const context = new OffscreenCanvas(66, 66).getContext('2d');
      context.drawImage(video, 0, 0);
      return context.getImageData(65, 65, 1, 1).data[0];
    },
    [...bytes],
  );
  expect(corner).toBeGreaterThan(200);
});

test('the palette finds "screenshot"', async ({ page, viewer }) => {
  await viewer.open(usda('def Cube "Box" {}'));
  await page.keyboard.press('Control+k');
  await page.getByPlaceholder('Type a command').fill('screenshot');
  await expect(page.getByRole('option').first()).toContainText('Save Viewer Image');
});
