import { degreesToRadians, type Numbers } from '../numbers/math.ts';
import { Vec3d } from '../vectors/vec.ts';
import type { Matrix4d } from './matrix4.ts';
import { GIMBAL_EPSILON, Rotation } from './rotation.ts';

/** Turns in radians, in the order they apply. `twist` and `swing` share an axis. One that is left out stays zero. */
export interface EulerAngles {
  twist?: number;
  frontBack?: number;
  leftRight?: number;
  swing?: number;
}

/** How to split a rotation into {@link EulerAngles}. */
export interface EulerOptions {
  /** Three orthogonal axes. */
  axes: Record<Axis, Numbers>;
  /** 1, the default, or -1 to measure the angles the other way round. */
  handedness?: number;
  /** The angle to leave out. With all four, `swing` is `swingShift` or an equivalent of it. */
  omit?: Angle;
  /** The result is the equivalent set of angles nearest to these, which default to zero. */
  hint?: EulerAngles;
  swingShift?: number;
}

type Angle = keyof EulerAngles;
type Axis = Exclude<Angle, 'swing'>;
const ANGLES = ['twist', 'frontBack', 'leftRight', 'swing'] as const;

/** For each omitted angle, how to undo the other three, last first: the angle, an axis, and where that must end up. */
const STEPS: Record<Angle, [Angle, Axis, Axis][]> = {
  swing: [
    ['leftRight', 'twist', 'twist'],
    ['frontBack', 'twist', 'twist'],
    ['twist', 'frontBack', 'frontBack'],
  ],
  twist: [
    ['swing', 'frontBack', 'frontBack'],
    ['leftRight', 'frontBack', 'frontBack'],
    ['frontBack', 'twist', 'twist'],
  ],
  frontBack: [
    ['swing', 'twist', 'frontBack'],
    ['leftRight', 'twist', 'twist'],
    ['twist', 'frontBack', 'frontBack'],
  ],
  leftRight: [
    ['swing', 'twist', 'leftRight'],
    ['frontBack', 'twist', 'twist'],
    ['twist', 'frontBack', 'frontBack'],
  ],
};

/** Splits a rotation matrix into three or four Euler angles. */
export function decomposeRotation(matrix: Matrix4d, options: EulerOptions): EulerAngles {
  const { axes, handedness = 1, omit, hint = {}, swingShift = 0 } = options;
  const steps = STEPS[omit ?? 'swing'];
  const angles: EulerAngles = omit ? {} : { swing: swingShift };
  const undone: Rotation[] = [];
  for (const [angle, from, to] of steps) {
    const direction = undone.reduce((vector, turn) => turn.transformDir(vector), matrix.transformDir(axes[from]));
    const turn = Rotation.rotateOntoProjected(direction, axes[to], axes[angle === 'swing' ? 'twist' : angle]);
    undone.push(turn);
    angles[angle] = -handedness * degreesToRadians(turn.angle);
  }
  const [[last], [middle], [first]] = steps;
  const sharedAxis = first === 'twist' && last === 'swing';
  const axesSign = Math.sign(Vec3d.from(axes.twist).cross(axes.frontBack).dot(axes.leftRight));
  const nearest = matchClosestEulerRotation(hint, angles);
  const tilt = Math.abs((nearest[middle] ?? 0) + (sharedAxis ? 0 : (axesSign * Math.PI) / 2));
  // In gimbal lock only the sum or the difference of the outer angles matters, so they share it.
  const sense = tilt < GIMBAL_EPSILON ? 1 : Math.abs(tilt - Math.PI) < GIMBAL_EPSILON ? -1 : 0;
  if (sense === 0) return nearest;
  const half = ((nearest[last] ?? 0) + sense * (nearest[first] ?? 0)) / 2;
  return { ...nearest, [last]: half, [first]: sense * half };
}

/** Of all the sets of angles that give the same rotation as `angles`, the one nearest to `target`. */
export function matchClosestEulerRotation(target: EulerAngles, angles: EulerAngles): EulerAngles {
  const given = ANGLES.filter((name) => angles[name] !== undefined);
  const goal = ANGLES.map((name) => target[name] ?? 0);
  const distance = (values: number[]) => values.reduce((sum, value, i) => sum + Math.abs(value - goal[i]), 0);
  const best = listEquivalents(angles, given)
    .map((values) => values.map((value, i) => wrapNear(value, goal[i])))
    .reduce((nearest, values) => (distance(values) < distance(nearest) ? values : nearest));
  return Object.fromEntries(given.map((name) => [name, best[ANGLES.indexOf(name)]]));
}

/** Half turns of two angles can be undone by mirroring the ones between them. */
function listEquivalents(angles: EulerAngles, given: Angle[]): number[][] {
  const { twist = 0, frontBack = 0, leftRight = 0, swing = 0 } = angles;
  const flip = (angle: number) => angle + (angle > 0 ? -Math.PI : Math.PI);
  const keepingSwing = [flip(twist), -flip(frontBack), flip(leftRight), swing];
  const keepingTwist = [twist, flip(frontBack), -flip(leftRight), flip(swing)];
  const flippingBoth = [flip(twist), -frontBack, -leftRight, flip(swing)];
  const same = [twist, frontBack, leftRight, swing];
  if (given.length === 4) return [same, keepingSwing, flippingBoth, keepingTwist];
  if (given.length < 3) return [same];
  return [same, !given.includes('swing') ? keepingSwing : !given.includes('twist') ? keepingTwist : flippingBoth];
}

function wrapNear(angle: number, goal: number): number {
  const turns = Math.max(0, Math.ceil((Math.abs(angle - goal) - Math.PI) / (2 * Math.PI)));
  return angle - Math.sign(angle - goal) * turns * 2 * Math.PI;
}
