// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import type { Relationship } from '../../stage/index.ts';
import { type TypedAttribute, UsdAPISchemaBase, UsdTyped } from './base.ts';
import { UsdGeomImageable } from './usd-geom.generated.ts';

export class UsdPhysicsArticulationRootAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'PhysicsArticulationRootAPI';
}

export class UsdPhysicsCollisionAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'PhysicsCollisionAPI';
  get collisionEnabledAttr(): TypedAttribute<boolean> { return this.attribute('physics:collisionEnabled'); }
  get simulationOwnerRel(): Relationship { return this.relationship('physics:simulationOwner'); }
}

export class UsdPhysicsCollisionGroup extends UsdTyped {
  static override readonly identifier: string = 'PhysicsCollisionGroup';
  get filteredGroupsRel(): Relationship { return this.relationship('physics:filteredGroups'); }
  get invertFilteredGroupsAttr(): TypedAttribute<boolean> { return this.attribute('physics:invertFilteredGroups'); }
  get mergeGroupNameAttr(): TypedAttribute<string> { return this.attribute('physics:mergeGroup'); }
}

export class UsdPhysicsJoint extends UsdGeomImageable {
  static override readonly identifier: string = 'PhysicsJoint';
  get body0Rel(): Relationship { return this.relationship('physics:body0'); }
  get body1Rel(): Relationship { return this.relationship('physics:body1'); }
  get breakForceAttr(): TypedAttribute<number> { return this.attribute('physics:breakForce'); }
  get breakTorqueAttr(): TypedAttribute<number> { return this.attribute('physics:breakTorque'); }
  get collisionEnabledAttr(): TypedAttribute<boolean> { return this.attribute('physics:collisionEnabled'); }
  get excludeFromArticulationAttr(): TypedAttribute<boolean> { return this.attribute('physics:excludeFromArticulation'); }
  get jointEnabledAttr(): TypedAttribute<boolean> { return this.attribute('physics:jointEnabled'); }
  get localPos0Attr(): TypedAttribute<readonly number[]> { return this.attribute('physics:localPos0'); }
  get localPos1Attr(): TypedAttribute<readonly number[]> { return this.attribute('physics:localPos1'); }
  get localRot0Attr(): TypedAttribute<readonly number[]> { return this.attribute('physics:localRot0'); }
  get localRot1Attr(): TypedAttribute<readonly number[]> { return this.attribute('physics:localRot1'); }
}

export class UsdPhysicsDistanceJoint extends UsdPhysicsJoint {
  static override readonly identifier: string = 'PhysicsDistanceJoint';
  get maxDistanceAttr(): TypedAttribute<number> { return this.attribute('physics:maxDistance'); }
  get minDistanceAttr(): TypedAttribute<number> { return this.attribute('physics:minDistance'); }
}

export class UsdPhysicsDriveAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'PhysicsDriveAPI';
  get dampingAttr(): TypedAttribute<number> { return this.attribute('drive:__INSTANCE_NAME__:physics:damping'); }
  get maxForceAttr(): TypedAttribute<number> { return this.attribute('drive:__INSTANCE_NAME__:physics:maxForce'); }
  get stiffnessAttr(): TypedAttribute<number> { return this.attribute('drive:__INSTANCE_NAME__:physics:stiffness'); }
  get targetPositionAttr(): TypedAttribute<number> { return this.attribute('drive:__INSTANCE_NAME__:physics:targetPosition'); }
  get targetVelocityAttr(): TypedAttribute<number> { return this.attribute('drive:__INSTANCE_NAME__:physics:targetVelocity'); }
  get typeAttr(): TypedAttribute<'force' | 'acceleration'> { return this.attribute('drive:__INSTANCE_NAME__:physics:type'); }
}

export class UsdPhysicsFilteredPairsAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'PhysicsFilteredPairsAPI';
  get filteredPairsRel(): Relationship { return this.relationship('physics:filteredPairs'); }
}

export class UsdPhysicsFixedJoint extends UsdPhysicsJoint {
  static override readonly identifier: string = 'PhysicsFixedJoint';
}

export class UsdPhysicsLimitAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'PhysicsLimitAPI';
  get highAttr(): TypedAttribute<number> { return this.attribute('limit:__INSTANCE_NAME__:physics:high'); }
  get lowAttr(): TypedAttribute<number> { return this.attribute('limit:__INSTANCE_NAME__:physics:low'); }
}

