import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { writeUsda } from '../usd/formats/index.ts';
import { EditTarget } from '../usd/stage/index.ts';
import * as geometry from './geometry/geometry.ts';
import { DrawnScene, drawScene, extentOf, material, openScene, QUAD, SLIDE, translate } from './testing/drawn-scene.ts';

/** One of everything that is remembered between updates. */
const SCENE = `
class Xform "Asset" {
  ${material('/Asset/Own', 'float inputs:metallic = 1')}
  def Mesh "Body" { ${QUAD} ${translate(1)} }
  def Cube "Lid" { ${SLIDE}
    rel material:binding = </Asset/Own>
  }
  def SphereLight "Bulb" {}
}
def Xform "World" (kind = "group"
  variantSets = "shape") {
  variantSet "shape" = {
    "round" { def Sphere "Choice" {} }
    "pointed" { def Cone "Choice" {} }
  }
  ${material('/World/Plain', 'float inputs:roughness = 0.5')}
  ${material('/World/Pulse', 'float inputs:roughness.timeSamples = { 0: 0, 8: 1 }')}
  def Xform "Cart" (kind = "component") { ${SLIDE}
    token visibility.timeSamples = { 0: "inherited", 3: "invisible", 5: "inherited" }
    def Mesh "Flag" {
      int[] faceVertexCounts.timeSamples = { 0: [4], 6: [3, 3] }
      int[] faceVertexIndices.timeSamples = { 0: [0, 1, 2, 3], 6: [0, 1, 2, 0, 2, 3] }
      point3f[] points.timeSamples = { 0: [(0, 0, 0), (4, 0, 0), (4, 4, 0), (0, 4, 0)], 8: [(0, 0, 0), (1, 3, 1), (4, 4, 0), (0, 4, 0)] }
      def GeomSubset "Half" {
        int[] indices = [1]
        rel material:binding = </World/Pulse>
      }
    }
    def Camera "Eye" {}
  }
  def Mesh "Floor" { ${QUAD} ${translate(0, -1)} }
  def Points "Dust" {
    point3f[] points.timeSamples = { 1: [(0, 0, 0)], 4: [(1, 1, 1), (2, 2, 2)] }
    uniform token purpose = "guide"
  }
  def Xform "A" (instanceable = true
    inherits = </Asset>) { ${translate(10)} }
  def Xform "B" (instanceable = true
    inherits = </Asset>) { ${SLIDE} }
  def Xform "C" (references = </Asset>) { ${translate(20)} }
  def Xform "D" (references = </Asset>) { ${SLIDE} }
  def PointInstancer "Crowd" {
    rel prototypes = [</World/Crowd/P>, </World/Floor>]
    int[] protoIndices.timeSamples = { 0: [0, 1, 1], 4: [1, 0, 0] }
    point3f[] positions.timeSamples = { 0: [(0, 0, 0), (0, 0, 2), (0, 0, 4)], 8: [(0, 8, 0), (0, 0, 2), (0, 0, 4)] }
    float[] primvars:displayOpacity = [0.25, 0.5, 1] (interpolation = "vertex")
    def Xform "P" (instanceable = true
      inherits = </Asset>) {}
  }
}`;

const PRIMS = ['/Asset/Body', '/Asset/Lid', '/World', '/World/Crowd/P', '/World/Cart/Flag'].concat(
  ['Cart', 'Floor', 'A', 'B', 'C', 'C/Body', 'D', 'D/Body', 'Crowd'].map((name) => `/World/${name}`),
);
const LOOKS = ['/World/Plain', '/World/Pulse', '/World/Later'];
const set = (prim, name, type, value) => prim.createAttribute(name, type).set(value);

/** Each takes a prim and a small number. */
const EDITS = {
  hide: (prim, n) => set(prim, 'visibility', 'token', n % 2 ? 'invisible' : 'inherited'),
  move(prim, n) {
    set(prim, 'xformOp:translate', 'double3', [n, 0, 1]);
    set(prim, 'xformOpOrder', 'token[]', ['xformOp:translate']);
  },
  paint: (prim, n) => set(prim, 'primvars:displayColor', 'color3f[]', Float32Array.of(n, 0, 0)),
  reshape: (prim, n) =>
    set(prim, 'points', 'point3f[]', Float32Array.of(0, 0, 0, n, 0, 0, 1, 1, 0, 0, 1, 0).subarray(n ? 0 : 3)),
  repurpose: (prim, n) => set(prim, 'purpose', 'token', n % 2 ? 'guide' : 'default'),
  bind: (prim, n) => prim.createRelationship('material:binding').setTargets([LOOKS[n % 3]]),
  activate: (prim, n) => prim.setActive(n % 2 === 0),
  instance: (prim, n) => prim.setMetadata('instanceable', n % 2 === 0),
  addChild: (prim, n) =>
    prim.isActive && !prim.isInstance && prim.stage.definePrim(`${prim.path}/New`, n % 2 ? 'Cube' : 'Plane'),
  remove: (prim) => prim.path.depth > 1 && prim.stage.removePrim(prim.path),
  simplify: (prim, n) => set(prim, 'model:drawMode', 'token', ['default', 'bounds', 'cards'][n % 3]),
  switchVariant: ({ stage }, n) =>
    stage.getPrimAtPath('/World').setVariantSelection('shape', n % 2 ? 'round' : 'pointed'),
  roughen({ stage }, n) {
    const shader = stage.getPrimAtPath(`${n % 2 ? '/World/Plain' : '/Asset/Own'}/Surface`);
    if (shader) set(shader, 'inputs:roughness', 'float', n / 4);
  },
  addMaterial: ({ stage }) =>
    stage.getPrimAtPath('/World').isActive &&
    stage.definePrim('/World/Later', 'Material').addReference('', '/World/Plain'),
  link: (prim) =>
    prim.stage
      .getPrimAtPath('/Asset/Bulb')
      .createRelationship('collection:lightLink:excludes')
      .setTargets(['/Asset/Lid']),
};

