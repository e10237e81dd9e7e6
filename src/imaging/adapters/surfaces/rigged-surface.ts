// Loaded on demand: the first mesh that deforms asks for it.
import { extendBoxByPoints, IDENTITY } from '../../../usd/gf/index.ts';
import type { Influences, SkinningQuery } from '../../../usd/schema/index.ts';
import { emptyBounds, type Geometry, gather, sequence } from '../../geometry/geometry.ts';
import { computeSmoothNormals } from '../../geometry/smooth-normals.ts';
import { MOST_RIG_TEXELS, type Pose, type RigMethod } from '../../records/rig.ts';
import { chainRings, flattenStencils, ListPacker, listRings, type PairLists } from '../../rigging/pair-lists.ts';
import { poseSkin } from '../../rigging/pose-skin.ts';
import { buildSkinTable, type SkinSource, type SkinTable } from '../../rigging/skin-table.ts';
import { weldCorners } from '../../rigging/weld.ts';
import type { DrawContext } from '../reading/drawable.ts';
import { applySkinning, areFinite } from '../reading/read-points.ts';
import { listPrimvarInputs } from '../reading/read-primvars.ts';
import type { MeshValues } from './mesh-topology.ts';
import type { CheckedTopology } from './read-topology.ts';

/** A mesh of which nothing varies but its points, or the skeleton that moves them. */
export interface DeformingMesh {
  topology: CheckedTopology;
  /** The faces of each piece but the first. */
  subsets: readonly Int32Array[];
  /** Before skinning. */
  values: MeshValues;
  skinning: SkinningQuery | undefined;
  /** Whether the points vary before skinning. */
  pointsMove: boolean;
}

export interface PosedPieces {
  pieces: Geometry[];
  /** Absent if the CPU has deformed the pieces. */
  poses?: Pose[];
  /** For a mesh that the GPU skins. Nothing at a time for which it cannot. */
  posesAt?(time: number): Pose[] | undefined;
}

interface RiggedPiece {
  geometry: Geometry;
  /** The drawn point of each vertex, and the authored point of each of the rig's. */
  pointOfVertex: Float32Array;
  points: Int32Array;
  skin?: SkinTable;
}

/** The points travel with the primvars while a mesh is cut up, under a name that no real one can have. */
const POINT = 'drawn point';
/** What a mesh with blend shapes alone is bound to. */
const ONE_JOINT: Influences = {
  jointIndices: Int32Array.of(0),
  jointWeights: Float32Array.of(1),
  count: 1,
  isRigid: true,
};
const AT_REST = { method: 'classicLinear' as const, skinningTransforms: IDENTITY, geomBindTransform: IDENTITY };

/** The pieces at rest, which copies and frames share, and this one's poses. Nothing if the CPU has to deform it. */
export function poseMesh(context: DrawContext, mesh: DeformingMesh): PosedPieces | undefined {
  const { skinning, topology, pointsMove } = mesh;
  if (skinning && topology.level === 0 && !pointsMove) return poseSkinned(context, mesh, skinning);
  return topology.level > 0 || topology.prepare().isSmooth ? posePoints(context, mesh) : undefined;
}

function poseSkinned(context: DrawContext, mesh: DeformingMesh, skinning: SkinningQuery): PosedPieces | undefined {
  const { cache, reader } = context;
  const { points: restPoints, normals } = mesh.values;
  const { influences = ONE_JOINT, blendKeys: keys } = skinning;
  const skin = skinning.computeSkin(reader.time, restPoints.length / 3);
  if (skinning.hasJointInfluences && !skin) return undefined;
  const { method } = skin ?? AT_REST;
  const bindings = cache.share(skinning, [], () =>
    [influences.jointIndices, influences.jointWeights]
      .concat(keys.flatMap(({ points, normals, pointIndices }) => [points, normals, pointIndices] as Float32Array[]))
      .map((array) => array && cache.intern(array)),
  );
  const inputs = [...listInputs(context, mesh), method, influences.count, influences.isRigid, ...bindings];
  const blendsNormals = normals !== undefined && normals.interpolation !== 'faceVarying';
  const rigged = shareRig(context, cache.intern(restPoints), inputs, () =>
    rigPieces(mesh, method, { method, restPoints, influences, keys, blendsNormals }),
  );
  if (!rigged) return undefined;
  const posesAt = (time: number) => computePoses(skinning, restPoints, rigged, time);
  const poses = posesAt(reader.time);
  return poses && { pieces: rigged.map(({ geometry }) => geometry), poses, posesAt };
}

function computePoses(skinning: SkinningQuery, restPoints: Float32Array, pieces: RiggedPiece[], time: number) {
  const skin = skinning.computeSkin(time, restPoints.length / 3);
  if (skinning.hasJointInfluences && !skin) return undefined;
  const { method, skinningTransforms, geomBindTransform } = skin ?? AT_REST;
  const fromSkeleton = (skin && skinning.computeFromSkeleton(time)) ?? IDENTITY;
  const state = {
    method,
    skinningTransforms,
    geomBindTransform,
    fromSkeleton,
    shares: skinning.computeKeyShares(time),
  };
  const poses = pieces.map((piece): Pose => {
    const { values, bounds } = poseSkin(piece.skin as SkinTable, state);
    const computePositions = () => gather(skinning.computePoints(restPoints, time), 3, piece.pointOfVertex);
    return { values, bounds, pointOfVertex: piece.pointOfVertex, computePositions };
  });
  return poses.every(({ values }) => areFinite(values)) ? poses : undefined;
}

