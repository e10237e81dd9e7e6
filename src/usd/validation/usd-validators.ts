import { checkAuthorshipInputs, checkAuthorshipSurvives } from './checks/authorship.ts';
import {
  checkBindings,
  checkBindingsAreRelationships,
  checkMaterialBindingApi,
  checkSkelBindingApi,
  checkSkelRoot,
} from './checks/bindings.ts';
import {
  checkAlignment,
  checkCompression,
  checkDependenciesExist,
  checkPackedExtensions,
  checkPortability,
  checkSelfContained,
  inRootPackage,
  USDZ_EXTENSIONS,
} from './checks/files.ts';
import {
  ofPrims,
  ofStage,
  type PrimCheck,
  type StageCheck,
  type Validator,
  type ValidatorOptions,
} from './checks/finding.ts';
import {
  checkConnectableNesting,
  checkGprimNesting,
  checkLightNesting,
  checkMaterialContents,
  isShadingNode,
} from './checks/hierarchy.ts';
import { checkArticulation, checkCollider, checkJoint, checkRigidBody } from './checks/physics.ts';
import { CORE_SHADERS } from './checks/shader-inputs.ts';
import { checkNormalMap, checkShaderDefinition } from './checks/shaders.ts';
import { checkAttributeTypes, checkComposition, checkDefaultPrim, checkUnitsAndAxis } from './checks/stage.ts';
import {
  checkBoundSubsetHasFamily,
  checkMaterialFamilyType,
  checkSubsetFamilies,
  checkSubsetParent,
} from './checks/subsets.ts';

const checkPackageLayout: StageCheck = (subject) => [...checkCompression(subject), ...checkAlignment(subject)];
const checkUsdzExtensions = inRootPackage(checkPackedExtensions(USDZ_EXTENSIONS));
const checkShadingNesting: PrimCheck = (prim) => (isShadingNode(prim) ? checkConnectableNesting(prim) : []);
const checkCoreShader: PrimCheck = (prim, subject) => checkShaderDefinition(prim, subject, CORE_SHADERS);

const BY_LIBRARY = {
  usdValidation: [
    ofStage('CompositionErrorTest', checkComposition, 'The stage composes without errors.'),
    ofStage('StageMetadataChecker', checkDefaultPrim, 'The stage has a valid defaultPrim.'),
    ofPrims(
      'AttributeTypeMismatch',
      checkAttributeTypes,
      'Every spec of an attribute declares the same type as its schema.',
    ),
  ],
  usdGeomValidators: [
    ofStage('StageMetadataChecker', checkUnitsAndAxis, 'The stage states its upAxis and metersPerUnit.'),
    ofPrims('EncapsulationChecker', checkGprimNesting, 'No boundable prim lies below a gprim.'),
    ofPrims('SubsetFamilies', checkSubsetFamilies, 'The subsets of each family fit their prim and their family type.'),
    ofPrims('SubsetParentIsImageable', checkSubsetParent, 'Subsets are children of imageable prims.'),
  ],
  usdLuxValidators: [
    ofPrims('EncapsulationRulesValidator', checkLightNesting, 'Lights and filters nest only in containers.'),
  ],
  usdMediaValidators: [
    ofPrims('AuthorshipInputsPaired', checkAuthorshipInputs, 'The inputs of an authorship record come in pairs.'),
    ofPrims('ShadowedOrDuplicateAuthorship', checkAuthorshipSurvives, 'Composition hides no authorship record.'),
  ],
  usdPhysicsValidators: [
    ofPrims('ArticulationChecker', checkArticulation, 'Articulation roots do not nest and are not disabled bodies.'),
    ofPrims('ColliderChecker', checkCollider, 'Colliders have a shape, scale and mass that can be simulated.'),
    ofPrims('PhysicsJointChecker', checkJoint, 'Joints name valid bodies.'),
    ofPrims('RigidBodyChecker', checkRigidBody, 'Rigid bodies can move, and have a valid mass.'),
  ],
  usdShadeValidators: [
    ofPrims('EncapsulationMaterialValidator', checkMaterialContents, 'Materials hold only shaders and node graphs.'),
    ofPrims('EncapsulationRulesValidator', checkShadingNesting, 'Shaders and node graphs nest only in containers.'),
    ofPrims(
      'MaterialBindingApiAppliedValidator',
      checkMaterialBindingApi,
      'Prims that bind materials apply MaterialBindingAPI.',
    ),
    ofPrims(
      'MaterialBindingCollectionValidator',
      checkBindings,
      'Bindings name a material, and if need be a collection.',
    ),
    ofPrims('MaterialBindingRelationships', checkBindingsAreRelationships, 'Bindings are relationships.'),
    ofPrims('NormalMapTextureValidator', checkNormalMap, '8-bit normal maps are read raw, scaled and biased.'),
    ofPrims('ShaderSdrCompliance', checkCoreShader, 'Shaders are known, and their inputs have the right types.'),
    ofPrims('SubsetMaterialBindFamilyName', checkBoundSubsetHasFamily, 'Subsets that bind materials have a family.'),
    ofPrims('SubsetsMaterialBindFamily', checkMaterialFamilyType, 'The materialBind family is restricted.'),
  ],
  usdSkelValidators: [
    ofPrims(
      'SkelBindingApiAppliedValidator',
      checkSkelBindingApi,
      'Prims with skinning properties apply SkelBindingAPI.',
    ),
    ofPrims('SkelBindingApiValidator', checkSkelRoot, 'SkelBindingAPI is applied only at or below a SkelRoot.'),
  ],
  usdUtilsValidators: [
    ofStage('FileExtensionValidator', checkUsdzExtensions, 'The root package holds only layers, images and sounds.'),
    ofStage('MissingReferenceValidator', checkDependenciesExist, 'Every file that any variant needs can be found.'),
    ofStage('PackageEncapsulationValidator', checkSelfContained, 'A package needs no file outside it.'),
    ofStage(
      'RootPackageValidator',
      inRootPackage(checkPackageLayout),
      'The files of the root package are stored and aligned.',
    ),
    ofStage('UsdzPackageValidator', checkPackageLayout, 'The files of all packages are stored and aligned.'),
  ],
  usdlens: [
    ofStage('PortabilityValidator', checkPortability, 'No file or path depends on being forgiven, as the viewer does.'),
  ],
};

/** The validators of OpenUSD's UsdValidation, under their names there, and one for what only usdlens can read. */
export function usdValidators({ assetChecks = true, rootPackageOnly = false }: ValidatorOptions = {}): Validator[] {
  const excluded = [
    `usdUtilsValidators:${rootPackageOnly ? 'Usdz' : 'Root'}PackageValidator`,
    assetChecks ? '' : 'usdValidation:StageMetadataChecker',
  ];
  return Object.entries(BY_LIBRARY)
    .flatMap(([library, validators]) => validators.map((each) => ({ ...each, name: `${library}:${each.name}` })))
    .filter(({ name }) => !excluded.includes(name));
}
