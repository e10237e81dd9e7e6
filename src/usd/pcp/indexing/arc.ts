import type { LayerOffset, Path } from '../../sdf/index.ts';
import { type ArcType, type IndexNode, namespaceDepthOf, type Site } from '../graph/node.ts';
import { MapFunction } from '../mapping/map-function.ts';

/** A request to add a node for a site. It starts as an ordinary authored arc; set what differs. */
export class Arc implements Site {
  origin: IndexNode;
  layerStack;
  namespaceDepth: number;
  /** False for a node that only marks a place. */
  contributesSpecs = true;
  /** Whether to bring along what the ancestors of the site compose. */
  includesAncestors = false;
  /** Whether to leave out this site, and what its ancestors bring, where the prim has them already. */
  skipsDuplicates = false;

  constructor(
    readonly arcType: ArcType,
    readonly parent: IndexNode,
    readonly path: Path,
    readonly mapToParent = MapFunction.identity,
    readonly siblingNumber = 0,
  ) {
    this.origin = parent;
    this.layerStack = parent.layerStack;
    this.namespaceDepth = namespaceDepthOf(parent.path);
  }
}

/**
 * The function for an arc from `node` to `source`, with the relocations of the node's layer stack.
 * An arc within one layer stack keeps all other prims where they are.
 */
export function mapForArc(source: Path, node: IndexNode, keepsOthers: boolean, offset?: LayerOffset): MapFunction {
  const target = node.path.stripVariantSelections();
  const direct = MapFunction.create([[source, target]], offset);
  const map = node.layerStack.relocates?.mapFunctionAt(target).compose(direct) ?? direct;
  return keepsOthers ? map.withRootIdentity() : map;
}

/** Whether an arc may name `path`. */
export function isArcTargetPath(path: Path): boolean {
  return path.kind === 'prim' && path.isAbsolute && !path.containsVariantSelection;
}
