import { BBox3d, Matrix4d, Range3d } from '../../../usd/gf/index.ts';
import { selectedPrims, selectPrims } from '../../selection/store.ts';
import { fetchSelectionBoxes } from '../selection-display.ts';
import { DEFAULT_CAMERA_NAME, startingView, useViewport } from '../store.ts';
import { activeView, currentUpAxis, sceneBox, stageCameraOf } from './active-camera.ts';
import { type FreeCamera, frame, takeOver } from './free-camera.ts';

/** Moves the free camera. If a stage camera is looked through, the free camera first takes its place. */
export function moveCamera(change: (camera: FreeCamera, upAxis: 'Y' | 'Z') => FreeCamera): void {
  const state = useViewport.getState();
  const from = stageCameraOf(state) ? takeOver(activeView(), currentUpAxis(), sceneBox()) : state.freeCamera;
  useViewport.setState({ freeCamera: change(from, currentUpAxis()), cameraPath: undefined, wantedCamera: undefined });
}

/** Looks through a Camera prim, or with no path through the free camera. */
export function lookThrough(cameraPath?: string): void {
  useViewport.setState({ cameraPath, wantedCamera: undefined });
}

/** Chooses the first view as the scene arrives: the wanted camera if there is one, and else all of the scene. */
export function chooseStartingView(isSceneComplete: boolean): void {
  const { wantedCamera, cameras, freeCamera, aspect } = useViewport.getState();
  if (wantedCamera === undefined) return;
  const camera = cameras.find(({ path }) => path === wantedCamera || path.endsWith(`/${wantedCamera}`));
  useViewport.setState({
    cameraPath: camera?.path,
    freeCamera: frame(freeCamera, currentUpAxis(), sceneBox(), aspect),
    wantedCamera: isSceneComplete ? undefined : wantedCamera,
  });
}

export function resetView(): void {
  selectPrims([]);
  useViewport.setState(startingView());
  chooseStartingView(true);
}

/** Frames the selected prims, or the whole scene if they have no bounds. */
export async function frameSelection(): Promise<void> {
  const boxes = selectedPrims().length ? await fetchSelectionBoxes() : [];
  const selected = boxes
    .map(({ range, transform }) => new BBox3d(Range3d.from(range), new Matrix4d(transform)).computeAlignedRange())
    .reduce((all, box) => all.union(box), new Range3d());
  const { cameraPath, freeCamera, aspect } = useViewport.getState();
  moveCamera((camera, upAxis) => frame(camera, upAxis, selected.isEmpty() ? sceneBox() : selected, aspect));
  useViewport.setState({ unframed: { cameraPath, freeCamera } });
}

export function toggleFramedView(): void {
  const { unframed, cameraPath, freeCamera } = useViewport.getState();
  if (unframed) useViewport.setState({ ...unframed, unframed: { cameraPath, freeCamera } });
}

const POSE_FIELDS = ['distance', 'turn', 'tilt', 'roll', 'fieldOfView', 'orthographicSize'] as const;

/** The camera as a URL parameter: a prim path, or the free camera's centre and then its `POSE_FIELDS`. */
export function cameraToLink(): string {
  const { cameraPath, freeCamera, wantedCamera } = useViewport.getState();
  if (wantedCamera !== undefined) return wantedCamera === DEFAULT_CAMERA_NAME ? '' : wantedCamera;
  // Far from the origin the centre needs more digits than the rest.
  const decimals = Math.min(20, Math.max(0, 5 - Math.floor(Math.log10(freeCamera.distance))));
  const center = freeCamera.center.map((value) => value.toFixed(decimals));
  return cameraPath ?? [...center, ...POSE_FIELDS.map((field) => freeCamera[field].toPrecision(6))].map(Number).join();
}

/** Takes what `cameraToLink` gives, or a camera's name. */
export function setCameraFromLink(text: string): void {
  const numbers = text.split(',').map(Number);
  const [x, y, z, distance, turn, tilt, roll, fieldOfView, orthographicSize] = numbers;
  const isPose = numbers.length === 9 && numbers.every(Number.isFinite);
  if (isPose && distance > 0 && fieldOfView > 0 && fieldOfView < 180 && orthographicSize >= 0) {
    moveCamera(() => ({ center: [x, y, z], distance, turn, tilt, roll, fieldOfView, orthographicSize }));
    return;
  }
  useViewport.setState({ wantedCamera: text });
  if (useViewport.getState().cameras.length) chooseStartingView(true);
}
