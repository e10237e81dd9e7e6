import { transformPoint } from '../../usd/gf/index.ts';
import { divide, type GroupPlan, MAX_PARTS, planMerges } from '../batching/plan-merges.ts';
import { getBounds } from '../geometry/geometry.ts';
import type { Part } from './group.ts';

/** A part may lie this many times its own size from its group's origin, before floats would make it jitter. */
const REACH = 1 << 12;

/** Divides parts among groups. Those of a group have one format, lie near each other, and all move or all stay. */
export function planGroups(parts: Iterable<Part>, batching: boolean): GroupPlan<Part>[] {
  const byPlace = (part: Part) => (part.record.moves ? `moving ${findCell(part)}` : findCell(part));
  return divide(parts, (part) => part.format)
    .flatMap((sameFormat) => divide(sameFormat, byPlace))
    .flatMap((alike) => {
      if (alike[0].drawable.geometry.primitive === 'points') return alike.map((part) => planShape([part]));
      const shapes = divide(alike, (part) => part.drawable.geometry).flatMap(limitCopies);
      return batching ? planMerges(shapes) : shapes.map(planShape);
    });
}

const planShape = (parts: Part[]): GroupPlan<Part> => ({ parts, shapeCount: 1 });

function limitCopies(copies: Part[]): Part[][] {
  const runs = [copies];
  while (copies.length > MAX_PARTS) runs.push(copies.splice(-MAX_PARTS));
  return runs;
}

/** The cube of space that a part lies in, of a size to suit the part. All cubes at the origin count as one. */
function findCell({ record: { matrix }, drawable }: Part): string {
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
