import { describe, expect, it, vi } from 'vitest';
import {
  DrawnScene,
  drawScene,
  extentOf,
  material,
  openScene,
  QUAD,
  quad,
  repeat,
  translate,
} from '../testing/drawn-scene.ts';

const sent = ({ delta }) => {
  expect([delta.addedGroups, delta.removedGroups]).toEqual([[], []]);
  return delta.updatedGroups.map((update) =>
    Object.keys(update).filter((key) => !['id', 'bounds', 'copyBounds', 'origin'].includes(key)),
  );
};

describe('batching', () => {
  it('merges distinct small meshes into one draw', async () => {
    const scene = await drawScene(repeat(200, (i) => `def Mesh "M${i}" { ${quad(1 + i)} ${translate(i)} }`));
    expect([...scene.groups.values()]).toMatchObject([{ shapeCount: 200, copyCount: 1 }]);
    expect(extentOf(scene.draws.find((draw) => draw.path === '/M150'))[0]).toBe(150);
  });

  it('sends each shape once, however many prims of whatever colour use it', async () => {
    const ball = (i) =>
      `def Sphere "S${i}" { ${translate(i)} double radius = ${1 + (i % 2)}\ncolor3f[] primvars:displayColor = [(${i}, 0, 0)] }`;
    const scene = await drawScene(repeat(200, ball));
    expect([...scene.groups.values()]).toMatchObject([{ shapeCount: 2, copyCount: 100 }]);
    const draw = scene.draws.find(({ path }) => path === '/S151');
    expect([extentOf(draw)[0], draw.primvars.displayColor]).toEqual([149, [[151, 0, 0]]]);
  });

  it('instances meshes that are written out alike', async () => {
    const scene = await drawScene(
      repeat(4200, (i) => `def Mesh "M${i}" { ${i % 2 ? QUAD : QUAD.replace('(1, 1, 0)', '(1, 2, 0)')} }`),
    );
    expect([...scene.groups.values()]).toMatchObject([{ shapeCount: 2, copyCount: 2100 }]);
  });

  it('sends only the matrices of what moves', async () => {
    const moving = translate(0).replace(' = (0, 0, 0)', '.timeSamples = { 0: (0, 0, 0), 9: (9, 0, 0) }');
    const scene = await drawScene(repeat(50, (i) => `def Mesh "M${i}" { ${QUAD} ${i % 5 ? '' : moving} }`));
    expect(sent(await scene.update(3))).toEqual([['partTransforms']]);
    expect(scene.delta.updatedGroups[0].partTransforms).toHaveLength(10 * 12);
    expect(sent(await scene.update(3))).toEqual([]);
  });

  it('sends only the points and normals of what deforms', async () => {
    const samples =
      '{ 0: [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)], 2: [(0, 0, 0), (1, 0, 1), (1, 1, 1), (0, 1, 0)] }';
    const body = `${QUAD} point3f[] points.timeSamples = ${samples}\nfloat[] primvars:displayOpacity = [1] (interpolation = "uniform")`;
    const scene = await drawScene(`def Mesh "M" { ${body} }`, { refineLevel: 2 });
    expect(sent(await scene.update(1, { refineLevel: 2 }))).toEqual([['positions', 'normals']]);
  });

  it('hides, moves and recolours a part without resending its shape', async () => {
    const scene = await drawScene(
      repeat(3, (i) => `def Mesh "M${i}" { ${QUAD} ${translate(i)} color3f[] primvars:displayColor = [(1, 1, 1)] }`),
    );
    const edit = async (path, value) => {
      scene.stage.getAttributeAtPath(path).set(value);
      return sent(await scene.update());
    };
    expect(await edit('/M0.visibility', 'invisible')).toEqual([['partVisibility']]);
    expect(await edit('/M1.xformOp:translate', [7, 0, 0])).toEqual([['partTransforms']]);
    expect(await edit('/M2.primvars:displayColor', Float32Array.of(0, 1, 0))).toEqual([['primvars']]);
    expect([scene.paths, scene.delta.bounds]).toEqual([
      ['/M1', '/M2'],
      [2, 0, 0, 8, 1, 0],
    ]);
  });
});

