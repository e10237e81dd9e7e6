import { describe, expect, it } from 'vitest';
import { drawScene, extentOf, QUAD } from '../testing/drawn-scene.ts';

const prim = (type, body = '', options = {}) =>
  drawScene(`def ${type} "P" {\n${body.replaceAll('; ', '\n')}\n}`, options);

describe('implicit shapes', () => {
  it.each([
    ['Cube', 'double size = 4', 12, [-2, -2, -2, 2, 2, 2]],
    ['Sphere', 'double radius = 2', 180, [-2, -1.902, -2, 2, 1.902, 2]],
    ['Cylinder', 'double height = 6; uniform token axis = "X"', 40, [-3, -1, -0.951, 3, 1, 0.951]],
    ['Cylinder_1', 'double radiusTop = 2', 40, [-2, -1.902, -1, 2, 1.902, 1]],
    ['Cone', 'double height = 6; uniform token axis = "Y"', 30, [-0.951, -3, -1, 0.951, 3, 1]],
    ['Capsule', '', 160, [-0.5, -0.476, -1, 0.5, 0.476, 1]],
    ['Plane', 'double width = 4; uniform token axis = "X"', 2, [0, -1, -2, 0, 1, 2]],
    ['Plane', 'double width = 4; uniform token axis = "Y"', 2, [-2, 0, -1, 2, 0, 1]],
  ])('draws a %s with %s', async (type, body, triangles, extent) => {
    const [draw] = (await prim(type, body)).draws;
    expect([draw.points.length / 3, extentOf(draw)]).toEqual([triangles, extent]);
    const outwards = draw.normals?.map((normal, i) =>
      normal.reduce((sum, part, axis) => sum + part * draw.points[i][axis], 0),
    );
    expect(outwards?.filter((dot) => dot < 0) ?? []).toEqual([]);
  });
});

describe('curves and points', () => {
  const CURVE = 'int[] curveVertexCounts = [4]; point3f[] points = [(0, 0, 0), (1, 0, 0), (2, 0, 0), (3, 0, 0)]; ';
  const WIDE = `${CURVE}float[] widths = [2] (interpolation = "constant"); `;

  it.each([
    [0, { primitive: 'lines' }],
    [1, { primitive: 'ribbons', profile: 'flat' }],
    [2, { primitive: 'ribbons', profile: 'round' }],
    [3, { primitive: 'ribbons', profile: 'tube' }],
  ])('draws curves with widths at level %i', async (refineLevel, style) => {
    expect((await prim('BasisCurves', WIDE, { refineLevel })).draws[0].style).toMatchObject(style);
  });

  it('makes curves without widths one unit wide', async () => {
    expect((await prim('BasisCurves', CURVE, { refineLevel: 3 })).draws[0].widths[0]).toBe(1);
  });

  it('lays a ribbon across its normals', async () => {
    const scene = await prim(
      'BasisCurves',
      `${WIDE}normal3f[] normals = [(0, 0, 1), (0, 0, 1)] (interpolation = "varying")`,
      { refineLevel: 1 },
    );
    expect(extentOf(scene.draws[0])).toEqual([0, -1, 0, 3, 1, 0]);
  });

  it.each(['NurbsCurves', 'HermiteCurves'])('draws %s through their points', async (type) => {
    expect((await prim(type, CURVE)).draws[0].points.map(([x]) => x)).toEqual([0, 1, 1, 2, 2, 3]);
  });

  it('turns wrong-sized colours red, and refuses wrong counts', async () => {
    const scene = await prim(
      'BasisCurves',
      `${CURVE}color3f[] primvars:displayColor = [(0, 1, 0), (0, 0, 1)] (interpolation = "vertex")`,
    );
    expect([scene.codes, scene.draws[0].primvars.displayColor]).toEqual([['primvar-size'], [[1, 0, 0]]]);
    const broken = await prim('BasisCurves', CURVE.replace('[4]', '[2000000000]'));
    expect([broken.codes, broken.draws]).toEqual([['invalid-topology'], []]);
  });

  it.each([
    ['', [1, 1]],
    ['float[] widths = [2, 3]', [2, 3]],
    ['float[] widths = [2, 3]; float[] primvars:widths = [4]', [4, 4]],
  ])('sizes points by "%s"', async (body, widths) => {
    expect((await prim('Points', `point3f[] points = [(0, 0, 0), (1, 0, 0)]; ${body}`)).draws[0].widths).toEqual(
      widths,
    );
  });
});

