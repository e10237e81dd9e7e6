import type { Prim, Time } from '../../stage/index.ts';
import { asTuple } from '../reading/read-attribute.ts';
import { addXformOp, getOrderedXformOps, getResetXformStack, setXformOpOrder } from './xform-authoring.ts';
import type { XformOp } from './xform-op.ts';

export type RotationOrder = 'XYZ' | 'XZY' | 'YXZ' | 'YZX' | 'ZXY' | 'ZYX';

/** The transform that most tools can edit: scale and then rotate about a pivot, and then translate. */
export interface XformVectors {
  translation: readonly number[];
  /** In degrees about X, Y and Z. */
  rotation: readonly number[];
  rotationOrder: RotationOrder;
  scale: readonly number[];
  pivot: readonly number[];
}

/** The ops of such a transform, outermost first. */
const SLOTS = [
  /^xformOp:translate$/,
  /^xformOp:translate:pivot$/,
  /^xformOp:rotate[XYZ]{3}$/,
  /^xformOp:scale$/,
  /^!invert!xformOp:translate:pivot$/,
];

/** The prim's op in each slot. `undefined` if it has other ops, another order, or half of a pivot. */
function matchSlots(prim: Prim): (XformOp | undefined)[] | undefined {
  const ops = [...getOrderedXformOps(prim)];
  const slots = SLOTS.map((slot) => (slot.test(ops.at(0)?.opName ?? '') ? ops.shift() : undefined));
  return ops.length === 0 && Boolean(slots[1]) === Boolean(slots[4]) ? slots : undefined;
}

/** `undefined` if the prim's ops are not of the common form. */
export function getXformVectors(prim: Prim, time?: Time): XformVectors | undefined {
  const slots = matchSlots(prim);
  if (!slots) return undefined;
  const [translation, pivot, rotation, scale] = slots.map((op) => asTuple(op?.get(time), 3));
  return {
    translation: translation ?? [0, 0, 0],
    rotation: rotation ?? [0, 0, 0],
    rotationOrder: (slots[2]?.opType.slice(-3) ?? 'XYZ') as RotationOrder,
    scale: scale ?? [1, 1, 1],
    pivot: pivot ?? [0, 0, 0],
  };
}

/** Sets the given parts, adding the ops that they need. Throws if the prim's ops are not of the common form. */
export function setXformVectors(prim: Prim, vectors: Partial<XformVectors>, time?: Time): void {
  const slots = matchSlots(prim);
  const { translation, pivot, rotation, scale, rotationOrder } = vectors;
  if (!slots || (rotationOrder && slots[2] && slots[2].opType !== `rotate${rotationOrder}`)) {
    throw new Error(`The transform ops of <${prim.path}> do not fit a translation, pivot, rotation and scale.`);
  }
  const ops = [
    slots[0] ?? (translation && addXformOp(prim, 'translate')),
    slots[1] ?? (pivot && addXformOp(prim, 'translate', { suffix: 'pivot', precision: 'float' })),
    slots[2] ?? (rotation && addXformOp(prim, `rotate${rotationOrder ?? 'XYZ'}`)),
    slots[3] ?? (scale && addXformOp(prim, 'scale')),
    slots[4] ?? (pivot && addXformOp(prim, 'translate', { suffix: 'pivot', inverse: true })),
  ];
  for (const [index, value] of [translation, pivot, rotation, scale].entries()) if (value) ops[index]?.set(value, time);
  const present = ops.filter((op) => op !== undefined);
  setXformOpOrder(prim, present, getResetXformStack(prim));
}
