import { checkPrimType, checkShaderSupport, checkTextureFormats, checkYIsUp } from './checks/arkit.ts';
import {
  checkBindingTargets,
  checkMaterialBindingApi,
  checkSkelBindingApi,
  checkSkelRoot,
  getBindings,
} from './checks/bindings.ts';
import {
  ARKIT_EXTENSIONS,
  checkAlignment,
  checkCompression,
  checkDependenciesExist,
  checkLayerFormats,
  checkPackedExtensions,
  checkSelfContained,
  inRootPackage,
} from './checks/files.ts';
import type { StageCheck, Validator, ValidatorOptions } from './checks/finding.ts';
import { checkConnectableNesting, checkGprimNesting, isConnectable } from './checks/hierarchy.ts';
import { CORE_AND_MATERIALX_SHADERS } from './checks/shader-inputs.ts';
import { checkNormalMap, checkShaderDefinition } from './checks/shaders.ts';
import { checkComposition, checkDefaultPrim, checkUnitsAndAxis } from './checks/stage.ts';

export interface ComplianceOptions extends ValidatorOptions {
  /** Whether to add the limits of Apple's AR Quick Look. */
  arkit?: boolean;
}

function scopeOf({ rootPackageOnly }: ComplianceOptions): (check: StageCheck) => StageCheck {
  return rootPackageOnly ? inRootPackage : (check) => check;
}

function baseRules(options: ComplianceOptions): Validator[] {
  const { arkit, assetChecks = true } = options;
  const inScope = scopeOf(options);
  return [
    {
      name: 'ByteAlignmentChecker',
      description: 'The files of a package start at multiples of 64 bytes.',
      checkStage: inScope(checkAlignment),
    },
    {
      name: 'CompressionChecker',
      description: 'The files of a package are not compressed.',
      checkStage: inScope(checkCompression),
    },
    {
      name: 'ShaderPropertyTypeConformanceChecker',
      description: 'Shaders are known, and their inputs have the right types.',
      checkPrim: (prim, subject) => checkShaderDefinition(prim, subject, CORE_AND_MATERIALX_SHADERS),
    },
    {
      name: 'MissingReferenceChecker',
      description: 'The stage composes, and every file that it needs can be found.',
      checkStage: (subject) => [...checkComposition(subject), ...checkDependenciesExist(subject)],
    },
    {
      name: 'StageMetadataChecker',
      description: 'The stage states its upAxis, metersPerUnit and defaultPrim.',
      checkStage: (subject) => [
        ...checkUnitsAndAxis(subject),
        ...(arkit ? checkYIsUp(subject) : []),
        ...(assetChecks ? checkDefaultPrim(subject) : []),
      ],
    },
    {
      name: 'TextureChecker',
      description: 'Packages and ARKit scenes use portable image formats.',
      checkPrim: (prim, { stage, packages }) =>
        arkit || packages.has(stage.rootLayer.identifier) ? checkTextureFormats(prim) : [],
    },
    {
      name: 'PrimEncapsulationChecker',
      description: 'Gprims do not nest, and connectable prims nest only in containers.',
      checkPrim: (prim) => [
        ...checkGprimNesting(prim),
        ...(prim.typeName && isConnectable(prim) ? checkConnectableNesting(prim) : []),
      ],
    },
    {
      name: 'NormalMapTextureChecker',
      description: '8-bit normal maps are read raw, scaled and biased.',
      checkPrim: checkNormalMap,
    },
    {
      name: 'MaterialBindingAPIAppliedChecker',
      description: 'Prims that bind materials apply MaterialBindingAPI.',
      checkPrim: checkMaterialBindingApi,
    },
    {
      name: 'SkelBindingAPIAppliedChecker',
      description: 'Skinned prims apply SkelBindingAPI, at or below a SkelRoot.',
      checkPrim: (prim) => [...checkSkelBindingApi(prim), ...checkSkelRoot(prim)],
    },
  ];
}

function arkitRules(options: ComplianceOptions): Validator[] {
  const { rootPackageOnly } = options;
  const inScope = scopeOf(options);
  return [
    {
      name: 'ARKitLayerChecker',
      description: 'All layers are USD files.',
      checkStage: rootPackageOnly ? undefined : checkLayerFormats,
    },
    {
      name: 'ARKitPrimTypeChecker',
      description: 'All prims are of types that ARKit supports.',
      checkPrim: checkPrimType,
    },
    {
      name: 'ARKitShaderChecker',
      description: 'Shaders are preview or MaterialX nodes, with simple connections.',
      checkPrim: checkShaderSupport,
    },
    {
      name: 'ARKitMaterialBindingChecker',
      description: 'Bindings name valid materials and collections.',
      checkPrim: (prim) => getBindings(prim).flatMap((binding) => [...checkBindingTargets(binding)]),
    },
    {
      name: 'ARKitFileExtensionChecker',
      description: 'Packages hold only layers and portable images.',
      checkStage: inScope(checkPackedExtensions(ARKIT_EXTENSIONS)),
    },
    {
      name: 'ARKitPackageEncapsulationChecker',
      description: 'A package needs no file outside it.',
      checkStage: (subject) => Array.from(checkSelfContained(subject), (fault) => ({ ...fault, severity: 'error' })),
    },
  ];
}

/** The rules of OpenUSD's older `UsdUtils.ComplianceChecker`. With `rootPackageOnly`, they look at no prims. */
export function complianceRules(options: ComplianceOptions = {}): Validator[] {
  const rules = [...baseRules(options), ...(options.arkit ? arkitRules(options) : [])];
  return options.rootPackageOnly ? rules.filter(({ checkStage }) => checkStage) : rules;
}
