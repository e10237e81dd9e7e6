import { expect, linear, png, quad, test } from './easel.ts';

// WebGPU holds a device to 16 textures and 8 vertex buffers itself. WebGL2 may allow more, so its shaders are counted.
test.beforeEach(({ easelPage }) =>
  easelPage.evaluate(() => {
    const { prototype } = WebGL2RenderingContext;
    window.plainShaderSource ??= prototype.shaderSource;
    window.mostDeclared = 0;
    prototype.shaderSource = function (shader, source) {
      const counts = [/uniform .*sampler/g, /^\s*(layout.*\) |flat )?in /gm].map(
        (kind) => source.match(kind)?.length ?? 0,
      );
      window.mostDeclared = Math.max(window.mostDeclared, ...counts);
      window.plainShaderSource.call(this, shader, source);
    };
  }),
);

test.afterEach(async ({ easelPage }) => {
  expect(await easelPage.evaluate(() => window.mostDeclared)).toBeLessThanOrEqual(16);
});

const shader = (name, id, inputs, output) => `def Shader "${name}" {
  uniform token info:id = "${id}"
  ${inputs}
  ${output}
}`;

/** Each texture adds to the one before it through its bias, and the last one glows. */
function summing(textures, surface = '') {
  const nodes = textures.map(({ file, primvar = 'st', inputs = '' }, index) => {
    const before = index > 0 ? `float4 inputs:bias.connect = </Q/M/map${index - 1}.outputs:rgba>` : '';
    const reading = `asset inputs:file = @${file}@\nfloat2 inputs:st.connect = </Q/M/st${index}.outputs:result>`;
    return `${shader(`st${index}`, 'UsdPrimvarReader_float2', `string inputs:varname = "${primvar}"`, 'float2 outputs:result')}
      ${shader(`map${index}`, 'UsdUVTexture', `${reading}\n${before}\n${inputs}`, 'float4 outputs:rgba\nfloat3 outputs:rgb')}`;
  });
  const glow = `color3f inputs:emissiveColor.connect = </Q/M/map${textures.length - 1}.outputs:rgb>\n${surface}`;
  return `rel material:binding = </Q/M>
    def Material "M" {
      token outputs:surface.connect = </Q/M/surface.outputs:surface>
      ${shader('surface', 'UsdPreviewSurface', glow, 'token outputs:surface')}
      ${nodes.join('\n')}
    }`;
}

const everywhere = (name, [s, t]) =>
  `texCoord2f[] primvars:${name} = [${Array(4).fill(`(${s}, ${t})`)}] (interpolation = "vertex")`;
const range = (length) => Array.from({ length }, (_, index) => index);
const flat = (pixel, side = 4) => png(side, ...Array(side * side).fill(pixel));
const RAW = 'token inputs:sourceColorSpace = "raw"';

/** They shed no light, but take their textures all the same. */
const domes = (count) =>
  range(count)
    .map((index) => `def DomeLight "D${index}" {\nasset inputs:texture:file = @black.png@\n}`)
    .join('\n');
const BLACK = { 'black.png': flat([0, 0, 0]) };

test('seven UDIM sets with gaps, under a dome @gpu', async ({ easel }) => {
  const tiles = [1001, 1003, 1004, 1009, 1010, 1027, 1028, 1045];
  const files = range(7).flatMap((set) =>
    tiles.map((tile, at) => [`s${set}.${tile}.png`, flat([4 * at, 3 * set, 0], 1)]),
  );
  const places = {
    early: [2.5, 0.5],
    last: [9.5, 0.5],
    above: [7.5, 2.5],
    far: [4.5, 4.5],
    gap: [4.5, 0.5],
    left: [-0.5, 0.5],
    high: [0.5, 40],
  };
  const textures = Object.keys(places).map((primvar, set) => ({ file: `s${set}.<UDIM>.png`, primvar, inputs: RAW }));
  const primvars = Object.entries(places).map(([name, place]) => everywhere(name, place));
  await easel.open(`${domes(1)}\n${quad('Q', [0, 0], `${primvars.join('\n')}\n${summing(textures)}`)}`, {
    ...BLACK,
    ...Object.fromEntries(files),
  });
  // The first four meet the tiles at 1, 4, 6 and 7, and the others none.
  expect((await easel.picture({ cameraLight: false })).spot(0, 0)).toEqual(linear((4 * 18) / 255, (3 * 6) / 255, 0));
  expect(await easel.problems()).toEqual([]);
});

