import { describeSite } from '../errors/errors.ts';
import { type ArcType, areRelated, type IndexNode, isClassArc, type Site } from '../graph/node.ts';
import type { Arc } from './arc.ts';
import type { Indexer } from './indexer.ts';

interface Link extends Site {
  readonly arcType: ArcType;
}

const VERBS: Record<ArcType, string> = {
  root: '',
  inherit: 'inherits from',
  variant: 'selects the variant',
  relocate: 'is relocated from',
  reference: 'references',
  payload: 'has a payload to',
  specialize: 'specializes',
};

/** The arcs from `node` up to the prim, through the graphs that enclose this one. */
function chainFrom(indexer: Indexer, node: IndexNode): Link[] {
  const { frame } = indexer;
  if (node.parent) return [node, ...chainFrom(indexer, node.parent)];
  if (!frame) return [node];
  const { layerStack, path } = node;
  return [{ layerStack, path, arcType: frame.arc.arcType }, ...chainFrom(frame.indexer, frame.arc.parent)];
}

/** A prim can take opinions neither from itself, nor from its ancestors or descendants. */
function closesCycle(indexer: Indexer, parent: IndexNode, site: Site): boolean {
  for (let node: IndexNode | undefined = parent; node; node = node.parent) {
    if (node.layerStack === site.layerStack && areRelated(node.path, site.path)) return true;
  }
  const { frame } = indexer;
  return frame !== undefined && closesCycle(frame.indexer, frame.arc.parent, indexer.projectToFrame(site, frame));
}

/** A class that is implied to a relocation's source only passes through, and may well land on the source itself. */
function passesThroughRelocation(indexer: Indexer, arc: Arc): boolean {
  if (!isClassArc(arc.arcType) || arc.origin === arc.parent) return false;
  return chainFrom(indexer, arc.parent).find((link) => !isClassArc(link.arcType))?.arcType === 'relocate';
}

/** Whether `arc` would close a cycle, which is then reported. */
export function reportCycle(indexer: Indexer, arc: Arc): boolean {
  if (arc.arcType === 'variant' || !closesCycle(indexer, arc.parent, arc)) return false;
  if (passesThroughRelocation(indexer, arc)) return false;
  const [prim, ...links] = [arc, ...chainFrom(indexer, arc.parent)].reverse();
  const describe = ({ layerStack, path }: Site) => describeSite(layerStack.rootLayer, path);
  const steps = links.map((link) => `${VERBS[link.arcType]} ${describe(link)}`).join(', which ');
  indexer.job.report({
    code: 'arc-cycle',
    layer: arc.parent.layerStack.rootLayer.identifier,
    message: `${describe(prim)} ${steps}. The last arc would make a cycle, and is ignored.`,
  });
  return true;
}
