import { attribute, Discard, Fn, highpModelViewMatrix, screenSize, uniform, varying, vec4 } from 'three/tsl';
import {
  BufferAttribute,
  BufferGeometry,
  LineSegments,
  Matrix4,
  type NodeMaterial,
  Vector3,
  Vector4,
} from 'three/webgpu';
import type { OverlayLines } from '../../delegate/render-delegate.ts';
import { convertTo, type Vec3, type Vec4 } from '../../shared/gpu/nodes.ts';
import { blendOver, rawShader } from '../../shared/gpu/raw-shader.ts';
import { project } from '../geometry/shape-primitive.ts';

type OverlayOutput = 'color' | 'pick';

type OverlayObject = LineSegments<BufferGeometry, NodeMaterial> & { lines: OverlayLines; index: number };

/** Vertices are relative to `origin`, so that lines far from the world's origin do not jitter. */
interface Segments {
  geometry: BufferGeometry;
  origin: Vector3;
}

const DASH_PERIOD_PIXELS = 10;

function createSegments(points: ArrayLike<number>): Segments {
  const positions = Float32Array.from(points, (value, index) => value - points[index % 3]);
  const starts = positions.map((_, index) => positions[index - (index % 6) + (index % 3)]);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('start', new BufferAttribute(starts, 3));
  return { geometry, origin: new Vector3().fromArray(points) };
}

function buildShader(output: OverlayOutput, onTop: boolean): NodeMaterial {
  const perOverlay = (read: (object: OverlayObject) => ArrayLike<number>) =>
    uniform(new Vector4()).onObjectUpdate(({ object }, { value }) => value.fromArray(read(object as OverlayObject)));
  const toEye = (point: Vec3) => convertTo('mat4', highpModelViewMatrix).mul(vec4(point, 1)).xyz;
  const toPixels = (clip: Vec4) => clip.xy.div(clip.w.abs().max(1e-9)).mul(screenSize).div(2);
  const position = toEye(attribute('position', 'vec3'));
  const { x: id, y: gapShare } = perOverlay(({ index, lines }) => [-1 - index, lines.dashed ? 0.4 : 0, 0, 0]);
  const color = perOverlay(({ lines }) => lines.color);
  const fragment = Fn(() => {
    if (output === 'pick') return vec4(id, 0, 0, varying(position).z.negate());
    const along = toPixels(varying(project(position))).distance(
      toPixels(varying(project(toEye(attribute('start', 'vec3'))))),
    );
    Discard(along.div(DASH_PERIOD_PIXELS).fract().greaterThan(gapShare.oneMinus()));
    return vec4(color.rgb.mul(color.a), color.a);
  });
  const material = rawShader(project(position), fragment());
  material.depthTest = !onTop;
  return output === 'color' ? blendOver(material) : material;
}

/** The viewport's lines. An array of points stays on the GPU for as long as every frame brings it again. */
export class Overlays {
  private segments = new Map<OverlayLines['points'], Segments>();
  private readonly objects = new Map<Segments, OverlayObject[]>();
  private readonly shaders = new Map<string, NodeMaterial>();

  objectsFor(overlays: readonly OverlayLines[], output: OverlayOutput): Record<'inScene' | 'onTop', OverlayObject[]> {
    this.keepOnly(overlays);
    const uses = new Map<Segments, number>();
    const objects = overlays.flatMap((lines, index) => {
      const segments = this.segments.get(lines.points);
      if (!segments || (output === 'pick' && lines.pickKey === undefined)) return [];
      const use = uses.get(segments) ?? 0;
      uses.set(segments, use + 1);
      const object = Object.assign(this.objectOf(segments, use), {
        lines,
        index,
        material: this.shaderFor(output, lines.onTop === true),
      });
      object.matrixWorld.makeTranslation(segments.origin);
      if (lines.transform) object.matrixWorld.premultiply(new Matrix4().fromArray(lines.transform));
      return [object];
    });
    return { inScene: objects.filter(({ lines }) => !lines.onTop), onTop: objects.filter(({ lines }) => lines.onTop) };
  }

  clear(): void {
    this.keepOnly([]);
  }

  private keepOnly(overlays: readonly OverlayLines[]): void {
    const old = this.segments;
    this.segments = new Map();
    for (const { points } of overlays) {
      if (points.length >= 6 && !this.segments.has(points))
        this.segments.set(points, old.get(points) ?? createSegments(points));
    }
    for (const [points, segments] of old) {
      if (this.segments.has(points)) continue;
      for (const object of this.objects.get(segments) ?? []) object.dispose();
      this.objects.delete(segments);
      segments.geometry.dispose();
    }
  }

  /** Overlays that share their points still need an object each. */
  private objectOf(segments: Segments, use: number): LineSegments {
    const objects = this.objects.get(segments) ?? [];
    this.objects.set(segments, objects);
    objects[use] ??= Object.assign(new LineSegments(segments.geometry), { frustumCulled: false }) as OverlayObject;
    return objects[use];
  }

  private shaderFor(output: OverlayOutput, onTop: boolean): NodeMaterial {
    const key = `${output} ${onTop}`;
    const shader = this.shaders.get(key) ?? buildShader(output, onTop);
    this.shaders.set(key, shader);
    return shader;
  }
}
