import type { Spline } from '../../ts/index.ts';
import type { Path } from '../paths/path.ts';
import type { LayerOffset } from './layer-offset.ts';
import type { ListOp } from './list-op.ts';
import type { Payload, Reference } from './reference.ts';
import type { TimeSamples } from './time-samples.ts';
import type { AssetPath, Dictionary, Value } from './values.ts';

export type Specifier = 'def' | 'over' | 'class';
export type Variability = 'varying' | 'uniform';
/** An empty target removes the source. */
export type Relocate = readonly [source: Path, target: Path];

/** What fields hold besides attribute values, by the name of the type. */
interface Structures {
  dictionary: Dictionary;
  specifier: Specifier;
  variability: Variability;
  permission: 'public' | 'private';
  /** The short name of a unit, such as `mm`. */
  unit: string;
  timeSamples: TimeSamples;
  spline: Spline;
  relocates: readonly Relocate[];
  variantSelection: ReadonlyMap<string, string>;
  tokenVector: readonly string[];
  stringVector: readonly string[];
  doubleVector: readonly number[];
  path: Path;
  pathVector: readonly Path[];
  layerOffsetVector: readonly LayerOffset[];
  tokenListOp: ListOp<string>;
  stringListOp: ListOp<string>;
  pathListOp: ListOp<Path>;
  referenceListOp: ListOp<Reference>;
  payloadListOp: ListOp<Payload>;
  intListOp: ListOp<number>;
  uintListOp: ListOp<number>;
  int64ListOp: ListOp<bigint>;
  uint64ListOp: ListOp<bigint>;
  /** Metadata that no schema declares, kept as it was written. */
  unregistered: string | Dictionary | ListOp<string>;
}
export type StructureType = keyof Structures;
export type FieldValue = Value | Structures[StructureType];

interface Representations extends Structures {
  /** The attribute's own type. */
  value: Value;
  bool: boolean;
  int: number;
  int64: bigint;
  float: number;
  double: number;
  string: string;
  token: string;
  asset: AssetPath;
  'string[]': readonly string[];
  'token[]': readonly string[];
  'asset[]': readonly AssetPath[];
}

/** Where a field may stand. A variant counts as a prim. */
export type FieldOwner = 'layer' | 'prim' | 'attribute' | 'relationship';

const LAYER = ['layer'] as const;
const PRIM = ['prim'] as const;
const ATTRIBUTE = ['attribute'] as const;
const RELATIONSHIP = ['relationship'] as const;
const PROPERTY = ['attribute', 'relationship'] as const;
const OBJECT = ['prim', ...PROPERTY] as const;
const ANY = ['layer', ...OBJECT] as const;

type Row = readonly [type: keyof Representations, owners: readonly FieldOwner[]];

/** Fields with a syntax of their own. */
const STRUCTURAL = {
  comment: ['string', ANY],
  connectionPaths: ['pathListOp', ATTRIBUTE],
  custom: ['bool', PROPERTY],
  default: ['value', PROPERTY],
  displayUnit: ['unit', ATTRIBUTE],
  inheritPaths: ['pathListOp', PRIM],
  layerRelocates: ['relocates', LAYER],
  primOrder: ['tokenVector', ['layer', 'prim']],
  propertyOrder: ['tokenVector', PRIM],
  references: ['referenceListOp', PRIM],
  relocates: ['relocates', PRIM],
  specializes: ['pathListOp', PRIM],
  specifier: ['specifier', PRIM],
  spline: ['spline', ATTRIBUTE],
  subLayerOffsets: ['layerOffsetVector', LAYER],
  subLayers: ['stringVector', LAYER],
  targetPaths: ['pathListOp', RELATIONSHIP],
  timeSamples: ['timeSamples', ATTRIBUTE],
  typeName: ['token', ['prim', 'attribute']],
  variability: ['variability', PROPERTY],
  variantSelection: ['variantSelection', PRIM],
  variantSetNames: ['stringListOp', PRIM],
} as const satisfies Record<string, Row>;

