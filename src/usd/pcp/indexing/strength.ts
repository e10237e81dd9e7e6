import { ARC_TYPES, type IndexNode, isClassArc, isSameSite } from '../node.ts';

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

/** Negative if `a` is the stronger of two nodes of one graph. */
export function compareStrength(a: IndexNode, b: IndexNode): number {
  if (a === b) return 0;
  const [toA, toB] = [lineage(a), lineage(b)];
  const fork = toA.findIndex((node, index) => node !== toB[index]);
  if (fork < 0 || fork >= toB.length) return toA.length - toB.length;
  const siblings = toA[fork - 1].children;
  return siblings.indexOf(toA[fork]) - siblings.indexOf(toB[fork]);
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
  if (authoredA !== authoredB) return compareOrigins(authoredA, authoredB, a);
  const { layerStack } = a.root;
  return (
    instanceDepth(a, originA) - instanceDepth(b, originB) ||
    implicationSteps(b) - implicationSteps(a) ||
    (neitherIsAuthored && a.layerStack === layerStack && b.layerStack === layerStack ? impliedFirst : 0) ||
    compareStrength(originA, originB)
  );
}

/** `added` is not among its parent's children yet, so it has no place to compare, and comes last. */
function compareOrigins(a: IndexNode, b: IndexNode, added: IndexNode): number {
  return a === added ? 1 : compareStrength(a, b);
}

function compareSiblings(added: IndexNode, sibling: IndexNode): number {
  if (added.arcType !== sibling.arcType) return ARC_TYPES.indexOf(added.arcType) - ARC_TYPES.indexOf(sibling.arcType);
  const [originA, originB] = [added.origin ?? added, sibling.origin ?? sibling];
  if (added.arcType === 'specialize') return compareSpecializes(added, sibling, originA, originB);
  return (
    sibling.namespaceDepth - added.namespaceDepth ||
    compareStrength(originA, originB) ||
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
