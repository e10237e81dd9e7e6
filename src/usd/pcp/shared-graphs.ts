import type { Path } from '../sdf/index.ts';
import { Descent } from './descent.ts';
import type { Graph } from './graph.ts';
import type { IndexInputs, IndexJob } from './indexing/index-job.ts';
import { innerMap } from './inner-map.ts';
import { MissingLayers } from './layer-provider.ts';
import { areRelated } from './node.ts';

/** What composing one prim gave, and the conditions under which another gets the same. */
interface Precedent {
  readonly result: Graph | MissingLayers;
  readonly anchor: Path;
  readonly sensitivePaths: readonly Path[];
  readonly payloadAnswers: IndexJob['payloadAnswers'];
}

function isIndependent(anchor: Path, sensitivePaths: readonly Path[]): boolean {
  for (let i = 0; i < sensitivePaths.length; i++) if (areRelated(sensitivePaths[i], anchor)) return false;
  return true;
}

/**
 * Lets prims with the same arcs share one graph. An anchor is a prim with arcs whose ancestors give it none. Its graph,
 * and those of its descendants, differ from another anchor's with the same arcs only in the anchor's path, provided
 * that no arc leads back to either anchor and that their payloads are loaded alike.
 */
export class SharedGraphs {
  /** By the parent's graph, or for an anchor by its depth; then by name and arcs. */
  private readonly precedents = new Map<Graph | number, Map<string, Precedent[]>>();
  private readonly descents = new Map<Graph | Descent, Map<string, Descent | undefined>>();

  constructor(private readonly inputs: IndexInputs) {}

  find(scope: Graph | number, key: string, anchor: Path): Graph | MissingLayers | undefined {
    const candidates = this.precedents.get(scope)?.get(key);
    if (!candidates) return undefined;
    for (let i = candidates.length - 1; i >= 0; i--)
      if (this.applies(candidates[i], anchor)) return candidates[i].result;
    return undefined;
  }

  /** Keeps the result of `job` if other prims can use it, and says whether they can. */
  offer(scope: Graph | number, key: string, anchor: Path, job: IndexJob, result: Graph | MissingLayers): boolean {
    const { sensitivePaths, payloadAnswers } = job;
    // Errors name their prim.
    if (job.errors.length > 0 || !isIndependent(anchor, sensitivePaths)) return false;
    const byKey = innerMap(this.precedents, scope);
    const others = byKey.get(key)?.filter((precedent) => this.isCurrent(precedent.result)) ?? [];
    byKey.set(key, [...others, { result, anchor, sensitivePaths, payloadAnswers }]);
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

  private applies({ result, anchor: original, sensitivePaths, payloadAnswers }: Precedent, anchor: Path): boolean {
    for (let i = 0; i < payloadAnswers.length; i++) {
      const answer = payloadAnswers[i];
      if (this.inputs.includePayload(answer[0].replacePrefix(original, anchor)) !== answer[1]) return false;
    }
    return isIndependent(anchor, sensitivePaths) && this.isCurrent(result);
  }

  private isCurrent(result: Graph | MissingLayers): boolean {
    return !(result instanceof MissingLayers) || this.inputs.layerStacks.lacksAll(result);
  }
}
