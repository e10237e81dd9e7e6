import { at, expect, linear, MATTE, material, png, quad, test } from './easel.ts';

const UNLIT = { cameraLight: false };
const wall = quad('wall', [0, 0], material('wall', MATTE), 4);

test('lights give their power over the square of the distance, within their cones @gpu', async ({ easel }) => {
  await easel.open(`${wall}
    def SphereLight "bulb" {
      color3f inputs:color = (1, 0, 0)
      float inputs:intensity = 8
      ${at(0, 0, 2)}
    }
    def DiskLight "spot" (apiSchemas = ["ShapingAPI"]) {
      color3f inputs:color = (0, 1, 0)
      bool inputs:normalize = true
      float inputs:exposure = 3
      float inputs:shaping:cone:angle = 20
      ${at(0, 0, 2)}
    }
    def DistantLight "sun" {
      color3f inputs:color = (0, 0, 0.25)
    }`);
  const picture = await easel.picture(UNLIT);
  const sun = (0.25 * 3.36) / Math.PI;
  expect(picture.spot(0, 0)).toEqual(linear(0.5, 2 / Math.PI, sun));
  expect(picture.spot(1.5, 0)).toEqual(linear(0.5 * 0.8 ** 3, 0, sun));
  expect((await easel.picture({ ...UNLIT, sceneLights: false })).spot(0, 0)).toEqual(linear(0, 0, 0));
});

test('a MaterialX surface takes a light to be one unit further away, as in Storm @gpu', async ({ easel }) => {
  const matte = material(
    'wall',
    'color3f inputs:base_color = (1, 1, 1)\nfloat inputs:base = 1\nfloat inputs:specular = 0',
  );
  await easel.open(`${quad('wall', [0, 0], matte.replace('UsdPreviewSurface', 'ND_standard_surface_surfaceshader'), 4)}
    def SphereLight "bulb" {
      color3f inputs:color = (1, 0, 0)
      float inputs:intensity = 8
      ${at(0, 0, 2)}
    }`);
  expect((await easel.picture(UNLIT)).spot(0, 0)).toEqual(linear(2 / 3 ** 2, 0, 0));
});

test('a MaterialX mirror has no halo round a highlight, as in Storm @gpu', async ({ easel }) => {
  const mirror = (name) =>
    material(name, 'color3f inputs:diffuseColor = (1, 1, 1)\nfloat inputs:metallic = 1\nfloat inputs:roughness = 0.01');
  await easel.open(`${quad('native', [-1, 0], mirror('native'))}
    ${quad('mtlx', [1, 0], mirror('mtlx').replace('"UsdPreviewSurface"', '"ND_UsdPreviewSurface_surfaceshader"'))}
    def DistantLight "sun" {
      float xformOp:rotateX = 20
      uniform token[] xformOpOrder = ["xformOp:rotateX"]
    }`);
  const picture = await easel.picture(UNLIT);
  expect(picture.spot(-1, 0)[0]).toBeGreaterThan(30);
  expect(picture.spot(1, 0)).toEqual(linear(0, 0, 0));
});

test('domes light the scene, add up, and show behind it the right way round @gpu', async ({ easel }) => {
  const [black, red, green] = [
    [0, 0, 0],
    [255, 0, 0],
    [0, 255, 0],
  ];
  // Red fills the half about +Z. Green is a quarter between -Z and +X.
  const row = [green, green, red, red, red, red, black, black].flatMap((pixel) => Array(4).fill(pixel));
  await easel.open(
    `${quad('wall', [0, 0], material('wall', MATTE), 0.5)}
    def DomeLight "sky" {
      asset inputs:texture:file = @sky.png@
      float inputs:intensity = 0.5
      float inputs:specular = 0
    }
    def DomeLight "haze" {
      asset inputs:texture:file = @haze.png@
      token inputs:texture:format = "angular"
      float inputs:specular = 0
    }
    def Camera "main_cam" {
      float focalLength = 10
      float horizontalAperture = 20
      float verticalAperture = 20
      ${at(0, 0, 2)}
    }`,
    { 'sky.png': png(32, ...Array(16).fill(row).flat()), 'haze.png': png(8, ...Array(64).fill([0, 0, 137])) },
  );
  const picture = await easel.picture({ ...UNLIT, domeVisible: true });
  expect(picture.spot(0, 0)[0]).toEqual(linear(0.5, 0, 0)[0]);
  expect(picture.spot(0, 0)[2]).toEqual(linear(0, 0, 0.25)[2]);
  expect([picture.spot(-1, 0), picture.spot(1, 0)]).toEqual([linear(0, 0, 0.25), linear(0, 1, 0.25)]);
  expect((await easel.picture(UNLIT)).spot(1, 0)[3]).toBe(0);
  const [top, bottom] = await easel
    .picture({ ...UNLIT, sceneLights: false, defaultDome: true, domeVisible: true })
    .then((sky) => [sky.spot(0, 1.9), sky.spot(0, -1.9)]);
  expect(top[2]).toBeGreaterThan(bottom[2] + 60);
});
