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

function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Divides parts of one format among as few groups as their places and the limits above allow. */
export function planGroups(parts: Part[]): GroupPlan[] {
  const byPlace = new Map<string, Part[]>();
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (!part.isRemoved) addTo(byPlace, part.node.moves ? `moving ${findCell(part)}` : findCell(part), part);
  }
  return [...byPlace.values()].flatMap(planAlike);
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
  return size > 0 && distance > size * REACH ? nameCell(box, matrix, size) : '';
}

function nameCell(box: number[], matrix: Float64Array, size: number): string {
  const side = 16 ** Math.ceil(Math.log2(size * REACH) / 4);
  return `${side} ${transformPoint([0, 0, 0], box, matrix).map((value) => Math.round(value / side))}`;
}

/** Shapes that have the same number of copies can be merged, and then drawn that many times. */
function planAlike(parts: Part[]): GroupPlan[] {
  if (parts[0].drawable.geometry.primitive === 'points') return parts.map((part) => ({ parts: [part], shapeCount: 1 }));
  if (areRepeatable(parts)) return [{ parts, shapeCount: parts.length }];
  const byShape = new Map<Geometry, Part[]>();
  for (let i = 0; i < parts.length; i++) addTo(byShape, parts[i].drawable.geometry, parts[i]);
  const byCount = new Map<number, Part[][]>();
  byShape.forEach((copies) => {
    while (copies.length > MAX_PARTS) addTo(byCount, MAX_PARTS, copies.splice(0, MAX_PARTS));
    addTo(byCount, copies.length, copies);
  });
  return [...byCount.values()].flatMap(mergeShapes);
}

function areRepeatable(parts: Part[]): boolean {
  let vertices = 0;
  for (let i = 0; i < parts.length && vertices <= REPEATABLE_VERTICES; i++) vertices += countVertices(parts[i]);
  return vertices <= REPEATABLE_VERTICES;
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
