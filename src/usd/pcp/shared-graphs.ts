import type { Path } from '../sdf/index.ts';
import type { Graph } from './graph.ts';
import type { IndexInputs, IndexJob } from './indexing/index-job.ts';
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
    const byKey = this.precedents.get(scope) ?? new Map<string, Precedent[]>();
    const others = byKey.get(key)?.filter((precedent) => this.isCurrent(precedent.result)) ?? [];
    this.precedents.set(scope, byKey.set(key, [...others, { result, anchor, sensitivePaths, payloadAnswers }]));
    return true;
  }

  clear(): void {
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
