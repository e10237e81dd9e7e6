/** Far above what real scenes need. Past any of them, composition throws a `CompositionLimitError`. */
export const COMPOSITION_LIMITS = {
  /** Layers in one layer stack, each counted as often as it is included. */
  layersPerStack: 20_000,
  /** Sublayers within sublayers, and arcs that lead to further arcs. */
  nesting: 256,
  /** Arcs that one prim has, direct or not. */
  arcsPerPrim: 10_000,
  /** Names in the path of a composed prim. */
  primDepth: 1024,
  /** Prims that arcs bring in, with each prototype counted once. */
  prims: 50_000_000,
} as const;
