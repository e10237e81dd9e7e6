import { expect, test } from 'vitest';
import { readLayer } from '../../formats/index.ts';
import { generatePlugin } from './generate-plugin.ts';

const layer = (name, classes) =>
  readLayer(
    `#usda 1.0\nover "GLOBAL" (customData = { string libraryName = "${name}"; string libraryPath = "@studio/${name}" }) {}\n${classes}`,
    `${name}.usda`,
  );
const API = 'inherits = </APISchemaBase>';

test('a class takes in what it inherits from another library, whose class it extends', () => {
  const base = layer(
    'core',
    'class "Base" (inherits = </Typed>; prepend apiSchemas = ["LightAPI"]) { int size = 1 (displayName = "Size")\n}',
  );
  const files = generatePlugin([
    layer(
      'props',
      `class Prop "Prop" (inherits = </Base>; customData = { token[] fallbackTypes = ["Xform"] }) {
      int size = 2
      float inputs:intensity = 5 (customData = { bool apiSchemaOverride = true })
    }`,
    ),
    base,
  ]);
  const generated = readLayer(files.get('generatedSchema.usda'));
  const prop = generated.getPrimAtPath('/Prop');
  expect([prop.attribute('size').default, prop.attribute('size').getField('displayName')]).toEqual([2, 'Size']);
  expect(prop.getField('apiSchemas').explicit).toEqual(['LightAPI']);
  expect(prop.getField('customData').get('apiSchemaOverridePropertyNames').value).toEqual(['inputs:intensity']);
  expect(generated.getField('fallbackPrimTypes').get('Prop').value).toEqual(['Xform']);
  expect(files.get('props.generated.ts')).toContain("import { CoreBase } from '@studio/core/core.generated.ts';");
});

test.each([
  ['class "Loose" {}', 'must inherit from Typed or APISchemaBase'],
  ['class "A" (inherits = </Gone>) {}', 'not defined in any sublayer'],
  ['class "A" (inherits = </B>) {}\nclass "B" (inherits = </A>) {}', 'cannot inherit from itself'],
  ['class "A" (inherits = [</Typed>, </Xform>]) {}', 'one other at most'],
  [`class "Tag" (${API}) {}`, 'must end in API'],
  ['class "TagAPI" (inherits = </LightAPI>) {}', 'directly from APISchemaBase'],
  [
    `class "TagAPI" (${API}; customData = { token apiSchemaType = "multipleApply" }) { int n\n}`,
    'propertyNamespacePrefix',
  ],
  [`class "TagAPI" (${API}; apiSchemas = ["LightAPI"]) {}`, 'only prepend'],
  [
    'class "A" (inherits = </Typed>) { int n.timeSamples = { 0: 1 }\n}',
    '</A.n>: a schema cannot give a fallback for timeSamples',
  ],
  ['class "A" (inherits = </Typed>) { int a:b\nint aB\n}', 'another property has the apiName aB'],
])('%s is refused', (classes, reason) => {
  expect(() => generatePlugin([layer('studio', classes)])).toThrow(reason);
});
