import type { Path } from '../../sdf/index.ts';
import { describeSite } from '../errors/errors.ts';
import { type IndexNode, isClassArc, isSameSite } from '../graph/node.ts';
import type { MapFunction } from '../mapping/map-function.ts';
import { Arc, isArcTargetPath, mapForArc } from './arc.ts';
import type { Indexer } from './indexer.ts';
import { compareStrength, findClassHierarchy } from './strength.ts';
import { Step } from './task-queue.ts';

const isClassNode = (node: IndexNode) => isClassArc(node.arcType);
const hasClassChild = (node: IndexNode) => node.propagated.children.some(isClassNode);

/** `path` inside the variants that `within` is in, as far as it lies below their prim. */
function withVariantsOf(within: Path, path: Path): Path {
  if (!within.containsVariantSelection) return path;
  let variant = within;
  while (variant.kind !== 'variant') variant = variant.parent;
  return path.replacePrefix(variant.stripVariantSelections(), variant);
}

/** The child of the arc's parent that stands for the same class. */
function findEquivalent({ frame }: Indexer, arc: Arc): IndexNode | undefined {
  const { parent } = arc;
  const parentArcType = parent.parent || !frame ? parent.arcType : frame.arc.arcType;
  if (parentArcType !== 'relocate') return parent.children.find((child) => isSameSite(child, arc));
  // Below a relocation's source, different classes can land on one site.
  return parent.children.find(
    (child) =>
      child.arcType === arc.arcType &&
      child.origin?.depthBelowIntroduction === arc.origin.depthBelowIntroduction &&
      child.mapToParent.equals(arc.mapToParent),
  );
}

/** Of two specializes arcs that are implied to the same site of the stage, the one from the stronger origin counts. */
function supersedes(arc: Arc, existing: IndexNode): boolean {
  const isImpliedToRoot = arc.arcType === 'specialize' && !arc.parent.parent && arc.origin !== arc.parent;
  return isImpliedToRoot && existing.origin !== undefined && compareStrength(arc.origin, existing.origin) < 0;
}

function onlyPassesRelocation(node: IndexNode): boolean {
  const { parent } = node;
  return parent?.arcType === 'relocate' && parent !== node.origin && isSameSite(parent, node);
}

function copyToRoot(indexer: Indexer, placeholder: IndexNode): IndexNode | undefined {
  const { root } = indexer;
  const existing = root.children.find((child) => isSameSite(child, placeholder));
  if (existing) return existing;
  const arc = new Arc('specialize', root, placeholder.path, placeholder.mapToRoot, placeholder.siblingNumber);
  arc.layerStack = placeholder.layerStack;
  arc.origin = placeholder;
  arc.skipsDuplicates = true;
  arc.includesAncestors = !placeholder.path.isRootPrimPath;
  return indexer.addArc(arc);
}

function addPlaceholder(indexer: Indexer, arc: Arc): IndexNode | undefined {
  arc.contributesSpecs = false;
  const placeholder = indexer.addNode(arc);
  if (!placeholder || indexer.frame || onlyPassesRelocation(placeholder)) return placeholder;
  const copy = copyToRoot(indexer, placeholder);
  if (copy && copy.origin !== placeholder) queueImpliedClasses(indexer, placeholder);
  return copy;
}

/** Gives the node for the class, new or not. */
function addClass(indexer: Indexer, arc: Arc): IndexNode | undefined {
  const { parent, origin } = arc;
  const existing = findEquivalent(indexer, arc);
  if (existing && !supersedes(arc, existing)) return existing;
  for (const node of existing?.subtree() ?? []) node.makeInert();
  if (arc.arcType === 'specialize' && (parent.parent || indexer.frame)) return addPlaceholder(indexer, arc);
  // A class that is implied to where it already is adds no opinions, but has to travel on from there.
  arc.contributesSpecs = arc.path !== parent.path && !(origin !== parent && isSameSite(arc, origin));
  arc.skipsDuplicates = arc.contributesSpecs;
  arc.includesAncestors = arc.contributesSpecs && !arc.path.isRootPrimPath;
  return indexer.addArc(arc);
}

