import {
  ANIMATION_BLOCK,
  type AttributeSpec,
  type FieldValue,
  findValueType,
  getValueType,
  type Path,
  type PropertySpec,
  TypedValue,
  toValue,
  VALUE_BLOCK,
  type Value,
  type ValueType,
} from '../../sdf/index.ts';
import type { Spline } from '../../ts/index.ts';
import type { ClipSet } from '../clips/clip-set.ts';
import { type Time, timeValue } from '../inputs/time-code.ts';
import { HELD, LINEAR, type Sampling } from '../values/interpolation.ts';
import { type ClipResolution, isFromClips, resolveClipSite, resolveValue } from '../values/resolve-value.ts';
import { retimeValue } from '../values/stage-values.ts';
import { isAnimation, type Resolution, type ValueSource } from '../values/value-source.ts';
import { Opinion } from './opinion.ts';
import { Property } from './property.ts';

export interface ResolveInfo {
  readonly source: ValueSource;
  /** Whether a `None` default hides the weaker opinions. */
  readonly isBlocked: boolean;
  /** The opinion that won, or that blocked. */
  readonly opinion?: Opinion<PropertySpec>;
}

/** A property with a typed value. Keep one to sample it many times: it resolves once, and again only after an edit. */
export class Attribute extends Property {
  #resolution: Resolution | undefined = undefined;
  #revision = -1;
  #resolvedAnimation = false;

  get kind(): 'attribute' {
    return 'attribute';
  }

  /** The schema's, or else the strongest opinion's. */
  get typeName(): string {
    const declared = this.definition?.typeName;
    if (declared) return declared;
    for (const { spec } of this.node.composed.opinions) {
      const typeName = spec.peekAttribute(this.name)?.typeName;
      if (typeName) return typeName;
    }
    return '';
  }

  /** `undefined` if the type is not one of USD's. */
  get type(): ValueType | undefined {
    return findValueType(this.typeName);
  }

  /** Whether there is an authored value or a fallback. */
  get hasValue(): boolean {
    return this.#resolve(true).source !== 'none';
  }

  get hasAuthoredValue(): boolean {
    const { source } = this.#resolve(true);
    return source !== 'none' && source !== 'fallback';
  }

  /** False only if the value is certainly the same at all numeric times. */
  get mightBeTimeVarying(): boolean {
    return this.#resolve(true).mightBeTimeVarying;
  }

  /** Arrays are the layer's own unless interpolated: never change or transfer them. `T` is not checked. */
  get<T = Value>(time?: Time): T | undefined {
    const at = timeValue(time);
    let sampling: Sampling = this.node.core.interpolation === 'held' ? HELD : LINEAR;
    if (typeof time === 'object' && time.isPreTime) sampling = { ...sampling, isPreTime: true };
    const resolution = this.#resolve(!Number.isNaN(at));
    if (isAnimation(resolution)) this.node.core.animatedReads++;
    const value = resolution.valueAt(at, sampling);
    if (value === VALUE_BLOCK || value === ANIMATION_BLOCK) return undefined;
    return (value instanceof TypedValue ? value.value : value) as T;
  }

