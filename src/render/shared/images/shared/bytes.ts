export const dataViewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
  new Uint8Array(buffer, byteOffset, byteLength);

export const textAt = (bytes: Uint8Array, start: number, length: number) =>
  String.fromCharCode(...bytes.subarray(start, start + length));

/** Reads little-endian values in turn. Past the end it throws a `RangeError`, as a `DataView` does. */
export class ByteCursor {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {
    this.view = dataViewOf(bytes);
  }

  uint8 = () => this.view.getUint8(this.skip(1));
  uint16 = () => this.view.getUint16(this.skip(2), true);
  int32 = () => this.view.getInt32(this.skip(4), true);
  uint64 = () => Number(this.view.getBigUint64(this.skip(8), true));

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  /** Text that ends with a zero byte. */
  text(): string {
    const text = new TextDecoder().decode(this.take(this.bytes.indexOf(0, this.at) - this.at));
    this.skip(1);
    return text;
  }

  private skip(length: number): number {
    const start = this.at;
    if (!(length >= 0 && start + length <= this.bytes.length)) throw new RangeError('The data ends too soon.');
    this.at += length;
    return start;
  }
}
