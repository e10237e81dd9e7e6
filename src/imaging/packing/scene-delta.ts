import type { SceneChanges } from '../index/scene-graph.ts';
import type { Abilities, Bounds } from '../records/scene.ts';
import type { DrawGroup, GroupUpdate } from './draw-group.ts';

/** What a render delegate asks of the scene that it is fed. */
export interface SceneNeeds extends Abilities {
  /** Merges small shapes into shared buffers, which saves a rasteriser draw calls. Without it a group has one shape. */
  batching: boolean;
}

export interface SceneStatistics {
  /** Visible Mesh prims, instance proxies included. A PointInstancer's prototypes count once. */
  meshes: number;
  /** Triangles drawn, for every instance. */
  triangles: number;
  /** What `triangles` would be at each refine level from 0 to 3, for choosing one that fits a budget. */
  trianglesByLevel: number[];
}

/**
 * Changes to a drawn scene, in a form that survives a structured clone. Apply every delta, in order: its materials
 * first, then the removed, added and updated groups, and the removed materials last.
 */
export interface SceneDelta extends Omit<SceneChanges, 'records' | 'meshes'> {
  /** The time code shown. NaN is the default time. */
  time: number;
  removedGroups: number[];
  /** Ids are never used twice. */
  addedGroups: DrawGroup[];
  updatedGroups: GroupUpdate[];
  /** Of all that is drawn so far. Null for nothing. */
  bounds: Bounds | null;
  /** What a first view should frame. A viewer's worker adds it to the last delta of an update that changed what is drawn. */
  subject?: Bounds;
  statistics: SceneStatistics;
  /** Set where it only ends a slice of work, and changes nothing. */
  isEmpty?: boolean;
}
