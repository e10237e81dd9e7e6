import type { Drawable } from '../adapters/reading/drawable.ts';

/** These bound what it costs to rebuild a group after an edit to one of its parts. A larger shape stays by itself. */
const MAX_VERTICES = 1 << 16;
export const MAX_PARTS = 1 << 14;
/** Copies that are this small in all are cheaper to repeat than to give draw calls of their own. */
const REPEATABLE_VERTICES = 1 << 14;

/** One use of a shape. */
interface Copy {
  drawable: Drawable;
}

/** What one group holds: the first copy of each of `shapeCount` shapes, then the second, and so on. */
export interface GroupPlan<Part> {
  parts: Part[];
  shapeCount: number;
}

const countVertices = ({ drawable }: Copy) => drawable.geometry.positions.length / 3;

/** Puts shapes that could be drawn together, each given as the list of its copies, in as few groups as will do. */
export function planMerges<Part extends Copy>(shapes: Part[][]): GroupPlan<Part>[] {
  const vertices = shapes.reduce((sum, copies) => sum + copies.length * countVertices(copies[0]), 0);
  if (vertices > REPEATABLE_VERTICES) return divide(shapes, (copies) => copies.length).flatMap(mergeInRuns);
  const parts = shapes.flat();
  return [{ parts, shapeCount: parts.length }];
}

/** Shapes that have the same number of copies can be merged, and then drawn that many times. */
function mergeInRuns<Part extends Copy>(shapes: Part[][]): GroupPlan<Part>[] {
  const copyCount = shapes[0].length;
  const plans: GroupPlan<Part>[] = [];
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

/** Divides items into lists of those with the same key. `Map.groupBy` needs Node 21. */
export function divide<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] {
  const lists = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!lists.get(key)?.push(item)) lists.set(key, [item]);
  }
  return [...lists.values()];
}
