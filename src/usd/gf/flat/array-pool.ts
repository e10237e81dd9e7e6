export interface NumericArrayClass<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): T;
  new (source: number | ArrayLike<number>): T;
}

/** Engines keep the smallest typed arrays on their own heap, and larger ones are worth a buffer each. */
const MIN_POOLED_BYTES = 65;
const MAX_POOLED_BYTES = 1 << 12;
const MAX_SLAB_BYTES = 1 << 16;

/** Hands out small typed arrays as views into shared buffers, since a buffer costs far more to make and collect than a view. */
export class ArrayPool {
  private slab: ArrayBuffer | undefined = undefined;
  private slabSize = 0;
  private used = 0;

  allocate<T>(TypedArray: NumericArrayClass<T>, length: number): T {
    const size = length * TypedArray.BYTES_PER_ELEMENT;
    if (size < MIN_POOLED_BYTES || size > MAX_POOLED_BYTES) return new TypedArray(length);
    if (!this.slab || this.used + size > this.slabSize) {
      this.slabSize = Math.min(MAX_SLAB_BYTES, 2 * this.slabSize + MAX_POOLED_BYTES);
      this.slab = new ArrayBuffer(this.slabSize);
      this.used = 0;
    }
    const array = new TypedArray(this.slab, this.used, length);
    this.used += (size + 7) & ~7;
    return array;
  }
}
