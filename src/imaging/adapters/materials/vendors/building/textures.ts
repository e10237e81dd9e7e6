import { isSameColorSpace, LINEAR_COLOR } from '../../../../../usd/gf/index.ts';
import type { TextureAsset } from '../../../../records/scene-material.ts';
import { combine, isLink, type Link, type NetworkBuilder, outputOf, type Term, type Terms } from './network-builder.ts';

export const BLACK = [0, 0, 0];
export const WHITE = [1, 1, 1];

/** The mesh's texture coordinates by number, whatever their name. */
export function uvSet(graph: NetworkBuilder, index = 0): Link {
  const read = (varname: string, fallback?: Link) =>
    graph.add('UsdPrimvarReader_float2', { varname, fallback }, 'result');
  return read(index > 0 ? `st${index}` : 'st', read(`st#${index}`));
}

/** Scales, then turns anticlockwise by degrees, then moves. */
export function place(graph: NetworkBuilder, st: Link, { scale = [1, 1], rotation = 0, translation = [0, 0] }): Link {
  const isIdentity = rotation === 0 && scale.every((each) => each === 1) && translation.every((each) => each === 0);
  return isIdentity ? st : graph.add('UsdTransform2d', { in: st, scale, rotation, translation }, 'result');
}

/** Where a shader reads its images. */
export interface Sampler {
  st: Link;
  wrapS?: string;
  wrapT?: string;
}

type Numbers = number | number[];

export interface Lookup {
  output: string;
  /** The texel that stands in for an image that cannot be read. */
  fallback?: Numbers;
  scale?: Numbers;
  bias?: Numbers;
  /** Whether an image that names no colour space may be sRGB. */
  isColor?: boolean;
}

/** Numbers with their alpha. */
const toFour = (value: Numbers | undefined, alpha: number) =>
  typeof value === 'number' ? [value, value, value, value] : value && [...value, alpha].slice(0, 4);

export function sample(graph: NetworkBuilder, file: TextureAsset, sampler: Sampler, lookup: Lookup): Link {
  const { output, fallback, scale, bias, isColor = output === 'rgb' } = lookup;
  const isRaw = file.colorSpace ? isSameColorSpace(file.colorSpace, LINEAR_COLOR) : !isColor;
  const inputs: Terms = {
    file,
    wrapS: 'repeat',
    wrapT: 'repeat',
    ...sampler,
    sourceColorSpace: isRaw ? 'raw' : 'auto',
    fallback: toFour(fallback, 1),
    scale: toFour(scale, 1),
    bias: toFour(bias, 0),
  };
  return graph.add('UsdUVTexture', inputs, output);
}

/** A normal in tangent space. `strength` scales its x and y, and flips them where it is negative. */
export function sampleNormal(graph: NetworkBuilder, file: TextureAsset, sampler: Sampler, strength: Numbers = 1): Link {
  const factors = [...[combine(strength, [1, 1], (a, b) => a * b)].flat(), 1];
  return sample(graph, { ...file, colorSpace: LINEAR_COLOR }, sampler, {
    output: 'rgb',
    fallback: [0.5, 0.5, 1],
    scale: factors.map((factor) => 2 * factor),
    bias: factors.map((factor) => -factor),
  });
}

/** The same node with other inputs. */
export function amend(graph: NetworkBuilder, link: Link, inputs: Terms): Link {
  const { id = '', values = [], connections = [], types } = graph.nodes.get(link.node) ?? {};
  const kept = Object.fromEntries<Term>([...values, ...connections]);
  return graph.add(id, { ...kept, ...inputs }, link.output, types);
}

/** Adds a second normal map's slope. It goes in by the bias, since a preview surface takes its tangents from the image. */
export function addDetailNormal(graph: NetworkBuilder, normal: Link, detail: Link): Link {
  const [bias, scale, detailBias] = [
    [normal, 'bias'] as const,
    [detail, 'scale'] as const,
    [detail, 'bias'] as const,
  ].map(([{ node }, name]) => graph.nodes.get(node)?.values.get(name) as number[]);
  const slope = amend(graph, detail, {
    scale: [scale[0], scale[1], 0, 0],
    bias: [detailBias[0] + bias[0], detailBias[1] + bias[1], bias[2], 0],
  });
  return amend(graph, normal, { bias: { ...outputOf(slope, 'rgba'), value: bias } });
}

/** MaterialX's surfaces take their normals in the world. */
export function toWorldNormal(graph: NetworkBuilder, tangentNormal: Term | undefined): Link | undefined {
  if (!isLink(tangentNormal)) return undefined;
  const encoded = graph.plus('vector3', graph.times('vector3', tangentNormal, 0.5), 0.5);
  return graph.add('ND_normalmap_float', { in: encoded });
}

/** The first image that feeds a term, through whatever adjusts it on the way. */
export function findImageNode(graph: NetworkBuilder, term: Term | undefined): Link | undefined {
  const waiting = new Set(isLink(term) ? [term.node] : []);
  for (const name of waiting) {
    const node = graph.nodes.get(name);
    if (node?.id === 'UsdUVTexture') return { node: name, output: 'rgb' };
    for (const connection of node?.connections.values() ?? []) waiting.add(connection.node);
  }
  return undefined;
}
