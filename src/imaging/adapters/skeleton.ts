import { Matrix4d, Vec3d } from '../../usd/gf/index.ts';
import { NO_PRIMVARS } from '../geometry/geometry.ts';
import { type DrawPrim, makeDrawable } from './reading/drawable.ts';
import { PrimvarReader } from './reading/read-primvars.ts';

/** Four sides from the base to the tip, which is the last of five points. */
const BONE_TRIANGLES = [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4];
/** Half the width of a bone's base, as a share of its length. */
const BONE_SPREAD = 0.1;

/** Draws a thin pyramid from each joint to each of its children. */
export const drawSkeleton: DrawPrim = (context) => {
  const { reader } = context;
  const skeleton = context.skeletons.getSkeletonQuery(reader.prim);
  context.dependOnStage();
  if (skeleton?.mightBeTimeVarying) reader.varies = true;
  const transforms = skeleton?.computeJointSkelTransforms(reader.time);
  if (!skeleton || !transforms) return [];
  const jointAt = (joint: number) => new Matrix4d(transforms, joint * 16);
  const bones = [...skeleton.parents].flatMap((parent, joint) =>
    parent < 0 ? [] : [makeBone(jointAt(parent), jointAt(joint))],
  );
  if (bones.length === 0) return [];
  const geometry = {
    primitive: 'triangles' as const,
    positions: Float32Array.from(bones.flat()),
    indices: Uint32Array.from(bones.flatMap((_, bone) => BONE_TRIANGLES.map((point) => bone * 5 + point))),
    edges: new Uint8Array(bones.length * 4).fill(7),
    primvars: NO_PRIMVARS,
  };
  const sizes = { constant: 1, uniform: 0, varying: 0, vertex: 0, faceVarying: 0 };
  const { constants } = new PrimvarReader(context, sizes, () => undefined).read(undefined);
  return [makeDrawable(geometry, { constants, style: { doubleSided: true } })];
};

/** The base is square to the two axes of the parent joint that lie most across the bone. */
function makeBone(parent: Matrix4d, joint: Matrix4d): number[] {
  const base = Vec3d.from(parent.elements, 12);
  const tip = Vec3d.from(joint.elements, 12);
  const along = tip.subtract(base);
  const [side, up] = [0, 4, 8]
    .map((row) => Vec3d.from(parent.elements, row).getNormalized())
    .sort((a, b) => Math.abs(a.dot(along)) - Math.abs(b.dot(along)))
    .map((axis) => axis.scale(along.getLength() * BONE_SPREAD));
  const [left, right] = [base.subtract(side), base.add(side)];
  return [right.add(up), left.add(up), left.subtract(up), right.subtract(up), tip].flatMap((point) =>
    Array.from(point),
  );
}
