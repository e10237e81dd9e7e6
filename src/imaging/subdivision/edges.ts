/** The edges of a polygon mesh. A corner's edge is the one from it to the next corner of its face. */
export interface Edges {
  count: number;
  /** Two points an edge. */
  ends: Int32Array;
  ofCorner: Int32Array;
  /** Two an edge: the first corners that have it. The second is -1 on a boundary. */
  corners: Int32Array;
  /** 1 where an edge does not lie between two faces that agree on their winding. */
  open: Uint8Array;
  /** The edge between two points, or -1. */
  find(a: number, b: number): number;
}

export function findEdges(counts: Int32Array, indices: Int32Array): Edges {
  const ends = new Int32Array(indices.length * 2);
  const corners = new Int32Array(indices.length * 2).fill(-1);
  const ofCorner = new Int32Array(indices.length);
  const open = new Uint8Array(indices.length);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(indices.length * 2 + 2))).fill(-1);

  const findSlot = (a: number, b: number) => {
    let slot = (Math.imul(Math.min(a, b), 0x9e3779b1) + Math.imul(Math.max(a, b), 0x85ebca6b)) >>> 4;
    for (; ; slot++) {
      slot &= table.length - 1;
      const at = table[slot] * 2;
      if (at < 0 || (ends[at] === a && ends[at + 1] === b) || (ends[at] === b && ends[at + 1] === a)) return slot;
    }
  };

  let count = 0;
  for (let face = 0, first = 0; face < counts.length; first += counts[face++]) {
    for (let k = 0; k < counts[face]; k++) {
      const from = indices[first + k];
      const to = indices[first + ((k + 1) % counts[face])];
      const slot = findSlot(from, to);
      let edge = table[slot];
      if (edge < 0) {
        edge = table[slot] = count++;
        ends[edge * 2] = from;
        ends[edge * 2 + 1] = to;
        corners[edge * 2] = first + k;
        open[edge] = 1;
      } else if (corners[edge * 2 + 1] < 0) {
        corners[edge * 2 + 1] = first + k;
        open[edge] = ends[edge * 2] === from ? 1 : 0;
      } else {
        open[edge] = 1;
      }
      ofCorner[first + k] = edge;
    }
  }
  return { count, ends, ofCorner, corners, open, find: (a, b) => table[findSlot(a, b)] };
}
