import { readdirSync, readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { zlibSync } from 'fflate';
import { createDefaultContainer, write } from 'ktx-parse';
import { expect, test } from 'vitest';
import { ALL_DECODERS } from './all-decoders.ts';
import { decodeImage } from './decode-image.ts';
import { opaqueOf } from './shared/pixmap.ts';

// scripts/generate-image-fixtures.py writes these.
const FOLDER = new URL('fixtures/kinds/', import.meta.url);
const read = (name) => new Uint8Array(readFileSync(new URL(name, FOLDER)));
const open = (bytes) => decodeImage({ name: 'image', bytes }, ALL_DECODERS);
const named = (pattern) => readdirSync(FOLDER).filter((name) => pattern.test(name));

const PATTERNS = {
  rgba: (x, y) => [x / 50 + 0.1, y / 50 + 0.1, (x + y) / 200 + 0.3, 1 - x / 100],
  rgb: (x, y) => PATTERNS.rgba(x, y).with(3, 1),
  grey: (x) => [...Array(3).fill(x / 50 + 0.1), 1],
};

const TOLERANCES = [
  [/etc1s|dxt5|palette/, 0.09],
  [/dwa|b44|jpeg|ycbcr|uastc/, 0.04],
  [/16-bits|big-endian|float|depth/, 1e-5],
  [/exr|half|12-bits/, 5e-4],
  [/./, 0.006],
];

test.each(named(/^(rgba?|grey)-/))('%s is upright, and as exact as its kind can be', async (name) => {
  const { width, height, data } = (await open(read(name))).image;
  const pattern = PATTERNS[name.split('-')[0]];
  const errors = Array.from(data, (value, at) =>
    Math.abs(value / opaqueOf(data) - pattern((at >> 2) % width, Math.floor(at / 4 / width))[at % 4]),
  );
  expect([width, height]).toEqual([37, 35]);
  expect(Math.max(...errors)).toBeLessThan(TOLERANCES.find(([kind]) => kind.test(name))[1]);
});

test.each(named(/^blocks.*dds/))('%s agrees with another decoder', async (name) => {
  const { data } = (await open(read(name))).image;
  const expected = decode(read(name.replace('dds', 'png'))).data;
  const isBlueOfBc5 = (at) => name.includes('bc5') && at % 4 === 2;
  const errors = Array.from(expected, (byte, at) =>
    isBlueOfBc5(at) ? 0 : Math.abs(Math.min(1, data[at] / opaqueOf(data)) * 255 - byte),
  );
  expect(Math.max(...errors)).toBeLessThan(1.5);
});

test('BC5 gets the blue of a unit normal', async () => {
  const flat = read('blocks-bc5.dds').fill(128, 148, 150).fill(0, 150, 156).copyWithin(156, 148, 156);
  expect([...(await open(flat)).image.data.subarray(0, 4)]).toEqual([128, 128, 255, 255]);
});

test.each([
  ['rgb-planes-lzw.tif', true],
  ['rgb-palette.tif', true],
  ['rgb-16-bits.tx', false],
  ['rgba-16-bits.png', true],
  ['rgba-dxt5.dds', true],
  ['blocks-bc5.dds', false],
  ['rgba-etc1s.ktx2', true],
  ['rgba-uastc.ktx2', false],
])('whether auto takes %s for sRGB: %s', async (name, srgb) => {
  expect((await open(read(name))).srgb).toBe(srgb);
});

function ktx2(fields, pixels) {
  const levels = [{ levelData: pixels, uncompressedByteLength: 4 }];
  return write({ ...createDefaultContainer(), pixelWidth: 1, pixelHeight: 2, levelCount: 1, levels, ...fields });
}

test('a KTX2 of deflated 16-bit grey, stored from the bottom', async () => {
  const pixels = zlibSync(new Uint8Array(Uint16Array.of(1, 60001).buffer));
  const bytes = ktx2({ vkFormat: 70, supercompressionScheme: 3, keyValue: { KTXorientation: 'ru' } }, pixels);
  expect([...(await open(bytes)).image.data]).toEqual([60001, 60001, 60001, 65535, 1, 1, 1, 65535]);
});

function changed(name, text, offset, value) {
  const bytes = read(name);
  return bytes.with(Buffer.from(bytes).indexOf(text, 0, 'latin1') + text.length + offset, value);
}

test.each([
  ['EXR compression, number 10', () => changed('grey-depth.exr', 'compression\0compression\0', 4, 10)],
  ['a deep EXR', () => read('grey-depth.exr').with(5, 8)],
  ['TIFF compression, number 4', () => changed('grey-big-endian.tif', '\x01\x03\0\x03', 5, 4)],
  ['TIFF colour model, number 8', () => changed('grey-big-endian.tif', '\x01\x06\0\x03', 5, 8)],
  ['DDS format, "DXT9"', () => changed('rgba-dxt5.dds', 'DXT', 0, 57)],
  ["Vulkan's number 157", () => ktx2({ vkFormat: 157 }, new Uint8Array(16))],
])('a refusal names %s', async (cause, make) => {
  await expect(open(make())).rejects.toThrow(cause);
});

test.each(named(/^(rgba?|grey)-(?!16-bits.tx)/))('%s is refused when it is cut off', async (name) => {
  const bytes = read(name);
  await expect(open(bytes.subarray(0, bytes.length * 0.8))).rejects.toThrow(/data is damaged or cut off/);
});

test("an EXR file's layer can be asked for by name", async () => {
  const openLayer = (layer) => decodeImage({ name: 'image', bytes: read('rgb-layers-dwab.exr'), layer }, ALL_DECODERS);
  const [albedo, combined] = await Promise.all(['Albedo', 'Combined'].map(openLayer));
  // One is the other with red and blue exchanged.
  expect(albedo.image.data[0]).toBeCloseTo(combined.image.data[2], 1);
  expect(albedo.image.data[0]).toBeGreaterThan(combined.image.data[0] + 0.1);
  await expect(openLayer('Depth')).rejects.toThrow('it has no layer "Depth"');
});
