import { appliesDrawMode, computeDrawMode, getAuthoredPurpose } from '../../usd/schema/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import { DRAW_MODE_KINDS, findPrimKind, type PrimKind } from '../adapters/prim-kinds.ts';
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
  return kind ? inherit(new SceneNode(prim, kind, scope, undefined), instancer) : undefined;
}

/** A node for each child prim that can add to the scene. Those in `kept` are used again, unless they were removed. */
export function makeChildren(
  graph: SceneGraph,
  parent: SceneNode,
  kept: ReadonlyMap<string, SceneNode> | undefined,
): SceneNode[] {
  const prims = parent.prim.getChildren({ all: true, instanceProxies: true });
  const children: SceneNode[] = [];
  for (let i = 0; i < prims.length; i++) {
    const existing = kept?.get(prims[i].name);
    const child = existing?.isRemoved === false ? existing : makeChild(graph, parent, prims[i]);
    if (child) children.push(child);
  }
  return children;
}

function makeChild(graph: SceneGraph, parent: SceneNode, prim: Prim): SceneNode | undefined {
  // A prototype of a PointInstancer may lie under an `over`, so only the child's own specifier counts.
  const kind = prim.specifier === 'def' && prim.isActive && findKind(graph, prim);
  if (!kind) return undefined;
  return inherit(new SceneNode(prim, kind, parent.scope, parent), parent);
}

function findKind({ options }: SceneGraph, prim: Prim): PrimKind | null | undefined {
  if (!prim.isLoaded) return options.unloadedBounds ? DRAW_MODE_KINDS.get('bounds') : undefined;
  const standIn = options.drawModes && appliesDrawMode(prim) && DRAW_MODE_KINDS.get(computeDrawMode(prim));
  return standIn || findPrimKind(prim.definition);
}

function inherit(node: SceneNode, above: SceneNode | undefined): SceneNode {
  const { prim } = node;
  node.purpose = getAuthoredPurpose(prim) ?? above?.purpose;
  node.skeletonKey = prim.hasAuthoredProperty('skel:skeleton') ? prim.path.toString() : (above?.skeletonKey ?? '');
  if (prim.hasAuthoredProperty('skel:animationSource'))
    node.skeletonKey += `${prim.getRelationship('skel:animationSource')?.getForwardedTargets()}`;
  return node;
}