describe('other geometry', () => {
  it('draws the hull of a NurbsPatch', async () => {
    const points = 'point3f[] points = [(0, 0, 0), (1, 0, 0), (2, 0, 0), (0, 1, 0), (1, 1, 0), (2, 1, 0)]';
    const [draw] = (await prim('NurbsPatch', `int uVertexCount = 3; int vVertexCount = 2; ${points}`)).draws;
    expect([draw.points.length, draw.normals[0]]).toEqual([12, [0, 0, 1]]);
    expect((await prim('NurbsPatch', `int uVertexCount = 99999; int vVertexCount = 99999; ${points}`)).codes).toEqual([
      'invalid-topology',
    ]);
  });

  it('draws only the outside of a TetMesh', async () => {
    const scene = await prim(
      'TetMesh',
      `int4[] tetVertexIndices = [(0, 1, 2, 3), (0, 2, 1, 4)]
      point3f[] points = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, -1)]`,
    );
    expect(scene.draws[0].points).toHaveLength(18);
    expect(scene.draws[0].normals[0][0]).toBeGreaterThan(0);
  });

  it.each([
    ['Preliminary_Text', '', true],
    ['ArnoldProcedural', '', true],
    ['PluginLight', '', true],
    ['Teapot', 'color3f[] primvars:displayColor = [(1, 0, 0)]', true],
    ['Teapot', 'rel material:binding\ndef Cube "Lid" {\n}', false],
    ['Preliminary_Behavior', '', false],
    ['IsaacImuSensor', 'double3 xformOp:translate = (1, 0, 0)', false],
  ])('tells whether a %s { %s } should have been seen', async (type, body, isMissed) => {
    expect((await prim(type, body)).codes).toEqual(isMissed ? ['unsupported-prim'] : []);
  });

  it('shows the bounds of what it cannot draw, and says why', async () => {
    const scene = await prim('GenerativeProcedural', 'float3[] extent = [(-1, -2, -3), (1, 2, 3)]');
    expect([scene.codes, scene.draws[0].points.length, extentOf(scene.draws[0])]).toEqual([
      ['unsupported-prim'],
      24,
      [-1, -2, -3, 1, 2, 3],
    ]);
  });

  it('goes through prims of unknown types, and not through materials', async () => {
    const scene = await drawScene(
      `def Odd "A" { def Mesh "M" { ${QUAD} } }\ndef Material "B" { def Mesh "M" { ${QUAD} } }`,
    );
    expect(scene.paths).toEqual(['/A/M']);
  });
});

describe('draw modes', () => {
  const model = (body, options = {}, files = {}) =>
    drawScene(
      `def Xform "Model" (kind = "component"\nprepend apiSchemas = ["GeomModelAPI"]) {
        ${body.replaceAll('; ', '\n')}
        def Cube "Box" {}
      }`,
      options,
      0,
      files,
    );
  const CARDS = 'uniform token model:drawMode = "cards"; ';

  it.each([
    ['origin', 6, [0, 0, 0, 1, 1, 1]],
    ['bounds', 24, [-1, -1, -1, 1, 1, 1]],
  ])('replaces a model by its %s', async (mode, corners, extent) => {
    const { draws } = await model(
      `uniform token model:drawMode = "${mode}"; uniform float3 model:drawModeColor = (1, 0, 1)`,
    );
    expect(draws.map((draw) => [draw.path, draw.points.length, extentOf(draw), draw.primvars.displayColor])).toEqual([
      ['/Model', corners, extent, [[1, 0, 1]]],
    ]);
  });

  it('follows the animation of an instance below the model, and edits to its prototype', async () => {
    const scene = await drawScene(`
      class "Kit" { def Cube "Box" { double size.timeSamples = { 0: 2, 4: 4 } } }
      def Xform "Model" (kind = "component"\nprepend apiSchemas = ["GeomModelAPI"]) {
        uniform token model:drawMode = "bounds"
        def "Copy" (instanceable = true\nreferences = </Kit>) {}
      }`);
    expect(extentOf((await scene.update(4)).draws[0])).toEqual([-2, -2, -2, 2, 2, 2]);
    scene.stage.getAttributeAtPath('/Kit/Box.size').set(6, 4);
    expect(extentOf((await scene.update(4)).draws[0])).toEqual([-3, -3, -3, 3, 3, 3]);
  });

  it('can be turned off', async () => {
    expect((await model(CARDS, { drawModes: false })).paths).toEqual(['/Model/Box']);
    expect((await model(`${CARDS}uniform bool model:applyDrawMode = 0`)).paths).toEqual(['/Model/Box']);
  });

  it('makes cards for all axes, or only those with a texture', async () => {
    expect((await model(CARDS)).draws).toHaveLength(6);
    const textured = `${CARDS}uniform token model:cardGeometry = "box"; asset model:cardTextureXPos = @./x.png@`;
    const { draws } = await model(textured, {}, { 'x.png': '' });
    expect(draws.map((draw) => [draw.points[0], draw.primvars.cardsUv[0]])).toEqual([
      [
        [-1, -1, 1],
        [0, 1],
      ],
      [
        [1, 1, 1],
        [1, 1],
      ],
    ]);
  });

  it('places a card where its image says', async () => {
    const text = 'worldtoscreen\0 0.5 0 0 0 0 -0.5 0 0 0 0 1 0 0 0 -3 1';
    const image = `PNG \0\0\0${String.fromCharCode(text.length)}tEXt${text}9999`;
    const body = `${CARDS}uniform token model:cardGeometry = "fromTexture"; asset model:cardTextureZPos = @./z.png@`;
    const scene = await model(body, {}, { 'z.png': image });
    expect([scene.codes, extentOf(scene.draws[0])]).toEqual([[], [-2, -2, 3, 2, 2, 3]]);
  });
});
