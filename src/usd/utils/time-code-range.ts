const NUMBER = '\\s*([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)';

/** Evenly spaced time codes, from a start up to and including an end. */
export class TimeCodeRange implements Iterable<number> {
  readonly start: number;
  readonly end: number;
  readonly stride: number;
  /** How many time codes it holds. */
  readonly length: number;

  /** Empty without arguments. Throws a `RangeError` unless the stride leads from the start to the end. */
  constructor(start?: number, end = start, stride = start !== undefined && end !== undefined && end < start ? -1 : 1) {
    this.start = start ?? 0;
    this.end = end ?? -1;
    this.stride = stride;
    if (start !== undefined) checkRange(this.start, this.end, stride);
    this.length = Math.floor((this.end - this.start + stride) / stride);
  }

  /** Reads `7`, `101:105`, `105:101` or `101:109x2`. Throws a `RangeError` that quotes anything else. */
  static fromFrameSpec(spec: string): TimeCodeRange {
    if (spec === '') return new TimeCodeRange();
    const match = new RegExp(`^${NUMBER}(?::${NUMBER}(?:x${NUMBER})?)?$`).exec(spec);
    if (!match) throw new RangeError(`Invalid FrameSpec "${spec}": expected START, START:END or START:ENDxSTRIDE`);
    return new TimeCodeRange(
      ...match
        .slice(1)
        .filter((part) => part !== undefined)
        .map(Number),
    );
  }

  *[Symbol.iterator](): Iterator<number> {
    for (let step = 0; step < this.length; step++) yield this.start + this.stride * step;
  }

  isEmpty(): boolean {
    return this.length === 0;
  }

  equals(other: TimeCodeRange): boolean {
    return this.start === other.start && this.end === other.end && this.stride === other.stride;
  }

  /** As a frame spec, or `NONE`. */
  toString(): string {
    if (this.isEmpty()) return 'NONE';
    const end = this.end === this.start ? '' : `:${this.end}`;
    return `${this.start}${end}${Math.abs(this.stride) === 1 ? '' : `x${this.stride}`}`;
  }
}

function checkRange(start: number, end: number, stride: number): void {
  const fail = (cause: string) => new RangeError(`Invalid time code range ${start}:${end}x${stride}: ${cause}`);
  if (![start, end, stride].every((value) => Math.abs(value) < Number.MAX_VALUE))
    throw fail('its numbers must be finite');
  if (stride === 0) throw fail('the stride cannot be zero');
  if (Math.sign(end - start) === -Math.sign(stride)) throw fail('the stride leads away from the end');
}
