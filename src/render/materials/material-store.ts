import type { RenderContext, SceneMaterial } from '../../imaging/index.ts';
import type { Loader, OnDemand } from '../on-demand.ts';
import type { TextureStore } from '../textures/texture-store.ts';
import type { RenderDiagnostic } from '../types.ts';
import { analyzeNetwork } from './analyze-network.ts';
import { Material } from './material.ts';
import type { NodeLibrary } from './node-library.ts';
import { PREVIEW_LIBRARY } from './preview-library.ts';

/** The ways to draw a material, best first. A library is loaded only for a material that the ones before it cannot draw. */
const LIBRARIES: { context: RenderContext; name: string; load: Loader<NodeLibrary> }[] = [
  { context: 'universal', name: 'the preview shaders', load: () => PREVIEW_LIBRARY },
];

interface Entry {
  source: SceneMaterial;
  /** Absent while its library loads, and if no library knows its surface. */
  material?: Material;
  isWaiting?: boolean;
  problems: string[];
}

function unknownSurfaces({ networks }: SceneMaterial): string[] {
  const ids = Object.values(networks).flatMap(({ nodes, surface }) => (surface && nodes.get(surface.node)?.id) || []);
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
    for (const { context, name, load } of LIBRARIES) {
      const network = source.networks[context];
      if (!network?.surface) continue;
      const library = this.onDemand.get(name, load);
      if (!library) return { source, isWaiting: true, problems: [] };
      const analyzed = analyzeNetwork(network, library);
      if (!analyzed) continue;
      const problems = [...analyzed.unknownIds].map(
        (id) => `The shader ${id} is not supported. What it feeds keeps its own value.`,
      );
      return { source, material: new Material(analyzed, source.path, this.textures), problems };
    }
    return { source, problems: unknownSurfaces(source) };
  }
}
