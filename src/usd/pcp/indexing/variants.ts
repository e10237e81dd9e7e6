import type { Path } from '../../sdf/index.ts';
import { expand } from '../expressions/expand.ts';
import { type IndexNode, isClassArc, namespaceDepthOf } from '../graph/node.ts';
import { opinionsAt } from '../layer-stacks/layer-stack.ts';
import { anyHasField, type PrimOpinion } from '../layer-stacks/prim-opinion.ts';
import { Arc } from './arc.ts';
import type { IndexJob } from './index-job.ts';
import type { Indexer } from './indexer.ts';
import { Step, type VariantSetSite } from './task-queue.ts';

/** The fields through which a variant can bring in a selection for another set. */
const SELECTING_FIELDS = ['variantSelection', 'references', 'payload', 'inheritPaths', 'specializes'];

function opinionsOf(node: IndexNode, path: Path): readonly PrimOpinion[] {
  return path === node.path ? node.specs : opinionsAt(node.layerStack, path);
}

/** Queues the variant sets at `path`, which is the node's or an ancestor of it. */
export function queueVariantSets(indexer: Indexer, node: IndexNode, path: Path): void {
  const names = opinionsOf(node, path).reduceRight<readonly string[]>(
    (weaker, { spec }) => spec.getField('variantSetNames')?.apply(weaker) ?? weaker,
    [],
  );
  const step = path === node.path ? Step.selection : Step.ancestralSelection;
  names.forEach((name, number) => {
    indexer.tasks.add(step, node, { path, name, number });
  });
}

export function queueAncestralVariantSets(indexer: Indexer, node: IndexNode): void {
  for (let path = node.path.parent; path.depth > 0; path = path.parent) {
    if (!node.contributesAt(path)) continue;
    queueVariantSets(indexer, node, path);
    // The sets further up belong to the node that this variant came from.
    if (path.isVariantSelectionPath) return;
  }
}

/** `path` inside the variant that the node was introduced in. */
function inVariantOf(node: IndexNode, path: Path): Path {
  const variant = node.pathAtIntroduction;
  return path.replacePrefix(variant.stripVariantSelections(), variant);
}

/** The strongest node that knows the prim at `path` of `node`, and its path there. */
function climb(node: IndexNode, path: Path): [IndexNode, Path] {
  const inRoot = node.mapToRoot.mapSourceToTarget(path);
  if (inRoot) return [node.root, inRoot];
  let [top, inTop] = [node, path];
  while (top.parent) {
    const inParent = top.mapToParent.mapSourceToTarget(inTop);
    if (!inParent) break;
    [top, inTop] = [top.parent, inParent];
  }
  return [top, inVariantOf(top, inTop)];
}

type SelectionFinder = (node: IndexNode, path: Path) => string | undefined;

/** The first answer, by strength, of the nodes that know the prim at `path` of `node`. */
function search(node: IndexNode, path: Path, find: SelectionFinder): string | undefined {
  let found = find(node, path);
  for (let i = 0; found === undefined && i < node.children.length; i++) {
    const child = node.children[i];
    const inChild = child.mapToParent.mapTargetToSource(path);
    if (inChild) found = search(child, inChild, find);
  }
  return found;
}

function appliedSelection(node: IndexNode, path: Path, setName: string): string | undefined {
  if (node.arcType !== 'variant') return undefined;
  const variant = node.pathAtIntroduction;
  return variant.variantSet === setName && variant.primPath === path ? variant.name : undefined;
}

function authoredSelection(job: IndexJob, node: IndexNode, path: Path, setName: string): string | undefined {
  if (!node.contributesAt(path)) return undefined;
  for (const { spec } of opinionsOf(node, node.arcType === 'variant' ? inVariantOf(node, path) : path)) {
    const authored = spec.getField('variantSelection')?.get(setName);
    const selection = authored && expand(authored, node.layerStack.expressionVariables, spec, job.report);
    if (selection !== undefined) return selection;
  }
  return undefined;
}

function isInsideNewClass(node: IndexNode | undefined): boolean {
  if (!node) return false;
  return (
    (isClassArc(node.arcType) && node.depthBelowIntroduction === 0 && !node.isInert) || isInsideNewClass(node.parent)
  );
}

function addVariant(indexer: Indexer, node: IndexNode, set: VariantSetSite, variant: string): void {
  const variantPath = set.path.appendVariantSelection(set.name, variant);
  const arc = new Arc('variant', node, node.path.replacePrefix(set.path, variantPath), undefined, set.number);
  if (set.path !== node.path) {
    arc.namespaceDepth = namespaceDepthOf(set.path);
    arc.includesAncestors = true;
    arc.skipsDuplicates = isInsideNewClass(node);
  }
  const added = indexer.addArc(arc);
  const opinions = added && opinionsOf(added, variantPath);
  if (opinions && SELECTING_FIELDS.some((field) => anyHasField(opinions, field))) indexer.tasks.retryVariantSets();
}

/** A selection that is in use for the prim wins; otherwise the strongest authored one does, even if it is empty. */
export function chooseSelection(indexer: Indexer, node: IndexNode, set: VariantSetSite): void {
  if (!node.contributesAt(set.path)) return;
  const [top, inTop] = climb(node, set.path.stripVariantSelections());
  const selection =
    search(top, inTop, (at, path) => appliedSelection(at, path, set.name)) ??
    search(top, inTop, (at, path) => authoredSelection(indexer.job, at, path, set.name));
  if (selection) addVariant(indexer, node, set, selection);
  else indexer.tasks.add(set.path === node.path ? Step.fallback : Step.ancestralFallback, node, set);
}

export function chooseFallback(indexer: Indexer, node: IndexNode, set: VariantSetSite): void {
  if (!node.contributesAt(set.path)) return;
  const exists = (name: string) => opinionsOf(node, set.path).some(({ spec }) => spec.variant(set.name, name));
  const fallback = indexer.job.inputs.variantFallbacks.get(set.name)?.find(exists);
  if (fallback) addVariant(indexer, node, set, fallback);
  else indexer.tasks.add(set.path === node.path ? Step.unselected : Step.ancestralUnselected, node, set);
}
