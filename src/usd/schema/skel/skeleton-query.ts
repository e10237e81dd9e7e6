import { composeMatrix, invertMatrix, type Matrix4d, multiplyMatrices } from '../../gf/index.ts';
import type { Prim, Time } from '../../stage/index.ts';
import { XformCache } from '../geom/xform-cache.ts';
import { asDoubles, readFloats, readTokens, readValue } from '../reading/read-attribute.ts';
import { getInheritedAnimationSource } from './bindings.ts';
import { findJointParents, OrderMapper } from './joint-order.ts';

const ANIMATED = ['translations', 'rotations', 'scales', 'blendShapeWeights'];

function readPose(prim: Prim, name: string, jointCount: number): Float64Array | undefined {
  const matrices = asDoubles(readValue(prim, name));
  return matrices?.length === 16 * jointCount ? matrices : undefined;
}

/** A skeleton with the animation that is bound to it. Poses are flat: sixteen numbers a joint, in its joint order. */
export class SkeletonQuery {
  readonly joints: readonly string[];
  /** The index of each joint's parent, or -1. */
  readonly parents: Int32Array;
  readonly animation: Prim | undefined;
  /** The order of the animation's blend shape weights. */
  readonly blendShapes: readonly string[];
  /** Why the skeleton cannot be posed, or cannot skin. */
  readonly problem: string | undefined;
  readonly #isOrdered: boolean;
  readonly #rest: Float64Array | undefined;
  readonly #inverseBind: Float64Array | undefined;
  readonly #animatedJointCount: number;
  readonly #fromAnimation: OrderMapper;
  #lastSkinning: { time: Time | undefined; transforms: Float64Array | undefined } | undefined;
  #xforms = new XformCache();

  constructor(readonly prim: Prim) {
    this.joints = readTokens(prim, 'joints') ?? [];
    this.parents = findJointParents(this.joints);
    this.animation = getInheritedAnimationSource(prim);
    const animatedJoints = (this.animation && readTokens(this.animation, 'joints')) ?? [];
    this.blendShapes = (this.animation && readTokens(this.animation, 'blendShapes')) ?? [];
    this.#animatedJointCount = animatedJoints.length;
    this.#fromAnimation = new OrderMapper(animatedJoints, this.joints);
    this.#isOrdered = this.parents.every((parent, joint) => parent < joint);
    this.#rest = readPose(prim, 'restTransforms', this.joints.length);
    this.#inverseBind = readPose(prim, 'bindTransforms', this.joints.length)?.slice();
    for (let at = 0; this.#inverseBind && at < this.#inverseBind.length; at += 16) {
      invertMatrix(this.#inverseBind, this.#inverseBind, at, at);
    }
    this.problem = this.#findProblem();
  }

  get mightBeTimeVarying(): boolean {
    return ANIMATED.some((name) => this.animation?.getAttribute(name)?.mightBeTimeVarying);
  }

  /** Each joint in the space of its parent. Joints that the animation leaves out are at rest. */
  computeJointLocalTransforms(time?: Time, { atRest = false } = {}): Float64Array | undefined {
    const animated = atRest ? undefined : this.#readAnimation(time);
    if (!animated) return this.#rest?.slice();
    const pose = this.#fromAnimation.isSparse ? this.#rest?.slice() : new Float64Array(16 * this.joints.length);
    return pose && this.#fromAnimation.remap(animated, pose, 16);
  }

  /** Each joint in the space of the skeleton. */
  computeJointSkelTransforms(time?: Time, options?: { atRest?: boolean }): Float64Array | undefined {
    const pose = this.#isOrdered ? this.computeJointLocalTransforms(time, options) : undefined;
    for (let joint = 0; pose && joint < this.parents.length; joint++) {
      const parent = this.parents[joint];
      if (parent >= 0) multiplyMatrices(pose, pose, pose, 16 * joint, 16 * joint, 16 * parent);
    }
    return pose;
  }

  /** From each joint's bind pose to its pose at `time`. The meshes of one frame share the result: do not change it. */
  computeSkinningTransforms(time?: Time): Float64Array | undefined {
    if (this.#lastSkinning && this.#lastSkinning.time === time) return this.#lastSkinning.transforms;
    const inverseBind = this.#inverseBind;
    const transforms = inverseBind && this.computeJointSkelTransforms(time);
    for (let at = 0; inverseBind && transforms && at < transforms.length; at += 16) {
      multiplyMatrices(transforms, inverseBind, transforms, at, at, at);
    }
    this.#lastSkinning = { time, transforms };
    return transforms;
  }

  /** From the skeleton's space to that of `prim`. The meshes of one frame share the work on their ancestors. */
  computeTransformTo(prim: Prim, time?: Time): Matrix4d {
    if (this.#xforms.time !== time) this.#xforms = new XformCache(time);
    return this.#xforms.getRelativeTransform(this.prim, prim);
  }

  /** In the order of `blendShapes`. */
  computeBlendShapeWeights(time?: Time): Float32Array | undefined {
    return this.animation && readFloats(this.animation, 'blendShapeWeights', time);
  }

  #readAnimation(time: Time | undefined): Float64Array | undefined {
    const { animation } = this;
    const count = this.#animatedJointCount;
    if (!animation || count === 0) return undefined;
    const translations = readFloats(animation, 'translations', time);
    const rotations = readFloats(animation, 'rotations', time);
    const scales = readFloats(animation, 'scales', time);
    if (translations?.length !== 3 * count || rotations?.length !== 4 * count || scales?.length !== 3 * count) {
      return undefined;
    }
    const pose = new Float64Array(16 * count);
    for (let i = 0; i < count; i++) composeMatrix(pose, translations, rotations, scales, 16 * i, 3 * i, 4 * i, 3 * i);
    return pose;
  }

  #findProblem(): string | undefined {
    const skeleton = `The skeleton <${this.prim.path}>`;
    const count = this.joints.length;
    if (count === 0) return undefined;
    if (!this.#isOrdered) return `${skeleton} lists a joint before its parent.`;
    if (!this.#inverseBind) return `${skeleton} needs bindTransforms for its ${count} joints.`;
    if (!this.#rest && this.#fromAnimation.isSparse) return `${skeleton} needs restTransforms for its ${count} joints.`;
    return undefined;
  }
}
