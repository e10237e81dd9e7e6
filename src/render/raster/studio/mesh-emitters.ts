import { Matrix4, Triangle, Vector3 } from 'three/webgpu';

/** A rectangle that stands for the faces of a mesh that look about the same way. */
export interface MeshEmitter {
  center: Vector3;
  /** From the centre to the middle of two sides. */
  u: Vector3;
  v: Vector3;
  normal: Vector3;
  /** Of the faces, which differs from the rectangle's. */
  area: number;
  /** How far the faces rise in front of the rectangle. */
  bulge: number;
}

function sideOf({ x, y, z }: Vector3): number {
  const sizes = [x, y, z].map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  return 2 * axis + Number([x, y, z][axis] < 0);
}

/** The rectangle with the centre and the spread of the faces. For faces that form one, it is that rectangle. */
function fitRectangle(faces: Triangle[]): MeshEmitter {
  const [center, normal, scratch] = [new Vector3(), new Vector3(), new Vector3()];
  const area = faces.reduce((sum, face) => sum + face.getArea(), 0);
  for (const face of faces) {
    center.addScaledVector(face.getMidpoint(scratch), face.getArea() / area);
    normal.addScaledVector(face.getNormal(scratch), face.getArea());
  }
  normal.normalize();
  const across = new Vector3().subVectors(faces[0].b, faces[0].a).projectOnPlane(normal).normalize();
  const along = new Vector3().crossVectors(normal, across);
  let [xx, xy, yy, bulge] = [0, 0, 0, 0];
  for (const face of faces) {
    const corners = [face.a, face.b, face.c].map((corner) => corner.clone().sub(center));
    bulge = Math.max(bulge, ...corners.map((corner) => corner.dot(normal)));
    // The middles of a triangle's edges integrate squares exactly.
    for (const [index, corner] of corners.entries()) {
      scratch.lerpVectors(corner, corners[(index + 1) % 3], 0.5);
      const [x, y, weight] = [scratch.dot(across), scratch.dot(along), face.getArea() / (3 * area)];
      [xx, xy, yy] = [xx + weight * x * x, xy + weight * x * y, yy + weight * y * y];
    }
  }
  const difference = Math.hypot(xx - yy, 2 * xy);
  const turn = difference > 1e-4 * (xx + yy) ? Math.atan2(2 * xy, xx - yy) / 2 : 0;
  const side = (axis: Vector3, sign: number) =>
    axis.applyAxisAngle(normal, turn).setLength(Math.sqrt(1.5 * Math.max(0, xx + yy + sign * difference)));
  return { center, u: side(across, 1), v: side(along, -1), normal, area, bulge };
}

/** At most six rectangles, in world space. `triangles` has nine numbers a face, in the space of `transform`. */
export function meshEmitters(triangles: Float32Array, transform: number[]): MeshEmitter[] {
  const toWorld = new Matrix4().fromArray(transform);
  const order = toWorld.determinant() < 0 ? [0, 6, 3] : [0, 3, 6];
  const sides: Triangle[][] = Array.from({ length: 6 }, () => []);
  for (let at = 0; at + 9 <= triangles.length; at += 9) {
    const face = new Triangle(
      ...order.map((corner) => new Vector3().fromArray(triangles, at + corner).applyMatrix4(toWorld)),
    );
    if (face.getArea() > 0) sides[sideOf(face.getNormal(new Vector3()))].push(face);
  }
  return sides.filter((faces) => faces.length > 0).map(fitRectangle);
}