export class UsdPhysicsMassAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'PhysicsMassAPI';
  get centerOfMassAttr(): TypedAttribute<readonly number[]> { return this.attribute('physics:centerOfMass'); }
  get densityAttr(): TypedAttribute<number> { return this.attribute('physics:density'); }
  get diagonalInertiaAttr(): TypedAttribute<readonly number[]> { return this.attribute('physics:diagonalInertia'); }
  get massAttr(): TypedAttribute<number> { return this.attribute('physics:mass'); }
  get principalAxesAttr(): TypedAttribute<readonly number[]> { return this.attribute('physics:principalAxes'); }
}

export class UsdPhysicsMaterialAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'PhysicsMaterialAPI';
  get densityAttr(): TypedAttribute<number> { return this.attribute('physics:density'); }
  get dynamicFrictionAttr(): TypedAttribute<number> { return this.attribute('physics:dynamicFriction'); }
  get restitutionAttr(): TypedAttribute<number> { return this.attribute('physics:restitution'); }
  get staticFrictionAttr(): TypedAttribute<number> { return this.attribute('physics:staticFriction'); }
}

export class UsdPhysicsMeshCollisionAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'PhysicsMeshCollisionAPI';
  get approximationAttr(): TypedAttribute<'none' | 'convexDecomposition' | 'convexHull' | 'boundingSphere' | 'boundingCube' | 'meshSimplification'> { return this.attribute('physics:approximation'); }
}

export class UsdPhysicsPrismaticJoint extends UsdPhysicsJoint {
  static override readonly identifier: string = 'PhysicsPrismaticJoint';
  get axisAttr(): TypedAttribute<'X' | 'Y' | 'Z'> { return this.attribute('physics:axis'); }
  get lowerLimitAttr(): TypedAttribute<number> { return this.attribute('physics:lowerLimit'); }
  get upperLimitAttr(): TypedAttribute<number> { return this.attribute('physics:upperLimit'); }
}

export class UsdPhysicsRevoluteJoint extends UsdPhysicsJoint {
  static override readonly identifier: string = 'PhysicsRevoluteJoint';
  get axisAttr(): TypedAttribute<'X' | 'Y' | 'Z'> { return this.attribute('physics:axis'); }
  get lowerLimitAttr(): TypedAttribute<number> { return this.attribute('physics:lowerLimit'); }
  get upperLimitAttr(): TypedAttribute<number> { return this.attribute('physics:upperLimit'); }
}

export class UsdPhysicsRigidBodyAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'PhysicsRigidBodyAPI';
  get angularVelocityAttr(): TypedAttribute<readonly number[]> { return this.attribute('physics:angularVelocity'); }
  get kinematicEnabledAttr(): TypedAttribute<boolean> { return this.attribute('physics:kinematicEnabled'); }
  get rigidBodyEnabledAttr(): TypedAttribute<boolean> { return this.attribute('physics:rigidBodyEnabled'); }
  get simulationOwnerRel(): Relationship { return this.relationship('physics:simulationOwner'); }
  get startsAsleepAttr(): TypedAttribute<boolean> { return this.attribute('physics:startsAsleep'); }
  get velocityAttr(): TypedAttribute<readonly number[]> { return this.attribute('physics:velocity'); }
}

export class UsdPhysicsScene extends UsdTyped {
  static override readonly identifier: string = 'PhysicsScene';
  get gravityDirectionAttr(): TypedAttribute<readonly number[]> { return this.attribute('physics:gravityDirection'); }
  get gravityMagnitudeAttr(): TypedAttribute<number> { return this.attribute('physics:gravityMagnitude'); }
}

export class UsdPhysicsSphericalJoint extends UsdPhysicsJoint {
  static override readonly identifier: string = 'PhysicsSphericalJoint';
  get axisAttr(): TypedAttribute<'X' | 'Y' | 'Z'> { return this.attribute('physics:axis'); }
  get coneAngle0LimitAttr(): TypedAttribute<number> { return this.attribute('physics:coneAngle0Limit'); }
  get coneAngle1LimitAttr(): TypedAttribute<number> { return this.attribute('physics:coneAngle1Limit'); }
}
