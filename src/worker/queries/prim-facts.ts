import type { PickedInstance } from '../../imaging/index.ts';
import { computePurpose } from '../../usd/schema/index.ts';
import { AssetPath, type Dictionary } from '../../usd/sdf/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import { visitInSlices } from '../layers/time-slices.ts';
import { type BoundMaterial, boundMaterial } from './computed-properties.ts';
import { type Fact, fieldFacts, listVariants } from './metadata.ts';
import { arrayLength } from './value-text.ts';

/** Where the navigation commands lead from a prim. */
export interface PrimLinks {
  /** The nearest ancestor that is a model. */
  model?: string;
  preview?: BoundMaterial;
  full?: BoundMaterial;
  /** What `assetInfo` names, on the prim or else on its model. */
  asset?: { name: string; identifier: string };
}

/** The prim itself if it is a model, or else the nearest ancestor that is. */
export function nearestModel(prim: Prim | undefined): Prim | undefined {
  if (!prim || prim.isPseudoRoot) return undefined;
  return prim.isModel ? prim : nearestModel(prim.parent);
}

function assetOf(prim: Prim | undefined): PrimLinks['asset'] {
  for (const { spec, layer } of prim?.getPrimStack() ?? []) {
    const asset = spec.getField('assetInfo')?.get('identifier')?.value;
    if (!prim || !(asset instanceof AssetPath) || !asset.path) continue;
    const name = prim.getMetadata<Dictionary>('assetInfo')?.get('name')?.value;
    return {
      name: typeof name === 'string' ? name : asset.path,
      identifier: prim.stage.resolver.identify(asset.path, layer.identifier),
    };
  }
  return undefined;
}

export function linksOf(prim: Prim): PrimLinks {
  return {
    model: nearestModel(prim.parent)?.path.toString(),
    preview: boundMaterial(prim, 'preview'),
    full: boundMaterial(prim, 'full'),
    asset: assetOf(prim) ?? assetOf(nearestModel(prim)),
  };
}

function lengthOf(prim: Prim, name: string, time: number): number | undefined {
  const attribute = prim.getAttribute(name);
  return arrayLength(attribute?.get(time), attribute?.type);
}

/** The rollover tooltip of a prim, or of one instance of a point instancer. */
export function rolloverFacts(prim: Prim, time: number, instance?: PickedInstance): Fact[] {
  const model = nearestModel(prim);
  const { preview, full } = linksOf(prim);
  const instancer = (instance && prim.stage.getPrimAtPath(instance.path)) ?? prim;
  const facts: [string, unknown][] = [
    ['Path', prim.path],
    ['Type', prim.typeName],
    ['Model', model?.path],
    ['Purpose', prim.isA('Imageable') ? computePurpose(prim) : undefined],
    ['Double-sided', prim.getAttribute('doubleSided')?.get(time)],
    ['Orientation', prim.getAttribute('orientation')?.get(time)],
    ['Points', lengthOf(prim, 'points', time)],
    ['Subdivision', prim.getAttribute('subdivisionScheme')?.get(time)],
    ['Instancer', instance?.path],
    ['Instances', lengthOf(instancer, 'protoIndices', time)],
    ['Prototypes', instancer.getRelationship('prototypes')?.getTargets().length],
    ['Instance', instance?.index],
    ['Instance id', instance?.id],
    ['Preview material', preview?.material],
    ['Preview binding', preview?.binding],
    ['Full material', full?.material],
    ['Full binding', full?.binding],
    ...fieldFacts(model?.getMetadata<Dictionary>('assetInfo') ?? []).map(([key, text]): Fact => [`Asset ${key}`, text]),
    ...(model ? listVariants(model) : []).map(({ set, selection }): Fact => [`Variant ${set}`, selection]),
  ];
  return facts
    .filter(([, value]) => value !== undefined && value !== '')
    .map(([label, value]) => [label, String(value)]);
}

const distinctCounts = new WeakMap<object, number>();

function countDistinct(indices: Int32Array): number {
  let count = distinctCounts.get(indices);
  if (count === undefined) {
    count = indices.toSorted().reduce((sum, index, at, sorted) => sum + Number(index !== sorted[at - 1]), 0);
    distinctCounts.set(indices, count);
  }
  return count;
}

/** How many prims, prims of each type, points, distinct face vertices and faces lie at or under some prims. */
export async function countSubtrees(prims: readonly Prim[], time: number): Promise<[label: string, count: number][]> {
  const types = new Map<string, number>();
  const totals = { Prims: 0, CVs: 0, Verts: 0, Faces: 0 };
  const count = (prim: Prim) => {
    if (prim.isPseudoRoot) return;
    totals.Prims++;
    if (prim.typeName) types.set(prim.typeName, (types.get(prim.typeName) ?? 0) + 1);
    if (!prim.isA('PointBased')) return;
    const indices = prim.getAttribute('faceVertexIndices')?.get(time);
    totals.CVs += lengthOf(prim, 'points', time) ?? 0;
    totals.Verts += indices instanceof Int32Array ? countDistinct(indices) : 0;
    totals.Faces += lengthOf(prim, 'faceVertexCounts', time) ?? 0;
  };
  const selected = new Set<Prim | undefined>(prims);
  const isCovered = ({ parent }: Prim): boolean => parent !== undefined && (selected.has(parent) || isCovered(parent));
  for (const prim of prims) if (!isCovered(prim)) await visitInSlices(prim.traverse({ instanceProxies: true }), count);
  const [total, ...geometry] = Object.entries(totals);
  return [total, ...[...types].sort(([a], [b]) => a.localeCompare(b)), ...geometry];
}
