import { readFileSync } from 'node:fs';
import { CLEAR, color, expect, linear, material, png, quad, test } from './easel.ts';

const UNLIT = { cameraLight: false };
const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

const glowing = (name, place, texture, transform, size) =>
  quad(
    name,
    place,
    material(name, 'color3f inputs:emissiveColor.connect = <map.outputs:rgb>', texture, transform),
    size,
  );

test('the default material and a preview surface have the brightness of their formulas @gpu', async ({ easel }) => {
  const rough = (name, inputs) =>
    material(name, `float inputs:roughness = 1\ncolor3f inputs:diffuseColor = (0.5, 0.2, 0)\n${inputs}`);
  await easel.open(`${quad('plain', [-1, 1], color([0.5, 0.2, 0]))}
    ${quad('dielectric', [1, 1], rough('dielectric', ''))}
    ${quad('metal', [-1, -1], rough('metal', 'float inputs:metallic = 1'))}
    ${quad('specular', [1, -1], rough('specular', 'int inputs:useSpecularWorkflow = 1\ncolor3f inputs:specularColor = (0, 0, 1)'))}`);
  const picture = await easel.picture();
  // Head on and fully rough, a specular lobe is a quarter of F0.
  expect(picture.spot(-1, 1)).toEqual(linear(0.604, 0.304, 0.104));
  expect(picture.spot(1, 1)).toEqual(linear(0.49, 0.202, 0.01));
  expect(picture.spot(-1, -1)).toEqual(linear(0.125, 0.05, 0));
  expect(picture.spot(1, -1)).toEqual(linear(0.5, 0.2, 0.25));
  expect(picture.spot(0, 0)).toEqual(CLEAR);
  expect((await easel.picture({ sceneMaterials: false })).spot(1, 1)).toEqual(linear(0.604, 0.604, 0.604));
});

test('every image format comes out upright and in linear light, through one shader @gpu', async ({ easel }) => {
  // The JPEG has an Exif rotation, which USD ignores.
  const names = ['png', 'jpg', 'exr', 'hdr', 'tga', 'tif', 'bmp', 'avif'].map((extension) => `flag.${extension}`);
  const files = names.map((name) => [
    name,
    readFileSync(new URL(`../../src/render/shared/images/fixtures/${name}`, import.meta.url)),
  ]);
  const places = names.map((_, index) => [(index % 4) - 1.5, index < 4 ? 1 : -1]);
  const shaders = () => easel.run(({ delegate }) => delegate.statistics.shaders);
  await easel.open(
    names.map((name, index) => glowing(`q${index}`, places[index], `asset inputs:file = @${name}@`)).join('\n'),
    Object.fromEntries(files),
  );
  const before = await shaders();
  const picture = await easel.picture(UNLIT);
  for (const [index, [x, y]] of places.entries()) {
    expect([picture.spot(x, y + 0.25), picture.spot(x, y - 0.25)], names[index]).toEqual([
      linear(0.5, 0, 0),
      linear(0, 0, 0.5),
    ]);
  }
  expect((await shaders()) - before).toBeLessThanOrEqual(1);
});

test('textures wrap, scale and fall back @gpu', async ({ easel }) => {
  const wrapped = (mode, x) =>
    glowing(
      mode,
      [x, 1],
      `asset inputs:file = @bars.png@\ntoken inputs:wrapS = "${mode}"\ntoken inputs:wrapT = "repeat"`,
      'float2 inputs:translation = (1, 0)',
    );
  const grey = 'asset inputs:file = @grey.png@\ntoken inputs:sourceColorSpace = "raw"';
  await easel.open(
    `${['repeat', 'mirror', 'clamp', 'useMetadata'].map((mode, index) => wrapped(mode, index - 1.5)).join('\n')}
    ${glowing('raw', [-1, -1], `${grey}\nfloat4 inputs:scale = (1, 0, 0.5, 1)\nfloat4 inputs:bias = (0, 0.25, 0, 0)`)}
    ${glowing('broken', [1, -1], 'asset inputs:file = @broken.png@\nfloat4 inputs:fallback = (1, 1, 0, 1)')}`,
    {
      'bars.png': png(6, RED, RED, GREEN, GREEN, BLUE, BLUE),
      'grey.png': png(2, ...Array(4).fill([128, 128, 128])),
      'broken.png': 'no image',
    },
  );
  const picture = await easel.picture(UNLIT);
  expect([0, 1, 2, 3].map((index) => picture.spot(index - 1.85, 1))).toEqual([
    linear(1, 0, 0),
    linear(0, 0, 1),
    linear(0, 0, 1),
    linear(0, 0, 0),
  ]);
  expect([picture.spot(-1, -1), picture.spot(1, -1)]).toEqual([linear(0.5, 0.25, 0.25), linear(1, 1, 0)]);
  expect(await easel.problems()).toEqual([expect.stringMatching(/broken\.png: it is not a PNG/)]);
});

