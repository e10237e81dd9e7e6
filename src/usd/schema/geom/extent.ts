import { extendBox, extendBoxByPoints, multiplyMatrices, setEmptyBox, transformBox } from '../../gf/index.ts';
import type { Prim, Time } from '../../stage/index.ts';
import { getAuthoredAttribute, readFloats, readValue } from '../read-attribute.ts';
import { computeSkeletonExtent, computeSkelRootExtent } from '../skel/extents.ts';
import { BBoxCache } from './bbox-cache.ts';
import { computeInstanceTransforms, getInstancePrototypes } from './point-instancer.ts';
import { computeShapeExtent } from './shape-extents.ts';

/** Instancers whose extent is being computed. One that is among its own prototypes would never finish. */
const instancersInProgress = new WeakSet<Prim>();

/** A boundable prim's box in its own space, as minimum and maximum: the authored one, or else one from its geometry. */
export function computeExtent(prim: Prim, time?: Time): Float32Array | undefined {
  const authored = getAuthoredAttribute(prim, 'extent')?.get(time);
  return authored instanceof Float32Array && authored.length === 6 ? authored : computeExtentFromGeometry(prim, time);
}

/** Like `computeExtent`, but ignores the `extent` attribute. */
export function computeExtentFromGeometry(prim: Prim, time?: Time): Float32Array | undefined {
  if (prim.isA('PointBased')) return pointBasedExtent(prim, time);
  if (prim.isA('PointInstancer')) return instancerExtent(prim, time);
  if (prim.isA('Skeleton')) return computeSkeletonExtent(prim, time);
  if (prim.isA('SkelRoot')) return computeSkelRootExtent(prim, time);
  return computeShapeExtent(prim, time);
}

function pointBasedExtent(prim: Prim, time: Time | undefined): Float32Array | undefined {
  const points = readValue(prim, 'points', time);
  if (!(points instanceof Float32Array)) return undefined;
  const widths = prim.isA('Points') || prim.isA('Curves') ? readFloats(prim, 'widths', time) : undefined;
  if (widths && prim.isA('Points')) return sphereCloudExtent(points, widths);
  const extent = extendBoxByPoints(setEmptyBox(new Float32Array(6)), points);
  if (!widths?.length) return extent;
  const radius = widths.reduce((widest, width) => Math.max(widest, width)) / 2;
  return extent.map((bound, i) => bound + (i < 3 ? -radius : radius));
}

function sphereCloudExtent(points: Float32Array, widths: Float32Array): Float32Array | undefined {
  if (points.length !== 3 * widths.length) return undefined;
  const extent = setEmptyBox(new Float32Array(6));
  for (let i = 0; i < points.length; i++) {
    const axis = i % 3;
    const radius = Math.abs(widths[(i - axis) / 3]) / 2;
    extent[axis] = Math.min(extent[axis], points[i] - radius);
    extent[axis + 3] = Math.max(extent[axis + 3], points[i] + radius);
  }
  return extent;
}

function prototypeBounds(instancer: Prim, time: Time | undefined) {
  const cache = new BBoxCache(time, { purposes: ['default', 'proxy', 'render'] });
  instancersInProgress.add(instancer);
  try {
    return getInstancePrototypes(instancer).map((prototype) => {
      const bound = prototype && cache.computeUntransformedBound(prototype);
      return bound && { box: bound.range.toArray(), matrix: bound.matrix.elements };
    });
  } finally {
    instancersInProgress.delete(instancer);
  }
}

function instancerExtent(prim: Prim, time: Time | undefined): Float32Array | undefined {
  const instances = instancersInProgress.has(prim) ? undefined : computeInstanceTransforms(prim, time);
  if (!instances || 'problem' in instances) return undefined;
  const bounds = prototypeBounds(prim, time);
  const extent = setEmptyBox(new Float32Array(6));
  const matrix = new Float64Array(16);
  const box = new Float64Array(6);
  for (let i = 0; i < instances.protoIndices.length; i++) {
    const bound = bounds[instances.protoIndices[i]];
    if (!bound) continue;
    multiplyMatrices(matrix, bound.matrix, instances.transforms, 0, 0, 16 * i);
    extendBox(extent, transformBox(box, bound.box, matrix));
  }
  return extent;
}
