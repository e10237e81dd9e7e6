import { expect, test } from 'vitest';
import { Layer } from '../../sdf/index.ts';
import { builtInSchemas } from '../../stage/definitions/index.ts';
import { readArgsNode } from './args-nodes.ts';
import { readMaterialXNodes } from './materialx-nodes.ts';
import { updateSchemaWithNode } from './schema-from-node.ts';

function classOf(node, legacyAllowedTokens = false) {
  const layer = Layer.createAnonymous();
  updateSchemaWithNode(layer, node, { registry: builtInSchemas(), renderContext: '', legacyAllowedTokens, warn() {} });
  return layer.rootPrims[0];
}
const argsNode = (settings, params) =>
  readArgsNode(
    `<args><usdSchemaDef><schemaName value="Lamp"/>${settings}</usdSchemaDef>${params}</args>`,
    'Lamp.args',
    'Lamp',
  );
const plain = (value) =>
  value instanceof Map ? Object.fromEntries([...value].map(([key, each]) => [key, plain(each.value)])) : value;

test('an API schema gains its suffix and leaves out pruned and suppressed properties', () => {
  const settings = `<schemaKind value="singleApply"/><providesUsdShadeConnectableAPIBehavior value="True"/>
    <apiSchemaAutoApplyTo><to name="RectLight"/></apiSchemaAutoApplyTo>
    <apiSchemasForAttrPruning><api name="LightAPI"/></apiSchemasForAttrPruning>`;
  const params = `<param name="intensity" type="float"/><param name="secret" type="int" usdSuppressProperty="True"/>
    <param name="mode" type="int" usdVariability="Uniform" propertyNSPrefixOverride="ri"/>`;
  const prim = classOf(argsNode(settings, params));
  expect([prim.name, ...prim.properties.map(({ name }) => name)]).toEqual(['LampAPI', 'ri:mode', 'pattern:shaderId']);
  expect(prim.attribute('ri:mode').variability).toBe('uniform');
  expect(plain(prim.getField('customData'))).toMatchObject({
    apiSchemaAutoApplyTo: ['RectLight'],
    extraPlugInfo: { providesUsdShadeConnectableAPIBehavior: true },
  });
});

test('interface hints carry over', () => {
  const params = `<page name="Look"><page name="Edge">
    <param name="soft" type="float" label="Softness" widget="null" connectable="False" min="0" slidermax="2" shownIf="shape == 'soft'"/>
    </page></page>
    <param name="shape" type="string" options="Round:disk|Square:rect"/>`;
  const soft = classOf(argsNode('', params)).attribute('inputs:soft');
  expect(plain(soft.getField('uiHints'))).toEqual({
    hidden: true,
    displayGroup: 'Look:Edge',
    displayName: 'Softness',
    shownIf: "inputs:shape == 'soft'",
  });
  expect(plain(soft.getField('limits'))).toEqual({ hard: { minimum: 0 }, soft: { maximum: 2 } });
  expect([soft.getField('connectability'), plain(soft.getField('customData')).userDocBrief]).toEqual([
    'interfaceOnly',
    'Softness',
  ]);
  const [modern, legacy] = [false, true].map((flag) => classOf(argsNode('', params), flag).attribute('inputs:shape'));
  expect(plain(modern.getField('uiHints')).valueLabels).toEqual({ Round: 'disk', Square: 'rect' });
  expect([modern.getField('allowedTokens'), legacy.getField('allowedTokens')]).toEqual([undefined, ['disk', 'rect']]);
});

test('a node with outputs cannot override its namespace', () => {
  const node = argsNode(
    '<schemaPropertyNSPrefixOverride value="ri"/>',
    '<output name="rgb"><tags><tag value="color"/></tags></output>',
  );
  expect(() => classOf(node)).toThrow('has the output rgb');
});

test('a MaterialX nodedef becomes a shader type', () => {
  const [node] = readMaterialXNodes(
    `<materialx><nodedef name="ND_paint" schemaName="Paint" schemaBase="Shader">
    <input name="tint" type="color3" value="1, 0.5, 0"/><input name="finish" type="string" enum="matte,gloss"/>
    <output name="out" type="surfaceshader"/></nodedef></materialx>`,
    'paint.mtlx',
  );
  const prim = classOf(node);
  expect(prim.properties.map((each) => [each.name, each.typeName, each.default])).toEqual([
    ['inputs:tint', 'color3f', [1, 0.5, 0]],
    ['inputs:finish', 'token', undefined],
    ['outputs:out', 'token', undefined],
    ['surface:shaderId', 'token', 'ND_paint'],
    ['info:id', 'token', 'ND_paint'],
  ]);
  expect(prim.attribute('inputs:finish').getField('allowedTokens')).toEqual(['matte', 'gloss']);
});

test('faulty XML is refused with its place', () => {
  expect(() => readArgsNode('<args>\n<param></args>', 'Lamp.args', 'Lamp')).toThrow(/^Lamp.args:2:/);
});
