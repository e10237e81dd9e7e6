import { expect, it } from 'vitest';
import { DrawnScene, extentOf } from '../../testing/drawn-scene.ts';
import { openWithSchemas } from '../../testing/schema-plugin.ts';

const TYPES = {
  Pallet: ['UsdGeomCube', 'double size = 10'],
  Tile: [
    'UsdGeomMesh',
    `int[] faceVertexCounts = [3]|int[] faceVertexIndices = [0, 1, 2]|point3f[] points = [(0, 0, 0), (3, 0, 0), (0, 3, 0)]
    double3 xformOp:translate = (1, 0, 0)|uniform token[] xformOpOrder = ["xformOp:translate"]`,
  ],
  Marker: ['UsdGeomSphere', 'uniform token purpose = "guide"|double radius = 1'],
  Collider: ['UsdGeomSphere', 'token visibility = "invisible"|double radius = 1'],
  Bulb: ['UsdLuxSphereLight', 'float inputs:intensity = 60'],
  Portrait: ['UsdGeomCamera', 'float focalLength = 85'],
};

const draw = async (text, options = {}) => new DrawnScene(await openWithSchemas(TYPES, text)).update(0, options);

it.each([
  ['nothing is authored', '', 5],
  ['a value is authored', 'double size = 4', 2],
  ['the value is blocked', 'double size = None', 5],
  ['the value has another type', 'string size = "big"', 5],
])("a plugin's Cube has the right size where %s", async (_, body, half) => {
  const { draws } = await draw(`def Pallet "P" {|${body}|}`);
  expect(extentOf(draws[0])).toEqual([-half, -half, -half, half, half, half]);
});

it("takes a mesh's topology and transform from its schema", async () => {
  expect(extentOf((await draw('def Tile "T" {}')).draws[0])).toEqual([1, 0, 0, 4, 3, 0]);
});

it('takes purpose and visibility from the schema', async () => {
  const text = 'def Marker "M" {}|def Collider "C" {}';
  expect((await draw(text)).paths).toEqual([]);
  expect((await draw(text, { purposes: ['default', 'guide'] })).paths).toEqual(['/M']);
});

it('takes the values of lights and cameras from their schemas', async () => {
  const { lights, cameras } = await draw('def Bulb "B" {}|def Portrait "C" {}|def DistantLight "Sun" {}');
  expect([lights.map(({ intensity }) => intensity), cameras[0].focalLength]).toEqual([[60, 50_000], 85]);
});
