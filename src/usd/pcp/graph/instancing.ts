import { expand } from '../expressions/expand.ts';
import type { LayerStack } from '../layer-stacks/layer-stack.ts';
import type { PrimOpinion } from '../layer-stacks/prim-opinion.ts';
import type { IndexNode } from './node.ts';

/**
 * Visits the nodes below `parent` by strength, and says of each whether instances can share its opinions: those that
 * come through an arc of the prim itself. `visit` returns whether to go on below the node.
 */
function visitByShareability(parent: IndexNode, visit: (node: IndexNode, isShareable: boolean) => boolean): void {
  for (const node of parent.children) {
    if (node.isCulled) continue;
    if (visit(node, node.isDirect && !node.isInert && node.specs.length > 0)) visitByShareability(node, visit);
  }
}

/** The nodes that give an instance its descendants, strongest first. Without `all`, only the topmost of them. */
export function shareableNodes(root: IndexNode, all: boolean): IndexNode[] {
  const found: IndexNode[] = [];
  visitByShareability(root, (node, isShareable) => {
    if (isShareable) found.push(node);
    return all || !isShareable;
  });
  return found;
}

function authoredInstanceable(node: IndexNode): boolean | undefined {
  let value: boolean | undefined;
  if (node.contributesSpecs) for (const { spec } of node.specs) value ??= spec.getField('instanceable');
  for (const child of node.children) value ??= authoredInstanceable(child);
  return value;
}

/** Whether the prim is marked `instanceable` and has an arc whose opinions can be shared. */
export function isInstanceable(root: IndexNode): boolean {
  return root.children.length > 0 && authoredInstanceable(root) === true && shareableNodes(root, false).length > 0;
}

/** Below an instance, only the shared opinions count. */
export function hideOpinionsBelowInstance(root: IndexNode): void {
  root.makeInert();
  visitByShareability(root, (node, isShareable) => {
    if (!isShareable) node.makeInert();
    return !isShareable;
  });
}

/** The strongest authored selection for each variant set, whether or not the prim has such a set. */
export function composeVariantSelections(opinions: readonly PrimOpinion[]): Map<string, string> {
  const selections = new Map<string, string>();
  for (const { spec, layerStack } of opinions) {
    for (const [set, authored] of spec.getField('variantSelection') ?? []) {
      const selection = selections.get(set) ?? expand(authored, layerStack.expressionVariables, spec);
      if (selection !== undefined) selections.set(set, selection);
    }
  }
  return selections;
}

const layerStackNumbers = new WeakMap<LayerStack, number>();
let layerStackCount = 0;

function numberOf(layerStack: LayerStack): number {
  const number = layerStackNumbers.get(layerStack) ?? layerStackCount++;
  layerStackNumbers.set(layerStack, number);
  return number;
}

/** Equal for instances that have the same descendants. */
export function computeInstanceKey(root: IndexNode, arcOpinions: readonly PrimOpinion[], hasPayload: boolean): string {
  // The topmost arcs decide all below them, unless a payload there may be loaded or not.
  const arcs = shareableNodes(root, hasPayload).map(({ arcType, layerStack, path, mapToRoot: { offset } }) => [
    arcType,
    numberOf(layerStack),
    path,
    offset.offset,
    offset.scale,
  ]);
  const opinions = root.isInert ? arcOpinions : root.specs.concat(arcOpinions);
  const selections = [...composeVariantSelections(opinions)].sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify([arcs, selections]);
}
