import type { Link, NetworkBuilder, Terms } from './network-builder.ts';
import { BLACK } from './textures.ts';

export const previewSurface = (graph: NetworkBuilder, inputs: Terms): Link =>
  graph.add('UsdPreviewSurface', inputs, 'surface');

export const standardSurface = (graph: NetworkBuilder, inputs: Terms): Link =>
  graph.add('ND_standard_surface_surfaceshader', inputs);

/** A black metal reflects nothing, so only `emissiveColor` shows. */
export const unlitSurface = (graph: NetworkBuilder, inputs: Terms): Link =>
  previewSurface(graph, { diffuseColor: BLACK, metallic: 1, occlusion: 0, opacityMode: 'presence', ...inputs });

/** The index of refraction that reflects this much head on. */
export function iorOf(reflectance: number): number {
  const root = Math.sqrt(Math.min(Math.max(reflectance, 0), 0.9));
  return (1 + root) / (1 - root);
}
