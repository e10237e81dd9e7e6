import { expect, it } from 'vitest';
import { BarePrim, StagePopulationMask } from './index.ts';
import { stageFrom } from './testing/stage-from.ts';
import { usda } from './testing/usda.ts';

const LEAF = 'def Cube "Leaf" {|double size = 3|}';
const ASSET = `class "Asset" {|${LEAF}|}`;
const CLIPS = `clips = {|dictionary default = {|asset[] assetPaths = [@clip.usda@]|double2[] active = [(0, 0)]|string primPath = "/A"|}|}`;

const open = (text, options = {}) => stageFrom(usda(text), { 'clip.usda': '' }, options);
const summarize = (view) => [view.name, view.definition, view.authoredNames, view.getPlainValue('size')];

it.each([
  ['in the root layer', `def "A" {|${LEAF}|}`, '/A'],
  ['under a reference', `${ASSET}|def "A" (references = </Asset>) {|int x = 1|}`, '/A'],
  [
    'in a variant',
    `def "A" (variantSets = "v"|variants = {string v = "x"}) {|variantSet "v" = {|"x" {|${LEAF}|}|}|}`,
    '/A',
  ],
  ['in an instance', `class "B" {|def "In" {|${LEAF}|}|}|def "A" (references = </B>|instanceable = true) {}`, '/A/In'],
  [
    'of a fallback type',
    `(|fallbackPrimTypes = {token[] Box = ["Cube"]}|)|def "A" {|${LEAF.replace('Cube', 'Box')}|}`,
    '/A',
  ],
])('a bare leaf %s reads as its composed prim does', (_, text, path) => {
  const [view] = open(text).getPrimAtPath(path).getChildViews();
  expect(view).toBeInstanceOf(BarePrim);
  expect([`${view.prim.path}`, view.definition.typeName]).toEqual([`${path}/Leaf`, 'Cube']);
  expect(summarize(view)).toEqual(summarize(view.prim));
  expect(view.sharedOpinions).toBe(view.prim.sharedOpinions);
});

it.each([
  ['has metadata', 'def "A" {|def Cube "Leaf" (active = false) {}|}'],
  ['is an over', 'def "A" {|over Cube "Leaf" {}|}'],
  ['has children', `def "A" {|def "Leaf" {|${LEAF}|}|}`],
  ['has a second opinion', `${ASSET}|def "A" (references = </Asset>) {|over "Leaf" {}|}`],
  ['is reordered', `def "A" {|reorder nameChildren = ["Leaf"]|def "First" {}|${LEAF}|}`],
  ['may have clips', `def "A" (${CLIPS}) {|${LEAF}|}`],
  ['is relocated', `(|relocates = {</A/Leaf>: </A/Moved>}|)|${ASSET}|def "A" (references = </Asset>) {}`],
  ['is below an instance', `${ASSET}|def "A" (references = </Asset>|instanceable = true) {}`],
  ['is not loaded', `${ASSET}|def "A" (payload = </Asset>) {|def Cube "Own" {}|}`, { load: 'none' }],
  ['has a masked sibling', `def "A" {|def "Out" {}|${LEAF}|}`, { mask: new StagePopulationMask(['/A/Leaf']) }],
])('a child that %s is composed', (_, text, options = {}) => {
  const parent = open(text, options).getPrimAtPath('/A');
  const [view, ...others] = parent.getChildViews();
  const prims = parent.getChildren({ all: true, instanceProxies: true });
  expect(view).toBe(prims[0]);
  expect(others).toHaveLength(prims.length - 1);
});

it('an inactive prim has no children, however bare', () => {
  const prim = open(`def "A" (active = false) {|${LEAF}|}`).getPrimAtPath('/A');
  expect([prim.getChildViews(), prim.hasChildren, prim.parent.hasChildren]).toEqual([[], false, true]);
});
