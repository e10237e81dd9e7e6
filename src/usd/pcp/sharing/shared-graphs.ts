import type { Path } from '../../sdf/index.ts';
import { arcSignature } from '../graph/arc-signature.ts';
import { Descent } from '../graph/descent.ts';
import type { Graph } from '../graph/graph.ts';
import type { PrimIndex } from '../graph/prim-index.ts';
import type { IndexJob } from '../indexing/index-job.ts';
import { innerMap } from '../layer-stacks/inner-map.ts';
import type { MissingLayers } from '../layer-stacks/layer-provider.ts';
import type { PrimOpinion } from '../layer-stacks/prim-opinion.ts';
import { addPrecedent, Precedent } from './precedent.ts';

/** Where the graphs of the prims that compose alike are kept. */
interface Slot {
  /** The parent's graph, or for an anchor its depth. */
  readonly scope: Graph | number;
  readonly key: string;
  readonly anchor: Path;
}

/**
 * Lets prims with the same arcs share one graph. An anchor is a prim with arcs whose ancestors give it none. Its graph,
 * and those of its descendants, differ from another anchor's with the same arcs only in the anchor's path, provided
 * that no arc leads back to either anchor and that their payloads are loaded alike.
 */
export class SharedGraphs {
  private readonly precedents = new Map<Graph | number, Map<string, Precedent<Graph>[]>>();
  private readonly descents = new Map<Graph | Descent, Map<string, Descent | undefined>>();

  /** `parent` must have a graph of its own. */
  findSlot({ graph, anchor }: PrimIndex, path: Path, specs: readonly PrimOpinion[]): Slot | undefined {
    if (!graph.isLocalOnly && !anchor) return undefined;
    const signature = graph.isInstanceable || graph.root.isInert ? '' : arcSignature(specs);
    if (signature === undefined) return undefined;
    if (graph.isLocalOnly || !anchor) return { scope: path.depth, key: signature, anchor: path };
    return { scope: graph, key: signature ? `${path.name} ${signature}` : path.name, anchor };
  }

  find({ scope, key, anchor }: Slot): Graph | MissingLayers | undefined {
    const candidates = this.precedents.get(scope)?.get(key);
    return candidates?.find((candidate) => candidate.appliesTo(anchor))?.result;
  }

  /** Keeps the result of `job` if other prims can use it, and says whether they can. */
  offer({ scope, key, anchor }: Slot, job: IndexJob, result: Graph | MissingLayers): boolean {
    const precedent = new Precedent(result, anchor, job.sensitivePaths([job.layerStack]), job);
    // Errors name their prim.
    if (job.errors.length > 0 || !precedent.isIndependentOf(anchor)) return false;
    addPrecedent(innerMap(this.precedents, scope), key, precedent);
    return true;
  }

  /** The one `Descent` for the child `name` of all the prims that share `parent`. */
  descend(parent: Graph | Descent, name: string): Descent | undefined {
    const byName = innerMap(this.descents, parent);
    let descent = byName.get(name);
    if (!descent && !byName.has(name)) {
      descent = Descent.from(parent.opinions, name);
      byName.set(name, descent);
    }
    return descent;
  }

  clear(): void {
    this.descents.clear();
    this.precedents.clear();
  }
}
