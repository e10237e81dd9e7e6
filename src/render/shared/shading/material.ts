import type { SceneMaterial } from '../../../imaging/index.ts';
import type { TextureStore } from '../textures/texture-store.ts';
import type { AnalyzedNetwork } from './analyze-network.ts';
import type { BoundImage } from './sample-image.ts';

/** A material that can be drawn: its network, and a hold on its textures. */
export class Material {
  /** For each of the network's nodes, and last for its surface. */
  readonly nodes: { source: AnalyzedNetwork['surface']['source']; images: Map<string, BoundImage> }[];

  constructor(
    readonly network: AnalyzedNetwork,
    path: SceneMaterial['path'],
    textures: TextureStore,
  ) {
    this.nodes = [...network.nodes, network.surface].map(({ source, images }) => ({
      source,
      images: new Map([...images].map(([name, request]) => [name, { request, handle: textures.image(request, path) }])),
    }));
  }

  dispose(): void {
    for (const { images } of this.nodes) for (const { handle } of images.values()) handle?.release();
  }
}

/** What a material's shader reads of each draw. */
export interface MaterialDraw {
  material?: Material;
}