describe('materials that differ in values', () => {
  const looks = (inputs) =>
    repeat(
      20,
      (i) => `${material(`/L${i}`, inputs(i))}\ndef Mesh "M${i}" { ${quad(1 + i)} rel material:binding = </L${i}> }`,
    );
  const roughness = (i) => `float inputs:roughness = ${(i + 1) / 32}`;
  const roughnessOf = (scene, path) =>
    [...scene.draws.find((draw) => draw.path === path).networks.universal.nodes.values()][0].values.get('roughness');

  it('draw together, and an edit to one sends no geometry', async () => {
    const scene = await drawScene(looks(roughness));
    expect([scene.groups.size, roughnessOf(scene, '/M7')]).toEqual([1, 0.25]);
    scene.stage.getAttributeAtPath('/L7/Surface.inputs:roughness').set(0.875);
    expect(sent(await scene.update())).toEqual([['partMaterials']]);
    expect([roughnessOf(scene, '/M7'), roughnessOf(scene, '/M15')]).toEqual([0.875, 0.5]);
  });

  it('stay apart where a value needs another shader, and without batching', async () => {
    const sheer = (i) => `${roughness(i)}\nfloat inputs:opacity = ${i % 2 ? 0.5 : 1}`;
    expect((await drawScene(looks(sheer))).groups.size).toBe(2);
    const apart = await new DrawnScene(openScene(looks(roughness)), { batching: false }).update();
    expect(new Set([...apart.groups.values()].map(({ style }) => style.material)).size).toBe(20);
  });
});

describe('prototypes with the same shapes', () => {
  const raised = (i) => `over "Asset${i}" { def Mesh "Body" { ${QUAD} ${translate(0, i)} } }`;
  const place = (i) =>
    `def Xform "P${i}" (references = </Asset${i % 2}>\ninstanceable = true) { ${translate(10 * i)} }`;
  const open = () => drawScene(`${repeat(2, raised)}\n${repeat(5, place)}`);
  const corners = ({ draws }) => draws.map((draw) => [draw.path, ...extentOf(draw).slice(0, 2)].join());

  it('share a group, and follow their own instances', async () => {
    const scene = await open();
    expect([...scene.groups.values()]).toMatchObject([{ shapeCount: 1, copyCount: 1, instanceCount: 5 }]);
    scene.stage.getAttributeAtPath('/P0.visibility').set('invisible');
    await scene.update();
    expect(corners(scene)).toEqual(['/P1/Body,10,1', '/P2/Body,20,0', '/P3/Body,30,1', '/P4/Body,40,0']);
    expect(scene.delta.statistics.triangles).toBe(8);
  });

  it('highlight just the instance that is selected', async () => {
    const { delegate, draws } = await open();
    const [{ partBits, instanceBits }] = delegate.highlight([{ path: '/P3' }]);
    const lit = draws.filter(({ pickId }) => partBits[pickId.part] & instanceBits[pickId.instance]);
    expect(lit.map(({ path }) => path)).toEqual(['/P3/Body']);
  });
});

it('merges what the previews of a slow load sent apart', async () => {
  const scene = new DrawnScene(openScene(repeat(100, (i) => `def Mesh "M${i}" { ${quad(1 + i)} }`)));
  let clock = 0;
  const now = vi.spyOn(performance, 'now').mockImplementation(() => (clock += 500));
  const sizes = [];
  for await (const delta of scene.delegate.update(0)) {
    scene.apply(delta);
    if (delta.addedGroups.length > 0) sizes.push(scene.groups.size);
  }
  now.mockRestore();
  expect(sizes.length).toBeGreaterThan(1);
  expect([sizes.at(-1), scene.draws.length]).toEqual([1, 100]);
});

describe('without batching', () => {
  const usda = `${repeat(6, (i) => `def Mesh "M${i}" { ${quad(1 + (i % 3))} ${translate(i)} }`)}
    def PointInstancer "I" {
      rel prototypes = </I/P>
      int[] protoIndices = [0, 0, 0, 0]
      point3f[] positions = [(0, 0, 1), (0, 0, 2), (0, 0, 3), (0, 0, 4)]
      def Xform "P" { def Mesh "A" { ${quad(7)} }
        def Mesh "B" { ${quad(8)} } }
    }`;
  const draw = (batching) => new DrawnScene(openScene(usda), { batching }).update();
  const counts = ({ groups }) =>
    [...groups.values()].map((each) => [each.shapeCount, each.copyCount, each.instanceCount].join());

  it('sends each shape by itself, with its copies and instances, for the same picture', async () => {
    const [merged, apart] = [await draw(true), await draw(false)];
    expect(counts(merged)).toEqual(['3,2,1', '2,1,4']);
    expect(counts(apart)).toEqual(['1,2,1', '1,2,1', '1,2,1', '1,1,4', '1,1,4']);
    expect(apart.draws).toEqual(merged.draws);
  });

  it("sends a prototype's instances once for all of its shapes", async () => {
    const [a, b] = [...(await draw(false)).groups.values()].slice(-2);
    expect(a.instanceTransforms).toHaveLength(4 * 12);
    expect(a.instanceTransforms).toBe(b.instanceTransforms);
  });

  it('highlights the copy that is selected', async () => {
    const { delegate } = await draw(false);
    const [{ group, partBits }, ...others] = delegate.highlight([{ path: '/M4' }]);
    expect([[...partBits], others]).toEqual([[0, 1], []]);
    expect(delegate.resolvePick({ group, part: 1, instance: 0 }).path).toBe('/M4');
  });
});
