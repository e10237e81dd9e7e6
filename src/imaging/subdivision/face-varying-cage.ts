import { indexOccurrences } from '../geometry/geometry.ts';
import { type Cage, INFINITELY_SHARP } from './cage.ts';
import { findEdges } from './edges.ts';

/** What the rules ask about the values that meet at one point of the mesh. */
interface Junction {
  valueCount: number;
  /** One of them belongs to a single face. */
  hasCorner: boolean;
  /** An infinitely sharp crease runs between faces that share one of them. */
  hasCrease: boolean;
  /** A seam ends here, within the surface. */
  isDart: boolean;
}

/**
 * A face-varying primvar is subdivided as a mesh of its own, whose boundaries are the seams.
 * `rule` is `faceVaryingLinearInterpolation`, and says which values on them are pinned.
 * `sources` gives the authored value behind each point of the cage.
 */
export function makeFaceVaryingCage(mesh: Cage, valueIndices: Int32Array, rule: string): Cage & { sources: number[] } {
  const { indices, sources, meshPoints } = separateValues(mesh, valueIndices);
  const meshEdges = findEdges(mesh.counts, mesh.indices);
  const edges = findEdges(mesh.counts, indices);
  const faceCounts = new Int32Array(sources.length);
  const onSeam = new Uint8Array(sources.length);
  const junctions = Array.from(
    { length: mesh.pointCount },
    (): Junction => ({ valueCount: 0, hasCorner: false, hasCrease: false, isDart: true }),
  );
  for (let corner = 0; corner < indices.length; corner++) {
    const edge = edges.ofCorner[corner];
    const junction = junctions[mesh.indices[corner]];
    faceCounts[indices[corner]]++;
    if (edges.open[edge]) onSeam[indices[corner]] = 1;
    else if (mesh.edgeSharpness[corner] >= INFINITELY_SHARP) junction.hasCrease = true;
    if (meshEdges.open[meshEdges.ofCorner[corner]]) junction.isDart = false;
  }
  meshPoints.forEach((point, value) => {
    const junction = junctions[point];
    if (++junction.valueCount > 1) junction.isDart = false;
    if (faceCounts[value] === 1) junction.hasCorner = true;
  });
  const pointSharpness = Float32Array.from(meshPoints, (point, value) =>
    onSeam[value] && isPinned(rule, junctions[point], faceCounts[value])
      ? INFINITELY_SHARP
      : mesh.pointSharpness[point],
  );
  return { ...mesh, pointCount: sources.length, indices, pointSharpness, sources };
}

function isPinned(rule: string, junction: Junction, faceCount: number): boolean {
  if (rule === 'none') return false;
  if (rule === 'boundaries' || faceCount === 1) return true;
  if (rule === 'cornersOnly') return false;
  if (junction.valueCount > 2 || junction.hasCrease) return true;
  return rule === 'cornersPlus2' && (junction.hasCorner || junction.isDart);
}

/** An authored value may be reused anywhere, but only joins the faces that share it at the same point. */
function separateValues(mesh: Cage, valueIndices: Int32Array) {
  const { starts, places } = indexOccurrences(mesh.indices, mesh.pointCount);
  const indices = new Int32Array(mesh.indices.length);
  const sources: number[] = [];
  const meshPoints: number[] = [];
  const latest = new Map<number, number>();
  for (let point = 0; point < mesh.pointCount; point++) {
    for (let at = starts[point]; at < starts[point + 1]; at++) {
      const source = valueIndices[places[at]];
      let value = latest.get(source);
      if (value === undefined || meshPoints[value] !== point) {
        value = sources.push(source) - 1;
        meshPoints.push(point);
        latest.set(source, value);
      }
      indices[places[at]] = value;
    }
  }
  return { indices, sources, meshPoints };
}
