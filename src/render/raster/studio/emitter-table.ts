import { Loop, renderGroup, uniform, uniformArray } from 'three/tsl';
import { type Camera, Matrix4, type Vector3, Vector4 } from 'three/webgpu';
import { clamp, degreesToRadians } from '../../../usd/gf/index.ts';
import type { Vec4 } from '../../shared/gpu/nodes.ts';
import { lightColor } from '../../shared/lights/light-color.ts';
import { type Emitter, SHAPES } from './emitters.ts';
import type { ShadowMap } from './shadow-atlas.ts';
import { SHADOW_KINDS } from './shadow-views.ts';
import { MOST_EMITTERS, type StudioRig } from './studio-rig.ts';

/** Wider than any angle. */
const NO_CONE = 4;

/** The vectors that describe an emitter to the shader. */
const COLUMNS = [
  'center',
  'u',
  'v',
  'axis',
  'diffuse',
  'specular',
  'focus',
  'cone',
  'profile',
  'shadowX',
  'shadowY',
  'shadowZ',
  'shadowMap',
  'shadowColor',
  'shadowFade',
] as const;

type Row<Vector> = Record<(typeof COLUMNS)[number], Vector>;

/** One row of the table, in eye space. */
function describe(emitter: Emitter, rig: StudioRig, map: ShadowMap | undefined, camera: Camera): Row<number[]> {
  const { light, gain, isDistant, radius } = emitter;
  const { shaping, shadow } = light;
  const toEye = ({ x, y, z }: Vector3, w = 0) =>
    new Vector4(x, y, z, w).applyMatrix4(camera.matrixWorldInverse).toArray().slice(0, 3);
  const coneAngle = shaping && !isDistant ? degreesToRadians(shaping.coneAngle) : NO_CONE;
  const profileSlot = rig.profiles.slotOf(light);
  const profileMean = rig.profiles.handles[profileSlot]?.value?.mean || 1;
  const eyeToLight = (map?.worldToLight.clone() ?? new Matrix4()).multiply(camera.matrixWorld).transpose().elements;
  const size = emitter.shape === 'sphere' ? radius : Math.sqrt(emitter.u.length() * emitter.v.length());
  const reach = shadow && shadow.distance >= 0 ? shadow.distance : 1e30;
  return {
    center: [...toEye(emitter.center, Number(!isDistant)), Number(!isDistant)],
    u: [...toEye(emitter.u), SHAPES.indexOf(emitter.shape)],
    v: [...toEye(emitter.v), radius],
    axis: toEye(emitter.axis),
    diffuse: [...lightColor(light, gain * light.diffuse), light.linkBit ?? -1],
    specular: [...lightColor(light, gain * light.specular), rig.textures.slotOf(light)],
    focus: [...(shaping?.focusTint ?? [0, 0, 0]), Math.max(0, shaping?.focus ?? 0)],
    cone: [coneAngle * (1 - (isDistant ? 0 : clamp(shaping?.coneSoftness ?? 0, 0, 1))) - 1e-3, coneAngle],
    profile: [profileSlot, shaping?.iesAngleScale || 1, shaping?.iesNormalize ? 1 : profileMean],
    shadowX: eyeToLight.slice(0, 4),
    shadowY: eyeToLight.slice(4, 8),
    shadowZ: eyeToLight.slice(8, 12),
    shadowMap: map ? [map.firstTile, SHADOW_KINDS.indexOf(map.kind), map.zoom, size] : [-1],
    shadowColor: [...(shadow?.color ?? [0, 0, 0])],
    shadowFade: [
      reach,
      clamp(shadow?.falloff ?? 0, 1e-9, Math.max(reach, 1e-9)),
      Math.max(1e-3, shadow?.falloffGamma ?? 1),
    ],
  };
}

/** An emitter as the shader reads it. */
function named(row: Row<Vec4>) {
  const { center, u, v, diffuse, specular, focus, cone, profile, shadowMap, shadowFade } = row;
  return {
    center: center.xyz,
    isLocal: center.w,
    u: u.xyz,
    v: v.xyz,
    is: (shape: Emitter['shape']) => u.w.equal(SHAPES.indexOf(shape)),
    radius: v.w,
    axis: row.axis.xyz.normalize(),
    diffuse: diffuse.rgb,
    specular: specular.rgb,
    linkBit: diffuse.w,
    textureSlot: specular.w,
    focus: { tint: focus.rgb, power: focus.w },
    cone: { inner: cone.x, outer: cone.y },
    profile: { slot: profile.x, angleScale: profile.y, gain: profile.z },
    shadow: {
      rows: [row.shadowX, row.shadowY, row.shadowZ],
      firstTile: shadowMap.x,
      is: (kind: ShadowMap['kind']) => shadowMap.y.equal(SHADOW_KINDS.indexOf(kind)),
      zoom: shadowMap.z,
      lightSize: shadowMap.w,
      color: row.shadowColor.rgb,
      reach: shadowFade.x,
      falloff: shadowFade.y,
      gamma: shadowFade.z,
    },
  };
}

export type EmitterNodes = ReturnType<typeof named>;

/** The emitters of a frame as uniforms, so that shaders stay the same when lights come and go. */
export class EmitterTable {
  private readonly vectors = Array.from({ length: MOST_EMITTERS * COLUMNS.length }, () => new Vector4());
  private readonly table = uniformArray(this.vectors, 'vec4' as const).setGroup(renderGroup);
  private readonly count = uniform(0, 'int').setGroup(renderGroup);

  set(rig: StudioRig, maps: Map<Emitter, ShadowMap>, camera: Camera): void {
    this.count.value = rig.emitters.length;
    for (const [index, emitter] of rig.emitters.entries()) {
      const row = describe(emitter, rig, maps.get(emitter), camera);
      for (const [column, name] of COLUMNS.entries())
        this.vectors[index * COLUMNS.length + column].fromArray([...row[name], 0, 0, 0]);
    }
  }

  /** Builds a loop over the emitters. */
  loop(receive: (emitter: EmitterNodes) => void): void {
    Loop(this.count, ({ i }) => {
      const columns = COLUMNS.map((name, column) => [
        name,
        this.table.element(i.mul(COLUMNS.length).add(column)).toVar(),
      ]);
      receive(named(Object.fromEntries(columns)));
    });
  }
}
