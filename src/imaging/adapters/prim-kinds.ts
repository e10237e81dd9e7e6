import type { PrimDefinition } from '../../usd/stage/definitions/index.ts';
import type { LightType } from '../batch/scene-light.ts';
import type { Adapter } from './adapter.ts';
import { drawCards } from './cards.ts';
import { drawBasisCurves, drawHermiteCurves, drawNurbsCurves } from './curves.ts';
import { IMPLICIT_ADAPTERS } from './implicit.ts';
import { findLightType } from './light.ts';
import { drawMesh } from './mesh.ts';
import { drawNurbsPatch } from './nurbs-patch.ts';
import { drawPoints } from './points.ts';
import { drawSkeleton } from './skeleton.ts';
import { drawModelBounds, drawOrigin, drawUnsupported } from './stand-ins.ts';
import { drawTetMesh } from './tet-mesh.ts';

/** What a prim adds to the scene. */
export interface PrimKind {
  adapter?: Adapter;
  light?: LightType;
  isCamera?: boolean;
  isPointInstancer?: boolean;
  isMesh?: boolean;
  /** Skeletons are guides unless a purpose says otherwise. */
  isGuide?: boolean;
  /** It stands for all that is under it. */
  isLeaf?: boolean;
}

/** The first whose schema a prim has applies, so derived types of a studio's own are drawn as their base. */
const ADAPTERS: [string, Adapter][] = [
  ['Mesh', drawMesh],
  ...IMPLICIT_ADAPTERS,
  ['BasisCurves', drawBasisCurves],
  ['NurbsCurves', drawNurbsCurves],
  ['HermiteCurves', drawHermiteCurves],
  ['NurbsPatch', drawNurbsPatch],
  ['TetMesh', drawTetMesh],
  ['Points', drawPoints],
  ['Skeleton', drawSkeleton],
  ['Gprim', drawUnsupported],
];

export const DRAW_MODE_KINDS: ReadonlyMap<string, PrimKind> = new Map([
  ['origin', { adapter: drawOrigin, isLeaf: true }],
  ['bounds', { adapter: drawModelBounds, isLeaf: true }],
  ['cards', { adapter: drawCards, isLeaf: true }],
]);

const kinds = new WeakMap<PrimDefinition, PrimKind | null>();

/** Null for a prim that is not imageable, such as a Material: nothing under it is drawn either. */
export function findPrimKind(definition: PrimDefinition): PrimKind | null {
  let kind = kinds.get(definition);
  if (kind === undefined) {
    kind = definition.isA('Imageable') || !definition.isA('Typed') ? describe(definition) : null;
    kinds.set(definition, kind);
  }
  return kind;
}

function describe(definition: PrimDefinition): PrimKind {
  const adapter = ADAPTERS.find(([schema]) => definition.isA(schema))?.[1];
  const isPointInstancer = definition.isA('PointInstancer');
  return {
    adapter,
    light: findLightType(definition),
    isCamera: definition.isA('Camera'),
    isPointInstancer,
    isMesh: adapter === drawMesh,
    isGuide: adapter === drawSkeleton,
    isLeaf: isPointInstancer,
  };
}
