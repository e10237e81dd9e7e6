import { describe, expect, it } from 'vitest';
import { drawScene, extentOf, material, QUAD, translate } from '../../testing/drawn-scene.ts';

const TWO_TRIANGLES = `
  int[] faceVertexCounts = [3, 3]
  int[] faceVertexIndices = [0, 1, 2, 0, 2, 3]
  point3f[] points = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)]
`;
const mesh = (body, options?, time?) => drawScene(`def Mesh "M" {\n${body}\n}`, options, time);
const opacity = (interpolation, values) =>
  `float[] primvars:displayOpacity = ${values} (interpolation = "${interpolation}")`;

describe('meshes', () => {
  it('converts indices of a near type', async () => {
    const scene = await mesh(TWO_TRIANGLES.replaceAll('int[]', 'int64[]'));
    expect([scene.codes, scene.delta.statistics.triangles]).toEqual([[], 2]);
  });

  it('takes a string for the file of a texture', async () => {
    const texture =
      'def Shader "T" {\nuniform token info:id = "UsdUVTexture"\nstring inputs:file = "./gone.png"\nfloat3 outputs:rgb\n}';
    const look = material('/Look', 'color3f inputs:diffuseColor.connect = </Look/T.outputs:rgb>', texture);
    const scene = await drawScene(`${look}\ndef Mesh "M" {\n${TWO_TRIANGLES}\nrel material:binding = </Look>\n}`);
    expect(
      JSON.stringify([...scene.materials.values()], (_, value) => (value instanceof Map ? [...value] : value)),
    ).toContain('"identifier":"/gone.png"');
  });

  it.each([
    ['constant', '[7, 8]', [7]],
    ['uniform', '[1, 2]', [1, 1, 1, 2, 2, 2]],
    ['vertex', '[1, 2, 3, 4]', [1, 2, 3, 1, 3, 4]],
    ['varying', '[1, 2, 3, 4]', [1, 2, 3, 1, 3, 4]],
    ['faceVarying', '[1, 2, 3, 4, 5, 6]', [1, 2, 3, 4, 5, 6]],
  ])('carries a %s primvar', async (interpolation, values, expected) => {
    const scene = await mesh(TWO_TRIANGLES + opacity(interpolation, values));
    expect(scene.draws[0].primvars.displayOpacity.flat()).toEqual(expected);
    expect(scene.codes).toEqual([]);
  });

  it('follows indices, and inherits constant primvars', async () => {
    const scene = await drawScene(`def Xform "X" {
      color3f[] primvars:displayColor = [(1, 0, 0)]
      def Mesh "M" { ${TWO_TRIANGLES} ${opacity('uniform', '[5, 6]')}
        int[] primvars:displayOpacity:indices = [1, 0]
      }
    }`);
    expect(scene.draws[0].primvars).toEqual({
      displayColor: [[1, 0, 0]],
      displayOpacity: [[6], [6], [6], [5], [5], [5]],
    });
  });

  it.each([
    ['catmullClark', [0, 0, 1]],
    ['none', [1, 0, 0]],
    ['bilinear', undefined],
  ])('takes the normals that the scheme %s calls for', async (scheme, normal) => {
    const scene = await mesh(`${QUAD} uniform token subdivisionScheme = "${scheme}"
      normal3f[] normals = [(1, 0, 0)] (interpolation = "constant")`);
    expect(scene.draws[0].normals?.[3]).toEqual(normal);
  });

  it('turns a left-handed mesh over', async () => {
    const [draw] = (await mesh(`${QUAD} uniform token orientation = "leftHanded"\nuniform bool doubleSided = 1`)).draws;
    expect([draw.points[1], draw.normals[0], draw.style.doubleSided]).toEqual([[1, 1, 0], [0, 0, -1], true]);
  });

  it('gives subsets their own materials, at any complexity', async () => {
    const usda = `${material('/Red', 'color3f inputs:diffuseColor = (1, 0, 0)')}
      def Mesh "M" { ${TWO_TRIANGLES}
        def GeomSubset "S" {
          int[] indices = [1]
          rel material:binding = </Red>
        }
      }`;
    for (const [refineLevel, corners] of [
      [0, 3],
      [1, 18],
    ]) {
      const { draws } = await drawScene(usda, { refineLevel });
      expect(draws.map((draw) => draw.points.length)).toEqual([corners, corners]);
      expect(draws.find((draw) => draw.networks).points).toContainEqual([0, 1, 0]);
    }
  });

  it('foretells the triangles of each complexity', async () => {
    const scene = await mesh(TWO_TRIANGLES);
    const foretold = scene.delta.statistics.trianglesByLevel;
    for (const refineLevel of [3, 2, 1, 0]) {
      expect((await scene.update(0, { refineLevel })).delta.statistics.triangles).toBe(foretold[refineLevel]);
    }
    expect(foretold).toEqual([2, 12, 48, 192]);
  });

  it('subdivides less than asked rather than pass the limit', async () => {
    const faces = 130_000;
    const scene = await mesh(QUAD);
    scene.stage.getAttributeAtPath('/M.faceVertexCounts').set(new Int32Array(faces).fill(4));
    scene.stage.getAttributeAtPath('/M.faceVertexIndices').set(new Int32Array(faces * 4).map((_, i) => i % 4));
    await scene.update(0, { refineLevel: 3 });
    expect([scene.codes, scene.delta.statistics.triangles]).toEqual([['limit'], faces * 8]);
  });

  it('moves points by their velocities', async () => {
    const scene = await mesh(`int[] faceVertexCounts = [3]
      int[] faceVertexIndices = [0, 1, 2]
      point3f[] points.timeSamples = { 0: [(0, 0, 0), (1, 0, 0), (0, 1, 0)] }
      vector3f[] velocities.timeSamples = { 0: [(24, 0, 0), (24, 0, 0), (24, 0, 0)] }`);
    expect((await scene.update(2)).draws[0].points[0]).toEqual([2, 0, 0]);
  });

  it('keeps its precision far from the origin', async () => {
    const scene = await drawScene(`def Mesh "Near" { ${QUAD} }\ndef Mesh "Far" { ${QUAD} ${translate(1e9 + 0.125)} }`);
    expect(scene.draws.map((draw) => extentOf(draw)[0])).toEqual([1e9 + 0.125, 0]);
  });
});