/** The CPU finds the authored points. The GPU subdivides them, or makes their normals. */
function posePoints(context: DrawContext, mesh: DeformingMesh): PosedPieces | undefined {
  const { cache, reader } = context;
  const { faces, pointCount, level } = mesh.topology;
  const topology = mesh.topology.prepare();
  const points = applySkinning(context, mesh.skinning, mesh.values.points).subarray(0, 3 * pointCount);
  if (!areFinite(points)) return undefined;
  // Concave faces are filled anew for each frame. A mesh that has none at first keeps its fans, as in Storm.
  if (level === 0 && cache.share(reader.prim, [topology], () => topology.hasFolds(points))) return undefined;
  const method = level > 0 ? 'stencils' : 'points';
  const rigged = shareRig(context, topology, listInputs(context, mesh), () => rigPieces(mesh, method));
  if (!rigged) return undefined;

  const values = level > 0 ? new Float32Array(2 * points.length) : points;
  if (level > 0) values.set(points);
  if (level > 0 && topology.isSmooth) values.set(computeSmoothNormals(faces, points).normals, points.length);
  // A subdivided surface lies within its cage.
  const bounds = extendBoxByPoints(emptyBounds(), points);
  const poses = rigged.map((piece) => ({
    values,
    elements: piece.points,
    bounds,
    pointOfVertex: piece.pointOfVertex,
    computePositions: () => gather(topology.surface?.refinePoints(points) ?? points, 3, piece.pointOfVertex),
  }));
  return { pieces: rigged.map(({ geometry }) => geometry), poses };
}

/** The cache keeps few results under one key, so each prim also holds on to its own. */
function shareRig(
  { cache, reader }: DrawContext,
  key: object,
  inputs: unknown[],
  make: () => RiggedPiece[] | undefined,
) {
  return cache.share(reader.prim, [key, ...inputs], () => cache.share(key, inputs, make));
}

function listInputs({ cache }: DrawContext, { topology, values: { primvars, normals }, subsets }: DeformingMesh) {
  const primvarInputs = listPrimvarInputs(cache, primvars, normals ? [normals] : []);
  return [topology, ...primvarInputs, ...subsets.map((faces) => cache.intern(faces))];
}

function listPairs({ topology: checked }: DeformingMesh, method: RigMethod): PairLists | undefined {
  const { surface, isSmooth } = checked.prepare();
  if (surface) return flattenStencils(surface.refinement, 2 * MOST_RIG_TEXELS);
  const rings = isSmooth ? listRings(checked.faces, checked.pointCount) : undefined;
  return rings && method !== 'points' ? chainRings(rings) : rings;
}

/** Nothing if a rig would be too large for its tables, or has numbers that are not finite. */
function rigPieces(mesh: DeformingMesh, method: RigMethod, source?: SkinSource): RiggedPiece[] | undefined {
  const { pointCount } = mesh.topology;
  const { isSmooth } = mesh.topology.prepare();
  const pairs = listPairs(mesh, method);
  if (method === 'stencils' && !pairs) return undefined;
  const packer = new ListPacker(pointCount, pairs);
  const rigged: RiggedPiece[] = [];
  for (const piece of cutPieces(mesh, source !== undefined)) {
    const primvars = new Map(piece.primvars);
    const pointOfVertex = primvars.get(POINT)?.values ?? new Float32Array(0);
    primvars.delete(POINT);
    const { refs, lists, points } = packer.pack(pointOfVertex);
    const room = MOST_RIG_TEXELS - lists.length / 4;
    const skin = source && buildSkinTable(source, points, room);
    if (room < 0 || (source && !(skin && areFinite(skin.table)))) return undefined;
    const rig = { method, isSmooth, lists, skin: skin?.table };
    const geometry = { ...piece, primvars, rigRefs: refs, rig };
    rigged.push({
      geometry,
      pointOfVertex,
      points: method === 'stencils' ? withNormals(points, pointCount) : points,
      skin,
    });
  }
  return rigged;
}

/** Each point of a cage, followed by its normal. The normals come after all the points. */
function withNormals(points: Int32Array, pointCount: number): Int32Array {
  return sequence(2 * points.length).map((i) => points[i >> 1] + (i & 1) * pointCount);
}

function cutPieces({ topology: checked, values, subsets }: DeformingMesh, mayFold: boolean): Geometry[] {
  const topology = checked.prepare();
  const { geometry, pointCount, pointOfCorner } = topology.buildAtRest(values, mayFold);
  const whole = pointOfCorner ? weldCorners(geometry, pointOfCorner, pointCount) : geometry;
  const points = { size: 1, values: new Float32Array(pointOfCorner ?? sequence(pointCount)) };
  const marked = { ...whole, primvars: new Map([...whole.primvars, [POINT, points]]) };
  return pointOfCorner || subsets.length > 0 ? topology.split(marked, subsets) : [marked];
}
