import type { SceneCamera } from '../../imaging/index.ts';
import { type ConformPolicy, conformWindow } from '../../usd/camera-util/index.ts';
import { APERTURE_UNIT, Camera, Matrix4d, Range1d } from '../../usd/gf/index.ts';
import type { View } from './render-delegate.ts';

/** What `camera` sees in an image whose width is `aspect` times its height. */
export function viewOf(camera: SceneCamera, { aspect, policy }: { aspect: number; policy: ConformPolicy }): View {
  const { transform, clippingRange, clippingPlanes, fStop, focalLength, focusDistance } = camera;
  const frustum = new Camera({
    ...camera,
    transform: new Matrix4d(transform),
    clippingRange: new Range1d(...clippingRange),
    clippingPlanes: [],
  }).getFrustum();
  return {
    // Unlike a frustum's, Storm's view keeps the camera's scale.
    viewMatrix: new Matrix4d(transform).getInverse().elements,
    projectionMatrix: conformWindow(frustum, policy, aspect).computeProjectionMatrix().elements,
    clippingPlanes: Array.from({ length: clippingPlanes.length >> 2 }, (_, index) =>
      clippingPlanes.slice(4 * index, 4 * index + 4),
    ),
    exposure: camera.exposure,
    focus: { distance: focusDistance, apertureRadius: fStop > 0 ? (focalLength * APERTURE_UNIT) / (2 * fStop) : 0 },
  };
}
