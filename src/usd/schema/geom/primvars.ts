import type { Value } from '../../sdf/index.ts';
import type { Attribute, Prim, Time } from '../../stage/index.ts';
import { asInts, getAuthoredAttribute } from '../reading/read-attribute.ts';

export type Interpolation = 'constant' | 'uniform' | 'varying' | 'vertex' | 'faceVarying';
/** Primvars by their names without `primvars:`. */
export type PrimvarMap = ReadonlyMap<string, Primvar>;

const PREFIX = 'primvars:';
const INDICES = ':indices';
const NO_PRIMVARS: PrimvarMap = new Map();

function isPrimvarName(name: string): boolean {
  return name.startsWith(PREFIX) && !name.endsWith(INDICES);
}

/** Picks runs of `stride` items from a plain or typed array. `undefined` if an index is out of range. */
function gather(values: ArrayLike<unknown>, indices: Int32Array, stride: number): Value | undefined {
  const out: Record<number, unknown> = Reflect.construct(values.constructor, [indices.length * stride]);
  for (let i = 0; i < indices.length; i++) {
    const from = indices[i] * stride;
    if (from < 0 || from + stride > values.length) return undefined;
    for (let k = 0; k < stride; k++) out[i * stride + k] = values[from + k];
  }
  return out as Value;
}

/** An attribute that varies over a surface, and may be indexed. */
export class Primvar {
  constructor(readonly attribute: Attribute) {}

  /** Without `primvars:`. */
  get name(): string {
    return this.attribute.name.slice(PREFIX.length);
  }

  get interpolation(): Interpolation {
    return this.attribute.getMetadata<Interpolation>('interpolation') ?? 'constant';
  }

  /** How many values of the array belong to one point or face. */
  get elementSize(): number {
    return this.attribute.getMetadata<number>('elementSize') ?? 1;
  }

  /** `undefined` unless the primvar is indexed. */
  get indicesAttribute(): Attribute | undefined {
    return getAuthoredAttribute(this.attribute.prim, this.attribute.name + INDICES);
  }

  get mightBeTimeVarying(): boolean {
    return this.attribute.mightBeTimeVarying || (this.indicesAttribute?.mightBeTimeVarying ?? false);
  }

  /** The value as it is stored, before any indices. */
  get<T = Value>(time?: Time): T | undefined {
    return this.attribute.get<T>(time);
  }

  getIndices(time?: Time): Int32Array | undefined {
    return asInts(this.indicesAttribute?.get(time));
  }

  /** The value with its indices applied. `undefined` if there is none, or an index is out of range. */
  computeFlattened<T = Value>(time?: Time): T | undefined {
    const value = this.get(time);
    const { type } = this.attribute;
    const indices = type?.isArray && this.getIndices(time);
    if (!indices || !(Array.isArray(value) || ArrayBuffer.isView(value))) return value as T | undefined;
    return gather(value, indices, type.size * Math.max(1, this.elementSize)) as T | undefined;
  }

  set(value: Value, time?: Time): void {
    this.attribute.set(value, time);
  }

  setIndices(indices: Int32Array | readonly number[], time?: Time): void {
    const { prim, name } = this.attribute;
    prim.createAttribute(name + INDICES, 'int[]', { custom: false }).set(Int32Array.from(indices), time);
  }
}

/** `name` may come with or without `primvars:`. */
export function getPrimvar(prim: Prim, name: string): Primvar | undefined {
  const fullName = name.startsWith(PREFIX) ? name : PREFIX + name;
  const attribute = isPrimvarName(fullName) ? prim.getAttribute(fullName) : undefined;
  return attribute && new Primvar(attribute);
}

/** Authored and built in, with or without a value, in the order of the prim's properties. */
export function getPrimvars(prim: Prim): Primvar[] {
  return prim.getAttributes().flatMap((attribute) => (isPrimvarName(attribute.name) ? [new Primvar(attribute)] : []));
}

/** Those that a layer gives a value, in no particular order. */
export function getAuthoredPrimvars(prim: Prim): Primvar[] {
  const primvars: Primvar[] = [];
  for (const name of prim.getAuthoredPropertyNames()) {
    const attribute = isPrimvarName(name) ? prim.getAttribute(name) : undefined;
    if (attribute?.hasAuthoredValue) primvars.push(new Primvar(attribute));
  }
  return primvars;
}

/** What the children of `prim` inherit: constant primvars pass down, and any other of the same name stops one. */
export function inheritPrimvars(prim: Prim, fromParent: PrimvarMap = inheritedFromAncestors(prim)): PrimvarMap {
  let changed: Map<string, Primvar> | undefined;
  for (const primvar of getAuthoredPrimvars(prim)) {
    const isConstant = primvar.interpolation === 'constant';
    if (!isConstant && !fromParent.has(primvar.name)) continue;
    changed ??= new Map(fromParent);
    if (isConstant) changed.set(primvar.name, primvar);
    else changed.delete(primvar.name);
  }
  return changed ?? fromParent;
}

function inheritedFromAncestors({ parent }: Prim): PrimvarMap {
  return parent ? inheritPrimvars(parent) : NO_PRIMVARS;
}

/** The prim's own primvars with values, over those that it inherits. */
export function findPrimvarsWithInheritance(
  prim: Prim,
  fromParent: PrimvarMap = inheritedFromAncestors(prim),
): PrimvarMap {
  const own = getAuthoredPrimvars(prim);
  if (own.length === 0) return fromParent;
  const primvars = new Map(fromParent);
  for (const primvar of own) primvars.set(primvar.name, primvar);
  return primvars;
}

export function createPrimvar(
  prim: Prim,
  name: string,
  typeName: string,
  options: { interpolation?: Interpolation; elementSize?: number } = {},
): Primvar {
  if (!isPrimvarName(PREFIX + name)) throw new Error(`A primvar cannot be named "${name}".`);
  const attribute = prim.createAttribute(PREFIX + name, typeName, { custom: false });
  if (options.interpolation) attribute.setMetadata('interpolation', options.interpolation);
  if (options.elementSize) attribute.setMetadata('elementSize', options.elementSize);
  return new Primvar(attribute);
}
