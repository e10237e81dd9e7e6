import { at, expect, linear, MATTE, material, png, quad, test } from './easel.ts';

const STUDIO = { renderer: 'Studio' };
const [RED, GREEN, BLUE] = ['1, 0, 0', '0, 1, 0', '0, 0, 1'];

/** It clips away all that stands over the floor, which still casts shadows. */
const CAMERA = `def Camera "main_cam" {
  token projection = "orthographic"
  float horizontalAperture = 40
  float verticalAperture = 40
  float2 clippingRange = (999.6, 2000)
  ${at(0, 0, 1000)}
}`;

const tile = (name, place, size, inputs = MATTE) => quad(name, place, material(name, inputs), size);
const FLOOR = tile('floor', [0, 0], 4);

/** `inputs` are lines without `inputs:`, such as `float radius = 2`. Each test lights each channel differently. */
const light = (type, rgb, inputs, rest = '') => `def ${type} "light${rgb.replaceAll(', ', '')}" {
  ${[`color3f color = (${rgb})`, ...(inputs.includes('specular') ? [] : ['float specular = 0']), ...inputs.split('; ')].map((line) => line.replace(' ', ' inputs:')).join('\n')}
  ${rest}
}`;

/** It gives 0.5, and shadows fall one unit to the left for each unit of height. */
const sun = (rgb, inputs, rest = '') =>
  light(
    'DistantLight',
    rgb,
    `bool normalize = true; float intensity = ${Math.PI * Math.SQRT1_2}; ${inputs}`,
    `float xformOp:rotateY = 45\nuniform token[] xformOpOrder = ["xformOp:rotateY"]\n${rest}`,
  );

/** A point 1 unit up that gives 0.5 below it. */
const bulb = (rgb, inputs) =>
  light(
    'SphereLight',
    rgb,
    `bool normalize = true; float radius = 0.01; float intensity = ${2 * Math.PI}; ${inputs}`,
    at(0, 0, 1),
  );

async function draw(easel, prims, files) {
  await easel.open([CAMERA, ...prims].join('\n'), files, { imageWidth: 65 });
  return easel.picture(STUDIO);
}

/** The centre of the pixel that `spot(1, 0)` reads, and the bulb's light there. */
const X = (16 * 4) / 65;
const SLANTED = 0.5 / (1 + X * X) ** 1.5;

test('each light gives the irradiance of its shape @gpu', async ({ easel }) => {
  const flat = await draw(easel, [
    FLOOR,
    light('SphereLight', RED, 'float intensity = 2', at(0, 0, 1)),
    light('DiskLight', GREEN, 'float radius = 1', at(0, 0, 1)),
    light(
      'RectLight',
      BLUE,
      'float width = 2; float height = 2; bool normalize = true; float exposure = 2',
      at(0, 0, 1),
    ),
  ]);
  // A square as wide as twice its distance has a form factor of 0.554.
  expect(flat.spot(0, 0)).toEqual(linear(0.5, 0.5, 0.554));
  const glow = `color3f inputs:color = (${BLUE})\nfloat inputs:specular = 0\nuniform token orientation = "leftHanded"`;
  const others = await draw(easel, [
    FLOOR,
    light('CylinderLight', RED, 'float length = 4; float radius = 0.05; float intensity = 10', at(0, 0, 0.9)),
    light(
      'DistantLight',
      GREEN,
      'float angle = 60; float intensity = 4; float diffuse = 0.5; bool shadow:enable = false',
    ),
    tile('panel', [0, 0, 1], 2)
      .replace('"MaterialBindingAPI"', '"MaterialBindingAPI", "MeshLightAPI"')
      .replace('{', `{\n${glow}`),
  ]);
  expect(others.spot(0, 0)).toEqual(linear(0.539, 0.5, 0.554));
});

test('a mirror shows the radiance and the outline of a light @gpu', async ({ easel }) => {
  const mirror = tile(
    'floor',
    [0, 0],
    4,
    'color3f inputs:diffuseColor = (1, 1, 1)\nfloat inputs:metallic = 1\nfloat inputs:roughness = 0',
  );
  const picture = await draw(easel, [
    mirror,
    light('RectLight', RED, 'float specular = 0.5; float width = 2; float height = 2', at(0, 0, 8)),
    light('DiskLight', GREEN, 'float specular = 0.5; float radius = 1', at(0, 0, 8)),
    light('DiskLight', BLUE, 'float specular = 0', at(0, 0, 8)),
  ]);
  expect([picture.spot(0, 0), picture.spot(0.95, 0.95), picture.spot(1.5, 0)]).toEqual([
    linear(0.5, 0.5, 0),
    linear(0.5, 0, 0),
    linear(0, 0, 0),
  ]);
});