/** The metadata of Sdf and of the schemas that OpenUSD ships. */
const METADATA = {
  active: ['bool', PRIM],
  allowedTokens: ['token[]', ATTRIBUTE],
  apiSchemas: ['tokenListOp', PRIM],
  arraySizeConstraint: ['int64', ATTRIBUTE],
  assetInfo: ['dictionary', OBJECT],
  bindMaterialAs: ['token', RELATIONSHIP],
  clips: ['dictionary', PRIM],
  clipSets: ['stringListOp', PRIM],
  colorConfiguration: ['asset', LAYER],
  colorManagementSystem: ['token', LAYER],
  colorSpace: ['token', ATTRIBUTE],
  connectability: ['token', ATTRIBUTE],
  constraintTargetIdentifier: ['token', ATTRIBUTE],
  customData: ['dictionary', OBJECT],
  customLayerData: ['dictionary', LAYER],
  defaultPrim: ['token', LAYER],
  displayGroup: ['string', PROPERTY],
  displayGroupOrder: ['string[]', PRIM],
  displayName: ['string', OBJECT],
  documentation: ['string', ANY],
  elementSize: ['int', ATTRIBUTE],
  endFrame: ['double', LAYER],
  endTimeCode: ['double', LAYER],
  expressionVariables: ['dictionary', LAYER],
  fallbackPrimTypes: ['dictionary', LAYER],
  framePrecision: ['int', LAYER],
  framesPerSecond: ['double', LAYER],
  hasOwnedSubLayers: ['bool', LAYER],
  hidden: ['bool', OBJECT],
  inactiveIds: ['int64ListOp', PRIM],
  instanceable: ['bool', PRIM],
  interpolation: ['token', ATTRIBUTE],
  kilogramsPerUnit: ['double', LAYER],
  kind: ['token', PRIM],
  limits: ['dictionary', ATTRIBUTE],
  metersPerUnit: ['double', LAYER],
  noLoadHint: ['bool', RELATIONSHIP],
  outputName: ['token', RELATIONSHIP],
  owner: ['string', LAYER],
  payload: ['payloadListOp', PRIM],
  payloadAssetDependencies: ['asset[]', PRIM],
  permission: ['permission', OBJECT],
  prefix: ['string', OBJECT],
  prefixSubstitutions: ['dictionary', PRIM],
  renderSettingsPrimPath: ['string', LAYER],
  renderType: ['token', PROPERTY],
  sdrMetadata: ['dictionary', ['prim', 'attribute']],
  sessionOwner: ['string', LAYER],
  startFrame: ['double', LAYER],
  startTimeCode: ['double', LAYER],
  suffix: ['string', OBJECT],
  suffixSubstitutions: ['dictionary', PRIM],
  symmetricPeer: ['string', OBJECT],
  symmetryArguments: ['dictionary', OBJECT],
  symmetryFunction: ['token', OBJECT],
  timeCodesPerSecond: ['double', LAYER],
  uiHints: ['dictionary', OBJECT],
  unauthoredValuesIndex: ['int', ATTRIBUTE],
  upAxis: ['token', LAYER],
  weight: ['float', ATTRIBUTE],
} as const satisfies Record<string, Row>;

type Rows = typeof STRUCTURAL & typeof METADATA;

/** What a field holds: a bare value for a declared field, and a `TypedValue` for any other. */
export type FieldValueOf<Name extends string> = Name extends keyof Rows ? Representations[Rows[Name][0]] : FieldValue;

export interface FieldDefinition {
  /** A value type, a `StructureType`, or `value` for the attribute's own type. */
  readonly type: string;
  readonly owners: readonly FieldOwner[];
  /** False for fields with a syntax of their own, such as `references`. */
  readonly isMetadata: boolean;
}

const define = (rows: Record<string, Row>, isMetadata: boolean) =>
  Object.entries(rows).map(([name, [type, owners]]) => [name, { type, owners, isMetadata }] as const);

/** The declared fields, by name. */
export const FIELDS: ReadonlyMap<string, FieldDefinition> = new Map([
  ...define(STRUCTURAL, false),
  ...define(METADATA, true),
]);
