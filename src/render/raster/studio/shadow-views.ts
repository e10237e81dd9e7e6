import { type Box3, Matrix4, Sphere, Vector3 } from 'three/webgpu';
import type { Emitter } from './emitters.ts';

export const SHADOW_KINDS = ['parallel', 'perspective', 'cube'] as const;

/** How a light sees the scene for its shadows. */
export interface ShadowView {
  kind: (typeof SHADOW_KINDS)[number];
  /** The light looks down -Z of its space. */
  worldToLight: Matrix4;
  /** Takes x and y of that space, over the depth unless the rays are parallel, to -1..1. */
  zoom: number;
  projection: Matrix4;
}

/** The rows take the light's space to that of each face of a cube. `toCubeFace` is the same in the shader. */
// biome-ignore format: a table
export const CUBE_FACES = [
  [1, 0, 0, 0, 1, 0, 0, 0, 1], [-1, 0, 0, 0, 1, 0, 0, 0, -1],
  [0, 0, -1, 0, 1, 0, 1, 0, 0], [0, 0, 1, 0, 1, 0, -1, 0, 0],
  [1, 0, 0, 0, 0, -1, 0, 1, 0], [1, 0, 0, 0, 0, 1, 0, -1, 0],
];

/** One map serves up to this angle from its axis. Beyond it, a cube has finer texels. */
const WIDEST_HALF_ANGLE = Math.PI / 3;

function lookAlong(eye: Vector3, direction: Vector3): Matrix4 {
  const up = Math.abs(direction.clone().normalize().y) < 0.9 ? new Vector3(0, 1, 0) : new Vector3(1, 0, 0);
  return new Matrix4().lookAt(new Vector3(), direction, up).setPosition(eye).invert();
}

/** Fits the view to the scene, or to the light's cone where that is narrower. */
export function shadowViewOf({ light, isDistant, center, axis, clearance }: Emitter, bounds: Box3): ShadowView {
  const scene = bounds.getBoundingSphere(new Sphere());
  const radius = Math.max(scene.radius, 1e-9) * 1.01;
  if (isDistant) {
    const worldToLight = lookAlong(scene.center.clone().addScaledVector(axis, -2 * radius), axis);
    return {
      kind: 'parallel',
      worldToLight,
      zoom: 1 / radius,
      projection: new Matrix4().makeOrthographic(-radius, radius, radius, -radius, radius, 3 * radius),
    };
  }
  const toScene = scene.center.clone().sub(center);
  const sceneAngle = toScene.length() > radius ? Math.asin(radius / toScene.length()) : Math.PI;
  const coneAngle = ((light.shaping?.coneAngle ?? 180) * Math.PI) / 180;
  const angle = Math.max(1e-4, Math.min(sceneAngle, coneAngle));
  const isCube = angle > WIDEST_HALF_ANGLE;
  const far = toScene.length() + radius + clearance;
  const near = Math.max(clearance, far / 1e4);
  const side = isCube ? near : near * Math.tan(angle) * 1.05;
  return {
    kind: isCube ? 'cube' : 'perspective',
    worldToLight: lookAlong(center, isCube || coneAngle < sceneAngle ? axis : toScene),
    zoom: near / side,
    projection: new Matrix4().makePerspective(-side, side, side, -side, near, far),
  };
}