  /** Without a time, it tells the source for numeric times. */
  getResolveInfo(time?: Time): ResolveInfo {
    const at = time === undefined ? -Infinity : timeValue(time);
    const resolution = this.#resolve(!Number.isNaN(at));
    const { source, opinion } = resolution;
    if (isFromClips(resolution)) return { source, isBlocked: false, opinion: this.#clipOpinion(resolution, at) };
    const { index } = this.node.composed;
    const spec = opinion?.spec.property(this.name);
    if (!index || !opinion || !spec) return { source, isBlocked: false };
    return {
      source,
      isBlocked: source === 'none' || source === 'fallback',
      opinion: new Opinion(spec, index, opinion),
    };
  }

  /** Strongest first. With a numeric time, it includes the value clips that are active then. */
  override getPropertyStack(time?: Time): Opinion<PropertySpec>[] {
    const stack = super.getPropertyStack();
    const at = timeValue(time);
    const { opinions } = this.node.composed;
    for (const site of Number.isNaN(at) ? [] : this.node.clipSites.toReversed()) {
      const clips = resolveClipSite(this.node, this.name, site);
      const opinion = clips && this.#clipOpinion(clips, at);
      const stronger = opinions.slice(0, site.beforeOpinion).filter(({ spec }) => spec.property(this.name));
      if (opinion) stack.splice(stronger.length, 0, opinion);
    }
    return stack;
  }

  /** Ascending, in stage time. For value clips it needs them all: see `Stage.prefetch`. */
  getTimeSamples(): number[] {
    return this.#resolve(true).sampleTimes();
  }

  /** @internal The times of its samples or knots, as far as they are known without reading a clip. */
  getKeyTimesAtHand(): number[] {
    const resolution = this.#resolve(true);
    if (isFromClips(resolution)) return resolution.keyTimesAtHand();
    return resolution.spline?.knots.map(({ time }) => time) ?? resolution.sampleTimes();
  }

  /** @internal The clips that give its values, if any do. */
  get clipSet(): ClipSet | undefined {
    const resolution = this.#resolve(true);
    return isFromClips(resolution) ? resolution.site.clipSet : undefined;
  }

  /** The samples around `time`: the same one twice on a sample or outside them all. */
  getBracketingTimeSamples(time: number): [lower: number, upper: number] | undefined {
    return this.#resolve(true).bracket(time);
  }

  /** The spline that gives the values, in stage time. For value clips it needs them all: see `Stage.prefetch`. */
  getSpline(): Spline | undefined {
    return this.#resolve(true).spline;
  }

  getConnections(): readonly Path[] {
    return this.composePaths('connectionPaths');
  }

  /** Authors the default, or the sample at a numeric time. Throws if the value does not fit the type. */
  set(input: unknown, time?: Time): void {
    const toLayerTime = this.stage.editTarget.offset.inverse();
    const value = retimeValue(toValue(getValueType(this.typeName), input), this.typeName, toLayerTime);
    const at = timeValue(time);
    this.stage.batch(() => {
      if (Number.isNaN(at)) this.ensureEditSpec().setField('default', value);
      else this.ensureEditSpec().setTimeSample(toLayerTime.apply(at), value);
    });
  }

  /** `undefined` clears the spline at the edit target. */
  setSpline(spline: Spline | undefined): void {
    const { offset, scale } = this.stage.editTarget.offset.inverse();
    this.setMetadata('spline', spline?.retimed(offset, scale));
  }

  /** Clears the value at one time, or without a time every value, at the edit target. */
  clear(time?: Time): void {
    const { layer, offset } = this.stage.editTarget;
    const spec = layer.getPrimAtPath(this.editPath.parent)?.attribute(this.name);
    const at = timeValue(time);
    this.stage.batch(() => {
      if (Number.isNaN(at)) spec?.clearField('default');
      else spec?.setTimeSample(offset.inverse().apply(at), undefined);
      if (time === undefined) for (const field of ['timeSamples', 'spline']) spec?.clearField(field);
    });
  }

  /** Hides all weaker values. */
  block(): void {
    this.stage.batch(() => {
      this.clear();
      this.ensureEditSpec().setField('default', VALUE_BLOCK);
    });
  }

  /** `undefined` clears the opinion at the edit target. */
  setConnections(paths: readonly (Path | string)[] | undefined): void {
    this.setPaths('connectionPaths', paths);
  }

  protected ensureEditSpec(): AttributeSpec {
    const owner = this.stage.editTarget.layer.ensurePrim(this.editPath.parent);
    return owner.ensureAttribute(this.name, this.typeName, { custom: this.isCustom, variability: this.variability });
  }

  protected override getSpecialMetadata(field: string): FieldValue | undefined {
    return field === 'typeName'
      ? this.typeName
      : field === 'variability'
        ? this.variability
        : super.getSpecialMetadata(field);
  }

  #resolve(isAnimated: boolean): Resolution {
    const { revision } = this.node.core;
    if (!this.#resolution || this.#revision !== revision || this.#resolvedAnimation !== isAnimated) {
      this.#resolution = resolveValue(this.node, this.name, isAnimated);
      this.#revision = revision;
      this.#resolvedAnimation = isAnimated;
    }
    return this.#resolution;
  }

  #clipOpinion(clips: ClipResolution, time: number): Opinion<PropertySpec> | undefined {
    const { index } = this.node.composed;
    const { clipSet, nodeIndex } = clips.site;
    return index && new Opinion(clips.specAt(time), index, { offset: clipSet.definition.anchor.offset, nodeIndex });
  }
}