test('cones, softness, focus and its tint shape a light @gpu', async ({ easel }) => {
  const picture = await draw(easel, [
    FLOOR,
    bulb(RED, 'float shaping:cone:angle = 40'),
    bulb(GREEN, `float shaping:cone:angle = ${(2 * Math.atan(X) * 180) / Math.PI}; float shaping:cone:softness = 1`),
    bulb(BLUE, 'float shaping:focus = 4; color3f shaping:focusTint = (0, 0, 0.2)'),
  ]);
  const focused = 1 / (1 + X * X) ** 2;
  expect([picture.spot(0, 0), picture.spot(1, 0)]).toEqual([
    linear(0.5, 0.5, 0.5),
    linear(0, SLANTED / 2, SLANTED * (focused + 0.2 * (1 - focused))),
  ]);
});

test("IES profiles and a rect's texture shape a light @gpu", async ({ easel }) => {
  // 1 candela below, falling evenly to none at 90 degrees. Its mean over the sphere is 0.182.
  const profile = 'IESNA:LM-63-2002\nTILT=NONE\n1 -1 1 2 1 1 2 0 0 0\n1 1 10\n0 90\n0\n1 0';
  const picture = await draw(
    easel,
    [
      FLOOR,
      bulb(RED, 'asset shaping:ies:file = @a.ies@'),
      bulb(
        GREEN,
        'asset shaping:ies:file = @a.ies@; bool shaping:ies:normalize = true; float exposure = -3; float shaping:ies:angleScale = 0.4',
      ),
      light(
        'RectLight',
        BLUE,
        'asset texture:file = @half.png@; float width = 4; float height = 40; float intensity = 0.5',
        at(0, 0, 0.05),
      ),
    ],
    { 'a.ies': profile, 'half.png': png(32, ...Array(16).fill([0, 0, 255]), ...Array(16).fill([0, 0, 0])) },
  );
  expect(picture.spot(0, 0).slice(0, 2)).toEqual(linear(0.5, 0.5 / 8 / 0.182, 0).slice(0, 2));
  const side = SLANTED * (1 - Math.atan(X) / (Math.PI / 2));
  // Seen from the lit side, the image's left is at +X.
  expect([picture.spot(1, 0), picture.spot(-1, 0)]).toEqual([linear(side, 0, 0.5), linear(side, 0, 0)]);
});

test('shadows have their colour, reach and falloff, and can be turned off @gpu', async ({ easel }) => {
  const blockers = [FLOOR, tile('low', [1, 1, 1], 1), tile('high', [2, -1, 2], 1)];
  const plain = await draw(easel, [
    ...blockers,
    sun(RED, 'float angle = 0.5'),
    sun(GREEN, 'bool shadow:enable = false'),
    sun(BLUE, 'color3f shadow:color = (0, 0, 0.5)'),
  ]);
  expect([plain.spot(0, 1), plain.spot(1.5, 1), plain.spot(0, 0)]).toEqual([
    linear(0, 0.5, 0.25),
    linear(0.5, 0.5, 0.5),
    linear(0.5, 0.5, 0.5),
  ]);
  // The occluders are 1.41 and 2.83 units from their shadows.
  const reach = `float shadow:distance = ${3 * Math.SQRT2}; float shadow:falloff = ${2 * Math.SQRT2}`;
  const faded = await draw(easel, [
    ...blockers,
    sun(RED, 'float shadow:distance = 2'),
    sun(GREEN, reach),
    sun(BLUE, `${reach}; float shadow:falloffGamma = 2`),
  ]);
  expect([faded.spot(0, 1), faded.spot(0, -1)]).toEqual([linear(0, 0, 0), linear(0.5, 0.25, 0.125)]);
});

test('a light among the geometry casts shadows all round, softer the larger it is @gpu', async ({ easel }) => {
  const places = [
    [0.9, 0],
    [-0.9, 0],
    [0, 0.9],
    [0, -0.9],
  ];
  const lamp = (rgb, radius) =>
    light('SphereLight', rgb, `bool normalize = true; float radius = ${radius}; float intensity = 30`, at(0, 0, 1));
  const picture = await draw(easel, [
    FLOOR,
    ...places.map(([x, y], index) => tile(`fin${index}`, [x * 0.8, y * 0.8, 0.5], 0.4)),
    lamp(RED, 0.001),
    lamp(GREEN, 0.15),
  ]);
  expect(places.map(([x, y]) => picture.spot(x * 1.6, y * 1.6)[0])).toEqual([0, 0, 0, 0]);
  expect(picture.spot(1, 1)[0]).toBeGreaterThan(150);
  const [sharp, soft] = picture.spot(1.44, 0.34);
  expect([sharp, soft > 40]).toEqual([0, true]);
});

