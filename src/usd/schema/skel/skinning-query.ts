import { IDENTITY, isIdentityMatrix, type Numbers, setIdentityMatrix } from '../../gf/index.ts';
import { type Attribute, type Prim, type Time, TimeCode } from '../../stage/index.ts';
import { Primvar } from '../geom/primvars.ts';
import { XformQuery } from '../geom/xform-query.ts';
import { findUpwards } from '../reading/hierarchy.ts';
import { asFloats, asInts, asTuple, getAuthoredAttribute, readFloats, readTokens } from '../reading/read-attribute.ts';
import { addKey, type BlendKey, BlendShapeQuery, type OffsetKind } from './blend-shapes.ts';
import { OrderMapper } from './joint-order.ts';
import type { SkeletonQuery } from './skeleton-query.ts';
import { type Influences, type Skin, skinNormals, skinPoints } from './skinning.ts';

function identityMatrices(count: number): Float64Array {
  const matrices = new Float64Array(16 * count);
  for (let i = 0; i < count; i++) setIdentityMatrix(matrices, 16 * i);
  return matrices;
}

function findInherited(prim: Prim, name: string): Attribute | undefined {
  return findUpwards(prim, (each) => (each.hasAPI('SkelBindingAPI') ? getAuthoredAttribute(each, name) : undefined));
}

function findStrayJoint(indices: Int32Array, weights: Float32Array, jointCount: number): number | undefined {
  for (let i = 0; i < indices.length; i++) {
    if ((indices[i] < 0 || indices[i] >= jointCount) && weights[i] !== 0) return indices[i];
  }
  return undefined;
}

/** The influences on a prim, `undefined` if it has none, or what is wrong with them. */
function readInfluences(prim: Prim, jointCount: number): Influences | string | undefined {
  const [indices, weights] = ['jointIndices', 'jointWeights'].map((name) => {
    const attribute = findInherited(prim, `primvars:skel:${name}`);
    return attribute && new Primvar(attribute);
  });
  if (!indices || !weights) return undefined;
  const { elementSize: count, interpolation } = indices;
  const jointIndices = asInts(indices.computeFlattened(TimeCode.earliest));
  const jointWeights = asFloats(weights.computeFlattened(TimeCode.earliest));
  const agree = count === weights.elementSize && interpolation === weights.interpolation;
  if (
    !jointIndices ||
    !agree ||
    jointIndices.length !== jointWeights?.length ||
    count < 1 ||
    jointIndices.length < count
  ) {
    return 'Its jointIndices and jointWeights do not fit together.';
  }
  if (interpolation !== 'constant' && interpolation !== 'vertex')
    return `Its joint weights cannot be ${interpolation}.`;
  const pointCount = (readFloats(prim, 'points', TimeCode.earliest)?.length ?? 0) / 3;
  if (interpolation === 'vertex' && pointCount > 0 && pointCount * count !== jointIndices.length) {
    return `It has ${jointIndices.length} joint weights, but needs ${count} for each of its ${pointCount} points.`;
  }
  const stray = findStrayJoint(jointIndices, jointWeights, jointCount);
  if (stray !== undefined) return `It uses joint ${stray}, but has ${jointCount} joints.`;
  return { jointIndices, jointWeights, count, isRigid: interpolation === 'constant' };
}

function readBlendShapes(prim: Prim): { name: string; shape: BlendShapeQuery }[] {
  const names = (prim.hasAPI('SkelBindingAPI') && readTokens(prim, 'skel:blendShapes')) || [];
  const targets = prim.getRelationship('skel:blendShapeTargets')?.getTargets() ?? [];
  return names.slice(0, targets.length).flatMap((name, index) => {
    const target = prim.stage.getPrimAtPath(targets[index]);
    return target?.isA('BlendShape') ? [{ name, shape: new BlendShapeQuery(target) }] : [];
  });
}

/** Whether a transform between `prim` and its nearest ancestor in common with `other` is animated, or leaves that out. */
function movesApart(prim: Prim, other: Prim): boolean {
  const moves = (each: Prim) => {
    const query = other.path.hasPrefix(each.path) ? undefined : new XformQuery(each);
    return query?.mightBeTimeVarying || query?.resetsXformStack || undefined;
  };
  return findUpwards(prim, moves) ?? false;
}

/** How a skeleton and its blend shapes deform one prim. */
export class SkinningQuery {
  /** Why the joints have no effect. Blend shapes still do. */
  readonly problem: string | undefined;
  readonly influences: Influences | undefined;
  /** @internal Those of all its blend shapes, in order. */
  readonly blendKeys: readonly BlendKey[];
  /** @internal The joints that `influences` count, if not the skeleton's. */
  readonly jointOrder: readonly string[] | undefined;
  readonly #fromSkeletonOrder: OrderMapper | undefined;
  readonly #shapes: readonly BlendShapeQuery[];
  readonly #fromAnimationOrder: OrderMapper;
  readonly #geomBind: Attribute | undefined;
  readonly #method: Attribute | undefined;
  #movesApart: boolean | undefined;
  #fixedFromSkeleton: { matrix: Numbers | undefined } | undefined;

