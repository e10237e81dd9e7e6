import { expect, test } from 'vitest';
import {
  appliesDrawMode,
  computeDrawMode,
  computeEffectiveVisibility,
  computeProxyPrim,
  computePurpose,
  computeVisibility,
  createPrimvar,
  findPrimvarsWithInheritance,
  getSubsets,
  makeVisible,
} from '../index.ts';
import { primsOf } from '../testing/scene.ts';

test('making a prim visible keeps its siblings hidden', () => {
  const at = primsOf('def Xform "A" { token visibility = "invisible"\ndef Cube "B" {}\ndef Cube "C" {}\n}');
  expect(computeVisibility(at('/A/B'))).toBe('invisible');
  makeVisible(at('/A/B'));
  expect(['/A/B', '/A/C'].map((path) => computeVisibility(at(path)))).toEqual(['inherited', 'invisible']);
});

test('the nearest authored purpose wins, and leads to the proxy', () => {
  const at = primsOf(`def Xform "A" (apiSchemas = ["VisibilityAPI"]) {
    uniform token purpose = "render"
    uniform token guideVisibility = "visible"
    rel proxyPrim = </A/Proxy>
    def "Untyped" { def Cube "Fine" {}\n}
    def Cube "Proxy" { uniform token purpose = "proxy"\n}
  }
  def Cube "B" {}`);
  expect(['/A/Untyped/Fine', '/A/Proxy', '/B'].map((path) => computePurpose(at(path)))).toEqual([
    'render',
    'proxy',
    'default',
  ]);
  expect(computeProxyPrim(at('/A/Untyped/Fine'))).toBe(at('/A/Proxy'));
  expect(['/A/Proxy', '/B'].map((path) => computeEffectiveVisibility(at(path), 'guide'))).toEqual([
    'visible',
    'invisible',
  ]);
});

test('draw modes pass down to components, unless one opts out', () => {
  const at = primsOf(`def Xform "Set" (kind = "assembly") {
    uniform token model:drawMode = "cards"
    def Xform "A" (kind = "component") {}
    def Xform "B" (kind = "component") { uniform bool model:applyDrawMode = false\n}
  }`);
  expect(computeDrawMode(at('/Set/A'))).toBe('cards');
  expect(['/Set', '/Set/A', '/Set/B'].map((path) => appliesDrawMode(at(path)))).toEqual([false, true, false]);
});

test('only constant primvars are inherited, and another of the same name stops one', () => {
  const at = primsOf(`def Xform "A" {
    float primvars:kept = 1
    float primvars:stopped = 1
    def Xform "B" {
      float[] primvars:stopped = [2] (interpolation = "vertex")
      def Mesh "M" { float[] primvars:own = [3] (interpolation = "vertex")\n}
    }
  }`);
  expect([...findPrimvarsWithInheritance(at('/A/B/M')).keys()]).toEqual(['kept', 'own']);
});

test('indices pick whole elements, and one out of range gives nothing', () => {
  const primvar = createPrimvar(primsOf('def Mesh "M" {}')('/M'), 'pairs', 'float[]', { elementSize: 2 });
  primvar.set(Float32Array.of(1, 2, 3, 4));
  primvar.setIndices([1, 0, 1]);
  expect([...primvar.computeFlattened()]).toEqual([3, 4, 1, 2, 3, 4]);
  primvar.setIndices([2]);
  expect(primvar.computeFlattened()).toBeUndefined();
});

test('subsets are filtered by family', () => {
  const mesh = primsOf(
    'def Mesh "M" { def GeomSubset "A" { uniform token familyName = "materialBind"\n}\ndef GeomSubset "B" {}\n}',
  )('/M');
  expect(getSubsets(mesh, { elementType: 'face', familyName: 'materialBind' }).map(({ name }) => name)).toEqual(['A']);
});
