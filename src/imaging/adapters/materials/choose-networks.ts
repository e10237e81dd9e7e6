import type { Prim } from '../../../usd/stage/index.ts';
import type { SceneMaterial, ShaderNetwork } from '../../records/scene-material.ts';

/** Storm's own, in its order. */
const STORM_CONTEXTS = ['mtlx', 'glslfx', 'universal'];
const TERMINAL = /^outputs:(?:(.+):)?(?:surface|displacement)$/;

const listContexts = (material: Prim) =>
  [...material.getAuthoredPropertyNames()].flatMap((name) => TERMINAL.exec(name)?.[1] ?? []);

const isPreview = (network: ShaderNetwork | undefined) =>
  network?.nodes.get(network.surface?.node ?? '')?.id === 'UsdPreviewSurface';

/**
 * The networks that are worth drawing, best first. A context that was asked for stands alone, where the material has
 * it. Other renderers' networks are read only where there is no preview surface.
 */
export function chooseNetworks(
  material: Prim,
  asked: string | undefined,
  read: (context: string) => ShaderNetwork | undefined,
): SceneMaterial['networks'] {
  const wanted = asked ? read(asked) : undefined;
  if (asked && wanted?.surface) return { [asked]: wanted };
  const readAll = (contexts: Iterable<string>) =>
    [...contexts].flatMap((context) => {
      const network = read(context);
      return network ? [[context, network] as const] : [];
    });
  const storms = readAll(STORM_CONTEXTS);
  if (storms.some(([, network]) => isPreview(network))) return Object.fromEntries(storms);
  const others = new Set(listContexts(material).filter((context) => !STORM_CONTEXTS.includes(context)));
  return Object.fromEntries([...storms, ...readAll(others)]);
}
