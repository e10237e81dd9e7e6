import { expect, onTestFinished, test, vi } from 'vitest';
import { Attribute } from '../../stage/index.ts';
import { BBoxCache, computeExtent, computeExtentsHint, computeWorldBound } from '../index.ts';
import { expectNumbers, primsOf, xform } from '../testing/scene.ts';

const extentOf = (type, body, time?) => computeExtent(primsOf(`def ${type} "A" {\n${body}\n}`)('/A'), time);
const POINTS = 'point3f[] points = [(0, 0, 0), (1, 1, 1)]';

test.each([
  ['Cube', 'float3[] extent = [(0, 0, 0), (3, 3, 3)]', [0, 0, 0, 3, 3, 3]],
  ['Cube', 'float3[] extent = [(0, 0, 0)]\ndouble size = 4', [-2, -2, -2, 2, 2, 2]],
  ['Capsule', 'token axis = "X"', [-1, -0.5, -0.5, 1, 0.5, 0.5]],
  ['Capsule_1', 'double radiusTop = 2', [-3.6056, -3.6056, -0.6514, 3.6056, 3.6056, 7.1056]],
  ['Plane', 'token axis = "X"\ndouble length = 6', [0, -3, -1, 0, 3, 1]],
  ['CylinderLight', 'float inputs:length = 4', [-2, -0.5, -0.5, 2, 0.5, 0.5]],
  ['Points', `${POINTS}\nfloat[] widths = [2, 1]`, [-1, -1, -1, 1.5, 1.5, 1.5]],
  ['BasisCurves', `${POINTS}\nfloat[] widths = [2, 1]`, [-1, -1, -1, 2, 2, 2]],
])('the extent of a %s with %s', (type, body, extent) => expectNumbers(extentOf(type, body), extent));

test('sizes that do not fit give no extent', () => {
  expect(extentOf('Points', `${POINTS}\nfloat[] widths = [2]`)).toBeUndefined();
  expect(extentOf('Sphere', 'float radius = 10', 1)).toBeUndefined();
  expectNumbers(extentOf('Sphere', 'float radius = 10'), [-1, -1, -1, 1, 1, 1]);
});

const at = primsOf(`def Xform "Set" (kind = "component") {
  ${xform('float xformOp:translateX = 10')}
  float3[] extentsHint = [(0, 0, 0), (1, 1, 1), (0, 0, 0), (1, 1, 9)]
  def Cube "Plain" {}
  def Cube "Hidden" { token visibility = "invisible"; double size = 100\n}
  def "Detail" (instanceable = true; references = </Ball>) { uniform token purpose = "render"\n}
  def Material "Look" { def Cube "Stray" { double size = 100\n}\n}
}
class Xform "Ball" { def Sphere "Shape" { double radius = 3\n}\n}`);
const worldBox = (options) => computeWorldBound(at('/'), 0, options).computeAlignedRange().toArray();

test('bounds follow visibility, and the purposes that instances pass to their prototypes', () => {
  expectNumbers(worldBox({}), [9, -1, -1, 11, 1, 1]);
  expectNumbers(worldBox({ purposes: ['default', 'render'] }), [7, -3, -3, 13, 3, 3]);
  expectNumbers(worldBox({ ignoreVisibility: true }), [-40, -50, -50, 60, 50, 50]);
});

test('an extents hint has a box for each purpose', () => {
  expectNumbers(worldBox({ useExtentsHint: true, purposes: ['render'] }), [10, 0, 0, 11, 1, 9]);
  expectNumbers(computeExtentsHint(at('/Set')), [-1, -1, -1, 1, 1, 1, -3, -3, -3, 3, 3, 3]);
});

test('an instancer that is its own prototype has an empty extent', () => {
  const body = 'rel prototypes = </A>\nint[] protoIndices = [0]\npoint3f[] positions = [(0, 0, 0)]';
  const extent = extentOf('PointInstancer', body);
  expect(extent[0]).toBeGreaterThan(extent[3]);
});

const moving = primsOf(`def Xform "World" {
  def Xform "Still" { def Xform "Inner" { def Cube "Box" { float3[] extent = [(0, 0, 0), (1, 2, 3)]\n}\n}\n}
  def Xform "Turning" {
    ${xform('float xformOp:rotateZ.timeSamples = { 0: 0, 4: 80 }')}
    def Xform "Rider" { def Cube "A" {}\ndef Sphere "B" { ${xform('double xformOp:translateX = 5')} }\n}
    def Xform "Holder" { def Cube "Free" { ${xform('!resetXformStack!', 'double xformOp:translateY = 9')} }\n}
  }
  def Xform "Blinking" { def Cube "Lamp" { token visibility.timeSamples = { 0: "inherited", 2: "invisible" }\n}\n}
  def Xform "First" { def "Copy" (instanceable = true; references = </Ball>) {}\n}
  def Xform "Second" { def "Copy" (instanceable = true; references = </Ball>) {}\n}
  def Xform "Thrown" {
    def PointInstancer "Shot" {
      rel prototypes = </World/Still>
      int[] protoIndices = [0]
      point3f[] positions.timeSamples = { 0: [(0, 0, 0)] }
      vector3f[] velocities.timeSamples = { 0: [(24, 0, 0)] }
    }
  }
}
class Xform "Ball" { def Sphere "Shape" { double radius = 7\ndouble radius.timeSamples = { 0: 1, 4: 5 }\n}\n}`);

test('a cache that moves in time gives the bounds of a new one', () => {
  const cache = new BBoxCache();
  for (const time of [undefined, 0, 1, 3, 1, undefined, 2]) {
    cache.setTime(time);
    for (const prim of moving('/World').traverse({ instanceProxies: true })) {
      const [kept, fresh] = [cache, new BBoxCache(time)].map((each) => each.computeWorldBound(prim));
      expectNumbers(
        [...kept.range.toArray(), ...kept.matrix.elements],
        [...fresh.range.toArray(), ...fresh.matrix.elements],
      );
    }
  }
});

test('a new time reads nothing that is still', () => {
  const cache = new BBoxCache(0);
  cache.computeWorldBound(moving('/World/Still'));
  const get = vi.spyOn(Attribute.prototype, 'get');
  onTestFinished(() => get.mockRestore());
  cache.setTime(1);
  expectNumbers(cache.computeWorldBound(moving('/World/Still')).range.toArray(), [0, 0, 0, 1, 2, 3]);
  expect(get).not.toHaveBeenCalledWith(1);
});