describe('invalid meshes', () => {
  it.each([
    ['an index past the points', TWO_TRIANGLES.replace('2, 3]', '2, 2000000000]'), 'invalid-topology', 0],
    ['a negative index', TWO_TRIANGLES.replace('2, 3]', '2, -1]'), 'invalid-topology', 0],
    ['too few indices', TWO_TRIANGLES.replace('[3, 3]', '[3, 2000000000]'), 'invalid-topology', 1],
    ['a negative count', TWO_TRIANGLES.replace('[3, 3]', '[3, -3]'), 'invalid-topology', 1],
    ['a point that is not a number', TWO_TRIANGLES.replace('(0, 1, 0)', '(nan, inf, 0)'), 'invalid-points', 1],
    ['points of the wrong type', TWO_TRIANGLES.replace(/point3f.*/, 'string[] points = ["a"]'), 'invalid-points', 0],
    ['points in doubles', TWO_TRIANGLES.replace('point3f', 'point3d'), 'invalid-points', 0],
    [
      'single numbers for points',
      TWO_TRIANGLES.replace(/point3f.*/, `int[] points = [${Array(12).fill(1)}]`),
      'invalid-points',
      0,
    ],
    ['too few values', TWO_TRIANGLES + opacity('vertex', '[1, 2]'), 'primvar-size', 2],
    ['too many values', TWO_TRIANGLES + opacity('uniform', '[1, 2, 3]'), 'primvar-size', 2],
    [
      'a bad primvar index',
      `${TWO_TRIANGLES}${opacity('uniform', '[1]')}\nint[] primvars:displayOpacity:indices = [0, 1]`,
      'primvar-size',
      2,
    ],
  ])('reports %s, and draws the rest', async (_, body, code, triangles) => {
    const scene = await mesh(body);
    expect([scene.codes, scene.delta.statistics.triangles]).toEqual([[code], triangles]);
    for (const draw of scene.draws)
      expect([draw.primvars, draw.normals.flat().every(Number.isFinite)]).toEqual([{}, true]);
    expect((await scene.update(0, { refineLevel: 2 })).codes).toEqual([code]);
  });
});

describe('skinned meshes', () => {
  const RIG = `def SkelRoot "Rig" (prepend apiSchemas = ["SkelBindingAPI"]) {
    rel skel:skeleton = </Rig/Skel>
    def Skeleton "Skel" (prepend apiSchemas = ["SkelBindingAPI"]) {
      uniform token[] joints = ["A", "A/B"]
      uniform matrix4d[] bindTransforms = [${new Array(2).fill('((1,0,0,0), (0,1,0,0), (0,0,1,0), (0,0,0,1))')}]
      uniform matrix4d[] restTransforms = [${new Array(2).fill('((1,0,0,0), (0,1,0,0), (0,0,1,0), (0,0,0,1))')}]
      rel skel:animationSource = </Rig/Move>
    }
    def SkelAnimation "Move" {
      uniform token[] joints = ["A/B"]
      float3[] translations.timeSamples = { 0: [(0, 0, 1)], 10: [(0, 0, 11)] }
      quatf[] rotations = [(1, 0, 0, 0)]
      half3[] scales = [(1, 1, 1)]
    }
    def Mesh "M" (prepend apiSchemas = ["SkelBindingAPI"]) { ${QUAD}
      int[] primvars:skel:jointIndices = [0, 1, 1, 0] (interpolation = "vertex")
      float[] primvars:skel:jointWeights = [1, 1, 1, 1] (interpolation = "vertex")
    }
  }`;

  it('follows the animation, and edits to it', async () => {
    const scene = await drawScene(RIG);
    expect(extentOf((await scene.update(5)).draws[0])).toEqual([0, 0, 0, 1, 1, 6]);
    scene.stage.getAttributeAtPath('/Rig/Move.translations').set(Float32Array.of(0, 0, 2), 5);
    expect(extentOf((await scene.update(5)).draws[0])).toEqual([0, 0, 0, 1, 1, 2]);
  });

  it('skins an instanced character', async () => {
    const scene = await drawScene(
      `${RIG}\ndef "Twin" (instanceable = true\nreferences = </Rig>) { ${translate(5)} }`,
      {},
      5,
    );
    expect(extentOf(scene.draws[1])).toEqual([5, 0, 0, 6, 1, 6]);
  });

  it('shows bones as guides', async () => {
    const { draws } = await drawScene(RIG, { purposes: ['guide'] }, 5);
    expect(draws.map((draw) => [draw.path, extentOf(draw)[5]])).toEqual([['/Rig/Skel', 6]]);
  });
});
