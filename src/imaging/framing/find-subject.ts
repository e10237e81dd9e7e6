import { extendBox, isEmptyBox, multiplyMatrices, transformBox } from '../../usd/gf/index.ts';
import { asInts, BBoxCache } from '../../usd/schema/index.ts';
import type { Prim, Stage } from '../../usd/stage/index.ts';
import { boundsOf } from '../adapters/reading/drawable.ts';
import { countGeometryTriangles, emptyBounds } from '../geometry/geometry.ts';
import type { Group, Part } from '../packing/group.ts';
import type { Bounds } from '../records/scene.ts';
import { boxAround, chooseSubject, type Piece, sizeOf } from './choose-subject.ts';

/** A larger scene is judged by a sample, so that framing costs the same at any size. */
const MOST_PIECES = 2000;
/** More instances of a shape than this count as one piece. */
const MOST_INSTANCES = 16;
/** A subject that is nearly the whole scene is the whole scene, with what the sample missed. */
const NEARLY_WHOLE = 0.6;

/** An animation is followed for a few prims that are quick to measure, if it leaves them large enough to see. */
const MOTION = { samples: 24, mostPrims: 64, mostInstances: 512, mostTriangles: 100_000, mostGrowth: 6 };

interface PlacedPart extends Piece {
  part: Part;
}

function place(part: Part, group: Group): PlacedPart[] {
  const { record, drawable } = part;
  const [local, triangles] = [boundsOf(drawable), countGeometryTriangles(drawable.geometry)];
  if (record.scope.layout.count > MOST_INSTANCES)
    return [{ part, triangles, box: group.instances.place(transformBox(emptyBounds(), local, record.matrix)) }];
  const pieces: PlacedPart[] = [];
  const toWorld = new Float64Array(16);
  record.scope.forEachMatrix((instance) => {
    const box = transformBox(emptyBounds(), local, multiplyMatrices(toWorld, record.matrix, instance));
    pieces.push({ part, triangles, box });
  });
  return pieces;
}

function samplePieces(groups: readonly Group[]): PlacedPart[] {
  const count = groups.reduce(
    (sum, { parts, instances }) => sum + parts.length * Math.min(instances.count, MOST_INSTANCES),
    0,
  );
  const stride = Math.ceil(count / MOST_PIECES) || 1;
  const pieces: PlacedPart[] = [];
  for (const group of groups) {
    for (let row = 0; row < group.parts.length; row += stride)
      if (group.parts[row].record.isShown) pieces.push(...place(group.parts[row], group));
  }
  return pieces.filter(({ box }) => !isEmptyBox(box) && box.every(Number.isFinite));
}

function skelRootOf(prim: Prim | undefined): Prim | undefined {
  return !prim || prim.isA('SkelRoot') ? prim : skelRootOf(prim.parent);
}

/** The prims whose bounds follow the pieces that move or deform. */
function animatedPrims(pieces: readonly PlacedPart[]): Set<Prim> {
  const prims = new Set<Prim>();
  for (const { record } of new Set(pieces.map(({ part }) => part))) {
    if (record.scope.type === 'world' && (record.moves || record.deforms))
      prims.add((record.deforms && skelRootOf(record.prim)) || record.prim);
    if (record.scope.layout.count > MOST_INSTANCES) continue;
    for (const { node } of record.scope.sources) if (node.moves || record.moves) prims.add(node.prim);
  }
  return prims;
}

/** `still`, grown to hold the pieces over the stage's time range. */
function withMotion(stage: Stage, pieces: readonly PlacedPart[], still: Bounds): Bounds {
  const { startTimeCode: start, endTimeCode: end } = stage;
  const deforming = pieces.reduce((sum, { part, triangles }) => sum + Number(part.record.deforms) * triangles, 0);
  const prims = end > start && deforming <= MOTION.mostTriangles ? [...animatedPrims(pieces)] : [];
  if (prims.length === 0 || prims.length > MOTION.mostPrims || stage.mayStream) return still;
  const instances = prims.reduce(
    (sum, prim) => sum + (asInts(prim.getAttribute('protoIndices')?.get(start))?.length ?? 0),
    0,
  );
  if (instances > MOTION.mostInstances) return still;
  const swept: Bounds = [...still];
  const cache = new BBoxCache(start, { purposes: ['default', 'proxy', 'render'] });
  for (let step = 0; step <= MOTION.samples; step++) {
    cache.setTime(start + ((end - start) * step) / MOTION.samples);
    for (const prim of prims) extendBox(swept, cache.computeWorldBound(prim).computeAlignedRange().toArray());
  }
  return sizeOf(swept) <= MOTION.mostGrowth * sizeOf(still) ? swept : still;
}

/** The box that a first view of a scene should frame. `bounds` holds all of its groups. */
export function findSubject(stage: Stage, groups: readonly Group[], bounds: Bounds): Bounds {
  const pieces = chooseSubject(samplePieces(groups), stage.upAxis === 'Z' ? 2 : 1);
  const box = boxAround(pieces);
  return withMotion(stage, pieces, sizeOf(box) > 0 && sizeOf(box) < NEARLY_WHOLE * sizeOf(bounds) ? box : bounds);
}
