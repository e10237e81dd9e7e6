import { IDENTITY } from '../../usd/gf/index.ts';
import { inheritPrimvars, type PrimvarMap, type XformQuery } from '../../usd/schema/index.ts';
import type { Path } from '../../usd/sdf/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import type { Drawable, Repose } from '../adapters/reading/drawable.ts';
import type { PrimAdapter } from '../adapters/reading/prim-adapter.ts';
import type { LightLinks } from '../records/scene.ts';
import type { InstanceSource, Scope } from './scope.ts';

/** The aspects of a node that can be out of date, or vary over time. */
export const TRANSFORM = 1;
export const VISIBILITY = 2;
export const CONTENT = 4;
export const CHILDREN = 8;
/** The part of the content that a node's `repose` brings up to date. */
export const POSE = 16;
export const EVERYTHING = TRANSFORM | VISIBILITY | CONTENT | CHILDREN;

export const NOTHING: readonly never[] = [];

/** What imaging keeps about one prim within one scope. */
export class SceneNode {
  stale = 0;
  varying = 0;
  isQueued = false;
  isRemoved = false;
  children: readonly SceneNode[] = NOTHING;

  /** Into the space of the scope. It is the parent's own array where the prim adds no transform. */
  matrix = IDENTITY;
  ownMatrix?: Float64Array = undefined;
  /** Kept only if it varies over time. */
  xform?: XformQuery = undefined;
  /** Its own transform, kept only if that is still while an ancestor moves. */
  stillLocal?: Float64Array = undefined;
  /** Whether its transform or an ancestor's varies over time. */
  moves = false;
  isVisible = false;
  /** Visible, and of a purpose that is drawn. */
  isShown = false;

  /** What its descendants inherit. */
  purpose?: string = undefined;
  /** Tells apart instances that inherit different skeletons or animations. */
  skeletonKey = '';

  drawables: readonly Drawable[] = NOTHING;
  /** Whether they vary over time. */
  deforms = false;
  repose?: Repose = undefined;
  /** Nothing while every light reaches everything. */
  lightLinks?: LightLinks = undefined;
  sources: readonly InstanceSource[] = NOTHING;
  materialPaths: readonly Path[] = NOTHING;

  readonly instancesPrototype: boolean;

  #primvars?: PrimvarMap;
  #index?: { children: readonly SceneNode[]; byName: Map<string, SceneNode> };

  constructor(
    readonly prim: Prim,
    readonly adapter: PrimAdapter,
    readonly scope: Scope,
    readonly parent: SceneNode | undefined,
  ) {
    this.instancesPrototype = prim.isInstance && !this.isPrototypeRoot && !adapter.isLeaf;
  }

  get inheritedPrimvars(): PrimvarMap {
    return this.parent?.primvars ?? this.scope.inheritedPrimvars;
  }

  /** What its descendants inherit. */
  get primvars(): PrimvarMap {
    this.#primvars ??= this.isPrototypeRoot
      ? this.inheritedPrimvars
      : inheritPrimvars(this.prim, this.inheritedPrimvars);
    return this.#primvars;
  }

  /** Call it after an edit to an op. */
  forgetTransform(): void {
    this.xform = undefined;
    this.stillLocal = undefined;
  }

  /** Call it after an edit to a property. */
  forgetPrimvars(): void {
    this.#primvars = undefined;
  }

  /** The root of a native prototype's scope stands on one of its instances, and adds nothing but that prim's children. */
  get isPrototypeRoot(): boolean {
    return !this.parent && this.scope.type === 'native';
  }

  /** The node for the path that goes on from this one by `names`, or the nearest above it, and the names left over. */
  descend(names: readonly string[]): { node: SceneNode; rest: readonly string[] } {
    if (names.length > 0 && this.#index?.children !== this.children) {
      this.#index = { children: this.children, byName: new Map(this.children.map((each) => [each.prim.name, each])) };
    }
    const child = this.#index?.byName.get(names[0]);
    return child ? child.descend(names.slice(1)) : { node: this, rest: names };
  }

  /** Calls `visit` for this node and its descendants within the scope. */
  walk(visit: (node: SceneNode) => void): void {
    const stack: SceneNode[] = [this];
    for (let node = stack.pop(); node; node = stack.pop()) {
      for (const child of node.children) stack.push(child);
      visit(node);
    }
  }
}

/** What is drawn of one prim: its shapes, and their place in a scope. It is drawn once for each instance of that. */
export type GprimRecord = Readonly<
  Pick<SceneNode, 'prim' | 'scope' | 'drawables' | 'matrix' | 'isShown' | 'moves' | 'deforms' | 'lightLinks'>
>;

/** The names that lead from `ancestor` down to `path`. */
export function namesBelow(ancestor: Path, path: Path): string[] {
  const names: string[] = [];
  for (let each = path; each.depth > ancestor.depth; each = each.parent) names.unshift(each.name);
  return names;
}
