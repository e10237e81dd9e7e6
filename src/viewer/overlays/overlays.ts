import type { SceneCamera, SceneLight } from '../../imaging/index.ts';
import { type OverlayLines, type Rgba, viewOf } from '../../render/index.ts';
import { Matrix4d, Range3d, transformBox, transformPoints } from '../../usd/gf/index.ts';
import type { OrientedBox } from '../../worker/client/index.ts';
import { cornersOf } from '../camera/free-camera.ts';
import type { ViewCamera } from '../camera/view-camera.ts';
import { backgroundGreyOf, type ViewportSettings } from '../state/viewport-settings.ts';
import type { ViewportState } from '../state/viewport-state.ts';
import { describeGuide, lightGuideOf } from './light-guides.ts';
import { edgesOf } from './line-shapes.ts';

const ORACLE_COLOR: Rgba = [0.82, 0.4, 0.1, 1];
const LIGHT_COLOR: Rgba = [0.9, 0.7, 0.3, 0.6];
const SELECTED_COLOR: Rgba = [1, 1, 0, 1];
/** A dome that keeps the schema's huge radius would only draw lines across the sky. */
const DEFAULT_GUIDE_RADIUS = 1e5;

const AXES = [0, 1, 2].map((axis) => {
  const [x, y, z] = [0, 1, 2].map((each) => Number(each === axis));
  return { points: [0, 0, 0, x, y, z], color: [x, y, z, 1] satisfies Rgba };
});

const UNIT_BOX_EDGES = edgesOf(cornersOf(new Range3d([0, 0, 0], [1, 1, 1])).map((corner) => corner.toArray()));

/** The renderer uploads lines again whenever their array is a new one. */
const linesOf = new WeakMap<object, number[]>();
function remembered(owner: object, make: () => number[]): number[] {
  const lines = linesOf.get(owner) ?? make();
  linesOf.set(owner, lines);
  return lines;
}

/** All the boxes as one set of lines about the first one, so that floats stay small and many boxes are one draw. */
function boxLines(boxes: readonly OrientedBox[], owner: object, aligned: boolean): Omit<OverlayLines, 'color'> {
  const origin = new Matrix4d(boxes[0].transform).transformAffine(boxes[0].range).toArray();
  const listEdges = () => {
    const [points, edges] = [[] as number[], new Float64Array(UNIT_BOX_EDGES.length)];
    for (const { range, transform } of boxes) {
      const box = aligned ? transformBox(new Float64Array(6), range, transform) : range;
      for (let at = 0; at < edges.length; at++) edges[at] = box[(at % 3) + 3 * UNIT_BOX_EDGES[at]];
      if (!aligned) transformPoints(edges, edges, transform);
      for (let at = 0; at < edges.length; at++) points.push(edges[at] - origin[at % 3]);
    }
    return points;
  };
  return { points: remembered(owner, listEdges), transform: Matrix4d.fromTranslation(origin).elements };
}

function boxOverlays(selected: readonly OrientedBox[], settings: ViewportSettings): OverlayLines[] {
  const grey = backgroundGreyOf(settings) > 0.25 ? 0.03 : 0.6;
  const color: Rgba = [grey, grey, grey, 1];
  const overlays: OverlayLines[] = [];
  if (selected.length && settings.orientedBoxes)
    overlays.push({ ...boxLines(selected, selected, false), color, dashed: true });
  if (selected.length && settings.alignedBoxes)
    overlays.push({ ...boxLines(selected, selected[0], true), color, dashed: true });
  return overlays;
}

function axisOverlays(camera: SceneCamera): OverlayLines[] {
  const distance = new Matrix4d(camera.transform).extractTranslation().getLength();
  const transform = Matrix4d.fromScale(distance / 20).elements;
  return AXES.map((axis) => ({ ...axis, transform }));
}

function oracleOf(camera: SceneCamera): OverlayLines {
  const frustum = () => {
    const view = viewOf(camera, { aspect: camera.horizontalAperture / camera.verticalAperture, policy: 'fit' });
    const toEye = new Matrix4d(view.projectionMatrix).getInverse();
    return edgesOf(cornersOf(new Range3d([-1, -1, -1], [1, 1, 1])).map((corner) => toEye.transform(corner).toArray()));
  };
  const transform = new Matrix4d(camera.transform).getOrthonormalized().elements;
  return { points: remembered(camera, frustum), transform, color: ORACLE_COLOR, pickKey: camera.path };
}

/** The guides of each view's last frame. Lights of one shape share theirs, and keep it when they move or dim. */
const lightGuidesOf = new WeakMap<ViewCamera, Map<string, number[]>>();

function lightOverlays(lights: readonly SceneLight[], selected: ReadonlySet<string>, view: ViewCamera): OverlayLines[] {
  // Rounded, so that it seldom changes as the scene moves.
  const size = Number((view.sceneBox.getSize().getLength() / 12).toPrecision(1));
  const [former, guides] = [lightGuidesOf.get(view), new Map<string, number[]>()];
  lightGuidesOf.set(view, guides);
  return lights
    .filter(({ type, guideRadius }) => type !== 'mesh' && (type !== 'dome' || guideRadius !== DEFAULT_GUIDE_RADIUS))
    .map((light) => {
      const key = describeGuide(light, size);
      const points = guides.get(key) ?? former?.get(key) ?? lightGuideOf(light, size);
      guides.set(key, points);
      const color = selected.has(light.path) ? SELECTED_COLOR : LIGHT_COLOR;
      return { points, transform: light.transform, color, pickKey: light.path };
    });
}

/** The lines to draw over the scene. Those of a prim have its path as their pick key. */
export function overlaysOf(
  { cameras, hiddenGuides, lights, selectionBoxes }: ViewportState,
  settings: ViewportSettings,
  camera: ViewCamera,
  selected: readonly string[],
): OverlayLines[] {
  const { axes, cameraOracles, lightGuides } = settings;
  const { cameraPath } = camera.state;
  const oracles = cameras.filter(({ path }) => cameraOracles && path !== cameraPath && !hiddenGuides.includes(path));
  return [
    ...boxOverlays(selectionBoxes, settings),
    ...(axes ? axisOverlays(camera.active) : []),
    ...oracles.map(oracleOf),
    ...(lightGuides ? lightOverlays(lights, new Set(selected), camera) : []),
  ];
}
