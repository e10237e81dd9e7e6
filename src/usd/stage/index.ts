import type { Resolver } from '../ar/index.ts';
import type { PrimIndex, PrimIndexNode } from '../pcp/index.ts';
import type { Layer, LayerOffset, Path, PrimSpec, PropertySpec, Value, ValueType } from '../sdf/index.ts';
import type { Spline } from '../ts/index.ts';
import type { PrimDefinition, SchemaRegistry } from './definitions/index.ts';

/** A plain number is a time code. Leaving a time out means `TimeCode.default`. */
export type Time = number | TimeCode;
export declare class TimeCode {
  constructor(value: number, isPreTime?: boolean);
  static readonly default: TimeCode;
  static readonly earliest: TimeCode;
  static preTime(value: number): TimeCode;
  static safeStep(maxValue?: number, maxCompression?: number): number;
  /** NaN for the default time. */
  readonly value: number;
  readonly isPreTime: boolean;
  readonly isDefault: boolean;
}

/** A problem in the scene that did not stop it from loading. */
export interface Diagnostic {
  /** The kind of problem, in kebab case, such as `unresolved-asset`. */
  code: string;
  severity: 'error' | 'warning' | 'note';
  /** Where to look, such as `/Kitchen/Table.primvars:st`; `/` for the stage as a whole. */
  path: string;
  message: string;
  /** The identifier of the layer or asset at fault. */
  asset?: string;
  line?: number;
}

export declare class StagePopulationMask {
  constructor(paths?: Iterable<Path | string>);
  static readonly all: StagePopulationMask;
  readonly paths: readonly Path[];
  readonly isEmpty: boolean;
  union(other: StagePopulationMask | Path | string): StagePopulationMask;
  intersection(other: StagePopulationMask): StagePopulationMask;
  includes(other: StagePopulationMask | Path | string): boolean;
  includesSubtree(path: Path | string): boolean;
  equals(other: StagePopulationMask): boolean;
}

export type LoadRule = 'all' | 'only' | 'none';
export declare class StageLoadRules {
  constructor(rules?: Iterable<readonly [Path | string, LoadRule]>);
  static readonly all: StageLoadRules;
  static readonly none: StageLoadRules;
  readonly rules: ReadonlyMap<Path, LoadRule>;
  isLoaded(path: Path | string): boolean;
}

export interface StageOptions {
  resolver?: Resolver;
  sessionLayer?: Layer | string;
  mask?: StagePopulationMask;
  load?: 'all' | 'none' | StageLoadRules;
  mutedLayers?: Iterable<string>;
  variantFallbacks?: ReadonlyMap<string, readonly string[]>;
  registry?: SchemaRegistry;
  signal?: AbortSignal;
  onProgress?(progress: StageProgress): void;
}
export interface StageProgress {
  layersRead: number;
  layersRequested: number;
  bytesRead: number;
  primsComposed: number;
}

/** What an edit changed. Changes below instances are reported once, at the prototype's paths. */
export interface StageChange {
  /** Prims whose whole subtree may differ, or that came or went. None is below another. */
  resynced: readonly Path[];
  /** Properties outside those subtrees that came, went, or changed value, targets or metadata. */
  changedProperties: readonly Path[];
  /** Prims outside those subtrees whose metadata changed. `/` stands for the stage's. */
  changedMetadata: readonly Path[];
}

export declare class EditTarget {
  constructor(layer: Layer, offset?: LayerOffset);
  static forVariant(layer: Layer, variantPath: Path | string): EditTarget;
  readonly layer: Layer;
}

export declare class Stage {
  static open(root: string | Layer, options?: StageOptions): Promise<Stage>;
  /** For resolvers that read synchronously, and for layers that name no files. Composes prims as they are asked for. */
  static openSync(root: string | Layer, options?: StageOptions): Stage;
  static createInMemory(options?: StageOptions): Stage;
  readonly rootLayer: Layer;
  readonly sessionLayer: Layer;
  readonly resolver: Resolver;
  readonly registry: SchemaRegistry;
  readonly pseudoRoot: Prim;
  readonly defaultPrim: Prim | undefined;
  getPrimAtPath(path: Path | string): Prim | undefined;
  getPropertyAtPath(path: Path | string): Attribute | Relationship | undefined;
  getAttributeAtPath(path: Path | string): Attribute | undefined;
  getRelationshipAtPath(path: Path | string): Relationship | undefined;
  /** Depth first, without the pseudo-root. */
  traverse(filter?: PrimFilter): PrimRange;
  getPrototypes(): Prim[];

