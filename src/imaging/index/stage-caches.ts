import { MaterialBindings, SkelCache } from '../../usd/schema/index.ts';
import { GeometryCache } from '../adapters/reading/geometry-cache.ts';
import type { SceneNode } from './scene-node.ts';

/** What is worked out from the stage for many prims at once, and holds until it is edited. */
export class StageCaches {
  bindings = new MaterialBindings('preview');
  skeletons = new SkelCache();
  geometry = new GeometryCache();
  /** The nodes that any edit may change. */
  readonly dependents = new Set<SceneNode>();

  forgetStage(): void {
    this.bindings = new MaterialBindings('preview');
    this.skeletons = new SkelCache();
    this.geometry.release();
  }

  /** Lets go of the shapes made for another complexity. */
  forgetGeometry(): void {
    this.geometry = new GeometryCache();
  }
}
