import { readFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { expect, linear, material, png, quad, test } from './easel.ts';

const UNLIT = { cameraLight: false };
const RAW = 'token inputs:sourceColorSpace = "raw"';

const fixture = (name) => readFileSync(new URL(`../../src/render/shared/images/fixtures/${name}`, import.meta.url));
const placeOf = (index) => [(index % 4) - 1.5, 1.5 - (index >> 2)];

/** A glowing square for each texture's inputs, four in a row. */
const gallery = (textures) =>
  textures
    .map((texture, index) =>
      quad(
        `q${index}`,
        placeOf(index),
        material(`q${index}`, 'color3f inputs:emissiveColor.connect = <map.outputs:rgb>', texture),
      ),
    )
    .join('\n');

test('the decoders that load on demand work in the browser @gpu', async ({ easel }) => {
  const names = ['rgb-16-bits.tx', 'rgba-float-zstd.tif', 'rgb-layers-dwab.exr', 'rgba-plain.dds', 'rgba-uastc.ktx2'];
  await easel.open(
    gallery(names.map((name) => `asset inputs:file = @${name}@\n${RAW}`)),
    Object.fromEntries(names.map((name) => [name, fixture(`kinds/${name}`)])),
  );
  const picture = await easel.picture(UNLIT);
  for (const [index, name] of names.entries()) {
    const [x, y] = placeOf(index);
    expect(picture.spot(x + 0.26, y + 0.24), name).toEqual(linear(0.67, 0.29, 0.49));
  }
  expect(await easel.problems()).toEqual([]);
});

test('a PNG or a WebP is not turned by its Exif data @gpu', async ({ easel }) => {
  const names = ['turned.png', 'turned.webp'];
  await easel.open(
    gallery(names.map((name) => `asset inputs:file = @${name}@`)),
    Object.fromEntries(names.map((name) => [name, fixture(name)])),
  );
  const picture = await easel.picture(UNLIT);
  expect([picture.spot(-1.5, 1.75), picture.spot(-0.5, 1.75)]).toEqual([linear(0.5, 0, 0), linear(0.5, 0, 0)]);
});

test('all 16 bits reach the shader @gpu', async ({ easel }) => {
  const deep = (...samples) =>
    encode({ width: 1, height: 1, depth: 16, channels: samples.length, data: Uint16Array.from(samples) });
  const stretched = (name) => `asset inputs:file = @${name}@\n${RAW}
    token inputs:wrapS = "clamp"\ntoken inputs:wrapT = "clamp"
    float4 inputs:scale = (6553.5, 6553.5, 6553.5, 1)\nfloat4 inputs:bias = (-4000, -4000, -4000, 0)`;
  await easel.open(gallery(['grey.png', 'color.png'].map(stretched)), {
    'grey.png': deep(40003),
    'color.png': deep(40001, 40005, 40009),
  });
  const picture = await easel.picture(UNLIT);
  expect([picture.spot(...placeOf(0)), picture.spot(...placeOf(1))]).toEqual([
    linear(0.3, 0.3, 0.3),
    linear(0.1, 0.5, 0.9),
  ]);
});

test('an image is converted from the colour space that is named for it @gpu', async ({ easel }) => {
  const named = (space, more = '') => `asset inputs:file = @a.png@ (colorSpace = "${space}")\n${more}`;
  await easel.open(gallery([named('ACEScg'), named('g18_rec709'), named('Raw'), named('ACEScg', RAW)]), {
    'a.png': png(4, ...Array(16).fill([153, 102, 51])),
  });
  const picture = await easel.picture(UNLIT);
  expect([0, 1, 2, 3].map((index) => picture.spot(...placeOf(index)))).toEqual([
    linear(0.758, 0.376, 0.165),
    linear(0.399, 0.192, 0.055),
    linear(0.6, 0.4, 0.2),
    linear(0.6, 0.4, 0.2),
  ]);
});
