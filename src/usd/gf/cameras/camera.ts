import { type Range1d, Range1f, Range2d } from '../geometry/range.ts';
import { degreesToRadians, type Numbers, radiansToDegrees } from '../numbers/math.ts';
import { Matrix4d } from '../transforms/matrix4.ts';
import { Vec2d, type Vec4d } from '../vectors/vec.ts';
import { Vec4f } from '../vectors/vec-precisions.ts';
import { type FovDirection, Frustum, type Projection } from './frustum.ts';

/** Apertures and focal lengths are in tenths of a scene unit: millimetres, in a scene of centimetres. */
export const APERTURE_UNIT = 0.1;

const DEFAULT_HORIZONTAL_APERTURE = 20.955;
const DEFAULT_FOCAL_LENGTH = 50;

/** The parts of a camera. The defaults are those of a Camera prim: a 50 mm lens on Academy film. */
export interface CameraInit {
  transform?: Matrix4d;
  projection?: Projection;
  horizontalAperture?: number;
  verticalAperture?: number;
  horizontalApertureOffset?: number;
  verticalApertureOffset?: number;
  focalLength?: number;
  clippingRange?: Range1d;
  clippingPlanes?: readonly Numbers[];
  fStop?: number;
  focusDistance?: number;
}

/** A physical camera at one moment. Its numbers are floats, as a Camera prim's. Each edit gives a new camera. */
export class Camera {
  /** From the camera, which looks down -Z, to the world. */
  readonly transform: Matrix4d;
  readonly projection: Projection;
  readonly horizontalAperture: number;
  readonly verticalAperture: number;
  readonly horizontalApertureOffset: number;
  readonly verticalApertureOffset: number;
  readonly focalLength: number;
  readonly clippingRange: Range1d;
  /** Each `(a, b, c, d)` cuts away the points of camera space where `ax + by + cz + d < 0`. */
  readonly clippingPlanes: readonly Vec4d[];
  readonly fStop: number;
  readonly focusDistance: number;

  constructor(init: CameraInit = {}) {
    this.transform = init.transform ?? new Matrix4d();
    this.projection = init.projection ?? 'perspective';
    this.horizontalAperture = Math.fround(init.horizontalAperture ?? DEFAULT_HORIZONTAL_APERTURE);
    this.verticalAperture = Math.fround(init.verticalAperture ?? 15.2908);
    this.horizontalApertureOffset = Math.fround(init.horizontalApertureOffset ?? 0);
    this.verticalApertureOffset = Math.fround(init.verticalApertureOffset ?? 0);
    this.focalLength = Math.fround(init.focalLength ?? DEFAULT_FOCAL_LENGTH);
    this.clippingRange = new Range1f(init.clippingRange?.min ?? 1, init.clippingRange?.max ?? 1e6);
    this.clippingPlanes = (init.clippingPlanes ?? []).map((plane) => Vec4f.from(plane));
    this.fStop = Math.fround(init.fStop ?? 0);
    this.focusDistance = Math.fround(init.focusDistance ?? 0);
  }

  /** A copy with some parts replaced. */
  with(changes: CameraInit): Camera {
    return new Camera({ ...this, ...changes });
  }

  /** With the lens that gives a field of view, in degrees. */
  withPerspective(
    aspectRatio: number,
    fieldOfView: number,
    direction: FovDirection,
    horizontalAperture = DEFAULT_HORIZONTAL_APERTURE,
  ): Camera {
    const camera = this.with({
      projection: 'perspective',
      horizontalAperture,
      verticalAperture: horizontalAperture / (aspectRatio || 1),
    });
    const tangent = Math.tan(degreesToRadians(fieldOfView) / 2);
    return camera.with({
      focalLength: tangent === 0 ? DEFAULT_FOCAL_LENGTH : camera.getAperture(direction) / (2 * tangent),
    });
  }

  /** With an orthographic view of the given size, in scene units. */
  withOrthographic(aspectRatio: number, size: number, direction: FovDirection): Camera {
    const aperture = size / APERTURE_UNIT;
    return this.with({
      projection: 'orthographic',
      focalLength: DEFAULT_FOCAL_LENGTH,
      horizontalAperture: direction === 'horizontal' ? aperture : aperture * aspectRatio,
      verticalAperture: direction === 'horizontal' && aspectRatio > 0 ? aperture / aspectRatio : aperture,
    });
  }

  /** With the place and lens that give two OpenGL matrices. */
  withViewAndProjection(view: Matrix4d, projection: Matrix4d, focalLength = DEFAULT_FOCAL_LENGTH): Camera {
    const isPerspective = projection.get(2, 3) < -0.5;
    const aperture = new Vec2d().map(
      (_, i) => (isPerspective ? 2 * focalLength : 2 / APERTURE_UNIT) / projection.get(i, i),
    );
    const offset = aperture.compMult(isPerspective ? projection.getRow(2) : projection.getRow(3).negate()).scale(0.5);
    const [slope, shift] = [projection.get(2, 2), projection.get(3, 2)];
    const [near, far] = [-1, 1].map((depth) => (isPerspective ? shift / (slope + depth) : (shift - depth) / slope));
    return this.with({
      transform: view.getInverse(),
      projection: isPerspective ? 'perspective' : 'orthographic',
      focalLength,
      horizontalAperture: aperture.x,
      verticalAperture: aperture.y,
      horizontalApertureOffset: offset.x,
      verticalApertureOffset: offset.y,
      clippingRange: new Range1f(near, far),
    });
  }

  getAperture(direction: FovDirection): number {
    return direction === 'horizontal' ? this.horizontalAperture : this.verticalAperture;
  }

  /** The aperture as a rectangle, with its offsets. */
  getFilmback(): Range2d {
    const center = new Vec2d(this.horizontalApertureOffset, this.verticalApertureOffset);
    const size = [this.horizontalAperture, this.verticalAperture];
    return new Range2d(center.addScaled(size, -0.5), center.addScaled(size, 0.5));
  }

  /** Width over height, or 0 without a height. */
  getAspectRatio(): number {
    return this.verticalAperture === 0 ? 0 : Math.fround(this.horizontalAperture / this.verticalAperture);
  }

  /** In degrees. */
  getFieldOfView(direction: FovDirection): number {
    return Math.fround(radiansToDegrees(2 * Math.atan(this.getAperture(direction) / (2 * this.focalLength))));
  }

  getFrustum(): Frustum {
    const hasLens = this.projection === 'perspective' && this.focalLength !== 0;
    const window = this.getFilmback().scale(hasLens ? 1 / this.focalLength : APERTURE_UNIT);
    return new Frustum({ window, nearFar: this.clippingRange, projection: this.projection }).withTransform(
      this.transform,
    );
  }

  equals(other: Camera): boolean {
    return JSON.stringify(this) === JSON.stringify(other);
  }
}
