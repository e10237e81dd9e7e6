import type { SceneMaterial, ShaderNetwork } from '../../../imaging/index.ts';
import type { RenderDiagnostic } from '../../delegate/render-delegate.ts';
import type { Loader, OnDemand } from '../on-demand.ts';
import { analyzeNetwork } from '../shading/analyze-network.ts';
import { Material } from '../shading/material.ts';
import type { NodeLibrary } from '../shading/node-library.ts';
import { PREVIEW_LIBRARY } from '../shading/preview-library.ts';
import type { TextureStore } from '../textures/texture-store.ts';
import { approximateNetwork } from './approximate-network.ts';

const loadPreview = () => PREVIEW_LIBRARY;
const loadMaterialX = () => import('../materialx/index.ts').then((module) => module.MATERIALX_LIBRARY);

/** One way to draw a material. */
interface Reading {
  network: ShaderNetwork;
  load: Loader<NodeLibrary>;
  caveat?: string;
}

const surfaceIdOf = ({ nodes, surface }: ShaderNetwork) => nodes.get(surface?.node ?? '')?.id;

const hasInputs = ({ nodes }: ShaderNetwork) =>
  [...nodes.values()].some(({ values, connections }) => values.size + connections.size > 0);

/** Best first, in Storm's order. */
function* readingsOf({ networks: { mtlx, universal, ri, mdl } }: SceneMaterial): Iterable<Reading> {
  for (const network of [mtlx, universal]) {
    if (network) yield { network, load: surfaceIdOf(network)?.startsWith('ND_') ? loadMaterialX : loadPreview };
  }
  for (const network of [ri, mdl]) {
    // A shader with no inputs says less about the look than `displayColor` does.
    const approximation = network && hasInputs(network) && approximateNetwork(network);
    if (!approximation) continue;
    const caveat = `Only a ${approximation.shader} shader is given, so its colour, metalness, roughness and textures are shown approximately.`;
    yield { network: approximation.network, load: loadPreview, caveat };
  }
}

interface Entry {
  source: SceneMaterial;
  /** Absent while its library loads, and if no library knows its surface. */
  material?: Material;
  isWaiting?: boolean;
  problems: string[];
}

function unknownSurfaces({ networks }: SceneMaterial): string[] {
  const ids = Object.values(networks).flatMap((network) => surfaceIdOf(network) ?? []);
  return ids.length > 0
    ? [`The surface shader ${ids.join(', ')} is not supported. The default material is shown.`]
    : [];
}

/** The materials of a scene, by their ids. */
export class MaterialStore {
  private readonly entries = new Map<number, Entry>();
  private readonly troubled = new Set<Entry>();

  constructor(
    private readonly textures: TextureStore,
    private readonly onDemand: OnDemand,
  ) {}

  get(id: number | undefined): Material | undefined {
    return id === undefined ? undefined : this.entries.get(id)?.material;
  }

  set(source: SceneMaterial): void {
    // The new material takes hold of its textures before the old one lets go, so that shared ones stay.
    const entry = this.interpret(source);
    this.delete(source.id);
    this.entries.set(source.id, entry);
    if (entry.problems.length > 0) this.troubled.add(entry);
  }

  delete(id: number): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    entry.material?.dispose();
    this.entries.delete(id);
    this.troubled.delete(entry);
  }

  /** Tries again the materials whose library was still loading. */
  retryWaiting(): void {
    for (const { source, isWaiting } of [...this.entries.values()]) if (isWaiting) this.set(source);
  }

  get diagnostics(): RenderDiagnostic[] {
    return [...this.troubled].flatMap(({ source: { path }, problems }) =>
      problems.map((message) => ({ severity: 'warning', path, message })),
    );
  }

  dispose(): void {
    for (const id of this.entries.keys()) this.delete(id);
  }

  private interpret(source: SceneMaterial): Entry {
    for (const { network, load, caveat } of readingsOf(source)) {
      const library = this.onDemand.get('the MaterialX shaders', load);
      if (this.onDemand.isLoading(load)) return { source, isWaiting: true, problems: [] };
      const analyzed = library && analyzeNetwork(network, library);
      if (!analyzed) continue;
      const problems = [...analyzed.unknownIds].map(
        (id) => `The shader ${id} is not supported. What it feeds keeps its own value.`,
      );
      if (caveat) problems.push(caveat);
      return { source, material: new Material(analyzed, source.path, this.textures), problems };
    }
    return { source, problems: unknownSurfaces(source) };
  }
}
