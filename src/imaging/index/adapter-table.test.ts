import { expect, it } from 'vitest';
import { makeDrawable } from '../adapters/reading/drawable.ts';
import { BUILT_IN_ADAPTERS } from '../index.ts';
import { DrawnScene, extentOf, openScene } from '../testing/drawn-scene.ts';
import { openWithSchemas } from '../testing/schema-plugin.ts';

const drawMast = ({ reader }) => {
  const positions = Float32Array.of(0, 0, 0, 0, reader.number('height'), 0);
  return [makeDrawable({ primitive: 'lines', positions, indices: Uint32Array.of(0, 1), primvars: new Map() })];
};
const withMasts = (schema) => ({ adapters: [{ schema, draw: drawMast }, ...BUILT_IN_ADAPTERS] });

const openMasts = () =>
  openWithSchemas(
    { Mast: ['UsdGeomGprim', 'double height = 3'] },
    `def Mast "Fixed" {|double3 xformOp:translate = (5, 0, 0)|uniform token[] xformOpOrder = ["xformOp:translate"]|}
    def Mast "Rising" {|double height.timeSamples = { 0: 1, 10: 11 }|}`,
  );

it('draws a new prim type through its adapter, over time and through edits', async () => {
  const scene = await new DrawnScene(await openMasts(), withMasts('Mast')).update();
  expect([scene.paths, scene.codes]).toEqual([['/Fixed', '/Rising'], []]);
  expect(scene.draws.map(extentOf)).toEqual([
    [5, 0, 0, 5, 3, 0],
    [0, 0, 0, 0, 1, 0],
  ]);
  scene.stage.getAttributeAtPath('/Fixed.height').set(4);
  expect((await scene.update(5)).draws.map((draw) => extentOf(draw)[4])).toEqual([4, 6]);
});

it('keeps an adapter to the scene that it was given to', async () => {
  const stage = await openMasts();
  await new DrawnScene(stage, withMasts('Mast')).update();
  expect((await new DrawnScene(stage).update()).codes).toEqual(['unsupported-prim', 'unsupported-prim']);
});

it('takes each member from the first adapter that has it', async () => {
  const stage = openScene('def Cylinder "C" (apiSchemas = ["MeshLightAPI"]) {}');
  const scene = await new DrawnScene(stage, withMasts('Cylinder')).update();
  expect([scene.draws[0].style.primitive, scene.lights[0].type]).toEqual(['lines', 'mesh']);
});

it('has no adapters but those in the list', async () => {
  const scene = await new DrawnScene(openScene('def Cube "C" {}\ndef Camera "E" {}'), { adapters: [] }).update();
  expect([scene.paths, scene.cameras]).toEqual([[], []]);
});
