import { builtInSchemas, INSTANCE_PLACEHOLDER } from '../../../stage/definitions/index.ts';
import { camelCase, writeClasses } from '../../codegen/write-classes.ts';
import apiNames from './api-names.generated.json' with { type: 'json' };

const CONNECTABLE = 'getInput getInputs createInput getOutput getOutputs createOutput';
const LIGHT_LIST = 'computeLightList storeLightList invalidateLightList';

/** The hand-written functions that each class has as methods. */
const METHODS = {
  Imageable:
    'computeVisibility computeEffectiveVisibility computePurpose computeProxyPrim makeVisible makeInvisible ' +
    'computeLocalToWorldTransform computeParentToWorldTransform computeWorldBound computeLocalBound ' +
    'computeUntransformedBound getSubsets getSubsetFamilyType',
  Xformable:
    'addXformOp getOrderedXformOps setXformOpOrder getResetXformStack setResetXformStack makeMatrixXform ' +
    'computeLocalTransform',
  Boundable: 'computeExtent computeExtentFromGeometry',
  PointBased: 'computePointsAtTime',
  PointInstancer: 'computeInstanceTransforms computeInstanceMask getInstancePrototypes',
  Camera: 'computeCamera setFromCamera computeLinearExposureScale',
  PrimvarsAPI: 'createPrimvar getPrimvar getPrimvars getAuthoredPrimvars findPrimvarsWithInheritance',
  XformCommonAPI: 'getXformVectors setXformVectors getResetXformStack setResetXformStack',
  GeomModelAPI: 'computeDrawMode computeExtentsHint',
  ConnectableAPI: CONNECTABLE,
  NodeGraph: `${CONNECTABLE} computeInterfaceInputConsumers`,
  Material: 'computeTerminalSource',
  Shader: `${CONNECTABLE} getShaderId`,
  NodeDefAPI: 'getShaderId',
  MaterialBindingAPI: 'bindMaterial unbindAllMaterials computeBoundMaterial',
  LightAPI: `${CONNECTABLE} getLightLink getShadowLink`,
  BoundableLightBase: 'getLightLink getShadowLink',
  NonboundableLightBase: 'getLightLink getShadowLink',
  LightFilter: `${CONNECTABLE} getFilterLink`,
  LightListAPI: LIGHT_LIST,
  ListAPI: LIGHT_LIST,
  SkelBindingAPI: 'getInheritedSkeleton getInheritedAnimationSource findSkelRoot',
  AssetPreviewsAPI: 'getDefaultThumbnail setDefaultThumbnail',
  RenderSettings: 'computeRenderSpec',
  RiMaterialAPI: 'getRiShader setRiShader computeInterfaceInputConsumers',
  StatementsAPI:
    'createRiAttribute getRiAttribute getRiAttributes setCoordinateSystem getCoordinateSystem getModelCoordinateSystems',
};

const HAND_WRITTEN = ['Typed', 'APISchemaBase', 'RiSplineAPI'];
const MODULES = {
  AfterPrim: './base.ts',
  TypedAttribute: './base.ts',
  UsdAPISchemaBase: './base.ts',
  UsdTyped: './base.ts',
  AssetPath: '../../sdf/index.ts',
  PathExpression: '../../sdf/index.ts',
  Value: '../../sdf/index.ts',
  Relationship: '../../stage/index.ts',
};

const registry = builtInSchemas();
const schemas = registry.schemas.filter(({ identifier }) => !HAND_WRITTEN.includes(identifier));

const fileOf = (library) => `./${library.replace(/(?<=[a-z])[A-Z]/, '-$&').toLowerCase()}.generated.ts`;

function moduleOf(name) {
  const schema = schemas.find(({ className }) => className === name);
  return MODULES[name] ?? (schema ? fileOf(schema.library) : '../index.ts');
}

/** A typed schema also has the properties of its built-in APIs, so that a light has `intensityAttr`. */
function propertiesOf(schema) {
  const own = schema.readProperties().filter(({ name }) => !schema.overrides?.includes(name));
  const all = schema.kind.endsWith('API') ? own : registry.getSchemaDefinition(schema.identifier).properties.values();
  return [...all].filter(({ name }) => !name.startsWith('collection:') || schema.identifier === 'CollectionAPI');
}

function describeClass(schema) {
  const { className, identifier, library } = schema;
  const base = registry.findSchema(schema.base);
  const inherited = new Set(propertiesOf(base).map(({ name }) => name));
  const properties = propertiesOf(schema)
    .filter(({ name }) => !inherited.has(name))
    .map(({ name, typeName, metadata }) => ({
      name,
      apiName: camelCase(apiNames[library]?.[name] ?? name.split(`${INSTANCE_PLACEHOLDER}:`).at(-1)),
      typeName,
      allowedTokens: metadata.get('allowedTokens'),
    }));
  return { className, identifier, baseClassName: base.className, properties, methods: METHODS[identifier]?.split(' ') };
}

/** The text of each generated file, by its name. */
export function writeBuiltInClasses() {
  const notice = 'Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.';
  const files = new Map();
  const index = [`// ${notice}`];
  for (const library of new Set(schemas.map((schema) => schema.library))) {
    const classes = schemas.filter((schema) => schema.library === library).map(describeClass);
    files.set(fileOf(library), writeClasses(classes, { notice, moduleOf }));
    index.push(`export { ${classes.map((each) => each.className).join(', ')} } from '${fileOf(library)}';`);
  }
  return files.set('./all.generated.ts', `${index.join('\n')}\n`);
}
