import { folderOf } from '../ar/index.ts';
import {
  AssetPath,
  type FieldValue,
  Layer,
  LayerOffset,
  ListOp,
  Path,
  type PrimSpec,
  TypedValue,
  uniqueItems,
} from '../sdf/index.ts';
import { type StitchOptions, stitchLayers } from './stitch.ts';

/** How to join clips. */
export interface StitchClipsOptions extends Pick<StitchOptions, 'onWarning'> {
  /** The prim that gets the clips. At least one clip must have it. */
  clipPath: Path | string;
  /** `default` by default. */
  clipSet?: string;
  /** By default, the start of the earliest clip. */
  startTimeCode?: number;
  /** By default, the end of the latest clip. */
  endTimeCode?: number;
  interpolateMissingClipValues?: boolean;
  /** Names the clips by a pattern such as `clip.###.usd`, from the start time to the end time, in place of a list. */
  template?: { assetPath: string; stride: number; activeOffset?: number };
}

/** The three layers that play a series of clips. Each has the identifier that it should be saved under. */
export interface StitchedClips {
  /** Holds the clip metadata, and has the topology as its sublayer. */
  result: Layer;
  /** All that the clips say, without their time samples. */
  topology: Layer;
  /** Declares the attributes that have time samples in some clip. */
  manifest: Layer;
}

type ClipEntry = [key: string, type: string, value: FieldValue | undefined];

/** Joins layers, each with the animation of some frames, as value clips of the layer `resultIdentifier`. */
export function stitchClips(
  resultIdentifier: string,
  clips: readonly Layer[],
  options: StitchClipsOptions,
): StitchedClips {
  const clipPath = Path.parse(options.clipPath);
  if (clipPath.kind !== 'prim' || !clipPath.isAbsolute || !clips.some((clip) => clip.getPrimAtPath(clipPath))) {
    throw new Error(`Invalid clip path <${clipPath}>: no clip has such a prim.`);
  }
  const [result, topology, manifest] = ['', '.topology', '.manifest'].map(
    (tag) => new Layer(resultIdentifier.replace(/(\.[^./]*)?$/, `${tag}$1`)),
  );
  stitchLayers(topology, clips, { ...options, skipField: (name) => name === 'timeSamples' });
  for (const prim of clips.flatMap((clip) => clip.getPrimAtPath(clipPath) ?? []))
    declareSampledAttributes(prim, manifest, topology);

  const folder = folderOf(resultIdentifier);
  const pathTo = ({ identifier }: Layer) =>
    identifier.startsWith(folder) ? `./${identifier.slice(folder.length)}` : identifier;
  const ranges = clips.map(getTimeRange);
  const entries: ClipEntry[] = [
    ['primPath', 'string', String(clipPath)],
    ['manifestAssetPath', 'asset', new AssetPath(pathTo(manifest))],
    ['interpolateMissingClipValues', 'bool', options.interpolateMissingClipValues || undefined],
    ...(options.template ? describeTemplate(options) : describeList(clips.map(pathTo), ranges)),
  ];
  const clipSet = new Map(
    entries.flatMap(([key, type, value]) => (value === undefined ? [] : [[key, new TypedValue(type, value)]])),
  );
  result
    .ensurePrim(clipPath)
    .setField('clips', new Map([[options.clipSet ?? 'default', new TypedValue('dictionary', clipSet)]]));
  result.subLayers = [{ assetPath: pathTo(topology), layerOffset: LayerOffset.identity }];
  const times = Float64Array.from(ranges.flat()).sort();
  result.setField('startTimeCode', options.startTimeCode ?? times[0]);
  result.setField('endTimeCode', options.endTimeCode ?? times[times.length - 1]);
  return { result, topology, manifest };
}

/** A clip's start, and its end if that differs. */
function getTimeRange(clip: Layer): number[] {
  const start = clip.getField('startTimeCode') ?? clip.getField('startFrame') ?? 0;
  const end = clip.getField('endTimeCode') ?? clip.getField('endFrame') ?? 0;
  return start === end ? [start] : [start, end];
}

function describeList(assetPaths: string[], ranges: number[][]): ClipEntry[] {
  return [
    ['assetPaths', 'asset[]', assetPaths.map((path) => new AssetPath(path))],
    ['active', 'double2[]', Float64Array.from(ranges.flatMap(([start], index) => [start, index]))],
    ['times', 'double2[]', Float64Array.from(ranges.flat().flatMap((time) => [time, time]))],
  ];
}

function describeTemplate({ template, startTimeCode, endTimeCode }: StitchClipsOptions): ClipEntry[] {
  if (startTimeCode === undefined || endTimeCode === undefined)
    throw new Error('A clip template needs a start and an end time code.');
  return [
    ['templateAssetPath', 'string', template?.assetPath],
    ['templateStartTime', 'double', startTimeCode],
    ['templateEndTime', 'double', endTimeCode],
    ['templateStride', 'double', template?.stride],
    ['templateActiveOffset', 'double', template?.activeOffset],
  ];
}

/** With its ancestors, and the names of the variant sets that it lies in. */
function declarePrim({ path }: PrimSpec, manifest: Layer): PrimSpec {
  for (const { isVariantSelectionPath, parent, variantSet } of path.prefixes()) {
    if (!isVariantSelectionPath) continue;
    const owner = manifest.ensurePrim(parent);
    const names = owner.getField('variantSetNames')?.prepended ?? [];
    owner.setField('variantSetNames', new ListOp({ prepended: uniqueItems([...names, variantSet]) }));
  }
  return manifest.ensurePrim(path);
}

function declareSampledAttributes(prim: PrimSpec, manifest: Layer, topology: Layer): void {
  for (const child of prim.children) declareSampledAttributes(child, manifest, topology);
  for (const { variants } of prim.variantSets)
    for (const variant of variants) declareSampledAttributes(variant, manifest, topology);
  for (const property of prim.properties) {
    if (property.kind !== 'attribute' || !property.timeSamples?.length) continue;
    const declared = declarePrim(prim, manifest).ensureAttribute(property.name, property.typeName, {
      variability: property.variability,
    });
    declared.setField('default', topology.getPropertyAtPath(property.path)?.getField('default'));
  }
}
