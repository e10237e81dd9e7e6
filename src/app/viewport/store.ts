import { create } from 'zustand';
import type { Bounds, SceneCamera, SceneLight } from '../../imaging/index.ts';
import type { DebugView } from '../../render/index.ts';
import type { OrientedBox } from '../../worker/client/index.ts';
import { useSession } from '../session/index.ts';
import { type FreeCamera, START_CAMERA } from './camera/free-camera.ts';
import type { Complexity } from './scene-feed.ts';
import { useViewportSettings } from './settings.ts';

export interface CameraChoice {
  /** The path of the stage camera that is looked through. Without one, or if it is gone, the free camera serves. */
  cameraPath?: string;
  freeCamera: FreeCamera;
}

/** What the viewport shows, beyond the settings. None of it is stored. */
export interface ViewportState extends CameraChoice {
  /** Until the user chooses a view, the viewer does: the camera of this name or path, or else the whole scene. */
  wantedCamera?: string;
  /** The view before the last framing. */
  unframed?: CameraChoice;
  complexity: Complexity;
  debugView: DebugView;
  useExtentsHints: boolean;
  /** Draws the bounds of unloaded prims. */
  bboxStandin: boolean;
  hudSubtreeInfo: boolean;
  /** Width over height. */
  aspect: number;

  bounds: Bounds | null;
  cameras: readonly SceneCamera[];
  lights: readonly SceneLight[];
  selectionBoxes: readonly OrientedBox[];
  /** The cameras whose guides are hidden. */
  hiddenGuides: readonly string[];
  /** Whether geometry or textures are still on their way. */
  isArriving: boolean;
}

export const DEFAULT_CAMERA_NAME = 'main_cam';

export const startingView = () => ({
  cameraPath: undefined,
  freeCamera: { ...START_CAMERA, fieldOfView: useViewportSettings.getState().fieldOfView },
  wantedCamera: DEFAULT_CAMERA_NAME,
  unframed: undefined,
});

const EMPTY_SCENE = { bounds: null, cameras: [], lights: [], selectionBoxes: [], hiddenGuides: [] };

export const useViewport = create<ViewportState>(() => ({
  ...startingView(),
  ...EMPTY_SCENE,
  complexity: 'auto',
  debugView: 'color',
  useExtentsHints: true,
  bboxStandin: false,
  hudSubtreeInfo: false,
  aspect: 1,
  isArriving: false,
}));

useSession.subscribe(({ client }, before) => {
  if (before.client && !client) useViewport.setState({ ...startingView(), ...EMPTY_SCENE });
});
