import type { Path } from '../../usd/sdf/index.ts';
import { isPathInPrototype, type StageChange } from '../../usd/stage/index.ts';
import type { Instancers } from './instancers.ts';
import type { MaterialLibrary } from './material-library.ts';
import type { NodeTree } from './node-tree.ts';
import { CHILDREN, CONTENT, namesBelow, type SceneNode, TRANSFORM, VISIBILITY } from './scene-node.ts';

/** Each path is looked for in every scope and material, so past this many it is quicker to start again. */
const MOST_PATHS = 2000;

/** Properties that descendants inherit, or that decide what kind of node a prim gets. */
const INHERITED = /^(purpose$|material:|model:|skel:|colorSpace)/;

/** Whether an edit may have changed anything anywhere. A collection can bind materials or link lights anywhere. */
export function changesEverything({ resynced, changedMetadata, changedProperties }: StageChange): boolean {
  return (
    resynced.length + changedMetadata.length + changedProperties.length > MOST_PATHS ||
    [...resynced, ...changedMetadata].some((path) => path.isRoot) ||
    changedProperties.some(({ name }) => name.startsWith('collection:'))
  );
}

/** Marks what a lesser edit has put out of date. The work is left to the next update. */
export class EditMarker {
  constructor(
    private readonly tree: NodeTree,
    private readonly instancers: Instancers,
    private readonly materials: MaterialLibrary,
  ) {}

  mark({ resynced, changedMetadata, changedProperties, restacked }: StageChange): void {
    for (const path of [...resynced, ...changedMetadata.filter((each) => !restacked.has(each))]) this.#resync(path);
    for (const path of changedProperties) this.#changeProperty(path.primPath, path.name);
    if ([resynced, changedMetadata, changedProperties].some((paths) => paths.some(isPathInPrototype)))
      this.#markStandIns();
  }

  /** A draw mode shows the bounds of the instances below it, whose edits are told only at their prototypes. */
  #markStandIns(): void {
    for (const { root } of this.instancers.allScopes)
      root?.walk((node) => node.adapter.drawMode && this.tree.mark(node, CONTENT));
  }

  /** In each scope that could hold `path`: its node, or else the nearest above it. */
  #findNodes(path: Path): { node: SceneNode; isExact: boolean }[] {
    return this.instancers.allScopes.flatMap(({ root, sourcePath }) => {
      if (!root || !path.hasPrefix(sourcePath)) return [];
      const { node, rest } = root.descend(namesBelow(sourcePath, path));
      return [{ node, isExact: rest.length === 0 }];
    });
  }

  #resync(path: Path): void {
    const { tree, instancers } = this;
    this.materials.invalidate(path, true);
    for (const scope of instancers.scopes) if (scope.sourcePath.hasPrefix(path)) instancers.dissolve(scope);
    for (const { node, isExact } of this.#findNodes(path)) {
      if (isExact) tree.remove(node);
      // The content of a node may come from below it: subsets, or the bounds that a draw mode shows.
      const above = isExact ? node.parent : node;
      if (above) tree.mark(above, CHILDREN | CONTENT);
    }
  }

  #changeProperty(path: Path, name: string): void {
    this.materials.invalidate(path, false);
    const found = this.#findNodes(path);
    const isLeaf = () => found.every(({ node, isExact }) => isExact && !node.children.length && !node.sources.length);
    if (INHERITED.test(name) || (name.startsWith('primvars:') && !isLeaf())) {
      this.#resync(path);
      return;
    }
    const aspect = name === 'visibility' ? VISIBILITY : name.startsWith('xformOp') ? TRANSFORM : CONTENT;
    for (const { node, isExact } of found) {
      if (isExact) node.forgetPrimvars();
      if (isExact && aspect === TRANSFORM) node.forgetTransform();
      this.tree.mark(node, isExact ? aspect : CONTENT);
    }
  }
}
