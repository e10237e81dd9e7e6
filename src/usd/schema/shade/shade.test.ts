import { expect, test } from 'vitest';
import {
  bindMaterial,
  computeBoundMaterial,
  computeInterfaceInputConsumers,
  computeTerminalSource,
  getInput,
  getValueProducingAttributes,
  unbindAllMaterials,
} from '../index.ts';
import { primsOf } from '../testing/scene.ts';

const STRONG = '(bindMaterialAs = "strongerThanDescendants")';
const scene = (outer, inner) =>
  primsOf(`def Material "Outer" {}
  def Material "Inner" {}
  def Material "Listed" {}
  def Xform "A" (apiSchemas = ["CollectionAPI:set"]) {
    rel collection:set:includes = </A/M>
    ${outer}
    def Mesh "M" {\n${inner}\n}
  }`);
const LISTED = 'rel material:binding:collection:set = [</A.collection:set>, </Listed>]';

test.each([
  ['nothing', '', '', undefined],
  ['the nearest binding', 'rel material:binding = </Outer>', 'rel material:binding = </Inner>', 'Inner'],
  ['a strong ancestor', `rel material:binding = </Outer> ${STRONG}`, 'rel material:binding = </Inner>', 'Outer'],
  ['the purpose over nearness', 'rel material:binding:preview = </Outer>', 'rel material:binding = </Inner>', 'Outer'],
  ['no other purpose', 'rel material:binding = </Outer>', 'rel material:binding:full = </Inner>', 'Outer'],
  ['past an empty binding', 'rel material:binding = </Outer>', 'rel material:binding = None', 'Outer'],
  ['a missing material', 'rel material:binding = </Outer>', 'rel material:binding = </Gone>', undefined],
  ['a collection over its own prim', `${LISTED}\nrel material:binding = </Outer>`, '', 'Listed'],
  ['a descendant over a collection', LISTED, 'rel material:binding = </Inner>', 'Inner'],
  ['a strong collection', `${LISTED} ${STRONG}`, 'rel material:binding = </Inner>', 'Listed'],
])('a binding finds %s', (_, outer, inner, material) => {
  expect(computeBoundMaterial(scene(outer, inner)('/A/M'), 'preview')?.name).toBe(material);
});

test('bindings can be authored and blocked', () => {
  const at = scene('', 'rel material:binding = </Inner>');
  bindMaterial(at('/A'), at('/Listed'), {
    collection: at('/A').path.appendProperty('collection:set'),
    strongerThanDescendants: true,
  });
  expect(computeBoundMaterial(at('/A/M')).name).toBe('Listed');
  unbindAllMaterials(at('/A'));
  expect(computeBoundMaterial(at('/A/M')).name).toBe('Inner');
});

const network = primsOf(`def Material "M" {
  float inputs:gloss = 0.2
  token outputs:surface.connect = </M/G.outputs:out>
  token outputs:mtlx:surface.connect = </M/Gone.outputs:out>
  def NodeGraph "G" {
    float inputs:gloss.connect = </M.inputs:gloss>
    float inputs:loop.connect = </M/G.inputs:loop>
    token outputs:out.connect = </M/G/S.outputs:surface>
    def Shader "S" {
      float inputs:roughness = 1
      float inputs:roughness.connect = </M/G.inputs:gloss>
      float inputs:metallic = 1
      float inputs:metallic.connect = </M/G.inputs:loop>
      token outputs:surface
    }
  }
}`);

test('values come through node graphs, and a cycle gives none', () => {
  const producers = (name) =>
    getValueProducingAttributes(getInput(network('/M/G/S'), name)).map(({ path }) => `${path}`);
  expect([producers('roughness'), producers('metallic')]).toEqual([['/M.inputs:gloss'], ['/M/G/S.inputs:metallic']]);
});

test('a render context without a shader gives way to the universal one', () => {
  expect(computeTerminalSource(network('/M'), 'surface', ['mtlx']).prim).toBe(network('/M/G/S'));
});

test('interface inputs know their consumers', () => {
  const consumer = (transitive) =>
    `${computeInterfaceInputConsumers(network('/M'), transitive).get('inputs:gloss')[0].path}`;
  expect([consumer(false), consumer(true)]).toEqual(['/M/G.inputs:gloss', '/M/G/S.inputs:roughness']);
});
