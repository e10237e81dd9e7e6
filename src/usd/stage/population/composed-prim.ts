import type { PrimIndex, PrimIndexNode, PrimOpinion } from '../../pcp/index.ts';
import type { Specifier } from '../../sdf/index.ts';
import type { ClipSet } from '../clips/clip-set.ts';
import type { PrimDefinition, SchemaRegistry } from '../definitions/index.ts';

export const ACTIVE = 1;
export const LOADED = 2;
export const DEFINED = 4;
export const CONCRETE = 8;
export const MODEL = 16;
export const GROUP = 32;
export const COMPONENT = 64;
export const INSTANCE = 128;
/** There is a prim at the path, though it may be waiting for layers. */
export const EXISTS = 256;

/** What the default traversal asks of a prim. */
export const ORDINARY = ACTIVE | LOADED | DEFINED | CONCRETE;

/** What composition says about a prim. Immutable; instance proxies share their prototype's. */
export interface ComposedPrim {
  /** `undefined` for a prim that is gone, or that waits for layers. */
  readonly index: PrimIndex | undefined;
  readonly opinions: readonly PrimOpinion[];
  readonly flags: number;
  readonly specifier: Specifier;
  readonly typeName: string;
  readonly definition: PrimDefinition;
  /** Its own, then its ancestors'. */
  readonly clipSets: readonly ClipSet[];
}

export interface SchemaContext {
  readonly registry: SchemaRegistry;
  readonly fallbackTypes: ReadonlyMap<string, readonly string[]> | undefined;
}

const NONE: readonly never[] = [];

/** A prim without opinions. */
export function emptyPrim(
  registry: SchemaRegistry,
  flags: number,
  index?: PrimIndex,
  clipSets: readonly ClipSet[] = NONE,
): ComposedPrim {
  const specifier = index ? 'def' : 'over';
  return {
    index,
    opinions: NONE,
    flags,
    specifier,
    typeName: '',
    definition: registry.getPrimDefinition(''),
    clipSets,
  };
}

/** The pseudo-root, or the root of a prototype: it lends its index to its children, but has no opinions itself. */
export function rootPrim(registry: SchemaRegistry, index: PrimIndex, clipSets?: readonly ClipSet[]): ComposedPrim {
  return emptyPrim(registry, EXISTS | ORDINARY | MODEL | GROUP, index, clipSets);
}

export function composePrim(
  index: PrimIndex,
  parentFlags: number,
  isLoaded: boolean,
  clipSets: readonly ClipSet[],
  { registry, fallbackTypes }: SchemaContext,
): ComposedPrim {
  const { opinions } = index;
  let typeName = '';
  let active = true;
  let kind = '';
  let apiSchemas: readonly string[] = NONE;
  for (let at = opinions.length - 1; at >= 0; at--) {
    const { spec } = opinions[at];
    if (spec.typeName !== '' && spec.typeName !== '__AnyType__') typeName = spec.typeName;
    if (!spec.hasOptionalFields) continue;
    active = spec.getField('active') ?? active;
    kind = spec.getField('kind') ?? kind;
    apiSchemas = spec.getField('apiSchemas')?.apply(apiSchemas) ?? apiSchemas;
  }
  const specifier = composeSpecifier(index);
  let flags = EXISTS;
  if (active) flags |= ACTIVE | (isLoaded ? LOADED : 0) | (index.isInstanceable ? INSTANCE : 0);
  if (specifier !== 'over') flags |= parentFlags & DEFINED;
  if (specifier !== 'class') flags |= parentFlags & CONCRETE;
  if (kind && parentFlags & GROUP) flags |= modelFlags(kind, registry);
  const definition = registry.getPrimDefinition(typeName, apiSchemas, fallbackTypes);
  return { index, opinions, flags, specifier, typeName, definition, clipSets };
}

function modelFlags(kind: string, registry: SchemaRegistry): number {
  if (registry.kindIsA(kind, 'group')) return MODEL | GROUP;
  if (registry.kindIsA(kind, 'component')) return MODEL | COMPONENT;
  return registry.kindIsA(kind, 'model') ? MODEL : 0;
}

/** The strongest `def` or `class`, except that inheriting a class does not hide a weaker `def`. */
function composeSpecifier(index: PrimIndex): Specifier {
  let specifier: Specifier = 'over';
  for (let at = 0; at < index.opinions.length; at++) {
    const { spec, nodeIndex } = index.opinions[at];
    if (spec.specifier === 'over') continue;
    if (spec.specifier === 'def' || !isDirectlyInherited(index.graph.nodes[nodeIndex])) return spec.specifier;
    specifier = 'class';
  }
  return specifier;
}

function isDirectlyInherited(node: PrimIndexNode | undefined): boolean {
  if (!node) return false;
  return (node.arcType === 'inherit' && !node.isDueToAncestor) || isDirectlyInherited(node.parent);
}
