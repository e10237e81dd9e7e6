import type { PrimOpinion } from '../../pcp/index.ts';
import { type Dictionary, type LayerOffset, mergeDictionaries, TypedValue } from '../../sdf/index.ts';

/** One entry of a prim's `clips`, composed over all its opinions. `active` and `times` are in stage time. */
export interface ClipSetMetadata {
  readonly name: string;
  readonly fields: Dictionary;
  /** The strongest opinion that names the clips' files. It anchors their paths and sets their strength. */
  readonly anchor: PrimOpinion;
}

type Partial = Omit<ClipSetMetadata, 'anchor'> & { anchor: PrimOpinion | undefined };

/** The clip sets that `opinions` author, strongest first. */
export function composeClipMetadata(opinions: readonly PrimOpinion[]): ClipSetMetadata[] {
  const sets = new Map<string, Partial>();
  for (const nodeIndex of new Set(opinions.map((opinion) => opinion.nodeIndex))) {
    for (const weaker of composeInNode(opinions.filter((opinion) => opinion.nodeIndex === nodeIndex))) {
      const stronger = sets.get(weaker.name);
      // A set takes its place in the order where it is anchored.
      if (!stronger?.anchor) sets.delete(weaker.name);
      sets.set(weaker.name, stronger ? merge(stronger, weaker) : weaker);
    }
  }
  return [...sets.values()].flatMap(({ anchor, ...rest }) => (anchor ? [{ ...rest, anchor }] : []));
}

/** Within one layer stack, sets go by name unless `clipSets` orders or removes them. */
function composeInNode(opinions: readonly PrimOpinion[]): Partial[] {
  const sets = new Map<string, Partial>();
  let order: readonly string[] = [];
  for (const opinion of opinions.toReversed()) {
    const names: string[] = [];
    for (const [name, { value }] of retimeClips(opinion.spec.getField('clips') ?? new Map(), opinion.offset)) {
      if (!name || !(value instanceof Map)) continue;
      const fields = value as Dictionary;
      const namesFiles = fields.has('assetPaths') || fields.has('templateAssetPath');
      const stronger = { name, fields, anchor: namesFiles ? opinion : undefined };
      const weaker = sets.get(name);
      sets.set(name, weaker ? merge(stronger, weaker) : stronger);
      names.push(name);
    }
    order = [...new Set([...order, ...names.sort()])];
    order = opinion.spec.getField('clipSets')?.apply(order) ?? order;
  }
  return order.flatMap((name) => sets.get(name) ?? []);
}

function merge(stronger: Partial, weaker: Partial): Partial {
  const fields = mergeDictionaries(stronger.fields, weaker.fields);
  return { name: stronger.name, fields, anchor: stronger.anchor ?? weaker.anchor };
}

/** A `clips` dictionary with `offset` applied to the stage times in each set's `active` and `times`. */
export function retimeClips(clips: Dictionary, offset: LayerOffset): Dictionary {
  if (offset.isIdentity) return clips;
  const retimed = new Map(clips);
  for (const [name, set] of clips) {
    if (!(set.value instanceof Map)) continue;
    const fields = new Map(set.value as Dictionary);
    for (const key of ['active', 'times']) {
      const pairs = fields.get(key);
      if (pairs?.type !== 'double2[]' || !(pairs.value instanceof Float64Array)) continue;
      fields.set(
        key,
        new TypedValue(
          pairs.type,
          pairs.value.map((time, at) => (at % 2 ? time : offset.apply(time))),
        ),
      );
    }
    retimed.set(name, new TypedValue(set.type, fields));
  }
  return retimed;
}
