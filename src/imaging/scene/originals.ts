import type { PrimvarMap } from '../../usd/schema/index.ts';
import { BarePrim, type PrimView } from '../../usd/stage/index.ts';
import type { Part } from '../grouping/part.ts';
import { CONTENT, type SceneNode } from './scene-node.ts';
import type { SharedReading, SharedReadings } from './shared-readings.ts';

const isUnbound = (node: SceneNode) => !node.mayBind && node.skeletonKey === '';

/** A prim in the first copy of an asset, which is read in place of the same prim in later copies. */
export class Original {
  readonly reading: SharedReading | undefined;
  readonly mayHaveChildren: boolean;
  #children?: readonly (Original | string)[];

  constructor(
    readonly node: SceneNode,
    readonly view: PrimView,
    private readonly readings: SharedReadings,
  ) {
    this.reading = readings.find(view);
    this.mayHaveChildren = view.mayHaveChildren;
  }

  /** One for each child prim. It is only a name where each copy has to look at its own. */
  get children(): readonly (Original | string)[] {
    this.#children ??= this.#listChildren();
    return this.#children;
  }

  /** Those of a still mesh, if no material, skeleton or light link can make the copy look otherwise. */
  findParts(copy: SceneNode): readonly Part[] | undefined {
    const { node } = this;
    const isStillMesh =
      node.kind.isMesh && !node.kind.light && !this.mayHaveChildren && !((node.stale | node.varying) & CONTENT);
    const isAlike = node.scope === copy.scope && isUnbound(node) && isUnbound(copy) && !node.parts[0]?.lightLinks;
    return isStillMesh && isAlike ? node.parts : undefined;
  }

  #listChildren(): (Original | string)[] {
    const nodes = this.node.children;
    let next = 0;
    // The nodes are in the order of the prims, but some prims have none.
    return this.node.prim.getChildViews().map((view) => {
      const { name } = view;
      const node = nodes.at(next)?.name === name ? nodes[next++] : undefined;
      const isPlain = view instanceof BarePrim || view.isPlain;
      return node?.isRemoved === false && isPlain ? new Original(node, view, this.readings) : name;
    });
  }
}

function areAlike(kept: PrimvarMap, inherited: PrimvarMap, time: number): boolean {
  if (kept.size !== inherited.size) return false;
  for (const name of kept.keys()) {
    const [a, b] = [kept.get(name), inherited.get(name)];
    if (!a || !b || a.mightBeTimeVarying || b.mightBeTimeVarying) return false;
    if (a.get(time) !== b.get(time) || a.getIndices(time) !== b.getIndices(time)) return false;
  }
  return true;
}

/** Matches the later copies of an asset with the first. Make a new one after any edit. */
export class Originals {
  readonly #byChildren = new Map<object, Original>();

  constructor(private readonly readings: SharedReadings) {}

  /** An earlier node whose children are those of `node`, and inherit the same. */
  find(node: SceneNode, time: number): Original | undefined {
    // The models in a group inherit its draw mode.
    const key = !node.prim.isGroup && node.prim.sharedChildren;
    if (!key) return undefined;
    const original = this.#byChildren.get(key);
    if (original && areAlike(original.node.primvars, node.primvars, time)) return original;
    this.#byChildren.set(key, new Original(node, node.prim, this.readings));
    return undefined;
  }
}
