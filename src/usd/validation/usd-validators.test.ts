import { expect, test } from 'vitest';
import { stageFrom } from '../stage/testing/stage-from.ts';
import { complianceRules, validateStage } from './index.ts';

const HEADER = '(defaultPrim = "W"; upAxis = "Y"; metersPerUnit = 1)\ndef "W" {}\n';

/** A prim, with the API schemas that follow its type. */
function prim(kind: string, name: string, ...body: string[]) {
  const [type, ...schemas] = kind.split(' ');
  return `def ${type} "${name}" (apiSchemas = ${JSON.stringify(schemas)}) {\n${body.join('\n')}\n}\n`;
}
const shader = (name: string, id: string, ...body: string[]) =>
  prim('Shader', name, `uniform token info:id = "${id}"`, ...body);
const BODY = 'Xform PhysicsRigidBodyAPI';
const SQUASHED = 'float3 xformOp:scale = (1, 2, 3)\nuniform token[] xformOpOrder = ["xformOp:scale"]';
const TURNED = 'float xformOp:rotateX = 30\nuniform token[] xformOpOrder = ["xformOp:rotateX"]';

const subsets = (elementType: string, familyType: string, indices: string, family = 'f') =>
  prim(
    'Mesh',
    'M',
    'int[] faceVertexCounts = [3, 3]\nint[] faceVertexIndices = [0, 1, 2, 2, 1, 3]',
    `uniform token subsetFamily:${family}:familyType = "${familyType}"`,
    prim(
      'GeomSubset',
      'S',
      `uniform token elementType = "${elementType}"\nuniform token familyName = "${family}"\nint[] indices = ${indices}`,
    ),
  );

const normalMap = (file: string, ...inputs: string[]) =>
  shader('S', 'UsdPreviewSurface', 'normal3f inputs:normal.connect = </T.outputs:rgb>') +
  shader('T', 'UsdUVTexture', `asset inputs:file = @${file}@\nfloat3 outputs:rgb`, ...inputs);
const RAW = 'token inputs:sourceColorSpace = "raw"';
const decoding = (scale: number, bias: number) =>
  `float4 inputs:scale = (${scale}, 2, 2, 1)\nfloat4 inputs:bias = (${bias}, -1, -1, 0)`;

async function codes(text: string, validators = undefined) {
  const findings = await validateStage(
    stageFrom(text, { 'n.png': '', 'n.tga': '', 'n.mtlx': '<materialx version="1.39"/>' }),
    { validators },
  );
  return findings.map(({ code }) => code).join(' ');
}

test('a stage must state its default prim, units and axis', async () => {
  expect(await codes('')).toBe('MissingDefaultPrim MissingMetersPerUnitMetadata MissingUpAxisMetadata');
  expect(await codes(HEADER)).toBe('');
});

