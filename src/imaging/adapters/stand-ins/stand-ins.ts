import { isEmptyBox, type Numbers } from '../../../usd/gf/index.ts';
import { BBoxCache, computeExtent } from '../../../usd/schema/index.ts';
import { cornersOf } from '../../geometry/box-corners.ts';
import { NO_PRIMVARS } from '../../geometry/geometry.ts';
import { type Drawable, type DrawContext, type DrawPrim, makeDrawable } from '../reading/drawable.ts';
import type { PrimReader } from '../reading/prim-reader.ts';

/** Between the corners of a box, as `cornersOf` numbers them. */
const BOX_EDGES = [0, 1, 2, 3, 4, 5, 6, 7, 0, 2, 1, 3, 4, 6, 5, 7, 0, 4, 1, 5, 2, 6, 3, 7];

export function readDrawModeColor(reader: PrimReader): number[] {
  return reader.vector('model:drawModeColor', [0.18, 0.18, 0.18]);
}

export function readDrawModeConstants(reader: PrimReader): Drawable['constants'] {
  return new Map([['displayColor', { size: 3, values: Float32Array.from(readDrawModeColor(reader)) }]]);
}

/** The box that a draw mode shows, in the model's own space. */
export function readModelBox(context: DrawContext): number[] {
  const { reader } = context;
  const { prim, time } = reader;
  const hint = reader.floats('extentsHint');
  const extent = reader.floats('extent');
  if (!prim.isLoaded) return [...(extent.length === 6 ? extent : hint.subarray(0, 6))];
  const bounds = new BBoxCache(time, { purposes: ['default', 'proxy', 'render'], useExtentsHint: true });
  const { animatedReads } = prim.stage;
  const box = bounds.computeUntransformedBound(prim).computeAlignedRange().toArray();
  reader.varies ||= prim.stage.animatedReads > animatedReads;
  return box;
}

function drawLines({ reader }: DrawContext, positions: number[], indices: number[]): Drawable[] {
  const geometry = {
    primitive: 'lines' as const,
    positions: Float32Array.from(positions),
    indices: Uint32Array.from(indices),
    primvars: NO_PRIMVARS,
  };
  return [makeDrawable(geometry, { constants: readDrawModeConstants(reader) })];
}

function drawBox(context: DrawContext, box: Numbers | undefined): Drawable[] {
  if (box?.length !== 6 || isEmptyBox(box)) return [];
  return drawLines(context, cornersOf(box), BOX_EDGES);
}

export const drawOrigin: DrawPrim = (context) =>
  drawLines(context, [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 1, 0, 2, 0, 3]);

export const drawModelBounds: DrawPrim = (context) => drawBox(context, readModelBox(context));

/** A box in place of what cannot be drawn. */
export const drawExtent: DrawPrim = (context) => {
  const { reader } = context;
  const authored = reader.floats('extent');
  return drawBox(context, authored.length === 6 ? authored : computeExtent(reader.prim, reader.time));
};
