import { expect, test } from 'vitest';
import { analyzeNetwork } from './analyze-network.ts';
import { PREVIEW_LIBRARY } from './preview-library.ts';

const node = (id, values = {}, connections = {}) => ({
  id,
  values: new Map(Object.entries(values)),
  connections: new Map(Object.entries(connections).map(([input, [node, output]]) => [input, { node, output }])),
});

const analyze = (values, connections, others = {}) =>
  analyzeNetwork(
    {
      nodes: new Map(Object.entries({ ...others, surface: node('UsdPreviewSurface', values, connections) })),
      surface: { node: 'surface' },
    },
    PREVIEW_LIBRARY,
  );

const textured = (name, values) =>
  analyze({}, { diffuseColor: [name, 'rgb'] }, { [name]: node('UsdUVTexture', values) });

test('materials that differ only in values, files and names have one key', () => {
  expect(analyze({ roughness: 0.1, useSpecularWorkflow: 1 }).key).toBe(analyze({ diffuseColor: [1, 0, 0] }).key);
  expect(textured('a', { file: { identifier: 'a.png' }, wrapS: 'repeat' }).key).toBe(
    textured('b', { scale: [2, 2, 2, 2] }).key,
  );
});

test('whatever changes the code changes the key', () => {
  const variants = [{}, { clearcoat: 1 }, { opacity: 0.5 }, { opacityThreshold: 0.5 }, { displacement: 1 }].map(
    (values) => analyze(values),
  );
  const keys = [...variants, textured('a', {}), textured('a', { file: { tiles: new Map() } })].map(({ key }) => key);
  expect(new Set(keys).size).toBe(keys.length);
});

test('a texture is premultiplied only where it gives the colour and opacity of a translucent surface', () => {
  const both = { diffuseColor: ['map', 'rgb'], opacity: ['map', 'a'] };
  const requestOf = (values, connections) =>
    analyze(values, connections, { map: node('UsdUVTexture') }).nodes[0].images.get('file');
  expect(requestOf({}, both)).toMatchObject({ premultiplied: true, wrap: ['black', 'black'], colorSpace: 'auto' });
  expect(requestOf({ opacityThreshold: 0.5 }, both).premultiplied).toBe(false);
  expect(requestOf({}, { ...both, opacity: ['map', 'r'] }).premultiplied).toBe(false);
});

test('an unknown node is reported and left out', () => {
  const network = analyze({}, { diffuseColor: ['noise', 'out'] }, { noise: node('StudioNoise') });
  expect([[...network.unknownIds], network.nodes, network.key]).toEqual([['StudioNoise'], [], analyze({}).key]);
});
