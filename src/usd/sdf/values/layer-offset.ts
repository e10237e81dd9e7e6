const TOLERANCE = 1e-6;

/** Maps a layer's times to those of the layer that brings it in: `time * scale + offset`. */
export class LayerOffset {
  static readonly identity = new LayerOffset();

  constructor(
    readonly offset = 0,
    readonly scale = 1,
  ) {}

  get isIdentity(): boolean {
    return this.equals(LayerOffset.identity);
  }

  get isValid(): boolean {
    return Number.isFinite(this.offset) && Number.isFinite(this.scale);
  }

  apply(time: number): number {
    return time * this.scale + this.offset;
  }

  inverse(): LayerOffset {
    if (this.isIdentity) return this;
    const scale = this.scale === 0 ? Infinity : 1 / this.scale;
    return new LayerOffset(-this.offset * scale, scale);
  }

  /** The offset that applies `inner` first and then this one. */
  compose(inner: LayerOffset): LayerOffset {
    if (inner === LayerOffset.identity) return this;
    if (this === LayerOffset.identity) return inner;
    return new LayerOffset(this.scale * inner.offset + this.offset, this.scale * inner.scale);
  }

  /** Within a millionth, as in OpenUSD. */
  equals(other: LayerOffset): boolean {
    if (!this.isValid && !other.isValid) return true;
    return Math.abs(this.offset - other.offset) < TOLERANCE && Math.abs(this.scale - other.scale) < TOLERANCE;
  }
}
