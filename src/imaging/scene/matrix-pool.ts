const MATRICES_PER_BLOCK = 256;

/** Hands out matrices as views of larger blocks: a typed array with a buffer of its own is slow to make and to free. */
export class MatrixPool {
  #block = new ArrayBuffer(0);
  #used = MATRICES_PER_BLOCK;

  take(): Float64Array {
    const bytes = 16 * Float64Array.BYTES_PER_ELEMENT;
    if (this.#used === MATRICES_PER_BLOCK) {
      this.#block = new ArrayBuffer(MATRICES_PER_BLOCK * bytes);
      this.#used = 0;
    }
    return new Float64Array(this.#block, this.#used++ * bytes, 16);
  }
}
