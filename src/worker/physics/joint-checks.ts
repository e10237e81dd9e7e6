import { XformCache } from '../../usd/schema/index.ts';
import { isEnabledJoint, Joint } from '../../usd/schema/physics/joint.ts';
import { findJointFaults } from '../../usd/schema/physics/joint-faults.ts';
import type { Path } from '../../usd/sdf/index.ts';
import {
  type Diagnostic,
  findPrefix,
  isPathInPrototype,
  type Prim,
  type Stage,
  type StageChange,
} from '../../usd/stage/index.ts';

interface Check {
  /** The joint and its bodies. Only an edit to these or to their ancestors can change the faults. */
  paths: Path[];
  faults: Diagnostic[];
}

/** The faults of a stage's joints. Posing one of a thousand robots checks only that one again. */
export class JointChecks {
  private readonly checks = new Map<Prim, Check>();
  private time = Number.NaN;

  constructor(stage: Stage) {
    stage.onChange((change) => this.forget(change));
  }

  faultsOf(joints: readonly Prim[], time: number): Diagnostic[] {
    if (!Object.is(time, this.time)) this.checks.clear();
    this.time = time;
    const xforms = new XformCache(time);
    return joints.flatMap((prim) => (this.checks.get(prim) ?? this.check(prim, xforms)).faults);
  }

  private check(prim: Prim, xforms: XformCache): Check {
    const joint = isEnabledJoint(prim) ? new Joint(prim, xforms) : undefined;
    const targets = joint?.targets.filter((path) => path !== undefined) ?? [];
    const check = { paths: [prim.path, ...targets], faults: joint ? findJointFaults(joint) : [] };
    this.checks.set(prim, check);
    return check;
  }

  private forget({ resynced, changedProperties, changedMetadata, restacked }: StageChange): void {
    const changed = new Set([
      ...resynced,
      ...changedProperties.map(({ parent }) => parent),
      ...changedMetadata.filter((path) => !restacked.has(path)),
    ]);
    if ([...changed].some(isPathInPrototype)) this.checks.clear();
    for (const [prim, { paths }] of this.checks)
      if (paths.some((path) => findPrefix(changed, path))) this.checks.delete(prim);
  }
}
