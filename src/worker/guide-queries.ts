import type { SelectedPrim } from '../imaging/index.ts';
import { type BBox3d, Matrix4d } from '../usd/gf/index.ts';
import {
  BBoxCache,
  computeInstanceTransforms,
  computeLocalToWorldTransform,
  getInstancePrototypes,
} from '../usd/schema/index.ts';
import type { Prim, Stage } from '../usd/stage/index.ts';
import type { BoundsOptions, OrientedBox } from './protocol.ts';

function toOrientedBoxes(boxes: readonly BBox3d[]): OrientedBox[] {
  return boxes
    .filter(({ range }) => !range.isEmpty())
    .map(({ range, matrix }) => ({ range: range.toArray(), transform: matrix.elements }));
}

function instanceBoxes(instancer: Prim, indices: readonly number[], cache: BBoxCache): BBox3d[] {
  const instances = computeInstanceTransforms(instancer, cache.time, { applyMask: false });
  if ('problem' in instances) return [];
  const prototypes = getInstancePrototypes(instancer);
  const toWorld = computeLocalToWorldTransform(instancer, cache.time);
  return indices.flatMap((index) => {
    const prototype = prototypes[instances.protoIndices[index]];
    if (!prototype) return [];
    return cache
      .computeUntransformedBound(prototype)
      .transform(new Matrix4d(instances.transforms, 16 * index).multiply(toWorld));
  });
}

/** What the viewport needs from the stage to draw its guides. */
export class GuideQueries {
  /** Kept while only the time changes, so that playback measures only what moves. */
  private last?: { key: string; cache: BBoxCache };

  constructor(private readonly stage: Stage) {
    stage.onChange(() => {
      this.last = undefined;
    });
  }

  boxes(selection: readonly SelectedPrim[], { time, purposes, useExtentsHints }: BoundsOptions): OrientedBox[] {
    const key = JSON.stringify([selection.map(({ path }) => path), purposes, useExtentsHints]);
    if (this.last?.key !== key)
      this.last = { key, cache: new BBoxCache(time, { purposes, useExtentsHint: useExtentsHints }) };
    const { cache } = this.last;
    cache.setTime(time);
    return toOrientedBoxes(
      selection.flatMap(({ path, instanceIndices }) => {
        const prim = this.stage.getPrimAtPath(path);
        if (!prim) return [];
        return instanceIndices ? instanceBoxes(prim, instanceIndices, cache) : cache.computeWorldBound(prim);
      }),
    );
  }

  /** Like `boxes`, but a prim that has a place and no extent, such as a camera, counts as a point. */
  boxesToFrame(selection: readonly SelectedPrim[], options: BoundsOptions): OrientedBox[] {
    const boxes = this.boxes(selection, options);
    if (boxes.length > 0) return boxes;
    return selection
      .flatMap(({ path }) => this.stage.getPrimAtPath(path) ?? [])
      .filter((prim) => prim.isA('Xformable'))
      .map((prim) => ({
        range: [0, 0, 0, 0, 0, 0],
        transform: computeLocalToWorldTransform(prim, options.time).elements,
      }));
  }

  withHiddenGuides(paths: readonly string[], time: number): string[] {
    return paths.filter((path) => {
      const visibility = this.stage.getPrimAtPath(path)?.getAttribute('guideVisibility');
      return visibility?.hasAuthoredValue && visibility.get(time) === 'invisible';
    });
  }
}
