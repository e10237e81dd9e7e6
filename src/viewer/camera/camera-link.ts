import { DEFAULT_CAMERA_NAME, type ViewCamera } from './view-camera.ts';

const POSE_FIELDS = ['distance', 'turn', 'tilt', 'roll', 'fieldOfView', 'orthographicSize'] as const;

/** The camera as a URL parameter: a prim path, or the free camera's centre and then its `POSE_FIELDS`. */
export function cameraToLink({ state: { cameraPath, freeCamera, wanted, isSettled } }: ViewCamera): string {
  if (wanted !== undefined && !isSettled) return wanted === DEFAULT_CAMERA_NAME ? '' : wanted;
  // Far from the origin the centre needs more digits than the rest.
  const decimals = Math.min(20, Math.max(0, 5 - Math.floor(Math.log10(freeCamera.distance))));
  const center = freeCamera.center.map((value) => value.toFixed(decimals));
  return cameraPath ?? [...center, ...POSE_FIELDS.map((field) => freeCamera[field].toPrecision(6))].map(Number).join();
}

/** Takes what `cameraToLink` gives, or a camera's name. */
export function setCameraFromLink(camera: ViewCamera, text: string): void {
  const numbers = text.split(',').map(Number);
  const [x, y, z, distance, turn, tilt, roll, fieldOfView, orthographicSize] = numbers;
  const isPose = numbers.length === 9 && numbers.every(Number.isFinite);
  if (isPose && distance > 0 && fieldOfView > 0 && fieldOfView < 180 && orthographicSize >= 0)
    camera.move(() => ({ center: [x, y, z], distance, turn, tilt, roll, fieldOfView, orthographicSize }));
  else camera.want(text);
}