test('links choose what a light shines on, and what casts its shadows @gpu', async ({ easel }) => {
  const picture = await draw(easel, [
    tile('left', [-1, 0], 2),
    tile('right', [1, 0], 2),
    tile('roof', [2, 0.5, 1], 0.8),
    sun(RED, 'float angle = 0.5', 'rel collection:lightLink:excludes = </left>'),
    sun(GREEN, 'float angle = 0.5', 'rel collection:shadowLink:excludes = </roof>'),
  ]);
  expect([picture.spot(-1, 0), picture.spot(1, -0.5), picture.spot(1, 0.5)]).toEqual([
    linear(0, 0.5, 0),
    linear(0.5, 0.5, 0),
    linear(0, 0.5, 0),
  ]);
});

test("the renderer's own settings turn off shadows and occlusion @gpu", async ({ easel }) => {
  const lights = [sun(RED, 'float angle = 0.5'), light('DomeLight', GREEN, 'float intensity = 0.5')];
  const full = await draw(easel, [FLOOR, tile('step', [1, 0, 0.2], 2), ...lights]);
  const without = async (key) =>
    (await easel.picture({ ...STUDIO, rendererSettings: { [key]: false } })).spot(-0.06, 0);
  const [shadowed, occluded] = full.spot(-0.06, 0);
  const [lit, open] = full.spot(-1.5, 0);
  expect([shadowed < lit - 15, occluded < open - 15]).toEqual([true, true]);
  expect((await without('shadows')).slice(0, 2)).toEqual([expect.closeTo(lit, -0.5), occluded]);
  expect((await without('ambientOcclusion')).slice(0, 2)).toEqual([shadowed, open]);
});

test('a frame has converged once it lacks nothing', async ({ easel }) => {
  await easel.open(FLOOR);
  const states = await easel.run(async (recording) => {
    const { delegate } = recording;
    const { view } = await recording.seek(0);
    const settings = { ...recording.settings, renderer: 'Studio' };
    const drawn = () => [delegate.draw(view, settings), delegate.isConverged][1];
    const early = drawn();
    await delegate.whenSettled(settings);
    const settled = drawn();
    delegate.setHighlight([]);
    return [early, settled, delegate.isConverged];
  });
  expect(states).toEqual([false, true, false]);
});

test('a dome without a texture is an even sky, which a step partly hides @gpu', async ({ easel }) => {
  const prims = [FLOOR, tile('step', [1, 0, 0.2], 2)];
  const picture = await draw(easel, [...prims, light('DomeLight', '1, 1, 1', 'float intensity = 0.5')]);
  expect([picture.spot(-1.5, 0), picture.spot(1, 0)]).toEqual([linear(0.5, 0.5, 0.5), linear(0.5, 0.5, 0.5)]);
  expect(picture.spot(-0.06, 0)[0]).toBeLessThan(picture.spot(-1.5, 0)[0] - 15);
  const [red, green, blue] = (await draw(easel, prims)).spot(-1.5, 0);
  expect([red > 150, green, blue], 'a stage with no lights gets a neutral sky').toEqual([true, red, red]);
});

test('the f-stop blurs what is out of focus @gpu', async ({ easel }) => {
  const lens = `def Camera "main_cam" {
    float focalLength = 50
    float horizontalAperture = 20
    float verticalAperture = 20
    float fStop = 8
    float focusDistance = 10
    ${at(0, 0, 10)}
  }`;
  await easel.open(
    [lens, tile('sharp', [-1, 0], 1), tile('far', [2, 0, -10], 2), sun(RED, 'float angle = 1')].join('\n'),
    {},
    { imageWidth: 128 },
  );
  const picture = await easel.picture(STUDIO);
  const softEdges = (isLeft) =>
    picture.share(([, , , alpha], index) => index % 128 < 64 === isLeft && alpha > 10 && alpha < 245) * 128 ** 2;
  // The circle of confusion is 10 pixels wide there, and is cut to 7.7. The square's sides are 32 pixels long.
  expect([softEdges(true) <= 4 * 32, softEdges(false) > 4 * 32 * 5]).toEqual([true, true]);
});

test('glass tints what is behind it @gpu', async ({ easel }) => {
  const glass = material(
    'pane',
    'float inputs:transmission = 1\ncolor3f inputs:transmission_color = (1, 0.5, 0)\nfloat inputs:specular = 0',
  );
  const picture = await draw(easel, [
    tile('lamp', [0, 0], 4, `${MATTE}\ncolor3f inputs:emissiveColor = (0.5, 0.5, 0.5)`),
    quad('pane', [0, 0, 0.2], glass.replace('UsdPreviewSurface', 'ND_standard_surface_surfaceshader')),
    light('DistantLight', RED, 'float intensity = 0'),
  ]);
  expect([picture.spot(0, 0), picture.spot(1, 1)]).toEqual([linear(0.5, 0.25, 0), linear(0.5, 0.5, 0.5)]);
});
