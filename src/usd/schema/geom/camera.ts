import { Camera, Range1d, Vec4d } from '../../gf/index.ts';
import type { Prim, Time } from '../../stage/index.ts';
import { asTuple, readFloats, readNumber, readToken, readValue } from '../reading/read-attribute.ts';
import { makeMatrixXform } from './xform-authoring.ts';
import { computeLocalToWorldTransform, computeParentToWorldTransform } from './xform-cache.ts';

/** The numbers that a Camera prim and a `Camera` have under the same names. */
const LENS = [
  'horizontalAperture',
  'verticalAperture',
  'horizontalApertureOffset',
  'verticalApertureOffset',
  'focalLength',
  'fStop',
  'focusDistance',
] as const;

/** A Camera prim at one time, placed in the world. */
export function computeCamera(prim: Prim, time?: Time): Camera {
  const range = asTuple(readValue(prim, 'clippingRange', time), 2);
  const planes = readFloats(prim, 'clippingPlanes', time) ?? [];
  return new Camera({
    ...Object.fromEntries(LENS.map((name) => [name, readNumber(prim, name, time)])),
    transform: computeLocalToWorldTransform(prim, time),
    projection: readToken(prim, 'projection', time) === 'orthographic' ? 'orthographic' : 'perspective',
    clippingRange: range && new Range1d(range[0], range[1]),
    clippingPlanes: Array.from({ length: planes.length >> 2 }, (_, index) => Vec4d.from(planes, 4 * index)),
  });
}

/** Authors everything that `computeCamera` reads. The prim's transform ops become a single matrix. */
export function setFromCamera(prim: Prim, camera: Camera, time?: Time): void {
  const local = camera.transform.multiply(computeParentToWorldTransform(prim, time).getInverse());
  makeMatrixXform(prim).set(local.elements, time);
  for (const name of LENS) prim.getAttribute(name)?.set(camera[name], time);
  prim.getAttribute('projection')?.set(camera.projection, time);
  prim.getAttribute('clippingRange')?.set(camera.clippingRange.toArray(), time);
  prim
    .getAttribute('clippingPlanes')
    ?.set(Float32Array.from(camera.clippingPlanes.flatMap((each) => each.toArray())), time);
}

/** What the camera's exposure settings multiply the light that reaches it by. */
export function computeLinearExposureScale(prim: Prim, time?: Time): number {
  const read = (name: string, fallback: number) => readNumber(prim, name, time) ?? fallback;
  const gain = read('exposure:time', 1) * (read('exposure:iso', 100) / 100) * read('exposure:responsivity', 1);
  return (gain * 2 ** read('exposure', 0)) / read('exposure:fStop', 1) ** 2;
}
