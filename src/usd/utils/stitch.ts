import {
  copyProperty,
  type Dictionary,
  FIELDS,
  type FieldValue,
  type Layer,
  ListOp,
  mergeDictionaries,
  type PrimSpec,
  type Spec,
  TimeSamples,
} from '../sdf/index.ts';

/** How to stitch. */
export interface StitchOptions {
  /** Says which fields of the weaker layer to leave out. */
  skipField?(name: string, weak: Spec): boolean;
  /** Hears of frame rates that differ, and of properties that are of another kind in each layer. */
  onWarning?(message: string): void;
}

interface Run extends StitchOptions {
  /** Strongest first. They are joined at the end, since joining them a layer at a time would take quadratic time. */
  samples: Map<Spec, TimeSamples[]>;
}

const RATES = ['framesPerSecond', 'timeCodesPerSecond', 'framePrecision'];

/**
 * Merges `weak`, or a list of layers from strong to weak, into `strong`.
 * Where both say something, `strong` wins, except that time samples, dictionaries and
 * list edits are joined, and the time range grows to hold both.
 */
export function stitchLayers(strong: Layer, weak: Layer | readonly Layer[], options: StitchOptions = {}): void {
  const run: Run = { ...options, samples: new Map() };
  for (const layer of [weak].flat()) stitchPrim(strong.pseudoRoot, layer.pseudoRoot, run);
  joinSamples(run);
}

/** Like {@link stitchLayers}, for the fields of one spec and nothing below it. */
export function stitchInfo(strong: Spec, weak: Spec, options: StitchOptions = {}): void {
  const run: Run = { ...options, samples: new Map() };
  stitchFields(strong, weak, run);
  joinSamples(run);
}

function joinSamples({ samples }: Run): void {
  for (const [spec, parts] of samples) spec.setField('timeSamples', TimeSamples.join(parts));
}

function stitchFields(strong: Spec, weak: Spec, { skipField, onWarning, samples }: Run): void {
  for (const name of weak.listFields()) {
    if (skipField?.(name, weak)) continue;
    const [ours, theirs] = [strong.getField(name), weak.getField(name)];
    if (theirs === undefined || ours === theirs) continue;
    if (ours !== undefined && RATES.includes(name)) {
      onWarning?.(`Mismatched ${name} values in @${weak.layer.identifier}@ and @${strong.layer.identifier}@`);
    }
    if (ours instanceof TimeSamples && theirs instanceof TimeSamples) {
      const parts = samples.get(strong) ?? [ours];
      samples.set(strong, parts);
      parts.push(theirs);
    }
    const merged = ours === undefined ? theirs : mergeField(name, ours, theirs);
    if (merged !== ours) strong.setField(name, merged);
  }
}

function stitchPrim(strong: PrimSpec, weak: PrimSpec, options: Run): void {
  stitchFields(strong, weak, options);
  for (const property of weak.properties) {
    const ours = strong.property(property.name);
    if (ours?.kind === property.kind) stitchFields(ours, property, options);
    else if (ours) options.onWarning?.(`<${property.path}> is another kind of property in @${weak.layer.identifier}@`);
    else {
      const copy = copyProperty(property, strong);
      for (const name of copy.listFields()) if (options.skipField?.(name, property)) copy.clearField(name);
    }
  }
  for (const { name, variants } of weak.variantSets) {
    const variantSet = strong.ensureVariantSet(name);
    for (const variant of variants) stitchPrim(variantSet.ensureVariant(variant.name), variant, options);
  }
  for (const child of weak.children) stitchPrim(strong.ensureChild(child.name), child, options);
}

function mergeField(name: string, strong: FieldValue, weak: FieldValue): FieldValue {
  // OpenUSD lets the weaker layer's `def` or `class` win over any specifier.
  if (name === 'specifier') return weak === 'over' ? strong : weak;
  if (name === 'startTimeCode') return Math.min(Number(strong), Number(weak));
  if (name === 'endTimeCode') return Math.max(Number(strong), Number(weak));
  if (strong instanceof ListOp && weak instanceof ListOp) return mergeListOps<unknown>(strong, weak) as FieldValue;
  const type = FIELDS.get(name)?.type;
  if (type === 'dictionary') return mergeDictionaries(strong as Dictionary, weak as Dictionary);
  if (type === 'variantSelection')
    return new Map([...(weak as ReadonlyMap<string, string>), ...(strong as ReadonlyMap<string, string>)]);
  return strong;
}

function mergeListOps<T>(strong: ListOp<T>, weak: ListOp<T>): ListOp<T> {
  return strong.combine(weak) ?? strong.withoutOldEdits().combine(weak.withoutOldEdits()) ?? strong;
}
