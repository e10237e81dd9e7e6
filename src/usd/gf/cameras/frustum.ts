import type { BBox3d } from '../geometry/bbox3d.ts';
import { Plane } from '../geometry/plane.ts';
import { Range1d, Range2d } from '../geometry/range.ts';
import { Ray } from '../geometry/ray.ts';
import { degreesToRadians, type Numbers, radiansToDegrees } from '../numbers/math.ts';
import { Matrix3d } from '../transforms/matrix3.ts';
import { Matrix4d } from '../transforms/matrix4.ts';
import { Rotation } from '../transforms/rotation.ts';
import { Vec2d, Vec3d } from '../vectors/vec.ts';

/** How a camera projects. The words are those of a Camera prim's `projection`. */
export type Projection = 'perspective' | 'orthographic';

/** The axis of the picture along which a size or a field of view is measured. */
export type FovDirection = 'horizontal' | 'vertical';

/** The parts of a frustum. It defaults to a right-angled perspective from the origin, from 1 to 10 deep. */
export interface FrustumInit {
  position?: Numbers;
  rotation?: Rotation;
  window?: Range2d;
  nearFar?: Range1d;
  projection?: Projection;
  viewDistance?: number;
}

/** What a camera sees. Unrotated, it looks down -Z with +Y up. It never changes: each edit gives a new frustum. */
export class Frustum {
  readonly position: Vec3d;
  readonly rotation: Rotation;
  /** The picture's rectangle on the plane one unit in front of the eye. */
  readonly window: Range2d;
  readonly nearFar: Range1d;
  readonly projection: Projection;
  /** How far away the point is that the camera looks at. */
  readonly viewDistance: number;

  constructor(init: FrustumInit = {}) {
    this.position = Vec3d.from(init.position ?? [0, 0, 0]);
    this.rotation = init.rotation ?? new Rotation();
    this.window = init.window ?? new Range2d([-1, -1], [1, 1]);
    this.nearFar = init.nearFar ?? new Range1d(1, 10);
    this.projection = init.projection ?? 'perspective';
    this.viewDistance = init.viewDistance ?? 5;
  }

  /** A copy with some parts replaced. */
  with(changes: FrustumInit): Frustum {
    return new Frustum({ ...this, ...changes });
  }

  /** Placed by a camera's transform, less its scale, shear and mirroring. */
  withTransform(cameraToWorld: Matrix4d): Frustum {
    const mirror = Matrix4d.fromScale([cameraToWorld.getHandedness() === 1 ? 1 : -1, 1, 1]);
    const rigid = mirror.multiply(cameraToWorld).getOrthonormalized();
    return this.with({ position: rigid.extractTranslation(), rotation: rigid.extractRotation() });
  }

  /** With a centred perspective. The field of view is in degrees. */
  withPerspective(
    fieldOfView: number,
    aspectRatio: number,
    near: number,
    far: number,
    direction: FovDirection = 'vertical',
  ): Frustum {
    const half = Math.tan(degreesToRadians(fieldOfView / 2));
    const aspect = aspectRatio || 1;
    const corner = direction === 'vertical' ? new Vec2d(half * aspect, half) : new Vec2d(half, half / aspect);
    return this.with({
      projection: 'perspective',
      window: new Range2d(corner.negate(), corner),
      nearFar: new Range1d(near, far),
    });
  }

  withOrthographic(left: number, right: number, bottom: number, top: number, near: number, far: number): Frustum {
    return this.with({
      projection: 'orthographic',
      window: new Range2d([left, bottom], [right, top]),
      nearFar: new Range1d(near, far),
    });
  }

  /** In degrees, or 0 if it is orthographic. */
  getFieldOfView(direction: FovDirection = 'horizontal'): number {
    const size = this.window.getSize()[direction === 'vertical' ? 1 : 0];
    return this.isPerspective() ? 2 * radiansToDegrees(Math.atan(size / 2)) : 0;
  }

  /** Width over height, or 0 without a height. */
  computeAspectRatio(): number {
    const { x, y } = this.window.getSize();
    return y === 0 ? 0 : Math.abs(x / y);
  }

