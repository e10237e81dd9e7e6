import { ARC_TYPES, type IndexNode, isClassArc, isSameSite } from '../graph/node.ts';

/** The node as it stands where its arc is authored. */
const authoredPlace = (node: IndexNode) => node.placeholder ?? node;

/** For the chain of class arcs that `node` is part of: the node that starts the chain, and the first class in it. */
export function findClassHierarchy(node: IndexNode): { instance: IndexNode; firstClass: IndexNode } {
  let instance = authoredPlace(node);
  let firstClass = instance;
  const depth = instance.depthBelowIntroduction;
  while (instance.parent && isClassArc(instance.arcType) && instance.depthBelowIntroduction === depth) {
    firstClass = instance;
    instance = authoredPlace(instance.parent);
  }
  return { instance, firstClass };
}

function lineage(node: IndexNode): IndexNode[] {
  const nodes: IndexNode[] = [];
  for (let at: IndexNode | undefined = node; at; at = at.parent) nodes.push(at);
  return nodes.reverse();
}

function compareAtFork(a: IndexNode, b: IndexNode, compare: (a: IndexNode, b: IndexNode) => number): number {
  if (a === b) return 0;
  const [toA, toB] = [lineage(a), lineage(b)];
  const fork = toA.findIndex((node, index) => node !== toB[index]);
  return fork < 0 || fork >= toB.length ? toA.length - toB.length : compare(toA[fork], toB[fork]);
}

const placeOf = (node: IndexNode) => node.parent?.children.indexOf(node) ?? 0;
const compareSiblingPlaces = (a: IndexNode, b: IndexNode) => placeOf(a) - placeOf(b);

/** Negative if `a` comes before `b` in their graph. */
function comparePlaces(a: IndexNode, b: IndexNode): number {
  return compareAtFork(a, b, compareSiblingPlaces);
}

/**
 * Negative if `a` is the stronger of two nodes of one graph. The rules for specializes arcs are not transitive, so a
 * third arc can place two of them against the rules. As in OpenUSD, the rules then still say which is worked on first.
 */
export function compareStrength(a: IndexNode, b: IndexNode): number {
  return compareAtFork(a, b, (first, second) =>
    first.arcType === 'specialize' ? compareSiblings(first, second) : compareSiblingPlaces(first, second),
  );
}

export function isAncestorOf(ancestor: IndexNode, node: IndexNode): boolean {
  return node.parent !== undefined && (node.parent === ancestor || isAncestorOf(ancestor, node.parent));
}

function isAuthoredBelow(node: IndexNode | undefined, ancestor: IndexNode): boolean {
  return node !== undefined && (node === ancestor || isAuthoredBelow(node.placeholder ?? node.parent, ancestor));
}

function implicationSteps(node: IndexNode): number {
  return node.origin && node.origin !== node.parent ? 1 + implicationSteps(node.origin) : 0;
}

function instanceDepth(node: IndexNode, origin: IndexNode): number {
  if (origin === node.parent) return 0;
  let { instance } = findClassHierarchy(origin);
  while (instance.parent && instance.arcType === 'relocate') instance = instance.parent;
  return instance.namespaceDepth;
}

/** The root has specializes arcs from all over the graph. They keep the order of the places that they came from. */
function compareSpecializes(a: IndexNode, b: IndexNode, originA: IndexNode, originB: IndexNode): number {
  const [authoredA, authoredB] = [a.authoredOrigin, b.authoredOrigin];
  const areNested = isAuthoredBelow(authoredA, authoredB) || isAuthoredBelow(authoredB, authoredA);
  if (!areNested && a.namespaceDepth !== b.namespaceDepth) return b.namespaceDepth - a.namespaceDepth;
  const neitherIsAuthored = originA !== a.parent && originB !== b.parent;
  const impliedFirst = Number(isSameSite(a, originA)) - Number(isSameSite(b, originB));
  if (originA === originB) return neitherIsAuthored ? impliedFirst : a.siblingNumber - b.siblingNumber;
  if (authoredA !== authoredB) return compareOrigins(authoredA, authoredB);
  const { layerStack } = a.root;
  return (
    instanceDepth(a, originA) - instanceDepth(b, originB) ||
    implicationSteps(b) - implicationSteps(a) ||
    (neitherIsAuthored && a.layerStack === layerStack && b.layerStack === layerStack ? impliedFirst : 0) ||
    comparePlaces(originA, originB)
  );
}

/** A node that is not among its parent's children yet has no place to compare, and comes last. */
function compareOrigins(a: IndexNode, b: IndexNode): number {
  return placeOf(a) < 0 ? 1 : comparePlaces(a, b);
}

function compareSiblings(added: IndexNode, sibling: IndexNode): number {
  if (added.arcType !== sibling.arcType) return ARC_TYPES.indexOf(added.arcType) - ARC_TYPES.indexOf(sibling.arcType);
  const [originA, originB] = [added.origin ?? added, sibling.origin ?? sibling];
  if (added.arcType === 'specialize') return compareSpecializes(added, sibling, originA, originB);
  return (
    sibling.namespaceDepth - added.namespaceDepth ||
    comparePlaces(originA, originB) ||
    added.siblingNumber - sibling.siblingNumber
  );
}

/** Puts `child`, whose arc is set up, among the children of `parent`. */
export function insertByStrength(parent: IndexNode, child: IndexNode): void {
  const siblings = parent.children;
  const isWeaker = (sibling: IndexNode) => compareSiblings(child, sibling) < 0;
  const last = siblings.length - 1;
  const goesLast = last < 0 || (!isWeaker(siblings[0]) && !isWeaker(siblings[last]));
  parent.children = siblings.toSpliced(goesLast ? siblings.length : siblings.findIndex(isWeaker), 0, child);
}
