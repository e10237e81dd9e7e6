import type { SceneMaterial, ShaderNetwork } from '../../../imaging/index.ts';
import type { RenderDiagnostic } from '../../delegate/render-delegate.ts';
import type { OnDemand } from '../on-demand.ts';
import { type AnalyzedNetwork, analyzeNetwork } from '../shading/analyze-network.ts';
import { Material } from '../shading/material.ts';
import { PREVIEW_LIBRARY } from '../shading/preview-library.ts';
import type { TextureStore } from '../textures/texture-store.ts';

const loadPreview = () => PREVIEW_LIBRARY;
const loadMaterialX = () => import('../materialx/index.ts').then((module) => module.MATERIALX_LIBRARY);

const surfaceIdOf = ({ nodes, surface }: ShaderNetwork) => nodes.get(surface?.node ?? '')?.id;

const usesMaterialX = ({ nodes }: ShaderNetwork) => [...nodes.values()].some(({ id }) => id.startsWith('ND_'));

/** One way to draw a material. */
interface Reading {
  network: ShaderNetwork;
  /** Absent if no library knows its surface. */
  analyzed: AnalyzedNetwork | undefined;
}

const isWholePreview = ({ network, analyzed }: Reading) =>
  surfaceIdOf(network) === 'UsdPreviewSurface' && !network.caveats?.length && analyzed?.unknownIds.size === 0;

const unknownIdsOf = ({ network, analyzed }: Reading) => [...(analyzed?.unknownIds ?? [surfaceIdOf(network)])];

/** What is wrong with drawing `chosen`, of these that come best first. */
function listProblems(readings: Reading[], chosen: Reading | undefined): string[] {
  const passedOver = chosen ? readings.slice(0, readings.indexOf(chosen)) : readings;
  const ids = [...new Set(passedOver.flatMap(unknownIdsOf))].join(', ');
  if (!chosen) {
    const caveats = readings.flatMap(({ network }) => network.caveats ?? []);
    return ids ? [`The surface shader ${ids} is not supported. The default material is shown.`, ...caveats] : [];
  }
  const substitute = isWholePreview(chosen) ? 'preview surface' : 'next network';
  return [
    ...(ids ? [`The shader ${ids} is not supported. The material's ${substitute} is shown instead.`] : []),
    ...unknownIdsOf(chosen).map((id) => `The shader ${id} is not supported. What it feeds keeps its own value.`),
    ...(chosen.network.caveats ?? []),
  ];
}

interface Entry {
  source: SceneMaterial;
  /** Absent while its library loads, and if no library knows its surface. */
  material?: Material;
  isWaiting?: boolean;
  problems: string[];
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

  fitBesideLights(): void {
    for (const { material } of this.entries.values()) material?.fitBesideLights();
  }

  get diagnostics(): RenderDiagnostic[] {
    return [...this.troubled].flatMap(({ source: { path }, problems }) =>
      problems.map((message) => ({ severity: 'warning', path, message })),
    );
  }

  dispose(): void {
    for (const id of this.entries.keys()) this.delete(id);
  }

  /** The best network, unless that has a hole and a preview surface has none. */
  private interpret(source: SceneMaterial): Entry {
    const readings: Reading[] = [];
    for (const network of Object.values(source.networks).filter(({ surface }) => surface)) {
      const load = usesMaterialX(network) ? loadMaterialX : loadPreview;
      const library = this.onDemand.get('the MaterialX shaders', load);
      if (this.onDemand.isLoading(load)) return { source, isWaiting: true, problems: [] };
      const analyzed = library && analyzeNetwork(network, library);
      readings.push({ network, analyzed });
      if (analyzed?.unknownIds.size === 0) break;
    }
    const chosen = readings.find(isWholePreview) ?? readings.find(({ analyzed }) => analyzed);
    const material = chosen?.analyzed && new Material(chosen.analyzed, source.path, this.textures);
    return { source, material, problems: listProblems(readings, chosen) };
  }
}
