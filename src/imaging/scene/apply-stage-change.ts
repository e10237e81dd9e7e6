import type { Path } from '../../usd/sdf/index.ts';
import type { StageChange } from '../../usd/stage/index.ts';
import type { SceneGraph } from './scene-graph.ts';
import { CHILDREN, CONTENT, namesBelow, type SceneNode, TRANSFORM, VISIBILITY } from './scene-node.ts';

/** Each path is looked for in every scope and material, so past this many it is quicker to start again. */
const MOST_PATHS = 2000;

/** Properties that descendants inherit, or that decide what kind of node a prim gets. */
const INHERITED = /^(purpose$|material:|model:|skel:)/;

/** Marks what an edit has put out of date. The work is left to the next update. */
export function applyStageChange(graph: SceneGraph, change: StageChange): void {
  const { resynced, changedMetadata, changedProperties } = change;
  graph.contents.forgetStage();
  if (resynced.length + changedMetadata.length + changedProperties.length > MOST_PATHS) {
    resync(graph, graph.world.sourcePath);
    return;
  }
  for (const path of [...resynced, ...changedMetadata]) resync(graph, path);
  for (const path of changedProperties) changeProperty(graph, path.primPath, path.name);
}

/** In each scope that could hold `path`: its node, or else the nearest above it. */
function findNodes(graph: SceneGraph, path: Path): { node: SceneNode; isExact: boolean }[] {
  return graph.scopes.flatMap(({ root, sourcePath }) => {
    if (!root || !path.hasPrefix(sourcePath)) return [];
    const { node, rest } = root.descend(namesBelow(sourcePath, path));
    return [{ node, isExact: rest.length === 0 }];
  });
}

function resync(graph: SceneGraph, path: Path): void {
  graph.materials.invalidate(path, true);
  if (path.isRoot) {
    graph.assets.forget();
    graph.lightsAndCameras.forgetLinks();
    graph.clear();
    return;
  }
  for (const scope of graph.instancers.scopes) if (scope.sourcePath.hasPrefix(path)) graph.instancers.dissolve(scope);
  for (const { node, isExact } of findNodes(graph, path)) {
    if (isExact) graph.remove(node);
    // The content of a node may come from below it: subsets, or the bounds that a draw mode shows.
    const above = isExact ? node.parent : node;
    if (above) graph.mark(above, CHILDREN | CONTENT);
  }
}

function changeProperty(graph: SceneGraph, path: Path, name: string): void {
  graph.materials.invalidate(path, false);
  const found = findNodes(graph, path);
  const isLeaf = () => found.every(({ node, isExact }) => isExact && !node.children.length && !node.sources.length);
  // A collection can bind materials or link lights anywhere.
  if (name.startsWith('collection:')) resync(graph, graph.world.sourcePath);
  else if (INHERITED.test(name) || (name.startsWith('primvars:') && !isLeaf())) resync(graph, path);
  else {
    for (const { node, isExact } of found) {
      const aspect = name === 'visibility' ? VISIBILITY : name.startsWith('xformOp') ? TRANSFORM : CONTENT;
      if (isExact) node.forgetPrimvars();
      if (isExact && aspect === TRANSFORM) node.xform = undefined;
      graph.mark(node, isExact ? aspect : CONTENT);
    }
  }
}
