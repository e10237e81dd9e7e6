import { describe, expect, it } from 'vitest';
import { drawScene, QUAD, rounded, translate } from '../testing/drawn-scene.ts';

describe('lights', () => {
  it('fills in fallbacks, and follows time and visibility', async () => {
    const scene = await drawScene(`def DistantLight "Sun" { ${translate(1, 2, 3)}
      float inputs:exposure.timeSamples = { 0: 0, 10: 5 }
      token visibility.timeSamples = { 0: "inherited", 20: "invisible" }
      float inputs:shaping:cone:angle = 30
    }`);
    const [light] = (await scene.update(4)).lights;
    expect(light).toMatchObject({
      type: 'distant',
      intensity: 50_000,
      exposure: 2,
      shaping: { coneAngle: 30 },
      shadow: undefined,
    });
    expect(light.transform.slice(12)).toEqual([1, 2, 3, 1]);
    expect((await scene.update(20)).lights).toEqual([]);
  });

  it('shines whatever its purpose', async () => {
    expect((await drawScene('def DiskLight "L" { uniform token purpose = "render" }')).lights).toHaveLength(1);
  });

  it('tints the colour by its temperature', async () => {
    const { lights } = await drawScene('def DiskLight "L" { bool inputs:enableColorTemperature = 1 }');
    expect(lights[0].color).toEqual([1.04, 0.98, 1.03].map((value) => expect.closeTo(value, 1.7)));
  });

  it('reads old spellings with a note, unless the new one is there', async () => {
    const scene = await drawScene(`def SphereLight "L" {
      float intensity = 7
      float exposure = 1
      float inputs:exposure = 2
    }`);
    expect(scene.lights[0]).toMatchObject({ intensity: 7, exposure: 2 });
    expect(scene.diagnostics).toMatchObject([{ code: 'old-light-inputs', severity: 'note', path: '/L' }]);
  });

  it('turns the pole of a DomeLight_1 only', async () => {
    const { lights } = await drawScene('(upAxis = "Z")\ndef DomeLight "A" {}\ndef DomeLight_1 "B" {}');
    expect(lights.map((light) => rounded(light.transform.slice(4, 7)))).toEqual([
      [0, 1, 0],
      [0, 0, 1],
    ]);
  });

  it('masks the parts that a linked light does not reach', async () => {
    const scene = await drawScene(`def Mesh "Lit" { ${QUAD} }\ndef Mesh "Unlit" { ${QUAD} }
      def RectLight "L" {
        rel collection:lightLink:excludes = </Unlit>
      }`);
    expect(scene.lights[0].linkBit).toBe(0);
    expect(scene.draws.map(({ links }) => links.map((bits) => bits & 1))).toEqual([
      [1, 1],
      [0, 1],
    ]);
  });

  it('gives a mesh light its triangles', async () => {
    const { lights } = await drawScene(`def Mesh "M" (prepend apiSchemas = ["MeshLightAPI"]) { ${QUAD} }`);
    expect([lights[0].type, lights[0].triangles.length]).toEqual(['mesh', 18]);
  });

  it('lists a light once for each instance', async () => {
    const lamp = (name, x) => `def Xform "${name}" (instanceable = true\ninherits = </Lamp>) { ${translate(x)} }`;
    const { lights } = await drawScene(`class "Lamp" { def SphereLight "Bulb" {} }\n${lamp('A', 1)}\n${lamp('B', 2)}`);
    expect(lights.map((light) => [light.path, light.transform[12]])).toEqual([
      ['/A/Bulb', 1],
      ['/B/Bulb', 2],
    ]);
  });
});

describe('cameras', () => {
  it('lists even the invisible, and only when they change', async () => {
    const scene = await drawScene(`def Xform "Rig" {
      token visibility = "invisible"
      def Camera "C" {
        float focalLength = 35
      }
    }`);
    expect(scene.cameras).toMatchObject([{ path: '/Rig/C', focalLength: 35, clippingRange: [1, 1e6] }]);
    expect((await scene.update(1)).delta.cameras).toBeUndefined();
  });

  it.each([
    ['Y', [5, 0, 7.749]],
    ['Z', [5, -7.749, 0]],
  ])('frames a %s-up stage as usdrecord does', async (axis, position) => {
    const { delegate } = await drawScene(`(upAxis = "${axis}")\ndef Cube "C" { ${translate(5)} }`);
    expect(rounded(delegate.defaultCamera(0).transform.slice(12, 15))).toEqual(position);
  });
});
