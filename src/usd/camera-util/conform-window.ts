import { Camera, Frustum, Matrix4d, Range2d, Vec2d, Vec4d } from '../gf/index.ts';

/**
 * How to give a window another aspect ratio: keep its height, keep its width, grow it until the old one fits inside,
 * shrink it until it fits inside the old one, or leave it alone.
 */
export type ConformPolicy = 'matchVertically' | 'matchHorizontally' | 'fit' | 'crop' | 'dontConform';

/** The aperture of a camera, at the target aspect ratio (width over height). */
export function conformWindow(camera: Camera, policy: ConformPolicy, targetAspect: number): Camera;
/** The window of a frustum, at the target aspect ratio. */
export function conformWindow(frustum: Frustum, policy: ConformPolicy, targetAspect: number): Frustum;
/** A projection matrix, at the target aspect ratio. */
export function conformWindow(projection: Matrix4d, policy: ConformPolicy, targetAspect: number): Matrix4d;
/** A rectangle with the same centre, at the target aspect ratio. */
export function conformWindow(window: Range2d, policy: ConformPolicy, targetAspect: number): Range2d;
/** A rectangle given as left, right, bottom and top, at the target aspect ratio. */
export function conformWindow(window: Vec4d, policy: ConformPolicy, targetAspect: number): Vec4d;
/** A width and height, at the target aspect ratio. */
export function conformWindow(size: Vec2d, policy: ConformPolicy, targetAspect: number): Vec2d;
export function conformWindow(
  window: Camera | Frustum | Matrix4d | Range2d | Vec4d | Vec2d,
  policy: ConformPolicy,
  targetAspect: number,
) {
  if (policy === 'dontConform') return window;
  if (window instanceof Matrix4d) return conformProjection(window, policy, targetAspect);
  if (window instanceof Frustum) return window.with({ window: conformWindow(window.window, policy, targetAspect) });
  if (window instanceof Camera) {
    const { x, y } = conformSize(new Vec2d(window.horizontalAperture, window.verticalAperture), policy, targetAspect);
    return window.with({ horizontalAperture: x, verticalAperture: y });
  }
  if (window instanceof Range2d) {
    const growth = conformSize(window.getSize(), policy, targetAspect).subtract(window.getSize());
    return new Range2d(window.min.addScaled(growth, -0.5), window.max.addScaled(growth, 0.5));
  }
  if (window instanceof Vec4d) {
    const { min, max } = conformWindow(new Range2d([window.x, window.z], [window.y, window.w]), policy, targetAspect);
    return new Vec4d(min.x, max.x, min.y, max.y);
  }
  return conformSize(window, policy, targetAspect);
}

function keepsHeight({ x, y }: Vec2d, policy: ConformPolicy, targetAspect: number): boolean {
  if (policy !== 'fit' && policy !== 'crop') return policy === 'matchVertically';
  const isWider = (y === 0 ? 1 : x / y) > targetAspect;
  return isWider === (policy === 'crop');
}

function conformSize(size: Vec2d, policy: ConformPolicy, targetAspect: number): Vec2d {
  const { x, y } = size;
  return keepsHeight(size, policy, targetAspect)
    ? new Vec2d(y * targetAspect, y)
    : new Vec2d(x, x / (targetAspect || 1));
}

function conformProjection(projection: Matrix4d, policy: ConformPolicy, targetAspect: number): Matrix4d {
  // The scales are inverse to the window's sides, so each stands in for the other side.
  const size = new Vec2d(projection.get(1, 1), projection.get(0, 0)).map(Math.abs);
  const axis = keepsHeight(size, policy, targetAspect) ? 0 : 1;
  const old = projection.get(axis, axis);
  const scale = (old < 0 ? -1 : 1) * (axis === 0 ? size.x / (targetAspect || 1) : size.y * targetAspect);
  return projection.map((element, row, column) => {
    if (column !== axis) return element;
    return row === axis ? scale : row < 2 ? element : (element * scale) / (old || 1);
  });
}
