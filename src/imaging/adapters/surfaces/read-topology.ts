import type { Faces } from '../../geometry/triangulate.ts';
import type { SubdivisionTags } from '../../subdivision/subdivided-surface.ts';
import type { DrawContext } from '../reading/drawable.ts';
import type { PrimReader } from '../reading/prim-reader.ts';
import { MeshTopology } from './mesh-topology.ts';

/** A mesh is subdivided less than was asked for if it would otherwise have more faces than this. */
export const MAX_REFINED_FACES = 2_000_000;

/** Polygons as authored, not yet checked. */
export interface AuthoredFaces {
  counts: Int32Array;
  indices: Int32Array;
  holeIndices?: Int32Array;
  scheme: string;
  tags?: SubdivisionTags;
}

export interface CheckedTopology {
  faces: Faces;
  /** How many points the faces need. */
  pointCount: number;
  trianglesByLevel: number[];
  /** The level of subdivision that is drawn, and whether that is less than was asked for. */
  level: number;
  isLimited: boolean;
  problem?: string;
  /** Call only once there are known to be `pointCount` points: a wild index must not size any array. */
  prepare(): MeshTopology;
}

const DEFAULT_TAGS: SubdivisionTags = {
  interpolateBoundary: 'edgeAndCorner',
  faceVaryingLinearInterpolation: 'cornersPlus1',
  triangleSubdivisionRule: 'catmullClark',
  creaseIndices: new Int32Array(0),
  creaseLengths: new Int32Array(0),
  creaseSharpnesses: new Float32Array(0),
  cornerIndices: new Int32Array(0),
  cornerSharpnesses: new Float32Array(0),
};

export function readSubdivisionTags(reader: PrimReader): SubdivisionTags {
  return {
    interpolateBoundary: reader.token('interpolateBoundary'),
    faceVaryingLinearInterpolation: reader.token('faceVaryingLinearInterpolation'),
    triangleSubdivisionRule: reader.token('triangleSubdivisionRule'),
    creaseIndices: reader.ints('creaseIndices'),
    creaseLengths: reader.ints('creaseLengths'),
    creaseSharpnesses: reader.floats('creaseSharpnesses'),
    cornerIndices: reader.ints('cornerIndices'),
    cornerSharpnesses: reader.floats('cornerSharpnesses'),
  };
}

/** Checks a topology once for all the prims and frames that have it. Call it before reading anything else that varies. */
export function findTopology({ reader, cache, refineLevel }: DrawContext, authored: AuthoredFaces): CheckedTopology {
  const { counts, indices, holeIndices, scheme, tags } = authored;
  const leftHanded = reader.token('orientation') === 'leftHanded';
  const check = () => checkTopology(authored, leftHanded, refineLevel);
  const inputs: unknown[] = [
    reader.varies ? counts : cache.intern(counts),
    holeIndices,
    scheme,
    leftHanded,
    refineLevel,
  ];
  if (tags) inputs.push(...Object.values(tags));
  return reader.varies
    ? cache.reuse(reader.prim, [indices, ...inputs], check)
    : cache.share(cache.intern(indices), inputs, check);
}

export function checkTopology(authored: AuthoredFaces, leftHanded: boolean, refineLevel: number): CheckedTopology {
  const { scheme, tags = DEFAULT_TAGS } = authored;
  const holes = markHoles(authored.holeIndices, authored.counts.length);
  const { counts, indices, problem, triangles, corners } = measureFaces(authored, holes);
  const faces: Faces = { counts, indices, leftHanded, holes, triangleCount: triangles };
  const splitsTriangles = scheme === 'loop' && corners === triangles * 3;
  const facesAt = (level: number) => (splitsTriangles ? triangles * 4 : corners) * 4 ** (level - 1);
  let highest = scheme === 'none' ? 0 : 3;
  while (highest > 0 && facesAt(highest) > MAX_REFINED_FACES) highest--;
  const trianglesAt = (level: number) => (level === 0 ? triangles : facesAt(level) * (splitsTriangles ? 1 : 2));
  const level = Math.min(refineLevel, highest);
  const pointCount = findHighest(indices) + 1;
  let topology: MeshTopology | undefined;
  return {
    faces,
    pointCount,
    trianglesByLevel: [0, 1, 2, 3].map((asked) => trianglesAt(Math.min(asked, highest))),
    level,
    isLimited: scheme !== 'none' && level < refineLevel,
    problem,
    prepare() {
      topology ??= new MeshTopology(faces, pointCount, scheme, level > 0 ? { tags, levels: level } : undefined);
      return topology;
    },
  };
}

/** Read as unsigned, a negative index is past the end of any points. */
function findHighest(indices: Int32Array): number {
  let lowest = 0;
  let highest = -1;
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (index > highest) highest = index;
    if (index < lowest) lowest = index;
  }
  return lowest < 0 ? lowest >>> 0 : highest;
}

/** From the first face that has no indices on, faces are emptied, so that they keep their numbers. */
function measureFaces({ counts, indices }: AuthoredFaces, holes: Uint8Array | undefined) {
  let face = 0;
  let used = 0;
  let triangles = 0;
  let drawnFaces = 0;
  for (; face < counts.length; face++) {
    const count = counts[face];
    if (count < 0 || used + count > indices.length) break;
    used += count;
    if (count < 3 || holes?.[face]) continue;
    triangles += count - 2;
    drawnFaces++;
  }
  const corners = triangles + 2 * drawnFaces;
  if (face === counts.length && used === indices.length) return { counts, indices, triangles, corners };
  const problem = `faceVertexCounts does not add up to the ${indices.length} entries of faceVertexIndices.`;
  return { counts: counts.slice().fill(0, face), indices: indices.subarray(0, used), triangles, corners, problem };
}

function markHoles(holeIndices: Int32Array | undefined, faceCount: number): Uint8Array | undefined {
  if (!holeIndices?.length) return undefined;
  const holes = new Uint8Array(faceCount);
  for (const face of holeIndices) holes[face] = 1;
  return holes;
}
