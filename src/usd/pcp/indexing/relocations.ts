import { describeSite } from '../errors/errors.ts';
import type { IndexNode } from '../graph/node.ts';
import { Arc } from './arc.ts';
import type { Indexer } from './indexer.ts';

/** Takes away all opinions of a node and those below it, the ones of their ancestors too. */
function elide(top: IndexNode): void {
  for (const node of top.subtree()) {
    node.isCulled = true;
    node.restrictedDepth = 1;
  }
}

function isRelocatedAway(node: IndexNode): boolean {
  return node.layerStack.relocates?.sourceToTarget.has(node.path) === true && node.contributesSpecs;
}

/** Opinions that another relocation takes elsewhere must not show up in two prims. */
function elideRelocatedAway(parent: IndexNode): void {
  for (const child of parent.children) {
    if (child.arcType === 'relocate') continue;
    if (isRelocatedAway(child)) elide(child);
    else elideRelocatedAway(child);
  }
}

/** If the node's site is the target of a relocation, adds the arc back to the source. */
export function addRelocation(indexer: Indexer, node: IndexNode): void {
  const source = node.layerStack.relocates?.targetToSource.get(node.path);
  if (!source) return;
  // The moved prim replaces whatever ancestral arcs had put here. Only variants may still override it.
  for (const child of node.children) if (child.arcType !== 'variant') elide(child);
  const arc = new Arc('relocate', node, source);
  arc.contributesSpecs = false;
  arc.includesAncestors = true;
  const added = indexer.addArc(arc);
  if (!added) return;
  for (const { layer } of added.specs) {
    indexer.job.report({
      code: 'opinion-at-relocation-source',
      layer: layer.identifier,
      message: `The opinions at ${describeSite(layer, source)} are ignored, since that prim is relocated to <${node.path}>.`,
    });
  }
  elideRelocatedAway(added);
}

/** Marks the source of a relocation in the next layer stack up. */
export function addImpliedRelocation(indexer: Indexer, node: IndexNode): void {
  const above = node.parent?.parent;
  const source = node.parent?.mapToParent.mapSourceToTarget(node.path);
  if (node.isDueToAncestor || !above || !source) return;
  if (above.children.some((child) => child.arcType === 'relocate' && child.path === source)) return;
  const arc = new Arc('relocate', above, source);
  arc.origin = node;
  arc.contributesSpecs = false;
  indexer.addArc(arc);
}

/** Nothing can be at the source of a relocation. If any site of the graph is one, this empties the graph. */
export function hideIfRelocatedAway({ job, nodes, root, frame }: Indexer): boolean {
  const source = nodes.find(isRelocatedAway);
  if (!source) return false;
  if (frame) {
    const { arcType, parent, layerStack, path } = frame.arc;
    const from = describeSite(parent.layerStack.rootLayer, parent.path);
    const moved = describeSite(source.layerStack.rootLayer, source.path);
    job.report({
      code: 'arc-to-relocation-source',
      layer: parent.layerStack.rootLayer.identifier,
      message: `The ${arcType} arc from ${from} to ${describeSite(layerStack.rootLayer, path)} is ignored, since ${moved} is relocated.`,
    });
  }
  root.makeInert();
  root.children.forEach(elide);
  return true;
}
