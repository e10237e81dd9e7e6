import type { CompositionError } from '../errors/errors.ts';
import type { LayerStack } from '../layer-stacks/layer-stack.ts';
import type { PrimOpinion } from '../layer-stacks/prim-opinion.ts';
import { addChildNames, type ChildNames, NO_CHILD_NAMES, relocateChildNames } from './child-names.ts';
import { computeInstanceKey, isInstanceable, shareableNodes } from './instancing.ts';
import type { IndexNode, Site } from './node.ts';

const NONE: readonly never[] = [];

/** Culls the nodes that can give nothing to this prim or its descendants. Says whether any is culled. */
function cull(node: IndexNode, stageLayers: LayerStack): boolean {
  let anyCulled = false;
  let allCulled = true;
  for (const child of node.children) {
    if (cull(child, stageLayers)) anyCulled = true;
    allCulled &&= child.isCulled;
  }
  if (node.parent && allCulled && !mustStay(node, stageLayers)) node.cull();
  return anyCulled || node.isCulled;
}

function mustStay(node: IndexNode, stageLayers: LayerStack): boolean {
  if ((node.specs.length > 0 && node.contributesSpecs) || node.hasClips || node.depthBelowIntroduction === 0)
    return true;
  // A nested class may exist on the stage through other arcs, without any spec here.
  return (
    node.arcType === 'inherit' &&
    node.layerStack === stageLayers &&
    !node.authoredOrigin.pathAtIntroduction.isRootPrimPath
  );
}

/** Drops the nodes that have nothing to give, but for those that decide the strength of a node that stays. */
export function prune(root: IndexNode): void {
  if (!cull(root, root.layerStack)) return;
  const nodes = root.subtree();
  const kept = new Set<IndexNode>();
  const keep = (node: IndexNode | undefined) => {
    if (!node || kept.has(node)) return;
    kept.add(node);
    keep(node.parent);
    keep(node.origin);
  };
  for (const node of nodes) if (!node.isCulled) keep(node);
  if (kept.size === nodes.length) return;
  for (const node of kept)
    if (node.children.length > 0) node.children = node.children.filter((child) => kept.has(child));
}

const isOrdinary = (node: IndexNode) => !node.layerStack.relocates && (node.isCulled || !node.parent?.isCulled);

function collectOpinions(nodes: readonly IndexNode[]): PrimOpinion[] {
  const opinions: PrimOpinion[] = [];
  for (let nodeIndex = 1; nodeIndex < nodes.length; nodeIndex++) {
    const { specs, mapToRoot, contributesSpecs } = nodes[nodeIndex];
    if (!contributesSpecs) continue;
    for (const { spec, layer, layerStack, offset } of specs) {
      opinions.push({ spec, layer, layerStack, offset: mapToRoot.offset.compose(offset), nodeIndex });
    }
  }
  return opinions;
}

/**
 * The finished nodes of one prim, and what follows from them. Other prims with the same arcs use it too,
 * so nothing here depends on the root node's own specs beyond their arcs and selections.
 */
export class Graph {
  /** Strongest first. */
  readonly nodes: readonly IndexNode[];
  /** Those of every node but the root. */
  readonly opinions: readonly PrimOpinion[];
  readonly isInstanceable: boolean;
  /** Whether the prim has its own specs and nothing else, so that any such prim can use this graph. */
  readonly isLocalOnly: boolean;
  /** Whether the children that add no arcs take their opinions from just the children of this prim's. */
  readonly passesDown: boolean;
  private knownChildNames: ChildNames | undefined = undefined;
  private knownInstanceKey: string | undefined = undefined;

  constructor(
    readonly root: IndexNode,
    readonly hasPayload = false,
    readonly errors: readonly CompositionError[] = NONE,
    /** The sites that this prim depends on and its parent does not. */
    readonly newSites: readonly Site[] = NONE,
  ) {
    prune(root);
    this.isInstanceable = isInstanceable(root);
    this.nodes = root.subtree();
    for (let i = 0; i < this.nodes.length; i++) this.nodes[i].serial = i;
    this.opinions = collectOpinions(this.nodes);
    const isAlone = this.nodes.length === 1 && !root.isInert && !root.layerStack.relocates;
    this.isLocalOnly = isAlone && !hasPayload && errors.length === 0 && newSites.length === 0;
    this.passesDown = !this.isInstanceable && this.nodes.every(isOrdinary);
  }

  /** What every node but the root says. */
  get childNames(): ChildNames {
    this.knownChildNames ??= (this.isInstanceable ? shareableNodes(this.root, true) : this.nodes).reduceRight(
      (weaker, node) =>
        node.parent && !node.isInert && !node.isBelowCulled
          ? addChildNames(relocateChildNames(weaker, node.layerStack, node.path), node.specs)
          : weaker,
      NO_CHILD_NAMES,
    );
    return this.knownChildNames;
  }

  get instanceKey(): string {
    this.knownInstanceKey ??= this.isInstanceable ? computeInstanceKey(this.root, this.opinions, this.hasPayload) : '';
    return this.knownInstanceKey;
  }
}
