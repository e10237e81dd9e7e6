import type { Primvar, SkelCache } from '../../usd/schema/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import type { DrawStyle } from '../batch/draw-group.ts';
import type { ShaderNetwork } from '../batch/scene-material.ts';
import { type Channel, countGeometryTriangles, type Geometry, NO_PRIMVARS } from '../geometry/geometry.ts';
import type { GeometryCache } from './geometry-cache.ts';
import type { PrimReader } from './prim-reader.ts';

/** A material as geometry sees it. */
export interface BoundMaterial {
  id: number;
  /** What to send with the geometry: the primvars that the material reads, and the display ones. */
  primvars: readonly string[];
  /** An old convention that Storm keeps: plain `displayColor` and `displayOpacity` on a Material win over the primvars. */
  display: ReadonlyMap<string, Channel>;
}

/** One shape of a prim with one material. */
export interface Drawable {
  geometry: Geometry;
  style: Omit<DrawStyle, 'primitive' | 'material'>;
  material?: BoundMaterial;
  /** The primvars with one value for the whole prim. */
  constants: ReadonlyMap<string, Channel>;
  /** See `SceneStatistics`. Where a prim has several drawables, the first may answer for all. */
  trianglesByLevel: readonly number[];
}

/** What adapters may ask of the scene. */
export interface AdapterContext {
  readonly reader: PrimReader;
  readonly refineLevel: number;
  /** The constant primvars of the prim's ancestors. */
  readonly inheritedPrimvars: ReadonlyMap<string, Primvar>;
  readonly cache: GeometryCache;
  readonly skeletons: SkelCache;
  /** False if the prim cannot be skinned. */
  readonly inheritsSkeleton: boolean;
  /** The material bound to the prim or to one of its subsets. */
  bindMaterial(subset?: Prim): BoundMaterial | undefined;
  /** A material that no prim stands for. */
  makeMaterial(network: ShaderNetwork): BoundMaterial;
  /** An asset's bytes if they are at hand. If they come later, the adapter is run again. */
  readAsset(identifier: string): Uint8Array | undefined;
  /** Says that an edit to any other prim may change this one. */
  dependOnStage(): void;
}

/** Turns one type of prim into shapes, in the prim's own space. */
export type Adapter = (context: AdapterContext) => Drawable[];

/** A drawable that is the same at every complexity. */
export function makeDrawable(geometry: Geometry, rest: Partial<Drawable>): Drawable {
  const trianglesByLevel = new Array<number>(4).fill(countGeometryTriangles(geometry));
  return { geometry, style: {}, constants: NO_PRIMVARS, trianglesByLevel, ...rest };
}
