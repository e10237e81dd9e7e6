import { Transform, type Vec3d } from '../../gf/index.ts';
import { computeLocalToWorldTransform } from '../../schema/geom/xform-cache.ts';
import {
  asTuple,
  getAuthoredAttribute,
  readFloats,
  readNumber,
  readValue,
} from '../../schema/reading/read-attribute.ts';
import type { Prim } from '../../stage/index.ts';
import { error, type Fault } from './finding.ts';
import { findEnclosing } from './hierarchy.ts';

const TOLERANCE = 1e-5;
const ROUND_SHAPES = ['Sphere', 'Capsule', 'Capsule_1', 'Cylinder', 'Cylinder_1', 'Cone', 'Points'];

const isBody = (prim: Prim) => prim.hasAPI('PhysicsRigidBodyAPI');
const isEnabledBody = (prim: Prim) => isBody(prim) && readValue(prim, 'physics:rigidBodyEnabled') === true;
const isSimulatedBody = (prim: Prim) => isEnabledBody(prim) && readValue(prim, 'physics:kinematicEnabled') !== true;
const isArticulationRoot = (prim: Prim) => prim.hasAPI('PhysicsArticulationRootAPI');
const worldTransform = (prim: Prim) => Transform.fromMatrix(computeLocalToWorldTransform(prim));

function isUniform(scale: Vec3d): boolean {
  const [least, most] = [Math.min(...scale), Math.max(...scale)];
  return least * most >= 0 && most - least <= TOLERANCE * Math.min(Math.abs(least), Math.abs(most));
}

function* findInertiaFaults(prim: Prim): Iterable<string> {
  const axes = asTuple(getAuthoredAttribute(prim, 'physics:principalAxes')?.get(), 4);
  const inertia = asTuple(getAuthoredAttribute(prim, 'physics:diagonalInertia')?.get(), 3);
  // All zeros is the fallback, which stands for no value.
  const [hasAxes, hasInertia] = [axes, inertia].map((values) => values?.some((value) => value !== 0));
  if (hasAxes !== hasInertia) yield 'must have both principalAxes and diagonalInertia, or neither';
  if (!axes || !inertia || !hasAxes || !hasInertia) return;
  if (Math.abs(Math.hypot(...axes) - 1) > TOLERANCE) yield 'must have a unit quaternion as its principalAxes';
  if (inertia.some((value) => value <= 0)) yield 'must have a positive diagonalInertia';
}

function* checkMass(prim: Prim): Iterable<Fault> {
  if (!prim.hasAPI('PhysicsMassAPI')) return;
  const isNegative = (name: string) => (readNumber(prim, name) ?? 0) < 0;
  if (isNegative('physics:mass')) yield error('MassInvalidValues', prim, `<${prim.path}> has a negative mass.`);
  if (isNegative('physics:density'))
    yield error('DensityInvalidValues', prim, `<${prim.path}> has a negative density.`);
  for (const fault of findInertiaFaults(prim)) yield error('InertiaInvalidValues', prim, `<${prim.path}> ${fault}.`);
}

export function* checkRigidBody(prim: Prim): Iterable<Fault> {
  if (!isBody(prim)) return;
  const subject = `The rigid body <${prim.path}>`;
  if (!prim.isA('Xformable')) yield error('RigidBodyNonXformable', prim, `${subject} is not xformable.`);
  if (prim.isInstanceProxy && isSimulatedBody(prim)) {
    yield error(
      'RigidBodyNonInstanceable',
      prim,
      `${subject} lies inside an instance, where it cannot move on its own.`,
    );
  }
  const { scale, pivotOrientation } = worldTransform(prim);
  if (!isUniform(scale) && pivotOrientation.angle !== 0) {
    yield error('RigidBodyOrientationScale', prim, `${subject} is scaled along axes other than its own.`);
  }
  yield* checkMass(prim);
}

function* checkPointWidths(prim: Prim): Iterable<Fault> {
  const points = (readFloats(prim, 'points')?.length ?? 0) / 3;
  const widths = (readFloats(prim, 'primvars:widths') ?? readFloats(prim, 'widths'))?.length ?? 0;
  if (widths > 0 && widths === points) return;
  yield error(
    'ColliderSpherePointsDataMissing',
    prim,
    `The collider <${prim.path}> has ${points} points and ${widths} widths.`,
  );
}

export function* checkCollider(prim: Prim): Iterable<Fault> {
  if (!prim.hasAPI('PhysicsCollisionAPI') || !prim.isA('Gprim')) return;
  const body = prim.isA('Plane') && findEnclosing(prim, isEnabledBody);
  if (body && isSimulatedBody(body)) {
    yield error(
      'ColliderPlaneDynamic',
      prim,
      `The plane <${prim.path}> is part of the simulated body <${body.path}>, but must be static.`,
    );
  }
  if (ROUND_SHAPES.some((shape) => prim.isA(shape)) && !isUniform(worldTransform(prim).scale)) {
    yield error(
      'ColliderNonUniformScale',
      prim,
      `The ${prim.typeName} collider <${prim.path}> must be scaled uniformly.`,
    );
  }
  if (prim.isA('Points')) yield* checkPointWidths(prim);
  yield* checkMass(prim);
}

export function* checkArticulation(prim: Prim): Iterable<Fault> {
  if (!isArticulationRoot(prim)) return;
  const subject = `The articulation root <${prim.path}>`;
  if (findEnclosing(prim.parent, isArticulationRoot))
    yield error('NestedArticulation', prim, `${subject} lies below another.`);
  if (isBody(prim) && !isEnabledBody(prim))
    yield error('ArticulationOnStaticBody', prim, `${subject} is a disabled rigid body.`);
}

export function* checkJoint(prim: Prim): Iterable<Fault> {
  if (!prim.isA('PhysicsJoint')) return;
  const subject = `The joint <${prim.path}>`;
  const sides = ['physics:body0', 'physics:body1'].map((name) => prim.getRelationship(name)?.getTargets() ?? []);
  const bodies = sides.flatMap((targets) => targets.slice(0, 1)).map((path) => prim.stage.getPrimAtPath(path));
  if (bodies.includes(undefined))
    yield error('JointInvalidPrimRel', prim, `${subject} names a body that does not exist.`);
  if (bodies.some((body) => body && !body.isA('Xformable'))) {
    yield error('JointRelNotXformable', prim, `${subject} names a body that is not xformable.`);
  }
  if (!bodies.some((body) => findEnclosing(body, isEnabledBody))) {
    yield error('JointNoEnabledRigidBody', prim, `${subject} is attached to no enabled rigid body.`);
  }
  if (sides.some((targets) => targets.length > 1)) {
    yield error('JointMultiplePrimsRel', prim, `${subject} names more than one body on one side.`);
  }
}
