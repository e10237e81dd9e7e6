import { XformCache } from '../../usd/schema/index.ts';
import { findArticulations } from '../../usd/schema/physics/articulations.ts';
import { findRigidBody, isRigidBody } from '../../usd/schema/physics/bodies.ts';
import { type ColliderShape, findCollisionOwner, readColliderShape } from '../../usd/schema/physics/colliders.ts';
import { type Freedom, isEnabledJoint, Joint } from '../../usd/schema/physics/joint.ts';
import { MassCache } from '../../usd/schema/physics/mass.ts';
import type { Prim, Stage } from '../../usd/stage/index.ts';
import { JointChecks } from './joint-checks.ts';

export interface JointRow {
  path: string;
  /** Such as `Revolute`. */
  type: string;
  /** Absent for a joint that is outside the tree, and so cannot be posed. */
  depth?: number;
  freedoms: (Freedom & { value: number })[];
}

export interface ArticulationRows {
  root: string;
  bodyCount: number;
  joints: JointRow[];
}

/** A joint in the world. Each freedom comes with the frame in which it acts, after those that carry it. */
export interface JointGuide {
  path: string;
  frames: (readonly number[])[];
  freedoms: (Freedom & { value: number; frame: readonly number[] })[];
}

export interface ColliderGuides {
  colliders: { shape: string; transform: readonly number[]; isStill: boolean }[];
  /** Those that the caller did not have. */
  shapes: Map<string, ColliderShape>;
}

function rowOf({ prim, freedoms, pose }: Joint, depth?: number): JointRow {
  return {
    path: String(prim.path),
    type: prim.typeName.replace(/^Physics|Joint$/g, '') || 'General',
    depth,
    freedoms: depth === undefined ? [] : freedoms.map((freedom) => ({ ...freedom, value: pose[freedom.slot] })),
  };
}

function guideOf(joint: Joint): JointGuide {
  const { prim, frames, pose } = joint;
  const order = [0, 1, 2, ...joint.turnOrder];
  const freedoms = (prim.isA('PhysicsDistanceJoint') ? [] : joint.freedoms).map((freedom) => {
    const before = pose.map((value, slot) => (order.indexOf(slot) < order.indexOf(freedom.slot) ? value : 0));
    return { ...freedom, value: pose[freedom.slot], frame: joint.transformOf(before).multiply(frames[0]).elements };
  });
  return { path: String(prim.path), frames: frames.map(({ elements }) => elements), freedoms };
}

function listPrims(stage: Stage) {
  const [joints, bodies, gprims]: Prim[][] = [[], [], []];
  for (const prim of stage.traverse({ instanceProxies: true })) {
    if (prim.isA('PhysicsJoint')) joints.push(prim);
    if (prim.hasAPI('PhysicsRigidBodyAPI')) bodies.push(prim);
    if (prim.isA('Gprim')) gprims.push(prim);
  }
  return { joints, bodies, gprims };
}

/** What the Joints panel and the physics overlays ask of a stage. */
export class PhysicsScene {
  private listed?: ReturnType<typeof listPrims>;
  private readonly masses = new MassCache();
  private readonly meshIds = new WeakMap<object, number>();
  private readonly checks: JointChecks;
  private meshCount = 0;

  constructor(private readonly stage: Stage) {
    this.checks = new JointChecks(stage);
    stage.onChange(({ resynced }) => {
      if (resynced.length > 0) this.listed = undefined;
    });
  }

  async faults(time: number) {
    await this.stage.prefetch(time);
    return this.checks.faultsOf(this.prims.joints, time);
  }

  async articulations(time: number): Promise<ArticulationRows[]> {
    return findArticulations(await this.readJoints(time)).map(({ root, bodies, links, loops }) => ({
      root: String(root.path),
      bodyCount: bodies.length,
      joints: [...links.map(({ joint, depth }) => rowOf(joint, depth)), ...loops.map((joint) => rowOf(joint))],
    }));
  }

  async joints(time: number): Promise<JointGuide[]> {
    return (await this.readJoints(time)).map(guideOf);
  }

  async centersOfMass(time: number): Promise<number[][]> {
    await this.stage.prefetch(time);
    const xforms = new XformCache(time);
    const collidersOf = new Map<Prim | undefined, Prim[]>(
      this.prims.bodies.filter(isRigidBody).map((body) => [body, []]),
    );
    for (const collider of this.prims.gprims.filter(findCollisionOwner))
      collidersOf.get(findRigidBody(collider))?.push(collider);
    return [...collidersOf].flatMap(([body, colliders]) =>
      body ? [this.masses.computeCenter(body, colliders, xforms).toArray()] : [],
    );
  }

  /** Shapes have keys, so that a robot which is being posed sends only transforms. */
  async colliders(time: number, knownShapes: readonly string[]): Promise<ColliderGuides> {
    await this.stage.prefetch(time);
    const [xforms, known] = [new XformCache(time), new Set(knownShapes)];
    const shapes: ColliderGuides['shapes'] = new Map();
    const colliders = this.prims.gprims.filter(findCollisionOwner).flatMap((prim) => {
      const shape = readColliderShape(prim, time);
      if (!shape) return [];
      const key = JSON.stringify(shape, (_, part) => (ArrayBuffer.isView(part) ? this.idOf(part) : part));
      if (!known.has(key)) shapes.set(key, shape);
      return { shape: key, transform: xforms.getLocalToWorld(prim).elements, isStill: !findRigidBody(prim) };
    });
    return { colliders, shapes };
  }

  private get prims() {
    this.listed ??= listPrims(this.stage);
    return this.listed;
  }

  private idOf(array: object): number {
    const id = this.meshIds.get(array) ?? this.meshCount++;
    this.meshIds.set(array, id);
    return id;
  }

  private async readJoints(time: number): Promise<Joint[]> {
    await this.stage.prefetch(time);
    const xforms = new XformCache(time);
    return this.prims.joints.filter(isEnabledJoint).map((prim) => new Joint(prim, xforms));
  }
}
