import { atan, cross, dot, float, If, int, Loop, mix, vec2, vec3 } from 'three/tsl';
import { type Bool, type Float, unit, type Vec2, type Vec3 } from '../../shared/gpu/nodes.ts';
import type { EmitterNodes } from './emitter-table.ts';

/** The flat figure that an emitter shows to a point, relative to that point: a rectangle or an ellipse. */
export interface Outline {
  center: Vec3;
  u: Vec3;
  v: Vec3;
  isRound: Bool;
}

const ROUND_CORNERS = 12;
/** Makes the polygon's area that of its circle. */
const ROUND_REACH = Math.sqrt((2 * Math.PI) / (ROUND_CORNERS * Math.sin((2 * Math.PI) / ROUND_CORNERS)));
/** A figure that subtends less is a point, which is cheaper and keeps its precision. */
const SMALL_ANGLE = 0.05;

/** A sphere shows the circle that bounds it, and a cylinder a rectangle that turns to face the point. */
export function outlineOf(emitter: EmitterNodes, position: Vec3): Outline {
  const center = emitter.center.sub(position.mul(emitter.isLocal)).toVar();
  const [u, v] = [emitter.u.toVar(), emitter.v.toVar()];
  If(emitter.is('sphere'), () => {
    const sine = emitter.radius.div(center.length()).min(0.9995).toVar();
    const radius = sine.mul(center.length()).div(sine.pow2().oneMinus().sqrt());
    u.assign(unit(cross(center, vec3(0.36, 0.8, 0.48))).mul(radius));
    v.assign(cross(u, unit(center)));
  })
    .ElseIf(emitter.is('cylinder'), () => {
      v.assign(unit(cross(center, u)).mul(emitter.radius));
    })
    .ElseIf(dot(center, emitter.axis).greaterThanEqual(0), () => {
      v.assign(vec3(0));
    });
  return { center, u, v, isRound: emitter.is('sphere').or(emitter.is('disk')).toVar() };
}

/** The mean direction of the figure. Its length is the share of a white surface's light that the figure would give. */
export function formVector({ center, u, v, isRound }: Outline): Vec3 {
  const distance = center.length().toVar();
  const area = dot(cross(u, v), center)
    .abs()
    .div(distance)
    .mul(isRound.select(float(Math.PI), float(4)));
  const sum = center.mul(area.div(distance.pow3().mul(Math.PI).max(1e-30))).toVar();
  If(u.length().max(v.length()).greaterThan(distance.mul(SMALL_ANGLE)), () => {
    const corners = isRound.select(float(ROUND_CORNERS), float(4)).toVar();
    const reach = isRound.select(float(ROUND_REACH), float(Math.SQRT2)).toVar();
    const cornerAt = (index: Float) => {
      const turn = index
        .add(0.5)
        .mul(2 * Math.PI)
        .div(corners);
      return unit(center.add(u.mul(turn.cos()).add(v.mul(turn.sin())).mul(reach)));
    };
    const last = cornerAt(float(-1)).toVar();
    sum.assign(vec3(0));
    // Lambert's formula: each edge adds its angle along the normal of its plane.
    Loop(int(corners), ({ i }) => {
      const next = cornerAt(float(i)).toVar();
      const normal = cross(last, next).toVar();
      sum.addAssign(unit(normal).mul(atan(normal.length(), dot(last, next))));
      last.assign(next);
    });
    sum.mulAssign(
      dot(cross(u, v), center)
        .sign()
        .div(2 * Math.PI),
    );
  });
  return sum;
}

/** The cosine between a normal and a light that is `share` large, allowing for the part below the horizon. */
export function wrappedCosine(cosine: Float, share: Float): Float {
  const sine = share.sqrt().max(1e-6);
  return mix(sine.add(cosine).max(0).pow2().div(sine.mul(4)), cosine, cosine.step(sine));
}

/** Where on the figure, from -1 to 1, a ray from the point comes nearest. */
export function nearestOnOutline({ center, u, v, isRound }: Outline, ray: Vec3): Vec2 {
  const normal = unit(cross(u, v)).toVar();
  const height = dot(center, normal).toVar();
  const offset = ray
    .mul(height.abs().div(dot(ray, normal).mul(height.sign()).max(1e-3)))
    .sub(center)
    .toVar();
  const place = vec2(dot(offset, u).div(dot(u, u).max(1e-30)), dot(offset, v).div(dot(v, v).max(1e-30)))
    .clamp(-1e6, 1e6)
    .toVar();
  return mix(place.clamp(-1, 1), place.div(place.length().max(1)), float(isRound));
}
