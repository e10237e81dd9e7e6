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
import type { StageCheck, Validator, ValidatorOptions } from './checks/finding.ts';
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

function listAll(): Validator[] {
  return [
    {
      name: 'usdValidation:CompositionErrorTest',
      description: 'The stage composes without errors.',
      checkStage: checkComposition,
    },
    {
      name: 'usdValidation:StageMetadataChecker',
      description: 'The stage has a valid defaultPrim.',
      checkStage: checkDefaultPrim,
    },
    {
      name: 'usdValidation:AttributeTypeMismatch',
      description: 'Every spec of an attribute declares the same type as its schema.',
      checkPrim: checkAttributeTypes,
    },
    {
      name: 'usdGeomValidators:StageMetadataChecker',
      description: 'The stage states its upAxis and metersPerUnit.',
      checkStage: checkUnitsAndAxis,
    },
    {
      name: 'usdGeomValidators:EncapsulationChecker',
      description: 'No boundable prim lies below a gprim.',
      checkPrim: checkGprimNesting,
    },
    {
      name: 'usdGeomValidators:SubsetFamilies',
      description: 'The subsets of each family fit their prim and their family type.',
      checkPrim: checkSubsetFamilies,
    },
    {
      name: 'usdGeomValidators:SubsetParentIsImageable',
      description: 'Subsets are children of imageable prims.',
      checkPrim: checkSubsetParent,
    },
    {
      name: 'usdLuxValidators:EncapsulationRulesValidator',
      description: 'Lights and filters nest only in containers.',
      checkPrim: checkLightNesting,
    },
    {
      name: 'usdMediaValidators:AuthorshipInputsPaired',
      description: 'The inputs of an authorship record come in pairs.',
      checkPrim: checkAuthorshipInputs,
    },
    {
      name: 'usdMediaValidators:ShadowedOrDuplicateAuthorship',
      description: 'Composition hides no authorship record.',
      checkPrim: checkAuthorshipSurvives,
    },
    {
      name: 'usdPhysicsValidators:ArticulationChecker',
      description: 'Articulation roots do not nest and are not disabled bodies.',
      checkPrim: checkArticulation,
    },
    {
      name: 'usdPhysicsValidators:ColliderChecker',
      description: 'Colliders have a shape, scale and mass that can be simulated.',
      checkPrim: checkCollider,
    },
    {
      name: 'usdPhysicsValidators:PhysicsJointChecker',
      description: 'Joints name valid bodies.',
      checkPrim: checkJoint,
    },
    {
      name: 'usdPhysicsValidators:RigidBodyChecker',
      description: 'Rigid bodies can move, and have a valid mass.',
      checkPrim: checkRigidBody,
    },
    {
      name: 'usdShadeValidators:EncapsulationMaterialValidator',
      description: 'Materials hold only shaders and node graphs.',
      checkPrim: checkMaterialContents,
    },
    {
      name: 'usdShadeValidators:EncapsulationRulesValidator',
      description: 'Shaders and node graphs nest only in containers.',
      checkPrim: (prim) => (isShadingNode(prim) ? checkConnectableNesting(prim) : []),
    },
    {
      name: 'usdShadeValidators:MaterialBindingApiAppliedValidator',
      description: 'Prims that bind materials apply MaterialBindingAPI.',
      checkPrim: checkMaterialBindingApi,
    },
    {
      name: 'usdShadeValidators:MaterialBindingCollectionValidator',
      description: 'Bindings name a material, and if need be a collection.',
      checkPrim: checkBindings,
    },
    {
      name: 'usdShadeValidators:MaterialBindingRelationships',
      description: 'Bindings are relationships.',
      checkPrim: checkBindingsAreRelationships,
    },
    {
      name: 'usdShadeValidators:NormalMapTextureValidator',
      description: '8-bit normal maps are read raw, scaled and biased.',
      checkPrim: checkNormalMap,
    },
    {
      name: 'usdShadeValidators:ShaderSdrCompliance',
      description: 'Shaders are known, and their inputs have the right types.',
      checkPrim: (prim, subject) => checkShaderDefinition(prim, subject, CORE_SHADERS),
    },
    {
      name: 'usdShadeValidators:SubsetMaterialBindFamilyName',
      description: 'Subsets that bind materials have a family.',
      checkPrim: checkBoundSubsetHasFamily,
    },
    {
      name: 'usdShadeValidators:SubsetsMaterialBindFamily',
      description: 'The materialBind family is restricted.',
      checkPrim: checkMaterialFamilyType,
    },
    {
      name: 'usdSkelValidators:SkelBindingApiAppliedValidator',
      description: 'Prims with skinning properties apply SkelBindingAPI.',
      checkPrim: checkSkelBindingApi,
    },
    {
      name: 'usdSkelValidators:SkelBindingApiValidator',
      description: 'SkelBindingAPI is applied only at or below a SkelRoot.',
      checkPrim: checkSkelRoot,
    },
    {
      name: 'usdUtilsValidators:FileExtensionValidator',
      description: 'The root package holds only layers, images and sounds.',
      checkStage: inRootPackage(checkPackedExtensions(USDZ_EXTENSIONS)),
    },
    {
      name: 'usdUtilsValidators:MissingReferenceValidator',
      description: 'Every file that any variant needs can be found.',
      checkStage: checkDependenciesExist,
    },
    {
      name: 'usdUtilsValidators:PackageEncapsulationValidator',
      description: 'A package needs no file outside it.',
      checkStage: checkSelfContained,
    },
    {
      name: 'usdUtilsValidators:RootPackageValidator',
      description: 'The files of the root package are stored and aligned.',
      checkStage: inRootPackage(checkPackageLayout),
    },
    {
      name: 'usdUtilsValidators:UsdzPackageValidator',
      description: 'The files of all packages are stored and aligned.',
      checkStage: checkPackageLayout,
    },
    {
      name: 'usdlens:PortabilityValidator',
      description: 'No file or path depends on being forgiven, as the viewer does.',
      checkStage: checkPortability,
    },
  ];
}

/** The validators of OpenUSD's UsdValidation, under their names there, and one for what only usdlens can read. */
export function usdValidators({ assetChecks = true, rootPackageOnly = false }: ValidatorOptions = {}): Validator[] {
  const excluded = [
    `usdUtilsValidators:${rootPackageOnly ? 'Usdz' : 'Root'}PackageValidator`,
    assetChecks ? '' : 'usdValidation:StageMetadataChecker',
  ];
  return listAll().filter(({ name }) => !excluded.includes(name));
}