const step = fc.record({
  edits: fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.constantFrom(...PRIMS), fc.nat(5)), {
    maxLength: 3,
  }),
  time: fc.constantFrom(0, 0, 1.5, 3, 4, 6, 8, Number.NaN),
  options: fc.constantFrom({}, {}, {}, { refineLevel: 1 }, { purposes: ['default', 'guide'] }, { drawModes: false }),
});

function picture(scene) {
  const { meshes, triangles, trianglesByLevel } = scene.delta.statistics;
  const { draws, lights, cameras, diagnostics } = scene;
  return { draws, lights, cameras, diagnostics, meshes, triangles, trianglesByLevel };
}

describe('SceneDelegate', () => {
  it.each([true, false])(
    'gives the same scene after scrubbing and editing as afresh (batching %s, seed 7)',
    async (batching) => {
      const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 5 }), async (steps) => {
        const stage = openScene(SCENE);
        const scene = await new DrawnScene(stage, { batching }).update();
        for (const { edits, time, options } of steps) {
          for (const [name, path, n] of edits) {
            const prim = stage.getPrimAtPath(path);
            if (prim && !prim.isInstanceProxy) EDITS[name](prim, n);
          }
          await scene.update(time, options);
          const fresh = await new DrawnScene(openScene(writeUsda(stage.rootLayer))).update(time, options);
          expect(picture(scene)).toEqual(picture(fresh));
        }
      });
      await fc.assert(property, { seed: 7, numRuns: 25 });
    },
  );

  it('can be stopped between deltas, and edited there', async () => {
    const usda = Array.from({ length: 100 }, (_, i) => `def Mesh "M${i}" { ${QUAD} ${SLIDE} }`).join('\n');
    const scene = new DrawnScene(openScene(usda));
    let clock = 0;
    const now = vi.spyOn(performance, 'now').mockImplementation(() => (clock += 400));
    const deltas = scene.delegate.update(0);
    for (let i = 0; i < 3; i++) scene.apply((await deltas.next()).value);
    now.mockRestore();
    expect([scene.delta.complete, scene.draws.length > 0]).toEqual([false, true]);
    for (const path of ['/M0', '/M99']) scene.stage.removePrim(path);
    expect(picture(await scene.update(4))).toEqual(picture(await new DrawnScene(scene.stage).update(4)));
  });

  it('lowers the level of a scene that would store too much, and says so', async () => {
    const scene = new DrawnScene(openScene(`def Mesh "M" { ${QUAD} }`));
    // Each triangle counts as half a million, so that 128 are too many and 32 are not.
    const stored = vi.spyOn(geometry, 'countGeometryTriangles').mockImplementation(({ edges }) => edges.length * 5e5);
    await scene.update(0, { refineLevel: 3 });
    stored.mockRestore();
    expect([scene.codes, scene.draws[0].points.length / 3]).toEqual([['limit'], 32]);
    expect((await scene.update(1, { refineLevel: 3 })).delta.addedGroups).toEqual([]);
    expect((await scene.update(1, { refineLevel: 1 })).codes).toEqual([]);
  });

  it('follows edits to prims that an interrupted update has yet to read', async () => {
    const meshes = Array.from({ length: 40 }, (_, i) => `def Mesh "M${i}" { ${QUAD} ${translate(1)} }`);
    const scene = new DrawnScene(openScene(meshes.join('\n')));
    let clock = 0;
    const now = vi.spyOn(performance, 'now').mockImplementation(() => (clock += 100));
    const { value: first } = await scene.delegate.update(0).next();
    now.mockRestore();
    expect(first.complete).toBe(false);
    scene.stage.editTarget = new EditTarget(scene.stage.sessionLayer);
    scene.stage.sessionLayer.ensurePrim('/M39');
    scene.stage.getAttributeAtPath('/M39.xformOp:translate').set([5, 0, 0]);
    const { draws } = await scene.update();
    expect(draws.filter((draw) => extentOf(draw)[0] === 5).map(({ path }) => path)).toEqual(['/M39']);
    expect(draws).toHaveLength(40);
  });

  it('reports a prim whose values cannot be read, and draws the rest', async () => {
    const scene = new DrawnScene(openScene(`def Mesh "Bad" { ${QUAD} }\ndef Cube "Good" {}`));
    vi.spyOn(scene.stage.rootLayer.getPrimAtPath('/Bad'), 'peekAttribute').mockImplementation(() => {
      throw new Error('scene.usdc: cut off');
    });
    await scene.update();
    expect(scene.diagnostics).toMatchObject([{ path: '/Bad', message: 'Cannot be drawn: scene.usdc: cut off' }]);
    expect(scene.paths).toEqual(['/Good']);
  });

  it('leaves out what the render delegate cannot draw, and says so', async () => {
    const stage = openScene('def Cube "C" {}\ndef Points "P" { point3f[] points = [(0, 0, 0)] }');
    const scene = await new DrawnScene(stage, { primitives: ['triangles'] }).update();
    expect(scene.paths).toEqual(['/C']);
    expect(scene.diagnostics).toMatchObject([{ path: '/P', message: 'This renderer cannot draw points.' }]);
  });

  it('stops following the stage once it is disposed', async () => {
    const scene = await drawScene('def Cube "C" {}');
    scene.delegate.dispose();
    scene.stage.getAttributeAtPath('/C.size').set(4);
    expect((await scene.update()).delta.bounds).toEqual([-1, -1, -1, 1, 1, 1]);
  });
});
