import { appliesDrawMode, computeDrawMode, getAuthoredPurpose } from '../../usd/schema/index.ts';
import { BarePrim, type Prim, type PrimView } from '../../usd/stage/index.ts';
import { AuthoredNames } from '../adapters/authored-names.ts';
import { DRAW_MODE_KINDS, findPrimKind, type PrimKind } from '../adapters/prim-kinds.ts';
import type { Original } from './originals.ts';
import type { SceneGraph } from './scene-graph.ts';
import { SceneNode } from './scene-node.ts';
import type { Scope } from './scope.ts';

const GROUP_KIND: PrimKind = {};

/** `instancer` is the node that passes its purpose down. */
export function makeRoot(
  graph: SceneGraph,
  scope: Scope,
  prim: Prim,
  instancer: SceneNode | undefined,
): SceneNode | undefined {
  const kind = scope.type === 'point' ? findKind(graph, prim) : GROUP_KIND;
  return kind ? inherit(new SceneNode(prim, kind, scope, undefined, AuthoredNames.of(prim)), instancer) : undefined;
}

/** A node for each child prim that can add to the scene. Those in `kept` are used again, unless they were removed. */
export function makeChildren(
  graph: SceneGraph,
  parent: SceneNode,
  kept: ReadonlyMap<string, SceneNode> | undefined,
): SceneNode[] {
  const prims = parent.prim.getChildViews();
  const children: SceneNode[] = [];
  for (let i = 0; i < prims.length; i++) {
    const existing = kept?.get(prims[i].name);
    const child = existing?.isRemoved === false ? existing : makeChild(graph, parent, prims[i]);
    if (child) children.push(child);
  }
  return children;
}

/** Like `makeChildren`, but a child that has an original needs no prim. */
export function copyChildren(graph: SceneGraph, parent: SceneNode, originals: Original['children']): SceneNode[] {
  const children: SceneNode[] = [];
  for (let i = 0; i < originals.length; i++) {
    const original = originals[i];
    const child =
      typeof original === 'string'
        ? makeChild(graph, parent, parent.prim.getChildOrInvalid(original))
        : makeCopy(parent, original);
    if (child) children.push(child);
  }
  return children;
}

function makeChild(graph: SceneGraph, parent: SceneNode, prim: PrimView): SceneNode | undefined {
  if (prim instanceof BarePrim) return makeBare(parent, prim);
  // A prototype of a PointInstancer may lie under an `over`, so only the child's own specifier counts.
  const kind = prim.specifier === 'def' && prim.isActive && findKind(graph, prim);
  if (!kind) return undefined;
  const names = graph.contents.readings.find(prim)?.names ?? AuthoredNames.of(prim);
  return inherit(new SceneNode(prim, kind, parent.scope, parent, names), parent);
}

function makeBare(parent: SceneNode, prim: BarePrim): SceneNode | undefined {
  const kind = findPrimKind(prim.definition);
  if (!kind) return undefined;
  const node = new SceneNode(prim.name, kind, parent.scope, parent, AuthoredNames.of(prim));
  node.bare = prim;
  return inherit(node, parent);
}

function makeCopy(parent: SceneNode, original: Original): SceneNode {
  const { name, kind, names } = original.node;
  const node = new SceneNode(name, kind, parent.scope, parent, names);
  node.original = original;
  return inherit(node, parent);
}

function findKind({ options }: SceneGraph, prim: Prim): PrimKind | null | undefined {
  if (!prim.isLoaded) return options.unloadedBounds ? DRAW_MODE_KINDS.get('bounds') : undefined;
  const standIn = options.drawModes && appliesDrawMode(prim) && DRAW_MODE_KINDS.get(computeDrawMode(prim));
  return standIn || findPrimKind(prim.definition);
}

function inherit(node: SceneNode, above: SceneNode | undefined): SceneNode {
  const { names } = node;
  node.purpose = (names.hasPurpose ? getAuthoredPurpose(node.prim) : undefined) ?? above?.purpose;
  // The prototype of a PointInstancer may lie anywhere, under ancestors that have no nodes.
  node.mayBind = above?.mayBind === true || node.scope.type === 'point' || names.hasBinding;
  node.skeletonKey = above?.skeletonKey ?? '';
  if (!names.hasSkelBinding) return node;
  const { prim } = node;
  if (names.all.has('skel:skeleton')) node.skeletonKey = prim.path.toString();
  if (names.all.has('skel:animationSource'))
    node.skeletonKey += `${prim.getRelationship('skel:animationSource')?.getForwardedTargets()}`;
  return node;
}
