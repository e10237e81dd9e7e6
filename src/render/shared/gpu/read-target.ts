import type { RenderTarget, WebGPURenderer } from 'three/webgpu';
import { flipRows } from '../images/shared/pixmap.ts';
import { backendOf } from './create-renderer.ts';

/** The pixels that a target holds at the time of the call, with rows from the top. */
export async function readTarget<Data extends Uint8Array | Float32Array>(
  renderer: WebGPURenderer,
  target: RenderTarget,
): Promise<Data> {
  const { width, height } = target;
  const data = (await renderer.readRenderTargetPixelsAsync(target, 0, 0, width, height)) as Data;
  if (backendOf(renderer) === 'webgl2') flipRows({ height, data });
  return data;
}
