import { indexOccurrences, listOwners } from '../geometry/geometry.ts';
import type { Stencils } from '../geometry/stencils.ts';
import { type Cage, listEdgeSharpness, type SubdivisionRules, soften } from './cage.ts';
import type { Edges } from './edges.ts';

/** The weight of a triangle's centre in its edges' points, under Catmull-Clark's `smooth` rule. */
const SMOOTH_TRIANGLE_WEIGHT = 0.47;

/**
 * Writes the stencils that make one level's points from the last's. All levels lie end to end in one buffer:
 * the old points start at `offset`, and the new ones, which begin with the centres of the faces, follow them.
 */
export class LevelWeights {
  readonly #sharpness: Float32Array;
  readonly #faceOfCorner: Int32Array;
  readonly #edgesAround: ReturnType<typeof indexOccurrences>;
  readonly #firstCentre: number;

  constructor(
    private readonly cage: Cage,
    private readonly edges: Edges,
    private readonly rules: SubdivisionRules,
    private readonly stencils: Stencils,
    private readonly offset: number,
  ) {
    this.#sharpness = listEdgeSharpness(cage, edges);
    this.#faceOfCorner = listOwners(cage.counts, cage.indices.length);
    this.#edgesAround = indexOccurrences(edges.ends.subarray(0, edges.count * 2), cage.pointCount);
    this.#firstCentre = offset + cage.pointCount;
  }

  write(): void {
    const { cage, stencils } = this;
    if (!this.rules.triangles) this.#writeCentres();
    for (let edge = 0; edge < this.edges.count; edge++) {
      this.#addEdgeTerms(edge);
      stencils.endOutput();
    }
    for (let point = 0; point < cage.pointCount; point++) {
      this.#addPointTerms(point);
      stencils.endOutput();
    }
  }

  #writeCentres(): void {
    const { counts, indices } = this.cage;
    for (let face = 0, first = 0; face < counts.length; first += counts[face++]) {
      for (let k = 0; k < counts[face]; k++) this.stencils.add(this.offset + indices[first + k], 1 / counts[face]);
      this.stencils.endOutput();
    }
  }

  #addEdgeTerms(edge: number): void {
    const { ends, corners } = this.edges;
    const smoothness = this.rules.linear ? 0 : 1 - Math.min(this.#sharpness[edge], 1);
    let wing = 0;
    if (smoothness > 0) {
      const left = corners[edge * 2];
      const right = corners[edge * 2 + 1];
      wing = (smoothness * (this.#wingWeight(left) + this.#wingWeight(right))) / 2;
      this.stencils.add(this.#wingSource(left), wing);
      this.stencils.add(this.#wingSource(right), wing);
    }
    this.stencils.add(this.offset + ends[edge * 2], 0.5 - wing);
    this.stencils.add(this.offset + ends[edge * 2 + 1], 0.5 - wing);
  }

  #wingWeight(corner: number): number {
    if (this.rules.triangles) return 1 / 8;
    const isTriangle = this.cage.counts[this.#faceOfCorner[corner]] === 3;
    return this.rules.smoothTriangles && isTriangle ? SMOOTH_TRIANGLE_WEIGHT : 1 / 4;
  }

  /** What a face contributes to the point of a corner's edge: its centre, or for Loop the opposite point. */
  #wingSource(corner: number): number {
    const face = this.#faceOfCorner[corner];
    if (!this.rules.triangles) return this.#firstCentre + face;
    return this.offset + this.cage.indices[face * 3 + ((corner + 2) % 3)];
  }

  /** Where sharpness runs out at this level, the rules before and after are blended by what was left of it. */
  #addPointTerms(point: number): void {
    const { starts, places } = this.#edgesAround;
    const isFixed = this.rules.linear || starts[point] === starts[point + 1];
    const own = isFixed ? Number.POSITIVE_INFINITY : this.cage.pointSharpness[point];
    // Three sharp edges make a corner, so a sharp point counts as three.
    let sharpBefore = own > 0 ? 3 : 0;
    let sharpAfter = own > 1 ? 3 : 0;
    let fading = sharpBefore > sharpAfter ? 1 : 0;
    let fadingSum = fading ? own : 0;
    for (let at = starts[point]; at < starts[point + 1]; at++) {
      const sharpness = this.#sharpness[places[at] >> 1];
      if (sharpness <= 0) continue;
      sharpBefore++;
      if (soften(sharpness) > 0) sharpAfter++;
      else {
        fading++;
        fadingSum += sharpness;
      }
    }
    const share = fading === 0 ? 1 : fadingSum / fading;
    this.#addRuleTerms(point, sharpBefore, 0, share);
    if (share < 1) this.#addRuleTerms(point, sharpAfter, 1, 1 - share);
  }

  #addRuleTerms(point: number, sharpEdges: number, sharpAbove: number, share: number): void {
    if (sharpEdges > 2) this.stencils.add(this.offset + point, share);
    else if (sharpEdges === 2) this.#addCreaseTerms(point, sharpAbove, share);
    else this.#addSmoothTerms(point, share);
  }

  #addCreaseTerms(point: number, sharpAbove: number, share: number): void {
    const { starts, places } = this.#edgesAround;
    this.stencils.add(this.offset + point, (share * 3) / 4);
    for (let at = starts[point]; at < starts[point + 1]; at++) {
      if (this.#sharpness[places[at] >> 1] > sharpAbove) {
        this.stencils.add(this.offset + this.edges.ends[places[at] ^ 1], share / 8);
      }
    }
  }

  #addSmoothTerms(point: number, share: number): void {
    const { starts, places } = this.#edgesAround;
    const { triangles } = this.rules;
    const valence = starts[point + 1] - starts[point];
    const loopRing = 5 / 8 - (3 / 8 + Math.cos((2 * Math.PI) / valence) / 4) ** 2;
    const weight = (share * (triangles ? loopRing : 1 / valence)) / valence;
    this.stencils.add(this.offset + point, share - weight * valence * (triangles ? 1 : 2));
    for (let at = starts[point]; at < starts[point + 1]; at++) {
      this.stencils.add(this.offset + this.edges.ends[places[at] ^ 1], weight);
      if (triangles) continue;
      // The corner that leaves this point along the edge names each face around it once.
      const corner = this.edges.corners[places[at]];
      this.stencils.add(this.#wingSource(corner < 0 ? this.edges.corners[places[at] ^ 1] : corner), weight);
    }
  }
}
