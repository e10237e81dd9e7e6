import { BufferAttribute, BufferGeometry } from 'three';
import type { DrawGroup } from '../../imaging/index.ts';

/** Where one shape lies in its group's shared buffers. */
export interface ShapeRange {
  firstVertex: number;
  endVertex: number;
  /** From the shape's first vertex. Empty for points. */
  indices: number[];
}

/** three draws a shape and not a group, so that moving a part costs a matrix and a ray hits a named object. */
export function findShapeRanges({
  shapeCount,
  shapeIds,
  positions,
  indices = new Uint32Array(),
}: DrawGroup): ShapeRange[] {
  const ranges = Array.from({ length: shapeCount }, (): ShapeRange => ({ firstVertex: -1, endVertex: 0, indices: [] }));
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    const range = ranges[shapeIds?.[vertex] ?? 0];
    if (range.firstVertex < 0) range.firstVertex = vertex;
    range.endVertex = vertex + 1;
  }
  for (const vertex of indices) {
    const range = ranges[shapeIds?.[vertex] ?? 0];
    range.indices.push(vertex - range.firstVertex);
  }
  return ranges;
}

/** Points the geometry at a shape's part of the group's arrays. `primvars` gives the primvar of each three attribute. */
export function fillGeometry(
  geometry: BufferGeometry,
  group: DrawGroup,
  range: ShapeRange,
  primvars: Record<string, string | undefined>,
): void {
  const set = (name: string, values: Float32Array | undefined, size: number) => {
    if (!values) return;
    const part = values.subarray(range.firstVertex * size, range.endVertex * size);
    const attribute = geometry.getAttribute(name);
    if (attribute instanceof BufferAttribute) attribute.set(part).needsUpdate = true;
    else geometry.setAttribute(name, new BufferAttribute(part, size));
  };
  set('position', group.positions, 3);
  set('normal', group.normals, 3);
  for (const [attribute, name] of Object.entries(primvars)) {
    const primvar = name === undefined ? undefined : group.primvars.get(name);
    if (primvar?.rate === 'vertex') set(attribute, primvar.values, primvar.size);
  }
  if (group.normals) geometry.normalizeNormals();
  geometry.boundingBox = null;
  geometry.boundingSphere = null;
}

export function createGeometry({ indices }: ShapeRange, group: DrawGroup): BufferGeometry {
  return new BufferGeometry().setIndex(group.indices ? indices : null);
}
