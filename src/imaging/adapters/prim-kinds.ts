import type { Prim } from '../../usd/stage/index.ts';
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

const kinds = new WeakMap<Prim['definition'], PrimKind | null>();

/** Null for a prim that is not imageable, such as a Material: nothing under it is drawn either. */
export function findPrimKind(prim: Prim): PrimKind | null {
  let kind = kinds.get(prim.definition);
  if (kind === undefined) {
    kind = prim.isA('Imageable') || !prim.isA('Typed') ? describe(prim) : null;
    kinds.set(prim.definition, kind);
  }
  return kind;
}

function describe(prim: Prim): PrimKind {
  const adapter = ADAPTERS.find(([schema]) => prim.isA(schema))?.[1];
  const isPointInstancer = prim.isA('PointInstancer');
  return {
    adapter,
    light: findLightType(prim),
    isCamera: prim.isA('Camera'),
    isPointInstancer,
    isMesh: adapter === drawMesh,
    isGuide: adapter === drawSkeleton,
    isLeaf: isPointInstancer,
  };
}
