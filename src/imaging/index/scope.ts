import { composeMatrix, IDENTITY, multiplyMatrices, setIdentityMatrix } from '../../usd/gf/index.ts';
import type { InstancePlacements, PrimvarMap } from '../../usd/schema/index.ts';
import type { Path } from '../../usd/sdf/index.ts';
import type { TextPrimvar } from '../adapters/reading/text-primvars.ts';
import { NO_PRIMVARS, type PrimvarData } from '../geometry/geometry.ts';
import type { SceneNode } from './scene-node.ts';

/** A prototype that would be drawn more often than this is not drawn at all. */
export const MAX_INSTANCES = 16_000_000;

/** A PointInstancer's arrays, and the positions in them of the visible instances of one prototype. */
export interface PointInstances {
  placements: InstancePlacements;
  indices: Int32Array;
}

/** A place where a scope is instanced: a native instance, or one prototype of a PointInstancer. */
export class InstanceSource {
  primvars: ReadonlyMap<string, PrimvarData> = NO_PRIMVARS;
  points?: PointInstances = undefined;

  constructor(
    readonly node: SceneNode,
    readonly scope: Scope,
  ) {}

  /** How many instances it makes for each instance of the scope that it lies in. */
  get count(): number {
    return this.node.isVisible ? (this.points?.indices.length ?? 1) : 0;
  }

  /** Writes the matrix of one of those, into the node's space. */
  writeLocalMatrix(out: Float64Array, local: number): Float64Array {
    if (!this.points) return setIdentityMatrix(out);
    const { positions, orientations, scales } = this.points.placements;
    const index = this.points.indices[local];
    return composeMatrix(out, positions, orientations, scales, 0, index * 3, index * 4, index * 3);
  }
}

/** How a scope's instances are numbered: source by source, and within a source by the outer instance first. */
export interface InstanceLayout {
  count: number;
  /** The number of each visible source's first instance. */
  starts: ReadonlyMap<InstanceSource, number>;
  /** How many prims each node stands for. Native instances multiply prims, and point instances do not. */
  primCopies: number;
  isOverLimit: boolean;
}

export interface InstanceAddress {
  source: InstanceSource;
  /** Among the source's own instances. */
  local: number;
  /** The instance of the scope that the source lies in. */
  outer: number;
}

const WORLD_LAYOUT: InstanceLayout = { count: 1, starts: new Map(), primCopies: 1, isOverLimit: false };

/** A tree of nodes that is drawn as a whole, once or many times: the stage itself, or a prototype. */
export class Scope {
  root?: SceneNode;
  readonly sources = new Set<InstanceSource>();
  /** The sources among a prototype's own nodes. The world, whose instances never change, keeps no list. */
  readonly nested = new Set<InstanceSource>();
  /** The primvars of its instances that name a file. Instances that differ in these have different scopes. */
  files: ReadonlyMap<string, TextPrimvar> = NO_PRIMVARS;
  shownMeshes = 0;
  /** Of all its records. */
  drawableCount = 0;
  #layout?: InstanceLayout;

  constructor(
    /** The path at which the stage reports edits to the root. */
    readonly sourcePath: Path,
    readonly type: 'world' | 'native' | 'point',
    /** The size of each primvar that its instances have, those from outer instances too. */
    readonly primvarSizes: ReadonlyMap<string, number> = NO_PRIMVARS,
    /** What its root inherits. */
    readonly inheritedPrimvars: PrimvarMap = NO_PRIMVARS,
  ) {}

  /** A new object whenever anything about the instances has changed. */
  get layout(): InstanceLayout {
    if (this.type === 'world') return WORLD_LAYOUT;
    this.#layout ??= this.#layOut();
    return this.#layout;
  }

  invalidate(): void {
    if (!this.#layout) return;
    this.#layout = undefined;
    for (const source of this.nested) source.scope.invalidate();
  }

  /** Nothing for the world, which has no source. */
  locate(instance: number): InstanceAddress | undefined {
    for (const [source, start] of this.layout.starts) {
      const outer = Math.floor((instance - start) / source.count);
      if (outer < source.node.scope.layout.count) return { source, outer, local: (instance - start) % source.count };
    }
    return undefined;
  }

  /**
   * Calls `visit` for each run of instances that has one source and one outer instance, in order.
   * `toWorld` takes the space of the source's node to the world, and is only good during the call.
   */
  forEachRun(visit: (source: InstanceSource, toWorld: Float64Array) => void): void {
    const toWorld = new Float64Array(16);
    for (const source of this.layout.starts.keys()) {
      const { scope, matrix } = source.node;
      if (scope.type === 'world') visit(source, matrix);
      else scope.forEachMatrix((outer) => visit(source, multiplyMatrices(toWorld, matrix, outer)));
    }
  }

  /** Calls `visit` with the world matrix of each instance in turn. It is only good during the call. */
  forEachMatrix(visit: (matrix: Float64Array) => void): void {
    if (this.type === 'world') {
      visit(IDENTITY);
      return;
    }
    const local = new Float64Array(16);
    const matrix = new Float64Array(16);
    this.forEachRun((source, toWorld) => {
      for (let i = 0; i < source.count; i++)
        visit(multiplyMatrices(matrix, source.writeLocalMatrix(local, i), toWorld));
    });
  }

  #layOut(): InstanceLayout {
    const starts = new Map<InstanceSource, number>();
    let count = 0;
    let primCopies = 0;
    for (const source of this.sources) {
      const outer = source.node.scope.layout;
      if (source.node.isVisible) primCopies += outer.primCopies;
      const made = source.count * outer.count;
      if (made > 0) starts.set(source, count);
      count += made;
    }
    const isOverLimit = count > MAX_INSTANCES;
    return isOverLimit
      ? { count: 0, starts: new Map(), primCopies, isOverLimit }
      : { count, starts, primCopies, isOverLimit };
  }
}
