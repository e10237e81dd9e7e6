import { isEmptyBox } from '../gf/index.ts';
import { computeExtent, computePurpose, computeVisibility, MaterialBindings, XformCache } from '../schema/index.ts';
import { getValueType } from '../sdf/index.ts';
import { type Attribute, type Prim, type Stage, TimeCode, type ValueSource } from '../stage/index.ts';
import { arrayLength, type PlainValue, plainValue } from './describe-value.ts';

export type { PlainValue };

export interface AttributeDescription {
  type: string;
  source: ValueSource;
  /** Of the whole array, however few of its elements `value` holds. */
  length?: number;
  value: PlainValue;
  connections?: string[];
}

/** What a prim's schemas compute for it. Each is there only for the types that have it. */
export interface ComputedDescription {
  visibility?: string;
  purpose?: string;
  worldTransform?: PlainValue;
  extent?: PlainValue;
  /** The material for the `preview` purpose. */
  material?: string | null;
}

export interface PrimDescription extends ComputedDescription {
  path: string;
  type: string;
  specifier: string;
  active: boolean;
  instance: boolean;
  apiSchemas: readonly string[];
  variants: Map<string, string>;
  primStack: { layer: string; path: string }[];
  attributes: Map<string, AttributeDescription>;
  relationships: Map<string, string[]>;
}

/** An attribute's value at `time`, or without one at the default time, cut to `maxItems` elements. */
export function describeAttribute(attribute: Attribute, time?: number, maxItems?: number): AttributeDescription {
  const value = attribute.get(time);
  const { source, opinion } = attribute.getResolveInfo(time ?? TimeCode.default);
  // A layer may declare another type than the schema does, and its value is of that type.
  const spec = source !== 'fallback' && opinion?.spec.kind === 'attribute' ? opinion.spec : undefined;
  const hasUnknownType = source === 'default' && spec && !spec.type;
  const type = spec?.type ?? attribute.type;
  const length = attribute.type?.isArray ? arrayLength(value, type) : undefined;
  const connections = attribute.getConnections().map(String);
  return {
    type: attribute.type ? attribute.typeName : '',
    source: value === undefined && !hasUnknownType ? 'none' : source,
    ...(length !== undefined && { length }),
    value: plainValue(value, type, { maxItems, resolver: attribute.prim.stage.resolver }),
    ...(connections.length > 0 && { connections }),
  };
}

/** Describes many prims at one time, sharing the work on their ancestors. */
class PrimDescriber {
  readonly #xforms: XformCache;
  readonly #materials = new MaterialBindings('preview');

  constructor(
    private readonly time?: number,
    private readonly maxItems?: number,
  ) {
    this.#xforms = new XformCache(time);
  }

  describe(prim: Prim): PrimDescription {
    const { time, maxItems } = this;
    return {
      path: String(prim.path),
      type: prim.typeName,
      specifier: prim.specifier,
      active: prim.isActive,
      instance: prim.isInstance,
      apiSchemas: prim.appliedSchemas,
      variants: new Map(prim.getVariantSetNames().map((name) => [name, prim.getVariantSelection(name)])),
      primStack: prim.getPrimStack().map(({ layer, spec }) => ({ layer: layer.identifier, path: String(spec.path) })),
      attributes: new Map(prim.getAttributes().map((each) => [each.name, describeAttribute(each, time, maxItems)])),
      relationships: new Map(prim.getRelationships().map((each) => [each.name, each.getTargets().map(String)])),
      ...this.compute(prim),
    };
  }

  compute(prim: Prim): ComputedDescription {
    const computed: ComputedDescription = {};
    if (prim.isA('Imageable')) {
      computed.visibility = computeVisibility(prim, this.time);
      computed.purpose = computePurpose(prim);
    }
    if (prim.isA('Xformable')) {
      computed.worldTransform = plainValue(this.#xforms.getLocalToWorld(prim).elements, getValueType('matrix4d'));
    }
    const extent = prim.isA('Gprim') || prim.isA('PointInstancer') ? computeExtent(prim, this.time) : undefined;
    if (extent && !isEmptyBox(extent)) computed.extent = plainValue(extent, getValueType('float3[]'));
    if (prim.isA('Gprim') || prim.isA('GeomSubset')) {
      computed.material = this.#materials.resolve(prim)?.material?.path.toString() ?? null;
    }
    return computed;
  }
}

export function describePrim(prim: Prim, time?: number, maxItems?: number): PrimDescription {
  return new PrimDescriber(time, maxItems).describe(prim);
}

/** Every prim, depth first: inactive, abstract and undefined ones and instance proxies too. */
export function* describePrims(stage: Stage, time?: number, maxItems?: number): Generator<PrimDescription> {
  const describer = new PrimDescriber(time, maxItems);
  for (const prim of stage.traverse({ all: true, instanceProxies: true })) yield describer.describe(prim);
}