  /** Moved along its view to hold a sphere, with `slack` more room before and behind. */
  fitToSphere(center: Numbers, radius: number, slack = 0): Frustum {
    const axis = this.computeAspectRatio() > 1 ? 1 : 0;
    const half = Math.max(Math.abs(this.window.min[axis]), Math.abs(this.window.max[axis])) || 1;
    const depth = radius + slack;
    const viewDistance = this.isPerspective() ? (radius / half) * Math.hypot(half, this.nearFar.min) : depth;
    return this.with({
      viewDistance,
      window: this.isPerspective() ? this.window : new Range2d([-radius, -radius], [radius, radius]),
      nearFar: new Range1d(viewDistance - depth, viewDistance + depth),
      position: Vec3d.from(center).addScaled(this.computeViewDirection(), -viewDistance),
    });
  }

  transform(matrix: Matrix4d): Frustum {
    const position = matrix.transform(this.position);
    const stretchedView = matrix.transformDir(this.computeViewDirection());
    const [view, scale] = [stretchedView.getNormalized(), stretchedView.getLength()];
    const up = matrix.transformDir(this.computeUpVector()).getNormalized();
    const rotation = new Matrix3d([...view.cross(up).getNormalized(), ...up, ...view.negate()]).extractRotation();
    const window = [this.window.min, this.window.max]
      .map(({ x, y }) => matrix.transform(this.toWorld([x, y, -1])).subtract(position))
      .map((corner) =>
        rotation
          .getInverse()
          .transformDir(corner)
          .divide(this.isPerspective() ? scale : 1),
      )
      .reduce((range, corner) => range.union(Vec2d.from(corner)), new Range2d());
    return this.with({
      position,
      rotation,
      window,
      nearFar: this.nearFar.scale(scale),
      viewDistance: this.viewDistance * scale,
    });
  }

  computeViewDirection(): Vec3d {
    return this.rotation.transformDir([0, 0, -1]);
  }

  computeUpVector(): Vec3d {
    return this.rotation.transformDir([0, 1, 0]);
  }

  computeViewFrame(): { side: Vec3d; up: Vec3d; view: Vec3d } {
    const [up, view] = [this.computeUpVector(), this.computeViewDirection()];
    return { side: view.cross(up), up, view };
  }

  computeLookAtPoint(): Vec3d {
    return this.toWorld([0, 0, -this.viewDistance]);
  }

  /** From the world to the eye. */
  computeViewMatrix(): Matrix4d {
    return Matrix4d.lookAlong(this.position, this.rotation);
  }

  /** From the eye to the world. */
  computeViewInverse(): Matrix4d {
    return Matrix4d.fromRotation(this.rotation, this.position);
  }

  /** From the eye to OpenGL's clip space, where depth runs from -1 to 1. */
  computeProjectionMatrix(): Matrix4d {
    const scale = new Vec2d(2).compDiv(this.window.getSize());
    const shift = this.window.getMidpoint().compMult(scale);
    const { min: near, max: far } = this.nearFar;
    const depth = near - far;
    const lastRows = this.isPerspective()
      ? [
          [shift.x, shift.y, (far + near) / depth, -1],
          [0, 0, (2 * near * far) / depth, 0],
        ]
      : [
          [0, 0, 2 / depth, 0],
          [-shift.x, -shift.y, (far + near) / depth, 1],
        ];
    return new Matrix4d([[scale.x, 0, 0, 0], [0, scale.y, 0, 0], ...lastRows].flat());
  }

  /** The four corners of the near plane, and then of the far plane. */
  computeCorners(): Vec3d[] {
    return [this.nearFar.min, this.nearFar.max].flatMap((distance) => this.computeCornersAtDistance(distance));
  }

  /** Left bottom, right bottom, left top, right top. */
  computeCornersAtDistance(distance: number): Vec3d[] {
    const spread = this.isPerspective() ? distance : 1;
    return [0, 1, 2, 3].map((i) => this.toWorld([...this.window.getCorner(i).scale(spread), -distance]));
  }