  constructor(
    readonly prim: Prim,
    readonly skeleton: SkeletonQuery,
  ) {
    const jointsOwner = findInherited(prim, 'skel:joints')?.prim;
    this.jointOrder = jointsOwner && readTokens(jointsOwner, 'skel:joints');
    this.#fromSkeletonOrder = this.jointOrder && new OrderMapper(skeleton.joints, this.jointOrder);
    const influences = readInfluences(prim, (this.jointOrder ?? skeleton.joints).length);
    this.influences = typeof influences === 'string' ? undefined : influences;
    this.problem = typeof influences === 'string' ? influences : influences && skeleton.problem;
    const shapes = readBlendShapes(prim);
    const shapeNames = shapes.map(({ name }) => name);
    this.#shapes = shapes.map(({ shape }) => shape);
    this.blendKeys = this.#shapes.flatMap(({ keys }) => keys);
    this.#fromAnimationOrder = new OrderMapper(skeleton.blendShapes, shapeNames);
    this.#geomBind = findInherited(prim, 'primvars:skel:geomBindTransform');
    this.#method = findInherited(prim, 'primvars:skel:skinningMethod');
  }

  get hasJointInfluences(): boolean {
    return this.influences !== undefined;
  }

  /** @internal For each of `blendKeys`: its shape's name, with the weight of an in-between. */
  get blendKeyNames(): string[] {
    return this.#shapes.flatMap(({ prim, keys }) => keys.map(({ weight }) => prim.name + (weight === 1 ? '' : weight)));
  }

  get hasBlendShapes(): boolean {
    return this.#shapes.length > 0;
  }

  /** Whether the same rest points may give different results at different times. */
  get mightBeTimeVarying(): boolean {
    if (this.skeleton.mightBeTimeVarying || this.#geomBind?.mightBeTimeVarying) return true;
    return this.hasJointInfluences && this.#movesApartFromSkeleton;
  }

  getGeomBindTransform(time?: Time): Numbers {
    return asTuple(this.#geomBind?.get(time), 16) ?? identityMatrices(1);
  }

  /** New points, blended and then skinned, in the prim's own space: its usual transform places them. */
  computePoints(restPoints: Float32Array, time?: Time): Float32Array {
    const points = this.#blended(restPoints, 'points', time);
    const skin = this.computeSkin(time, points.length / 3);
    if (skin) skinPoints(points, skin, this.computeFromSkeleton(time));
    return points;
  }

  /** New normals to go with `computePoints`: one for each point, or with `faceVertexIndices` one for each corner. */
  computeNormals(restNormals: Float32Array, time?: Time, faceVertexIndices?: Int32Array): Float32Array {
    const normals = faceVertexIndices ? restNormals.slice() : this.#blended(restNormals, 'normals', time);
    const skin = this.computeSkin(time, faceVertexIndices ? undefined : normals.length / 3);
    if (skin) skinNormals(normals, skin, this.computeFromSkeleton(time), faceVertexIndices);
    return normals;
  }

  /** @internal How much of each of `blendKeys` applies. */
  computeKeyShares(time?: Time): Float32Array {
    const shares = new Float32Array(this.blendKeys.length);
    const animated = this.hasBlendShapes ? this.skeleton.computeBlendShapeWeights(time) : undefined;
    if (!animated) return shares;
    const weights = this.#fromAnimationOrder.remap(animated, new Float32Array(this.#shapes.length));
    let at = 0;
    for (const [index, shape] of this.#shapes.entries()) {
      shape.writeShares(weights[index], shares, at);
      at += shape.keys.length;
    }
    return shares;
  }

  /** @internal Nothing if the joints cannot move that many points. It holds until the skeleton is asked for another time. */
  computeSkin(time: Time | undefined, pointCount: number | undefined): Skin | undefined {
    const { influences } = this;
    const transforms = influences && this.skeleton.borrowSkinningTransforms(time);
    if (!influences || !transforms) return undefined;
    const needed = influences.isRigid || pointCount === undefined ? undefined : pointCount * influences.count;
    if (needed !== undefined && needed !== influences.jointIndices.length) return undefined;
    const jointCount = this.jointOrder?.length ?? 0;
    return {
      method: this.#method?.get() === 'dualQuaternion' ? 'dualQuaternion' : 'classicLinear',
      influences,
      skinningTransforms: this.#fromSkeletonOrder?.remap(transforms, identityMatrices(jointCount), 16) ?? transforms,
      geomBindTransform: this.#geomBind ? this.getGeomBindTransform(time) : IDENTITY,
    };
  }

  /** @internal From the skeleton's space to the prim's. Nothing if they are the same. */
  computeFromSkeleton(time: Time | undefined): Numbers | undefined {
    // A transform with one time sample does not vary, yet has another value at the default time.
    const isFixed = typeof time === 'number' && !Number.isNaN(time) && !this.#movesApartFromSkeleton;
    if (isFixed && this.#fixedFromSkeleton) return this.#fixedFromSkeleton.matrix;
    const { elements } = this.skeleton.computeTransformTo(this.prim, time);
    const matrix = isIdentityMatrix(elements) ? undefined : elements;
    if (isFixed) this.#fixedFromSkeleton = { matrix };
    return matrix;
  }

  get #movesApartFromSkeleton(): boolean {
    this.#movesApart ??= movesApart(this.prim, this.skeleton.prim) || movesApart(this.skeleton.prim, this.prim);
    return this.#movesApart;
  }

  #blended(rest: Float32Array, kind: OffsetKind, time: Time | undefined): Float32Array {
    const vectors = rest.slice();
    for (const [key, share] of this.computeKeyShares(time).entries()) addKey(vectors, this.blendKeys[key], kind, share);
    return vectors;
  }
}
