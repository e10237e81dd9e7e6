import { expect, it, vi } from 'vitest';
import { DrawnScene, drawScene, extentOf, material, openScene, QUAD, translate } from '../testing/drawn-scene.ts';

const ASSET = `class "Asset" { def Mesh "Body" { ${QUAD} ${translate(1)} } }`;
const copy = (name, body = '') => `def Xform "${name}" (references = </Asset>) { ${body} }`;
const tinted = (red) => `color3f[] primvars:displayColor = [(${red}, 0, 0)]`;
const reds = (scene) => scene.draws.map(({ primvars }) => primvars.displayColor?.[0][0]);

it('reads the mesh of a repeated reference once, and places each copy', async () => {
  const stage = openScene([ASSET, copy('A'), copy('B', translate(10))].join('\n'));
  const reads = vi.spyOn(stage.getPrimAtPath('/B/Body'), 'getPlainValue');
  const scene = await new DrawnScene(stage).update();
  expect(scene.draws.map((draw) => extentOf(draw)[0])).toEqual([1, 11]);
  expect(reads).not.toHaveBeenCalled();
});

it('gives each copy the primvars and the material that it inherits', async () => {
  const fading = 'color3f[] primvars:displayColor.timeSamples = { 0: [(1, 0, 0)], 2: [(5, 0, 0)] }';
  const copies = [copy('A', tinted(1)), copy('B', tinted(2)), copy('C', fading), copy('D')];
  const scene = await drawScene(
    [ASSET, material('/M'), ...copies, copy('E', 'rel material:binding = </M>')].join('\n'),
  );
  expect(reds(await scene.update(1))).toEqual([1, 2, 3, undefined, undefined]);
  expect(scene.draws.map(({ networks }) => networks !== undefined)).toEqual([false, false, false, false, true]);
});

it('reports a fault on every copy', async () => {
  const scene = await drawScene([ASSET.replace('[4]', '[5]'), copy('A'), copy('B')].join('\n'));
  expect(scene.diagnostics.map(({ path }) => path)).toEqual(['/A/Body', '/B/Body']);
});

it('follows an edit to one copy, and to the asset', async () => {
  const scene = await drawScene([ASSET, copy('A'), copy('B')].join('\n'));
  const move = async (path, x) => {
    scene.stage.getAttributeAtPath(`${path}/Body.xformOp:translate`).set([x, 0, 0]);
    return (await scene.update()).draws.map((draw) => extentOf(draw)[0]);
  };
  expect(await move('/Asset', 2)).toEqual([2, 2]);
  expect(await move('/A', 3)).toEqual([3, 2]);
});

it('gives the values of clips only to the copy that has them', async () => {
  const clips = `clips = { dictionary default = { asset[] assetPaths = [@clip.usda@]
    double2[] active = [(0, 0)]
    string primPath = "/Clip" } }`;
  const clip =
    '#usda 1.0\nover "Clip" {\nover "Body" {\ndouble3 xformOp:translate.timeSamples = { 0: (7, 0, 0) }\n}\n}';
  const usda = [ASSET, copy('A'), `def Xform "B" (references = </Asset>\n${clips}) {}`].join('\n');
  const scene = await drawScene(usda, {}, 0, { 'clip.usda': clip });
  expect(scene.draws.map((draw) => extentOf(draw)[0])).toEqual([1, 7]);
});
