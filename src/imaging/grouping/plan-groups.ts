import { transformPoint } from '../../usd/gf/index.ts';
import { type Geometry, getBounds } from '../geometry/geometry.ts';
import type { Part } from './part.ts';

/** Bounds what it costs to rebuild a group after an edit to one of its parts. A larger shape is a group by itself. */
const MAX_VERTICES = 1 << 16;
const MAX_PARTS = 1 << 14;
/** Copies that are this small in all are cheaper to repeat than to give draw calls of their own. */
const REPEATABLE_VERTICES = 1 << 14;
/** A part may lie this many times its own size from its group's origin, before floats would make it jitter. */
const REACH = 1 << 12;

/** The arguments of a `Group`. */
export interface GroupPlan {
  parts: Part[];
  shapeCount: number;
}

const countVertices = (part: Part) => part.drawable.geometry.positions.length / 3;

function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** Divides parts of one format among as few groups as their places and the limits above allow. */
export function planGroups(parts: Part[]): GroupPlan[] {
  const placeOf = (part: Part) =>
    part.isRemoved ? undefined : part.node.moves ? `moving ${findCell(part)}` : findCell(part);
  return groupBy(parts, placeOf).flatMap((alike) => (alike[0].isRemoved ? [] : planAlike(alike)));
}

/** The cube of space that a part lies in, of a size to suit the part. All cubes at the origin count as one. */
function findCell({ node: { matrix }, drawable }: Part): string {
  const box = getBounds(drawable.geometry);
  let size = 0;
  let distance = 0;
  for (let axis = 0; axis < 3; axis++) {
    const scale = Math.abs(matrix[axis * 4]) + Math.abs(matrix[axis * 4 + 1]) + Math.abs(matrix[axis * 4 + 2]);
    size += (box[axis + 3] - box[axis]) * scale;
    distance += Math.abs(matrix[12 + axis]) + Math.abs(box[axis]) * scale;
  }
  if (!(size > 0 && distance > size * REACH)) return '';
  const side = 16 ** Math.ceil(Math.log2(size * REACH) / 4);
  return `${side} ${transformPoint([0, 0, 0], box, matrix).map((value) => Math.round(value / side))}`;
}

/** Shapes that have the same number of copies can be merged, and then drawn that many times. */
function planAlike(parts: Part[]): GroupPlan[] {
  if (parts[0].drawable.geometry.primitive === 'points') return parts.map((part) => ({ parts: [part], shapeCount: 1 }));
  const vertices = parts.reduce((sum, part) => sum + countVertices(part), 0);
  if (vertices <= REPEATABLE_VERTICES) return [{ parts, shapeCount: parts.length }];
  const shapes = groupBy<Part, Geometry>(parts, (part) => part.drawable.geometry).flatMap(limitCopies);
  return groupBy(shapes, (copies) => copies.length).flatMap(mergeShapes);
}

function limitCopies(copies: Part[]): Part[][] {
  if (copies.length <= MAX_PARTS) return [copies];
  return Array.from({ length: Math.ceil(copies.length / MAX_PARTS) }, (_, i) =>
    copies.slice(i * MAX_PARTS, (i + 1) * MAX_PARTS),
  );
}

function mergeShapes(shapes: Part[][]): GroupPlan[] {
  const copyCount = shapes[0].length;
  const plans: GroupPlan[] = [];
  for (let first = 0, end = 1; first < shapes.length; first = end++) {
    let vertices = countVertices(shapes[first][0]);
    for (; end < shapes.length && (end - first + 1) * copyCount <= MAX_PARTS; end++) {
      vertices += countVertices(shapes[end][0]);
      if (vertices > MAX_VERTICES) break;
    }
    const parts: Part[] = [];
    for (let copy = 0; copy < copyCount; copy++)
      for (let shape = first; shape < end; shape++) parts.push(shapes[shape][copy]);
    plans.push({ parts, shapeCount: end - first });
  }
  return plans;
}
