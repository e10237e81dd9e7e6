/** Stands for a tile of an image: `1012` for `<UDIM>`, and the same tile is `u2_v2` for `<UVTILE>`. A URL escapes it. */
export const TILE_PATTERN = /(?:<|%3C)(UDIM|UVTILE)(?:>|%3E)/;

/** What takes the place of a path's pattern for a tile, which is numbered as in UDIM. */
export function nameTile(path: string, tile: number): string {
  const index = tile - 1001;
  return TILE_PATTERN.exec(path)?.[1] === 'UVTILE' ? `u${(index % 10) + 1}_v${Math.floor(index / 10) + 1}` : `${tile}`;
}

export const pathOfTile = (path: string, tile: number) => path.replace(TILE_PATTERN, nameTile(path, tile));
