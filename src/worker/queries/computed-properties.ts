import { BBoxCache, MaterialBindings, XformCache } from '../../usd/schema/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import { spellValue } from './value-text.ts';

/** What the viewer shows at the moment, which computed values follow. */
export interface ViewContext {
  time: number;
  purposes: readonly string[];
  useExtentsHint: boolean;
}

export interface ComputedValue {
  summary: string;
  full: string;
  targets?: string[];
}

/** Short of a double's last digits, which hold only the noise of the arithmetic. */
const tuple = (numbers: ArrayLike<number>) =>
  `(${Array.from(numbers, (each) => Number(each.toPrecision(14))).join(', ')})`;

function worldBound(prim: Prim, { time, purposes, useExtentsHint }: ViewContext): ComputedValue {
  const box = new BBoxCache(time, { purposes, useExtentsHint }).computeWorldBound(prim);
  if (box.range.isEmpty()) return { summary: 'empty', full: 'The bound is empty.' };
  const { min, max } = box.computeAlignedRange();
  const point = (numbers: ArrayLike<number>) => spellValue(Array.from(numbers), 'double3');
  const full = [
    `Object-space corners\n${point(box.range.min)}\n${point(box.range.max)}`,
    `Object to world\n${spellValue(Array.from(box.matrix.elements), 'matrix4d')}`,
    `World-space range\n${point(min)}\n${point(max)}`,
  ];
  return { summary: `[${tuple(min)}...${tuple(max)}]`, full: full.join('\n\n') };
}

function worldTransform(prim: Prim, { time }: ViewContext): ComputedValue {
  const elements = Array.from(new XformCache(time).getLocalToWorld(prim).elements);
  const rows = [0, 4, 8, 12].map((start) => tuple(elements.slice(start, start + 4)));
  return { summary: `(${rows.join(', ')})`, full: spellValue(elements, 'matrix4d') };
}

export type MaterialPurpose = 'preview' | 'full';

export interface BoundMaterial {
  material: string;
  /** The path of the relationship that binds it. */
  binding: string;
}

export function boundMaterial(prim: Prim, purpose: MaterialPurpose): BoundMaterial | undefined {
  const bound = prim.isPseudoRoot ? undefined : new MaterialBindings(purpose).resolve(prim);
  return bound?.material && { material: String(bound.material.path), binding: String(bound.relationship.path) };
}

function resolvedMaterial(prim: Prim, purpose: MaterialPurpose): ComputedValue {
  const bound = boundMaterial(prim, purpose);
  if (!bound) return { summary: '<unbound>', full: 'No material is bound.' };
  return { summary: bound.material, full: `${bound.material}\nbound by ${bound.binding}`, targets: [bound.material] };
}

/** usdview's computed rows, by name. No real property has a name with spaces. */
export const COMPUTED_PROPERTIES = new Map<string, (prim: Prim, context: ViewContext) => ComputedValue>([
  ['World Bounding Box', worldBound],
  ['Local to World Xform', worldTransform],
  ['Resolved Preview Material', (prim) => resolvedMaterial(prim, 'preview')],
  ['Resolved Full Material', (prim) => resolvedMaterial(prim, 'full')],
]);
