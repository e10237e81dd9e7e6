import { describe, expect, test } from 'vitest';
import { createMemoryResolver } from '../../ar/index.ts';
import { builtInSchemas, readSchemaPlugins, SchemaRegistry } from './index.ts';

describe("OpenUSD's schemas", () => {
  const registry = builtInSchemas();

  test('a type has the properties of its bases, with typed fallbacks', () => {
    const camera = registry.getPrimDefinition('Camera');
    expect([camera.isA('Xformable'), camera.isA('Gprim')]).toEqual([true, false]);
    expect(camera.properties.get('horizontalAperture').fallback).toBe(Math.fround(20.955));
    expect(camera.properties.get('clippingPlanes').fallback).toEqual(new Float32Array());
    expect(camera.properties.get('purpose').metadata.get('allowedTokens')).toContain('proxy');
    expect(registry.getPrimDefinition('PhysicsJoint').properties.get('physics:breakForce').fallback).toBe(Infinity);
  });

  test('built-in API schemas come first, and a type may override their fallbacks', () => {
    const light = registry.getPrimDefinition('DistantLight', ['ShadowAPI', 'Unknown', 'CollectionAPI', 'LightAPI']);
    expect(light.appliedSchemas).toEqual([
      'LightAPI',
      'CollectionAPI:lightLink',
      'CollectionAPI:shadowLink',
      'ShadowAPI',
    ]);
    expect(light.properties.get('inputs:intensity').fallback).toBe(50000);
    expect([light.hasAPI('CollectionAPI'), light.hasAPI('CollectionAPI', 'other')]).toEqual([true, false]);
  });

  test('an abstract or unknown type has no definition, unless the stage names a stand-in', () => {
    expect(registry.getPrimDefinition('Gprim').properties.size).toBe(0);
    expect(registry.getPrimDefinition('Ball', [], new Map([['Ball', ['Gone', 'Sphere']]])).typeName).toBe('Sphere');
  });
});

describe('a plugin', () => {
  const type = (schemaIdentifier, schemaKind, base, more = {}) => ({
    schemaIdentifier,
    schemaKind,
    bases: [base],
    ...more,
  });
  const Info = {
    Types: {
      StudioProp: type('Prop', 'concreteTyped', 'UsdGeomXform'),
      StudioTagAPI: type('TagAPI', 'singleApplyAPI', 'UsdAPISchemaBase', { apiSchemaAutoApplyTo: ['Gprim'] }),
      StudioTagAPI_1: type('TagAPI_1', 'singleApplyAPI', 'UsdAPISchemaBase'),
    },
    Kinds: { prop: { baseKind: 'component' } },
    SdfMetadata: { rating: { type: 'int', default: 3, appliesTo: 'prims' } },
  };
  const resolver = createMemoryResolver({
    'p/plugInfo.json': `# A comment\n${JSON.stringify({ Plugins: [{ Name: 'studio', ResourcePath: 'res', Info }] })}`,
    'p/res/generatedSchema.usda': `#usda 1.0
      class Prop "Prop" { double weight = 2\n}
      class "TagAPI" (apiSchemas = ["TagAPI"]) { string tag = "old"\n}
      class "TagAPI_1" { string tag = "new"\n}`,
    'broken/plugInfo.json': '{',
  });
  const load = async () => new SchemaRegistry(await readSchemaPlugins('/p/plugInfo.json', resolver));

  test('adds types, kinds and metadata', async () => {
    const registry = await load();
    const prop = registry.getPrimDefinition('Prop');
    expect([prop.isA('Imageable'), prop.properties.get('weight').fallback]).toEqual([true, 2]);
    expect(registry.kindIsA('prop', 'model')).toBe(true);
    expect(registry.getMetadataField('rating')).toMatchObject({ fallback: 3, appliesTo: ['prims'] });
  });

  test('auto-applies to derived types, and only one version of a schema applies', async () => {
    const registry = await load();
    expect(registry.getPrimDefinition('Mesh', ['TagAPI_1']).appliedSchemas).toEqual(['TagAPI']);
    expect(registry.getPrimDefinition('Scope', ['TagAPI_1']).properties.get('tag').fallback).toBe('new');
    expect(builtInSchemas().getPrimDefinition('Mesh').appliedSchemas).toEqual([]);
  });

  test('that is not JSON is refused by name', async () => {
    await expect(readSchemaPlugins('/broken/plugInfo.json', resolver)).rejects.toThrow(
      /plugInfo.json: It is not valid JSON/,
    );
  });
});
