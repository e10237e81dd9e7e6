// Shapes as lists of segments, six numbers each.

type Point = readonly number[];

/** Joins the points in order, and the last to the first. */
export function loop(points: readonly Point[]): number[] {
  return points.flatMap((point, index) => [...point, ...points[(index + 1) % points.length]]);
}

/** The twelve edges of a box or a frustum. Bit 0, 1 or 2 of a corner's index tells its side along X, Y or Z. */
export function edgesOf(corners: readonly Point[]): number[] {
  return corners.flatMap((corner, index) =>
    [1, 2, 4].flatMap((bit) => (index & bit ? [] : [...corner, ...corners[index | bit]])),
  );
}

/** A circle about the axis with this index, at `offset` along it. */
export function circle(axis: number, radius: number, offset = 0, sides = 48): number[] {
  const points = Array.from({ length: sides }, (_, side) => {
    const angle = (side / sides) * 2 * Math.PI;
    const point = [offset, offset, offset];
    point[(axis + 1) % 3] = radius * Math.cos(angle);
    point[(axis + 2) % 3] = radius * Math.sin(angle);
    return point;
  });
  return loop(points);
}

export const globe = (radius: number) => [0, 1, 2].flatMap((axis) => circle(axis, radius));

/** Four points around the Z axis. */
export const quadrants = (x: number, y: number, z: number): Point[] => [
  [x, y, z],
  [-x, y, z],
  [-x, -y, z],
  [x, -y, z],
];

/** An arrow along -Z, where lights shine. */
export function arrow(length: number, x = 0, y = 0): number[] {
  const tip = [x, y, -length];
  const barbs = quadrants(length / 20, length / 20, -0.85 * length).map(([dx, dy, z]) => [x + dx, y + dy, z]);
  return [[x, y, 0], ...barbs].flatMap((from) => [...from, ...tip]);
}