/** Adds the inherits or specializes that are authored at the node's site. */
export function addClassArcs(indexer: Indexer, node: IndexNode, arcType: 'inherit' | 'specialize'): void {
  const field = arcType === 'inherit' ? 'inheritPaths' : 'specializes';
  const paths = node.specs.reduceRight<readonly Path[]>(
    (weaker, { spec }) => spec.getField(field)?.apply(weaker) ?? weaker,
    [],
  );
  paths.forEach((path, number) => {
    if (isArcTargetPath(path)) {
      addClass(indexer, new Arc(arcType, node, path, mapForArc(path, node, true), number));
      return;
    }
    const layer = node.specs.find(({ spec }) => spec.hasField(field))?.layer ?? node.layerStack.rootLayer;
    indexer.job.report({
      code: 'invalid-prim-path',
      layer: layer.identifier,
      message: `${describeSite(layer, node.path)} cannot ${arcType} <${path}>, which is not the absolute path of a prim without variant selections.`,
    });
  });
}

/** Copies the specializes arcs of a grafted graph to the root. */
export function propagateSpecializes(indexer: Indexer, node: IndexNode): void {
  if (onlyPassesRelocation(node)) return;
  if (node.arcType === 'specialize') copyToRoot(indexer, node);
  for (const child of node.children) propagateSpecializes(indexer, child);
}

/** A chain of classes is implied as a whole, from the node that starts it. */
function findStartOfClasses(node: IndexNode): IndexNode {
  let start = node;
  while (isClassNode(start)) {
    const { instance, firstClass } = findClassHierarchy(start);
    start = instance;
    // A class inside an ancestor's class starts a chain of its own.
    if (isClassNode(instance) && firstClass.path.hasPrefix(instance.pathAtIntroduction)) break;
  }
  return start;
}

export function queueImpliedClasses(indexer: Indexer, added: IndexNode): void {
  if (isClassNode(added)) indexer.tasks.addOnce(Step.impliedClasses, findStartOfClasses(added));
  else if (hasClassChild(added)) indexer.tasks.addOnce(Step.impliedClasses, added);
}

function implyClass(
  indexer: Indexer,
  source: IndexNode,
  destination: IndexNode,
  transfer: MapFunction,
): IndexNode | undefined {
  const known = destination.children.find((child) => child.origin === source && !child.placeholder);
  if (known) return known;
  const path = transfer.mapSourceToTarget(source.path.stripVariantSelections());
  if (!path) return undefined;
  const map = transfer.transferClass(source.mapToParent).withRootIdentity();
  const arc = new Arc(source.arcType, destination, withVariantsOf(destination.path, path), map, source.siblingNumber);
  arc.origin = source;
  return addClass(indexer, arc);
}

function implyClassTree(
  indexer: Indexer,
  source: IndexNode,
  destination: IndexNode,
  transfer: MapFunction,
  isTop: boolean,
): void {
  if (destination.parent && destination.arcType === 'relocate') {
    implyClassTree(
      indexer,
      source,
      destination.parent,
      destination.mapToParent.withRootIdentity().compose(transfer),
      isTop,
    );
    indexer.tasks.addOnce(Step.impliedClasses, destination);
    return;
  }
  for (const child of source.propagated.children) {
    if (!isClassNode(child)) continue;
    // The base of a class reaches the instance through that class, not directly.
    if (isTop && isClassNode(source) && source.depthBelowIntroduction === child.depthBelowIntroduction) continue;
    const implied = implyClass(indexer, child, destination, transfer);
    if (implied && hasClassChild(child)) implyClassTree(indexer, child, implied.propagated, transfer, false);
  }
}

/** Repeats the classes of `node` in its parent's layer stack, so that they can be overridden there. */
export function addImpliedClasses(indexer: Indexer, node: IndexNode): void {
  if (!node.parent || !hasClassChild(node)) return;
  implyClassTree(indexer, node, node.parent, node.mapToParent.withRootIdentity(), true);
}
