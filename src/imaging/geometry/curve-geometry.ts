import type { CurveSamples } from './curve-sampling.ts';
import { type Channel, flattenPrimvar, type Geometry, gather, mapChannels, type PrimvarData } from './geometry.ts';

/** The values that curves are drawn with. All fit them. Only `widths` and `normals` may be constant. */
export interface CurveValues {
  points: Float32Array;
  widths?: PrimvarData;
  normals?: PrimvarData;
  primvars: ReadonlyMap<string, PrimvarData>;
}

const FLAT_SECTION = [-1, 1];
const TUBE_SECTION = [-1, -0.866, -0.5, 0, 0.5, 0.866, 1];

function evaluate(samples: CurveSamples, primvar: PrimvarData): Float32Array {
  const { interpolation, size } = primvar;
  const values = flattenPrimvar(primvar);
  if (interpolation === 'constant') return gather(values, size, new Int32Array(samples.vertex.count));
  return samples[interpolation === 'faceVarying' ? 'varying' : interpolation].apply(values, size);
}

export function buildLines(samples: CurveSamples, { points, primvars }: CurveValues): Geometry {
  const indices = new Uint32Array(samples.joined.length * 2);
  samples.joined.forEach((sample, line) => {
    indices[line * 2] = sample;
    indices[line * 2 + 1] = sample + 1;
  });
  return {
    primitive: 'lines',
    positions: samples.vertex.apply(points, 3),
    indices,
    primvars: mapChannels(primvars, (primvar: PrimvarData) => evaluate(samples, primvar)),
  };
}

/** Ribbons for the renderer to turn towards the eye or, where normals say which way they face, fixed triangles. */
export function buildRibbons(samples: CurveSamples, values: CurveValues, widths: PrimvarData, tube: boolean): Geometry {
  const section = tube && !values.normals ? TUBE_SECTION : FLAT_SECTION;
  const sampleOfVertex = new Int32Array(samples.vertex.count * section.length).map((_, i) => i / section.length);
  const spread = ({ values, size }: Channel) => gather(values, size, sampleOfVertex);
  const spreadPrimvar = (primvar: PrimvarData) => spread({ size: primvar.size, values: evaluate(samples, primvar) });

  const directions = samples.tangent.apply(values.points, 3);
  const tangents = new Float32Array(sampleOfVertex.length * 4);
  sampleOfVertex.forEach((sample, vertex) => {
    const length = Math.hypot(directions[sample * 3], directions[sample * 3 + 1], directions[sample * 3 + 2]);
    for (let k = 0; k < 3; k++) tangents[vertex * 4 + k] = length > 0 ? directions[sample * 3 + k] / length : 1;
    tangents[vertex * 4 + 3] = section[vertex % section.length];
  });
  const strips = {
    positions: spread({ size: 3, values: samples.vertex.apply(values.points, 3) }),
    ...joinSections(samples.joined, section.length),
    primvars: mapChannels(values.primvars, spreadPrimvar),
  };
  if (!values.normals) return { primitive: 'ribbons', ...strips, tangents, widths: spreadPrimvar(widths) };
  const normals = spreadPrimvar(values.normals);
  spreadSideways(strips.positions, tangents, normals, spreadPrimvar(widths));
  return { primitive: 'triangles', ...strips, normals };
}

function joinSections(joined: number[], across: number): { indices: Uint32Array; edges: Uint8Array } {
  const indices = new Uint32Array(joined.length * (across - 1) * 6);
  let at = 0;
  for (const sample of joined) {
    for (let vertex = sample * across; vertex < (sample + 1) * across - 1; vertex++, at += 6) {
      indices[at] = indices[at + 3] = vertex;
      indices[at + 1] = vertex + 1;
      indices[at + 2] = indices[at + 4] = vertex + across + 1;
      indices[at + 5] = vertex + across;
    }
  }
  return { indices, edges: new Uint8Array(indices.length / 3).map((_, triangle) => (triangle % 2 ? 6 : 3)) };
}

function spreadSideways(positions: Float32Array, tangents: Float32Array, normals: Float32Array, widths: Float32Array) {
  for (let vertex = 0; vertex < widths.length; vertex++) {
    const t = vertex * 4;
    const n = vertex * 3;
    const x = tangents[t + 1] * normals[n + 2] - tangents[t + 2] * normals[n + 1];
    const y = tangents[t + 2] * normals[n] - tangents[t] * normals[n + 2];
    const z = tangents[t] * normals[n + 1] - tangents[t + 1] * normals[n];
    const reach = (tangents[t + 3] * widths[vertex]) / 2 / (Math.hypot(x, y, z) || 1);
    positions[n] += x * reach;
    positions[n + 1] += y * reach;
    positions[n + 2] += z * reach;
  }
}