  /** Left, right, bottom, top, near and far, facing inwards. */
  computePlanes(): Plane[] {
    const [front, back] = [1, 2].map((distance) => this.computeCornersAtDistance(distance));
    const sides = [
      [0, 2],
      [3, 1],
      [1, 0],
      [2, 3],
    ].map(([from, to]) => Plane.fromPoints(front[from], back[from], back[to]));
    const view = this.computeViewDirection();
    return [
      ...sides,
      new Plane(view, this.toWorld([0, 0, -this.nearFar.min])),
      new Plane(view.negate(), this.toWorld([0, 0, -this.nearFar.max])),
    ];
  }

  /**
   * The part around a target: a 2D position in the window, from -1 to 1, or a 3D point in the world.
   * `size` is a fraction of the window. A point that is not in front of the eye changes nothing.
   */
  computeNarrowedFrustum(target: Numbers, size: Numbers): Frustum {
    const { x, y, z } = this.toEye(target);
    if (z >= 0) return this;
    const center = new Vec2d(x, y).divide(this.isPerspective() ? -z : 1);
    const half = this.window.getSize().compMult(size).scale(0.5);
    return this.with({ window: new Range2d(center.subtract(half), center.add(half)).intersection(this.window) });
  }

  /** The ray from the eye through a target: a 2D position in the window, from -1 to 1, or a 3D point in the world. */
  computeRay(target: Numbers): Ray {
    const point = this.toEye(target);
    if (this.isPerspective()) return new Ray(this.position, this.rotation.transformDir(point.getNormalized()));
    return new Ray(
      this.toWorld([point.x, point.y, target.length === 2 ? -this.nearFar.min : 0]),
      this.computeViewDirection(),
    );
  }

  /** Like `computeRay`, but it starts the near distance further on. */
  computePickRay(target: Numbers): Ray {
    const ray = this.computeRay(target);
    return new Ray(ray.getPoint(this.nearFar.min), ray.direction);
  }

  /** False only if the box is wholly outside one plane, so it may be true for a box just off a corner. */
  intersectsBox(box: BBox3d): boolean {
    const toBox = box.getInverseMatrix();
    return this.computePlanes().every((plane) => plane.transform(toBox).intersectsPositiveHalfSpace(box.range));
  }

  /** Whether any part of a point, a segment or a convex polygon is inside. */
  intersects(...corners: Numbers[]): boolean {
    return (
      this.computePlanes().reduce(
        clipPolygon,
        corners.map((corner) => Vec3d.from(corner)),
      ).length > 0
    );
  }

  /** Like `intersectsBox`, for the view volume of a view-projection matrix. */
  static intersectsViewVolume(box: BBox3d, viewProjection: Matrix4d): boolean {
    const toClip = box.matrix.multiply(viewProjection);
    const corners = Array.from({ length: 8 }, (_, i) => toClip.multiplyRow([...box.range.getCorner(i), 1]));
    return [0, 1, 2].every((axis) => [1, -1].every((side) => corners.some((corner) => side * corner[axis] < corner.w)));
  }

  equals(other: Frustum): boolean {
    const samePlace = this.position.equals(other.position) && this.rotation.equals(other.rotation);
    const sameShape = this.window.equals(other.window) && this.nearFar.equals(other.nearFar);
    return samePlace && sameShape && this.projection === other.projection && this.viewDistance === other.viewDistance;
  }

  private isPerspective(): boolean {
    return this.projection === 'perspective';
  }

  private toWorld(point: Numbers): Vec3d {
    return this.rotation.transformDir(point).add(this.position);
  }

  private toEye(target: Numbers): Vec3d {
    if (target.length > 2) return this.computeViewMatrix().transform(target);
    const { x, y } = this.window.getMidpoint().addScaled(this.window.getSize().compMult(target), 0.5);
    return new Vec3d(x, y, -1);
  }
}

function clipPolygon(corners: Vec3d[], plane: Plane): Vec3d[] {
  return corners.flatMap((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    const [here, there] = [plane.getDistance(corner), plane.getDistance(next)];
    const crossing = here >= 0 === there >= 0 ? [] : [corner.lerp(here / (here - there), next)];
    return here >= 0 ? [corner, ...crossing] : crossing;
  });
}
