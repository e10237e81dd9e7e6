import { Graph } from '../graph/graph.ts';
import type { IndexNode } from '../graph/node.ts';
import { MissingLayers } from '../layer-stacks/layer-provider.ts';
import type { IndexJob } from './index-job.ts';
import { Indexer } from './indexer.ts';

/** Composes a prim's graph from a copy of its parent's nodes. */
export function composeGraph(job: IndexJob, nodes: IndexNode[]): Graph | MissingLayers {
  const inherited = nodes.length;
  const indexer = new Indexer(job, nodes);
  indexer.descend(job.path.name, job.parent.isInstanceable);
  if (job.missing.length > 0) return new MissingLayers([...new Set(job.missing)]);
  const newSites = job.otherSites;
  for (const { arcType, layerStack, path } of nodes.slice(inherited)) {
    // A variant's site is its parent's, once the selections are stripped.
    if (arcType !== 'variant') newSites.push({ layerStack, path: path.stripVariantSelections() });
  }
  return new Graph(indexer.root, indexer.hasPayload, job.errors, newSites);
}
