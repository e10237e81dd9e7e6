import { FloatType, NearestFilter, RedFormat, RenderTarget } from 'three/webgpu';

/** What a depth target holds where nothing was drawn. */
export const NO_DEPTH = 1e30;

/** A target for depths along the camera's axis, in the units of the scene. */
export function createDepthTarget(): RenderTarget {
  return new RenderTarget(1, 1, {
    type: FloatType,
    format: RedFormat,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });
}
