import type { SceneCamera } from '../../../imaging/index.ts';
import { type View, viewOf } from '../../../render/index.ts';
import { Range3d } from '../../../usd/gf/index.ts';
import { useSession } from '../../session/index.ts';
import { useViewportSettings } from '../settings.ts';
import { useViewport, type ViewportState } from '../store.ts';
import { clippingRangeOf, toSceneCamera } from './free-camera.ts';

const EMPTY_STAGE_BOX = [-10, -10, -10, 10, 10, 10];

export const currentUpAxis = () => useSession.getState().info?.upAxis ?? 'Y';
export const sceneBox = () => Range3d.from(useViewport.getState().bounds ?? EMPTY_STAGE_BOX);

export function stageCameraOf({ cameras, cameraPath }: ViewportState): SceneCamera | undefined {
  return cameras.find(({ path }) => path === cameraPath);
}

/** The camera that the viewport looks through. */
export function activeCamera(): SceneCamera {
  const state = useViewport.getState();
  const stageCamera = stageCameraOf(state);
  if (stageCamera) return stageCamera;
  const { autoClip, overrideNear, overrideFar, lockedAspect } = useViewportSettings.getState();
  const [fittedNear, fittedFar] = clippingRangeOf(state.freeCamera, currentUpAxis(), sceneBox(), autoClip);
  const near = overrideNear || fittedNear;
  const far = Math.max(overrideFar || fittedFar, near * 1.001);
  return toSceneCamera(state.freeCamera, currentUpAxis(), [near, far], lockedAspect || 1);
}

/** What the active camera sees in an image of this aspect ratio. All of its gate is in view. */
export function activeView(aspect = useViewport.getState().aspect): View {
  return viewOf(activeCamera(), { aspect, policy: 'fit' });
}
