import { expect, test } from 'vitest';
import { stageFrom } from '../../usd/stage/testing/stage-from.ts';
import { LayerTexts } from '../layers/layer-texts.ts';
import { showText } from '../layers/shown-text.ts';
import { StageQueries } from './index.ts';

const filter = { inactive: true, prototypes: false, undefinedPrims: false, abstractPrims: false, displayNames: true };
const view = (search = '') => ({ filter, search, depth: Infinity, toggled: new Map() });
const CONTEXT = { time: 0, purposes: ['default'], useExtentsHint: true };

const TREE = `
def "wheel_a" {
    def "hub" {}
    def "wheel_b" {}
}
def "body" {}
def "Wheel_c" {}
`;

test('the next match follows any prim in tree order, and wraps both ways', async () => {
  const queries = new StageQueries(stageFrom(TREE));
  const next = (path, step) => queries.nextMatch(view('wheel'), path, step);
  expect(await next('/wheel_a/hub', 1)).toBe('/wheel_a/wheel_b');
  expect(await next('/body', -1)).toBe('/wheel_a/wheel_b');
  expect(await next('/Wheel_c', 1)).toBe('/wheel_a');
  expect(await next('/wheel_a', -1)).toBe('/Wheel_c');
  expect(await queries.nextMatch(view('wheel['), '/', 1)).toBeUndefined();
});

test('rows follow edits, and a superseded question gets the newer answer', async () => {
  const stage = stageFrom(TREE);
  const queries = new StageQueries(stage);
  const paths = async (search) => (await queries.treeWindow(view(search), 0, 9, 0)).rows.map(({ path }) => path);
  expect(await Promise.all([paths('w'), paths('bod')])).toEqual(Array(2).fill(['/', '/body']));
  stage.definePrim('/body2');
  expect(await paths('bod')).toEqual(['/', '/body', '/body2']);
});

test('folding reuses the rows before it, and gives what a fresh tree would', async () => {
  const stage = stageFrom(TREE);
  const queries = new StageQueries(stage);
  const folds = [{}, { '/wheel_a': false }, { '/': false }, { '/wheel_a': false, '/body': false }, {}];
  for (const toggled of folds) {
    const folded = { ...view(), toggled: new Map(Object.entries(toggled)) };
    expect(await queries.treeWindow(folded, 0, 9, 0)).toEqual(
      await new StageQueries(stage).treeWindow(folded, 0, 9, 0),
    );
  }
});

test('long values are summarised, and quaternions read as usda writes them', async () => {
  const queries = new StageQueries(
    stageFrom(`def Scope "A" {\n string long = "${'x'.repeat(900)}"\n quatf turn = (1, 0, 0, 0)\n}`),
  );
  expect((await queries.properties('/A', CONTEXT, 'long'))[0].summary).toMatch(/^x{249}…x{250}$/);
  expect((await queries.value('/A', 'turn', CONTEXT)).control.value).toEqual([1, 0, 0, 0]);
});

test('subtree counts take each prim once', async () => {
  const mesh =
    'def Mesh "M" {\n point3f[] points = [(0,0,0),(1,0,0),(0,1,0),(9,9,9)]\n int[] faceVertexCounts = [3, 3]\n int[] faceVertexIndices = [0,1,2,2,1,0]\n}';
  const queries = new StageQueries(stageFrom(`def Xform "A" {\n${mesh}\n}`));
  expect(Object.fromEntries(await queries.subtreeCounts(['/A', '/A/M'], 0))).toEqual({
    Prims: 2,
    Mesh: 1,
    Xform: 1,
    CVs: 4,
    Verts: 3,
    Faces: 2,
  });
});

test('a huge layer is abridged without moving its lines', async () => {
  const stage = stageFrom('def "A" {\n int[] big = []\n int last = 1\n}');
  stage.getAttributeAtPath('/A.big').set(new Int32Array(1_000_000).fill(12345));
  const { text, line, isAbridged } = await showText(stage, new LayerTexts([]), stage.rootLayer.identifier, '/A.last');
  expect([isAbridged, text.length < 1000, text.split('\n')[line - 1].trim()]).toEqual([true, true, 'int last = 1']);
});

test('text that names nothing resolves to nothing', () => {
  const queries = new StageQueries(stageFrom(TREE));
  expect(queries.resolvePaths(['/body/', 'body', '/body.none', '/a b', '/body{v=x}', ''])).toEqual([
    { prim: '/body' },
    ...Array(5),
  ]);
});
