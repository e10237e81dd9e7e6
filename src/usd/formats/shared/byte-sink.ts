/** Writes little-endian numbers into a buffer that grows. */
export class ByteSink {
  /** Lowering it takes back what was written. */
  length = 0;
  private bytes = new Uint8Array(256);
  private view = new DataView(this.bytes.buffer);

  /** What was written from `start` on. It is valid until the next write. */
  written(start = 0): Uint8Array {
    return this.bytes.subarray(start, this.length);
  }

  append({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
    const at = this.reserve(byteLength);
    this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
  }

  zeros(count: number): void {
    const at = this.reserve(count);
    this.bytes.fill(0, at, this.length);
  }

  uint8(value: number): void {
    const at = this.reserve(1);
    this.bytes[at] = value;
  }

  uint16(value: number): void {
    const at = this.reserve(2);
    this.view.setUint16(at, value, true);
  }

  /** Signed numbers too. */
  uint32(value: number): void {
    const at = this.reserve(4);
    this.view.setUint32(at, value, true);
  }

  uint64(value: number): void {
    this.uint32(value);
    this.uint32(value / 2 ** 32);
  }

  bigInt64(value: bigint): void {
    const at = this.reserve(8);
    this.view.setBigInt64(at, value, true);
  }

  float32(value: number): void {
    const at = this.reserve(4);
    this.view.setFloat32(at, value, true);
  }

  float64(value: number): void {
    const at = this.reserve(8);
    this.view.setFloat64(at, value, true);
  }

  /** A length, and then the items. */
  list<T>(items: readonly T[], writeItem: (item: T) => void): void {
    this.uint64(items.length);
    for (const item of items) writeItem(item);
  }

  private reserve(size: number): number {
    const at = this.length;
    this.length += size;
    if (this.length > this.bytes.length) {
      const larger = new Uint8Array(Math.max(this.length, Math.floor(this.bytes.length * 1.5)));
      larger.set(this.bytes);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    return at;
  }
}