test.each([
  ['CompositionError UnresolvableDependency', 'def "A" (references = @gone.usda@) {}'],
  ['AttributeTypeMismatch', prim('Sphere', 'A', 'float radius = 1')],
  ['InvalidNestedGprims', prim('Mesh', 'A', prim('Xform', 'B', prim('Cube', 'C')))],
  ['NotImageableSubsetParent', prim('GeomSubset', 'A')],
  ['', subsets('face', 'partition', '[0, 1]')],
  ['InvalidSubsetFamily', subsets('face', 'partition', '[0]')],
  ['InvalidSubsetFamily', subsets('face', 'nonOverlapping', '[0, 0]')],
  ['InvalidSubsetFamily', subsets('face', 'unrestricted', '[2]')],
  ['InvalidSubsetFamily', subsets('face', 'unrestricted', '[]')],
  ['', subsets('edge', 'nonOverlapping', '[1, 0]')],
  ['InvalidSubsetFamily', subsets('edge', 'nonOverlapping', '[0, 3]')],
  ['InvalidFamilyType', subsets('face', 'unrestricted', '[0]', 'materialBind')],
  [
    'MissingFamilyNameOnGeomSubset',
    prim('Material', 'M') +
      prim('Mesh', 'A', prim('GeomSubset MaterialBindingAPI', 'S', 'rel material:binding = </M>')),
  ],
  ['ConnectableInNonContainer', prim('Shader', 'A', prim('Shader', 'B'))],
  ['InvalidConnectableHierarchy', prim('NodeGraph', 'A', prim('', 'B', prim('Shader', 'C')))],
  ['InvalidImageableInMaterial', prim('Material', 'A', prim('Scope', 'B'))],
  ['InvalidConnectableInMaterial', prim('Material', 'A', prim('Material', 'B'))],
  ['LightUnderConnectable', prim('NodeGraph', 'A', prim('SphereLight', 'B'))],
  ['MissingMaterialBindingAPI', prim('Mesh', 'A', 'rel material:binding')],
  ['MaterialBindingPropNotARel', prim('Mesh', 'A', 'float material:binding')],
  ['InvalidResourcePath', prim('Mesh MaterialBindingAPI', 'A', 'rel material:binding = </W>')],
  ['InvalidMaterialCollection', prim('Mesh MaterialBindingAPI', 'A', 'rel material:binding:collection:c = </W>')],
  [
    '',
    prim('Material', 'M') +
      prim(
        'Xform MaterialBindingAPI CollectionAPI:c',
        'A',
        'rel material:binding:collection:c = [</A.collection:c>, </M>]',
      ),
  ],
  ['MissingShaderIdInRegistry', shader('A', 'Unheard')],
  ['MismatchedPropertyType', shader('A', 'UsdPrimvarReader_float2', 'token inputs:varname')],
  ['MismatchedPropertyType', shader('A', 'SphereLight', 'int inputs:radius')],
  ['MissingSourceType', prim('Shader', 'A', 'uniform token info:implementationSource = "sourceAsset"')],
  ['', normalMap('n.png', RAW, decoding(2, -1))],
  ['InvalidSourceColorSpace NonCompliantBiasAndScale', normalMap('n.png')],
  ['NonCompliantScaleValues', normalMap('n.png', RAW, decoding(1, -1))],
  ['NonCompliantBiasValues', normalMap('n.png', RAW, decoding(2, 0))],
  ['UnresolvableDependency InvalidFile', normalMap('gone.png')],
  ['MissingSkelBindingAPI', prim('Mesh', 'A', 'rel skel:skeleton')],
  ['InvalidSkelBindingAPIApply', prim('Mesh SkelBindingAPI', 'A')],
  ['RigidBodyNonXformable', prim('Scope PhysicsRigidBodyAPI', 'A')],
  ['RigidBodyOrientationScale', prim('Xform', 'A', SQUASHED, prim(BODY, 'B', TURNED))],
  ['RigidBodyNonInstanceable', `class "C" {\n${prim(BODY, 'B')}}\ndef "A" (references = </C>; instanceable = true) {}`],
  [
    'MassInvalidValues InertiaInvalidValues',
    prim(`${BODY} PhysicsMassAPI`, 'A', 'float physics:mass = -1\nfloat3 physics:diagonalInertia = (1, 1, 1)'),
  ],
  ['ColliderNonUniformScale', prim('Sphere PhysicsCollisionAPI', 'A', SQUASHED)],
  ['ColliderPlaneDynamic', prim(BODY, 'A', prim('Plane PhysicsCollisionAPI', 'B'))],
  ['ColliderSpherePointsDataMissing', prim('Points PhysicsCollisionAPI', 'A')],
  ['NestedArticulation', prim('Xform PhysicsArticulationRootAPI', 'A', prim('Xform PhysicsArticulationRootAPI', 'B'))],
  ['JointInvalidPrimRel JointNoEnabledRigidBody', prim('PhysicsFixedJoint', 'A', 'rel physics:body0 = </Gone>')],
  ['UnpairedAuthorshipInputs', prim('Xform AuthorshipAPI:a', 'A', 'uniform string[] authorship:a:inputs = ["name"]')],
  [
    'ShadowedAuthorshipApplication',
    `${prim('Xform AuthorshipAPI:a', 'A')}def "B" (references = </A>; apiSchemas = []) {}`,
  ],
])('case %# finds "%s"', async (expected, text) => {
  expect(await codes(HEADER + text)).toBe(expected);
});

test.each([
  ['UnsupportedPrimType', prim('SphereLight', 'A')],
  ['', shader('A', 'ND_image_color3')],
  ['UnsupportedShader', shader('A', 'HwPrimvar_1')],
  ['UnsupportedTextureFormat', shader('A', 'UsdUVTexture', 'asset inputs:file = @n.tga@')],
  ['InvalidConnection', shader('A', 'UsdUVTexture', 'float2 inputs:st.connect = </Gone.outputs:result>')],
])('ARKit case %# finds "%s"', async (expected, text) => {
  expect(await codes(HEADER + text, complianceRules({ arkit: true }))).toBe(expected);
  expect(await codes(HEADER + text, complianceRules())).toBe('');
});

const sourceAsset = (type: string, file: string) =>
  prim(
    'Shader',
    'A',
    'uniform token info:implementationSource = "sourceAsset"',
    `uniform asset info:${type}:sourceAsset = @${file}@`,
  );

test.each([
  ['', 'MissingShaderIdInRegistry', shader('A', 'ND_dielectric_bsdf', 'color3f inputs:tint')],
  ['MismatchedPropertyType', 'MissingShaderIdInRegistry', shader('A', 'ND_image_color3', 'string inputs:file')],
  ['MissingShaderIdInRegistry', 'MissingShaderIdInRegistry', shader('A', 'ND_normalmap')],
  ['', 'MissingSourceTypeInRegistry', sourceAsset('mtlx', 'n.mtlx')],
])('MaterialX case %# finds "%s" by the older rules, which alone know its nodes', async (older, newer, text) => {
  expect(await codes(HEADER + text, complianceRules())).toBe(older);
  expect(await codes(HEADER + text)).toBe(newer);
});

test.each([
  ['OmniPBR.mdl', false],
  ['gltf/pbr.mdl', false],
  ['./OmniPBR.mdl', true],
  ['Oak.mdl', true],
])('the MDL module %s counts as missing: %s', async (file, isMissing) => {
  const text = HEADER + sourceAsset('mdl', file);
  for (const rules of [undefined, complianceRules()]) expect((await codes(text, rules)) !== '').toBe(isMissing);
});

test('a finding names its validator and its place', async () => {
  const findings = await validateStage(stageFrom(HEADER + prim('Sphere', 'A', 'float radius = 1')));
  expect(findings).toMatchObject([
    { validator: 'usdValidation:AttributeTypeMismatch', severity: 'error', path: '/A.radius' },
  ]);
});
