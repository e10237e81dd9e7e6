import {
  type BBox3d,
  extendBox,
  extendBoxByPoints,
  multiplyMatrices,
  setEmptyBox,
  transformBox,
} from '../../gf/index.ts';
import type { Prim, Time } from '../../stage/index.ts';
import { computeInstanceTransforms } from '../geom/point-instancer.ts';
import { readFloats, readValue } from '../reading/read-attribute.ts';

export function pointBasedExtent(prim: Prim, time: Time | undefined): Float32Array | undefined {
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

/** `bounds` are those of the prototypes, each in its own space. */
export function instancerExtent(
  prim: Prim,
  time: Time | undefined,
  bounds: readonly (BBox3d | undefined)[],
): Float32Array | undefined {
  const instances = computeInstanceTransforms(prim, time);
  if (!instances || 'problem' in instances) return undefined;
  const boxes = bounds.map(
    (bound) => bound && { box: bound.range.toArray(), matrix: Float64Array.from(bound.matrix.elements) },
  );
  const extent = setEmptyBox(new Float32Array(6));
  const matrix = new Float64Array(16);
  const box = new Float64Array(6);
  for (let i = 0; i < instances.protoIndices.length; i++) {
    const bound = boxes[instances.protoIndices[i]];
    if (!bound) continue;
    multiplyMatrices(matrix, bound.matrix, instances.transforms, 0, 0, 16 * i);
    extendBox(extent, transformBox(box, bound.box, matrix));
  }
  return extent;
}
