import { Box3, InstancedMesh, Vector3 } from 'three';
import { expect, it } from 'vitest';
import { material, openScene, QUAD, translate } from '../../imaging/testing/drawn-scene.ts';
import { StageObject } from './stage-object.ts';

async function load(usda) {
  const object = new StageObject(openScene(usda));
  await object.setTime(0);
  return object;
}
const boxOf = (object) => {
  const { min, max } = new Box3().setFromObject(object);
  return [...min, ...max];
};

it('names a mesh for each prim, and gives copies one geometry', async () => {
  const object = await load(`def Cube "A" {}\ndef Cube "B" { ${translate(5)} }\ndef Mesh "C" { ${QUAD} }`);
  const [a, b, c] = ['/A', '/B', '/C'].map((name) => object.getObjectByName(name));
  expect(b.getWorldPosition(new Vector3()).toArray()).toEqual([5, 0, 0]);
  expect(a.geometry).toBe(b.geometry);
  expect([...c.geometry.index.array]).toEqual([0, 1, 2, 0, 2, 3]);
});

it('makes one InstancedMesh of instances, and of many copies', async () => {
  const object = await load(`def PointInstancer "I" {
    rel prototypes = </I/P>
    int[] protoIndices = [0, 0]
    point3f[] positions = [(0, 0, 0), (0, 0, 4)]
    def Cube "P" {} }
    ${Array.from({ length: 200 }, (_, i) => `def Sphere "S${i}" {}`).join('\n')}`);
  const meshes = object.getObjectsByProperty('isMesh', true);
  expect(meshes.map((mesh) => [mesh instanceof InstancedMesh, mesh.name, mesh.count])).toEqual([
    [true, '/I/P', 2],
    [true, '/S0', 200],
  ]);
  expect(boxOf(object)).toEqual([-1, -1, -1, 1, 1, 5]);
});

it('keeps a mesh while it deforms, and while other prims go', async () => {
  const points = '{ 0: [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)], 2: [(0, 0, 0), (3, 0, 0), (3, 1, 0), (0, 1, 0)] }';
  const object = await load(`def Mesh "M" { ${QUAD} point3f[] points.timeSamples = ${points} }\ndef Cube "C" {}`);
  const mesh = object.getObjectByName('/M');
  object.stage.removePrim('/C');
  await object.setTime(2);
  expect(object.getObjectsByProperty('isMesh', true)).toEqual([mesh]);
  expect(boxOf(object)).toEqual([0, 0, 0, 3, 1, 0]);
});

it('follows the values of a material, and is empty once disposed', async () => {
  const look = material('/Look', 'float inputs:roughness.timeSamples = { 0: 0, 4: 1 }');
  const object = await load(`${look} def Cube "C" { rel material:binding = </Look> }`);
  await object.setTime(1);
  expect(object.getObjectByName('/C').material.roughness).toBe(0.25);
  object.dispose();
  expect(object.getObjectByName('/C')).toBeUndefined();
});

it.each([
  ['OmniPBR', 'color3f inputs:diffuse_color_constant = (1, 0.5, 0)', { roughness: 0.5, transmission: 0 }],
  ['OmniGlass', 'color3f inputs:glass_color = (1, 0.5, 0)', { roughness: 0, transmission: 1 }],
  ['gltf_material', 'color3f inputs:base_color_factor = (1, 0.5, 0)', { roughness: 1, metalness: 1 }],
])('gives %s a standard material', async (name, input, expected) => {
  const object = await load(`def Cube "C" { rel material:binding = </Look> }
    def Material "Look" {
      token outputs:mdl:surface.connect = </Look/S.outputs:out>
      def Shader "S" { uniform asset info:mdl:sourceAsset = @${name}.mdl@\n${input}\ntoken outputs:out }
    }`);
  expect(object.getObjectByName('/C').material).toMatchObject({ color: { r: 1, g: 0.5, b: 0 }, ...expected });
});