test('UDIM tiles lie on their squares, and keep the colour of clear texels @gpu', async ({ easel }) => {
  await easel.open(
    glowing('tiles', [0, 0], 'asset inputs:file = @map.<UDIM>.png@', 'float2 inputs:scale = (2, 2)', 4),
    {
      'map.1001.png': png(1, RED),
      'map.1002.png': png(2, [...GREEN, 0], [...GREEN, 0]),
      'map.1012.png': png(1, BLUE, BLUE, RED, RED),
    },
  );
  const picture = await easel.picture(UNLIT);
  const spots = [
    [-1, -1],
    [1, -1],
    [-1, 1],
    [1, 1.7],
    [1, 0.3],
  ].map((place) => picture.spot(...place));
  expect(spots).toEqual([linear(1, 0, 0), linear(0, 1, 0), linear(0, 0, 0), linear(0, 0, 1), linear(1, 0, 0)]);
});

test('a texture wider than the GPU allows is scaled down @gpu', async ({ easel }) => {
  const halves = Array.from({ length: 20_000 }, (_, index) => (index < 10_000 ? RED : BLUE));
  await easel.open(glowing('wide', [0, 0], 'asset inputs:file = @wide.png@\ntoken inputs:wrapT = "clamp"', '', 4), {
    'wide.png': png(20_000, ...halves),
  });
  const picture = await easel.picture(UNLIT);
  expect([picture.spot(-1, 0), picture.spot(1, 0)]).toEqual([linear(1, 0, 0), linear(0, 0, 1)]);
});

test('translucent surfaces that cut through each other are sorted at every pixel @gpu', async ({ easel }) => {
  const sheet = (name, rgb, slope) => `def Mesh "${name}" (apiSchemas = ["MaterialBindingAPI"]) {
    uniform token subdivisionScheme = "none"
    int[] faceVertexCounts = [4]
    int[] faceVertexIndices = [0, 1, 2, 3]
    point3f[] points = [(-2, 0, ${-slope}), (2, 0, ${slope}), (2, 2, ${slope}), (-2, 2, ${-slope})]
    ${material(name, `color3f inputs:emissiveColor = (${rgb})\nfloat inputs:opacity = 0.5\ntoken inputs:opacityMode = "presence"`)}
  }`;
  const cutOut = material(
    'leaf',
    'float inputs:opacity.connect = <map.outputs:a>\nfloat inputs:opacityThreshold = 0.5',
    'asset inputs:file = @leaf.png@\ntoken inputs:wrapT = "clamp"',
  );
  await easel.open(
    `${sheet('red', [1, 0, 0], 1)}\n${sheet('blue', [0, 0, 1], -1)}\n${quad('leaf', [-1, -1], cutOut)}
    ${quad('sheer', [1, -1], 'float[] primvars:displayOpacity = [0.5]')}`,
    { 'leaf.png': png(2, [0, 0, 0, 100], [0, 0, 0, 200]) },
  );
  const picture = await easel.picture(UNLIT);
  expect([picture.spot(-1, 1), picture.spot(1, 1)]).toEqual([
    linear(1 / 3, 0, 2 / 3, 0.75),
    linear(2 / 3, 0, 1 / 3, 0.75),
  ]);
  expect(
    [
      [-1.25, -1],
      [-0.75, -1],
      [1, -1],
    ].map((place) => picture.spot(...place)[3]),
  ).toEqual([0, 255, expect.closeTo(127.5, -0.3)]);
});

test('a normal map tilts the surface along s and t @gpu', async ({ easel }) => {
  const bumped = (name, x) =>
    quad(
      name,
      [x, 0],
      material(
        name,
        'normal3f inputs:normal.connect = <map.outputs:rgb>\ncolor3f inputs:diffuseColor = (1, 1, 1)\nfloat inputs:ior = 1',
        `asset inputs:file = @${name}.png@\ntoken inputs:sourceColorSpace = "raw"\ntoken inputs:wrapS = "clamp"\ntoken inputs:wrapT = "clamp"\nfloat4 inputs:scale = (2, 2, 2, 1)\nfloat4 inputs:bias = (-1, -1, -1, 0)`,
      ),
    );
  await easel.open(`${bumped('right', -1)}\n${bumped('up', 1)}`, {
    'right.png': png(1, [204, 128, 230]),
    'up.png': png(1, [128, 204, 230]),
  });
  const picture = await easel.picture({ debugView: 'normal' });
  const near = (pixel) => pixel.map((value) => expect.closeTo(value, -0.8));
  expect([picture.spot(-1, 0), picture.spot(1, 0)]).toEqual([near([204, 128, 230, 255]), near([128, 204, 230, 255])]);
});