test('twenty sets of coordinates @gpu', async ({ easel }) => {
  const primvars = range(20).map((index) =>
    everywhere(`st${index}`, [((index % 3) + 0.5) / 3, (index % 2) / 2 + 0.25]),
  );
  const textures = range(20).map((index) => ({ file: 'six.png', primvar: `st${index}`, inputs: RAW }));
  const six = png(3, [0, 0, 0], [0, 0, 0], [0, 0, 51], [51, 0, 0], [0, 17, 0], [0, 0, 0]);
  await easel.open(quad('Q', [0, 0], `${primvars.join('\n')}\n${summing(textures)}`), { 'six.png': six });
  expect((await easel.picture({ cameraLight: false })).spot(0, 0)).toEqual(linear(0.8, 0.2, 0.6));
});

test('more images than a shader can bind keep their wrapping and colour spaces, under either renderer @gpu', async ({
  easel,
}) => {
  const wrapped = (mode) => ({ file: 'bars.png', primvar: 'beyond', inputs: `${RAW}\ntoken inputs:wrapS = "${mode}"` });
  const textures = [
    ...range(14).map((index) => ({ file: `dim${index}.png`, inputs: RAW })),
    ...['repeat', 'mirror', 'clamp', 'black'].map(wrapped),
    { file: 'encoded.png' },
    { file: 'set.<UDIM>.png', primvar: 'beyond', inputs: RAW },
    { file: 'broken.png', inputs: 'float4 inputs:fallback = (0, 0, 0.1, 0)' },
  ];
  const bars = [
    [51, 0, 0],
    [25, 0, 0],
    [0, 51, 0],
    [0, 0, 51],
  ];
  await easel.open(
    `${domes(4)}\n${quad('Q', [0, 0], `${everywhere('beyond', [1.375, 0.5])}\n${summing(textures, 'float inputs:opacity = 0.999')}`)}`,
    {
      ...BLACK,
      ...Object.fromEntries(range(14).map((index) => [`dim${index}.png`, flat([index, 0, 0])])),
      'bars.png': png(4, ...range(4).flatMap(() => bars)),
      'encoded.png': flat([0, 124, 0], 8),
      'set.1002.png': flat([0, 0, 51], 2),
      'broken.png': 'no image',
    },
  );
  for (const renderer of ['Storm', 'Studio']) {
    const picture = await easel.picture({ cameraLight: false, renderer });
    expect(picture.spot(0, 0), renderer).toEqual(linear((91 + 25) / 255, 0.4, 0.5));
  }
  expect(await easel.problems()).toEqual([expect.stringMatching(/broken\.png: it is not a PNG/)]);
});

test('primvars that share a buffer vary over time, on points too @gpu', async ({ easel }) => {
  const textures = range(4).map((index) => ({ file: 'two.png', primvar: `st${index}`, inputs: RAW }));
  const moving = (name) => `texCoord2f[] primvars:${name} (interpolation = "vertex")
    texCoord2f[] primvars:${name}.timeSamples = { 0: [(0.25, 0.5), (0.75, 0.5)], 1: [(0.75, 0.5), (0.75, 0.5)] }`;
  await easel.open(
    `def Points "Q" (apiSchemas = ["MaterialBindingAPI"]) {
      point3f[] points = [(-1, 0, 0), (1, 0, 0)]
      ${range(4)
        .map((index) => moving(`st${index}`))
        .join('\n')}
      ${summing(textures)}
    }`,
    { 'two.png': png(2, [51, 0, 0], [0, 51, 0]) },
  );
  const spotsAt = async (time) => {
    const picture = await easel.picture({ cameraLight: false }, { time });
    return [picture.spot(-1, 0), picture.spot(1, 0)];
  };
  expect(await spotsAt(0)).toEqual([linear(0.8, 0, 0), linear(0, 0.8, 0)]);
  expect(await spotsAt(1)).toEqual([linear(0, 0.8, 0), linear(0, 0.8, 0)]);
});