  getMetadata<T = Value>(field: string): T | undefined;
  setMetadata(field: string, value: Value | undefined): void;
  readonly startTimeCode: number;
  readonly endTimeCode: number;
  readonly hasAuthoredTimeCodeRange: boolean;
  readonly timeCodesPerSecond: number;
  readonly framesPerSecond: number;
  readonly upAxis: 'Y' | 'Z';
  readonly metersPerUnit: number;
  interpolation: 'linear' | 'held';

  /** Strongest first, session layers included. */
  getLayerStack(): Layer[];
  getUsedLayers(): Layer[];
  getCompositionErrors(): Diagnostic[];
  /** Composition errors, and what else has been met so far, such as an unreadable clip. */
  getDiagnostics(): Diagnostic[];
  /** Fetches the value clips that reading at `time` needs. */
  prefetch(time: number, signal?: AbortSignal): Promise<void>;
  /** Resolves once the layers that edits called for are fetched and composed. They arrive as further changes. */
  settle(): Promise<void>;

  readonly loadRules: StageLoadRules;
  setLoadRules(rules: StageLoadRules): Promise<void>;
  load(path?: Path | string, options?: { descendants?: boolean }): Promise<void>;
  unload(path?: Path | string): Promise<void>;
  readonly populationMask: StagePopulationMask;
  setPopulationMask(mask: StagePopulationMask): Promise<void>;
  expandPopulationMask(): Promise<void>;
  readonly mutedLayers: ReadonlySet<string>;
  muteLayer(identifier: string): Promise<void>;
  unmuteLayer(identifier: string): Promise<void>;
  /** Reads the given layers again, or all but the session layer, and retries those that failed. */
  reload(identifiers?: Iterable<string>): Promise<void>;

  /** The root layer at first. Direct edits of any used layer reach the stage too. */
  editTarget: EditTarget;
  definePrim(path: Path | string, typeName?: string): Prim;
  overridePrim(path: Path | string): Prim;
  removePrim(path: Path | string): void;
  /** Returns a function that stops the listening. */
  onChange(listener: (change: StageChange) => void): () => void;
  /** Makes several edits with one notice at the end. */
  batch<T>(edit: () => T): T;
  /** Stops listening to layers. */
  close(): void;
}

/** By default only active, loaded, defined, concrete prims pass, and instances have no children. */
export interface PrimFilter {
  /** Also inactive, unloaded, undefined and abstract prims. */
  all?: boolean;
  instanceProxies?: boolean;
}
export interface PrimRange extends IterableIterator<Prim> {
  /** Skips the descendants of the prim that was returned last. */
  pruneChildren(): void;
}

/** One spec that contributes to a prim or a property. */
export interface Opinion<Spec> {
  readonly spec: Spec;
  readonly layer: Layer;
  /** Tells the arc. */
  readonly node: PrimIndexNode;
  /** From the layer's time to the stage's. */
  readonly offset: LayerOffset;
}

/** A stage has one object for each prim, so prims can key Maps. It stays valid for as long as its path has a prim. */
export declare class Prim {
  readonly stage: Stage;
  readonly path: Path;
  readonly name: string;
  readonly parent: Prim | undefined;
  readonly isValid: boolean;
  getChildren(filter?: PrimFilter): readonly Prim[];
  /** Any child, instance proxies included. */
  getChild(name: string): Prim | undefined;
  /** This prim and its descendants. */
  traverse(filter?: PrimFilter): PrimRange;

  readonly specifier: 'def' | 'over' | 'class';
  readonly isPseudoRoot: boolean;
  readonly isActive: boolean;
  readonly isLoaded: boolean;
  readonly isDefined: boolean;
  readonly isAbstract: boolean;
  readonly hasPayload: boolean;
  readonly kind: string;
  readonly isModel: boolean;
  readonly isGroup: boolean;
  readonly isComponent: boolean;

  /** As authored; empty for none. */
  readonly typeName: string;
  /** Shared by all prims of one type with the same applied schemas. Follows `fallbackPrimTypes`. */
  readonly definition: PrimDefinition;
  readonly appliedSchemas: readonly string[];
  isA(schemaType: string): boolean;
  hasAPI(schema: string, instanceName?: string): boolean;

