import { unzipSync } from 'fflate';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { expect, isRed, Picture, test, usda } from './support/index.ts';
import { coloured, flatCamera } from './support/scenes.ts';

const SLIDING = usda(
  `def Cube "Box" {
    ${coloured('1, 0, 0')}
    double3 xformOp:translate.timeSamples = { 10: (-3, 0, 0), 14: (0, 0, 0), 18: (3, 0, 0) }
    uniform token[] xformOpOrder = ["xformOp:translate"]
  }
  ${flatCamera(10)}`,
  'startTimeCode = 10\nendTimeCode = 18\ntimeCodesPerSecond = 48\nframesPerSecond = 24',
);

const frameField = (page) => page.getByLabel('Frame', { exact: true });

async function enter(page, label, value) {
  await page.getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press('Enter');
}

test('U70 to U73, U76: range, stepping, playback, scrubbing and key marks', async ({ page, viewer }) => {
  await viewer.open(SLIDING, { norender: '' });
  const slider = page.getByRole('slider', { name: 'Time' });
  await expect(frameField(page)).toHaveValue('10');
  await page.keyboard.press('ArrowLeft');
  await expect(frameField(page)).toHaveValue('18');
  await page.getByRole('button', { name: 'Next frame' }).click();
  await page.getByRole('button', { name: 'Next frame' }).click();
  await expect(frameField(page)).toHaveValue('12');

  await enter(page, 'Range end', '16');
  await page.getByRole('button', { name: 'Play' }).focus();
  const played = await slider.evaluateHandle((input) => {
    const times = [];
    new MutationObserver(() => times.push(input.ariaValueNow)).observe(input, { attributeFilter: ['aria-valuenow'] });
    return times;
  });
  await page.keyboard.press('Space');
  await expect.poll(() => played.evaluate((times) => times.slice(0, 5))).toEqual(['14', '16', '10', '12', '14']);
  await page.keyboard.press('Space');

  await page.getByRole('button', { name: 'Timeline options' }).click();
  await expect(page.getByRole('dialog')).toContainText('10 to 18');
  await enter(page, 'Step size', '0.5');
  await page.getByLabel('Redraw on frame scrub').uncheck();
  await page.keyboard.press('Escape');
  await enter(page, 'Frame', '10');
  const timeOnPress = await slider.evaluate((input) => {
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(input, '15.5');
    input.dispatchEvent(new Event('input', { bubbles: true }));
    return window.usdlens.frame;
  });
  expect(timeOnPress).toBe(10);
  await expect(frameField(page)).toHaveValue('15.5');

  await page.getByRole('treeitem', { name: /Box/ }).click();
  await expect(page.getByRole('img', { name: '2 keys' })).toBeAttached();
});

test('U60: the image is copied, and a range is exported as PNG files and as video', async ({
  page,
  viewer,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await viewer.open(SLIDING);
  await page.getByRole('button', { name: 'Image options' }).click();
  await enter(page, 'Width', '64');
  await enter(page, 'Height', '64');
  await page.getByRole('button', { name: 'Copy image' }).click();
  await expect
    .poll(() => page.evaluate(async () => (await navigator.clipboard.read())[0]?.types))
    .toEqual(['image/png']);

  const exportAs = async (format) => {
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: 'Image options' }).click();
    await page.getByRole('button', { name: 'Export frames…' }).click();
    await page.getByLabel('Format').selectOption(format);
  };
  const start = () => page.getByRole('button', { name: 'Export', exact: true }).click();
  await exportAs('zip');
  const files = unzipSync((await viewer.download(start)).bytes);
  expect(Object.keys(files)).toEqual([10, 12, 14, 16, 18].map((time) => `scene.00${time}.png`));
  const [first, last] = [new Picture(files['scene.0010.png']), new Picture(files['scene.0018.png'])];
  expect([first.at(0.2, 0.5), last.at(0.2, 0.5), last.at(0.8, 0.5)].map(isRed)).toEqual([true, false, true]);

  await exportAs('webm');
  const video = new Input({ source: new BufferSource((await viewer.download(start)).bytes), formats: ALL_FORMATS });
  const track = await video.getPrimaryVideoTrack();
  expect([track.codedWidth, (await track.computePacketStats()).packetCount]).toEqual([64, 5]);

  page.on('download', () => expect.soft('a cancelled export').toBe('no file'));
  await exportAs('zip');
  await enter(page, 'Last frame', '100000');
  await start();
  await expect(page.getByRole('dialog')).toContainText(/Frame ([2-9]|\d\d+) of 49996/);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(frameField(page)).toHaveValue('10');
});

test('Space plays whatever was clicked last, and presses what Tab has reached', async ({ page, viewer }) => {
  await viewer.open(SLIDING);
  const button = (name) => page.getByRole('button', { name, exact: true });
  await button('Problems').click();
  await page.keyboard.press('Space');
  await expect(button('Pause')).toBeVisible();
  await expect(button('Problems')).toHaveAttribute('aria-pressed', 'true');
  await viewer.choose('Overlays', 'Axes');
  await page.keyboard.press('Space');
  await expect(button('Play')).toBeVisible();
  await expect(page.getByRole('menu')).toHaveCount(0);

  await button('Problems').click();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Space');
  await expect(button('Layer Text')).toHaveAttribute('aria-pressed', 'true');
});

test('a phone can step, typed frames keep to the range, and a step size ends with its stage', async ({
  page,
  viewer,
  site,
}) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await viewer.visit({ norender: '', file: site.publish({ 'scene.usda': SLIDING }) });
  await page.getByRole('button', { name: 'Next frame' }).click();
  await expect(frameField(page)).toHaveValue('12');
  await enter(page, 'Frame', '999');
  await expect(frameField(page)).toHaveValue('18');

  await page.getByRole('button', { name: 'Timeline options' }).click();
  await enter(page, 'Step size', '5');
  await page.keyboard.press('Escape');
  await page.evaluate((url) => usdlens.open(url), site.publish({ 'other.usda': SLIDING }));
  await page.getByRole('button', { name: 'Next frame' }).click();
  await expect(frameField(page)).toHaveValue('12');
});

test('playback that cannot keep up says so', async ({ page, viewer }) => {
  await viewer.open(usda('def "A" {}', 'startTimeCode = 0\nendTimeCode = 9000\nframesPerSecond = 5000'), {
    norender: '',
  });
  await page.getByRole('button', { name: 'Play' }).click();
  await expect(page.getByLabel('Slow playback')).toContainText('of 5000 fps');
});
