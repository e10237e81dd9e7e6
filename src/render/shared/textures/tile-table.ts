import { dot, float, int, vec4 } from 'three/tsl';
import type { Float, Vec2, Vec4 } from '../gpu/nodes.ts';

export const FIRST_TILE = 1001;
export const TILE_COLUMNS = 10;
/** Imaging looks for ten, and a uniform holds four. */
export const TILE_ROWS = 12;

/**
 * Where the tiles of an image lie among the layers of a texture, in few enough numbers to be uniforms, since a shader
 * has few textures to spare. Each row of tiles has one: its first layer, above a bit for each tile that exists.
 */
export type TileTable = Float32Array;

/** `tiles` are UDIM numbers in rising order, which fill the layers from `firstLayer`. */
export function createTileTable(tiles: readonly number[], firstLayer: number): TileTable {
  const table = new Float32Array(TILE_ROWS);
  for (const [index, tile] of tiles.entries()) {
    const [row, column] = [Math.floor((tile - FIRST_TILE) / TILE_COLUMNS), (tile - FIRST_TILE) % TILE_COLUMNS];
    table[row] = (table[row] || (firstLayer + index) << TILE_COLUMNS) | (1 << column);
  }
  return table;
}

/** Looks up a whole-numbered `tile` in a table, or the start of one, that is given four rows at a time. */
export function findLayer(table: readonly Vec4[], tile: Vec2): { layer: Float; isPresent: Float } {
  const isRow = (first: number) => vec4(0, 1, 2, 3).add(first).sub(tile.y).abs().min(1).oneMinus();
  const row = int(table.reduce<Float>((sum, rows, index) => sum.add(dot(rows, isRow(4 * index))), float(0))).toVar();
  const column = tile.x.clamp(0, TILE_COLUMNS - 1);
  const before = float(row.bitAnd(int(1).shiftLeft(int(column)).sub(1))).toVar();
  // A number has as many set bits as it exceeds the sum of its halves, quarters and so on, each rounded down.
  const halvings = vec4(1 / 2, 1 / 4, 1 / 8, 1 / 16).mul(before);
  const tilesBefore = before.sub(dot(halvings.floor().add(halvings.div(16).floor()), vec4(1)));
  return {
    layer: float(row.shiftRight(TILE_COLUMNS)).add(tilesBefore),
    isPresent: float(row.shiftRight(int(column)).bitAnd(1)).mul(float(column.equal(tile.x))),
  };
}
