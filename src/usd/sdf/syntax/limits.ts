/** How deep prims, variants, dictionaries and paths may nest. Anything deeper is refused, not left to the call stack. */
export const MAX_NESTING = 512;

/** The most bytes that one array value may take in memory. */
export const MAX_ARRAY_BYTES = 2 ** 31;
