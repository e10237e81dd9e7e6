import { expect, test } from 'vitest';
import { VariantSetRegistry } from './registered-variant-sets.ts';

const plugInfo = (RegisteredVariantSets) => ({
  Plugins: [{}, { Info: { UsdUtilsPipeline: { RegisteredVariantSets } } }],
});

test('variant sets come from code and from plugins, and a bad policy is named', () => {
  const registry = new VariantSetRegistry();
  registry.register('standin', 'never');
  registry.registerPlugInfo(
    plugInfo({ standin: { selectionExportPolicy: 'always' }, lod: { selectionExportPolicy: 'ifAuthored' } }),
  );
  expect(registry.getRegisteredVariantSets()).toEqual([
    { name: 'lod', selectionExportPolicy: 'ifAuthored' },
    { name: 'standin', selectionExportPolicy: 'never' },
  ]);
  expect(() => registry.registerPlugInfo(plugInfo({ shading: {} }))).toThrow('"shading"');
});
