import type { Spline } from '../../ts/index.ts';
import type { Path } from '../paths/path.ts';
import type { FieldValue, Variability } from '../values/fields.ts';
import type { ListOp } from '../values/list-op.ts';
import { TimeSamples } from '../values/time-samples.ts';
import { findValueType, type ValueType } from '../values/value-types.ts';
import type { Value } from '../values/values.ts';
import type { Layer } from './layer.ts';
import type { PrimSpec } from './prim-spec.ts';
import { Spec } from './spec.ts';

/** Tell the two apart by `kind`. */
export type PropertySpec = AttributeSpec | RelationshipSpec;

/** Author through `setField`, which tells the layer's listeners; assigning to a property does not. */
abstract class PropertySpecBase extends Spec {
  constructor(
    readonly owner: PrimSpec,
    readonly name: string,
    public variability: Variability,
    public custom: boolean,
  ) {
    super();
  }

  get layer(): Layer {
    return this.owner.layer;
  }

  get path(): Path {
    return this.owner.path.appendProperty(this.name);
  }

  protected listBuiltIns(): string[] {
    return ['custom', 'variability'];
  }

  protected getBuiltIn(name: string): FieldValue | undefined {
    return name === 'custom' ? this.custom : name === 'variability' ? this.variability : undefined;
  }

  protected setBuiltIn(name: string, value: FieldValue | undefined): boolean {
    if (name === 'custom') this.custom = value === true;
    else if (name === 'variability') this.variability = value === 'uniform' ? 'uniform' : 'varying';
    else return false;
    return true;
  }
}

export class AttributeSpec extends PropertySpecBase {
  constructor(
    owner: PrimSpec,
    name: string,
    /** As authored, such as `point3f[]`. */
    public typeName: string,
    variability: Variability = 'varying',
    custom = false,
  ) {
    super(owner, name, variability, custom);
  }

  get kind(): 'attribute' {
    return 'attribute';
  }

  /** `undefined` if the type is not one of USD's. */
  get type(): ValueType | undefined {
    return findValueType(this.typeName);
  }

  get default(): Value | undefined {
    return this.getOptionalField('default');
  }

  get timeSamples(): TimeSamples | undefined {
    return this.getOptionalField('timeSamples');
  }

  get spline(): Spline | undefined {
    return this.getOptionalField('spline');
  }

  get connectionPaths(): ListOp<Path> | undefined {
    return this.getOptionalField('connectionPaths');
  }

  /** `undefined` removes the sample. */
  setTimeSample(time: number, value: Value | undefined): void {
    const samples = (this.timeSamples ?? TimeSamples.from([])).with(time, value);
    this.setField('timeSamples', samples.length > 0 ? samples : undefined);
  }

  protected override listBuiltIns(): string[] {
    return ['custom', 'typeName', 'variability'];
  }

  protected override getBuiltIn(name: string): FieldValue | undefined {
    return name === 'typeName' ? this.typeName : super.getBuiltIn(name);
  }

  protected override setBuiltIn(name: string, value: FieldValue | undefined): boolean {
    if (name !== 'typeName') return super.setBuiltIn(name, value);
    this.typeName = typeof value === 'string' ? value : '';
    return true;
  }
}

export class RelationshipSpec extends PropertySpecBase {
  constructor(owner: PrimSpec, name: string, variability: Variability = 'uniform', custom = false) {
    super(owner, name, variability, custom);
  }

  get kind(): 'relationship' {
    return 'relationship';
  }

  get targetPaths(): ListOp<Path> | undefined {
    return this.getOptionalField('targetPaths');
  }
}
