import { expect, test } from 'vitest';
import { approximateNetwork } from './approximate-network.ts';

const node = (id, values = {}, links = {}) => ({
  id,
  values: new Map(Object.entries(values)),
  connections: new Map(Object.entries(links).map(([input, source]) => [input, { node: source, output: 'out' }])),
  types: new Map(),
});
const approximate = (nodes) =>
  approximateNetwork({ nodes: new Map(Object.entries(nodes)), surface: { node: 'root', output: 'out' } })?.network
    .nodes;

test('a physical PxrSurface reflects as its index of refraction says', () => {
  const nodes = approximate({
    root: node('PxrSurface', {
      diffuseGain: 0.5,
      diffuseColor: [1, 0, 0],
      specularFresnelMode: 1,
      specularEdgeColor: [1, 1, 0],
      specularIor: [3, 1, 3],
    }),
  });
  expect(Object.fromEntries(nodes.get('surface').values)).toMatchObject({
    diffuseColor: [0.5, 0, 0],
    specularColor: [0.25, 0, 0],
  });
});

test('an image is found behind the nodes that adjust it', () => {
  const file = { assetPath: 'oak.png' };
  const nodes = approximate({
    root: node('PxrDisney', {}, { baseColor: 'grade' }),
    grade: node('PxrColorCorrect', {}, { inputRGB: 'map' }),
    map: node('PxrTexture', { filename: file }),
  });
  expect(nodes.get(nodes.get('surface').connections.get('diffuseColor').node).values.get('file')).toBe(file);
});

test("OmniPBR's packed image gives roughness and metalness by channel, where they have influence", () => {
  const values = {
    enable_ORM_texture: true,
    ORM_texture: { assetPath: 'orm.png' },
    reflection_roughness_texture_influence: 1,
    metallic_constant: 0.5,
  };
  const surface = approximate({ root: node('OmniPBR', values) }).get('surface');
  expect([
    surface.connections.get('roughness').output,
    surface.connections.has('metallic'),
    surface.values.get('metallic'),
  ]).toEqual(['g', false, 0.5]);
});

test('an unknown shader has no approximation', () => {
  expect(approximate({ root: node('PxrMarschnerHair') })).toBeUndefined();
});