  readonly isInstance: boolean;
  readonly isInstanceProxy: boolean;
  readonly isPrototype: boolean;
  readonly isInPrototype: boolean;
  readonly prototype: Prim | undefined;
  readonly primInPrototype: Prim | undefined;
  getInstances(): Prim[];

  getMetadata<T = Value>(field: string): T | undefined;
  hasAuthoredMetadata(field: string): boolean;
  getAllAuthoredMetadata(): Map<string, Value>;
  /** `undefined` clears the opinion at the edit target. */
  setMetadata(field: string, value: Value | undefined): void;
  setActive(active: boolean): void;
  applyAPI(schema: string, instanceName?: string): void;
  addReference(assetPath: string, primPath?: Path | string, offset?: LayerOffset): void;
  addPayload(assetPath: string, primPath?: Path | string, offset?: LayerOffset): void;

  getVariantSetNames(): string[];
  getVariantNames(variantSet: string): string[];
  /** Empty for none. */
  getVariantSelection(variantSet: string): string;
  setVariantSelection(variantSet: string, variant: string | undefined): void;

  readonly primIndex: PrimIndex;
  getPrimStack(): readonly Opinion<PrimSpec>[];

  /** Authored and built-in, in dictionary order or the prim's `propertyOrder`. */
  getPropertyNames(): string[];
  /** Cheap, and in no particular order. */
  getAuthoredPropertyNames(): Iterable<string>;
  hasAuthoredProperty(name: string): boolean;
  /** `undefined` unless it is authored or built in. */
  getProperty(name: string): Attribute | Relationship | undefined;
  getAttribute(name: string): Attribute | undefined;
  getRelationship(name: string): Relationship | undefined;
  getProperties(): (Attribute | Relationship)[];
  getAttributes(): Attribute[];
  getRelationships(): Relationship[];
  createAttribute(name: string, typeName: string, options?: { custom?: boolean; uniform?: boolean }): Attribute;
  createRelationship(name: string, options?: { custom?: boolean }): Relationship;
  removeProperty(name: string): void;
}

export declare abstract class Property {
  readonly prim: Prim;
  readonly name: string;
  readonly path: Path;
  readonly isAuthored: boolean;
  readonly isCustom: boolean;
  /** Falls back on the schema's. */
  getMetadata<T = Value>(field: string): T | undefined;
  hasAuthoredMetadata(field: string): boolean;
  getAllAuthoredMetadata(): Map<string, Value>;
  setMetadata(field: string, value: Value | undefined): void;
  /** Strongest first. With a time, it includes the value clips that are active then. */
  getPropertyStack(time?: Time): Opinion<PropertySpec>[];
}

export type ValueSource = 'none' | 'fallback' | 'default' | 'timeSamples' | 'valueClips' | 'spline';
export interface ResolveInfo {
  readonly source: ValueSource;
  readonly isBlocked: boolean;
  /** The opinion that won, or that blocked. */
  readonly opinion?: Opinion<PropertySpec>;
}

/** Keep an attribute to sample it many times: it resolves once, and again only after an edit. */
export declare class Attribute extends Property {
  readonly typeName: string;
  readonly type: ValueType | undefined;
  readonly variability: 'varying' | 'uniform';
  /** Arrays are the layer's own unless interpolated: never change or transfer them. `T` is not checked. */
  get<T = Value>(time?: Time): T | undefined;
  /** Without a time: the source for numeric times. */
  getResolveInfo(time?: Time): ResolveInfo;
  readonly hasValue: boolean;
  readonly hasAuthoredValue: boolean;
  readonly mightBeTimeVarying: boolean;
  getTimeSamples(): number[];
  getBracketingTimeSamples(time: number): [lower: number, upper: number] | undefined;
  /** In stage time. */
  getSpline(): Spline | undefined;
  getConnections(): readonly Path[];
  set(value: Value, time?: Time): void;
  /** Clears the value at one time, or without a time every value, at the edit target. */
  clear(time?: Time): void;
  block(): void;
  setConnections(paths: readonly (Path | string)[] | undefined): void;
}

export declare class Relationship extends Property {
  getTargets(): readonly Path[];
  /** Follows targets that are relationships. */
  getForwardedTargets(): Path[];
  readonly hasAuthoredTargets: boolean;
  setTargets(paths: readonly (Path | string)[] | undefined): void;
  addTarget(path: Path | string): void;
  removeTarget(path: Path | string): void;
}
