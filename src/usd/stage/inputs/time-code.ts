/** A plain number is a time code. Leaving a time out means `TimeCode.default`. */
export type Time = number | TimeCode;

/** A moment on a stage's timeline, the instant just before one, or the timeless "default". */
export class TimeCode {
  /** Reads default values and ignores animation. It sorts before every number. */
  static readonly default = new TimeCode(Number.NaN);
  /** Reads the first sample of any attribute. */
  static readonly earliest = new TimeCode(-Number.MAX_VALUE);

  constructor(
    /** NaN for the default time. */
    readonly value = 0,
    readonly isPreTime = false,
  ) {}

  static from(time: Time | undefined): TimeCode {
    return typeof time === 'number' ? new TimeCode(time) : (time ?? TimeCode.default);
  }

  /** The limit as time rises to `value`: the value before a jump there. */
  static preTime(value: number): TimeCode {
    return new TimeCode(value, true);
  }

  /** A step that stays distinct for times up to `maxValue`, even when layer offsets shrink it `maxCompression` times. */
  static safeStep(maxValue = 1e6, maxCompression = 10): number {
    return Number.EPSILON * maxValue * maxCompression * 2;
  }

  static compare(first: Time, second: Time): number {
    const [a, b] = [TimeCode.from(first), TimeCode.from(second)];
    if (a.isDefault || b.isDefault) return Number(b.isDefault) - Number(a.isDefault);
    if (a.value === b.value) return Number(b.isPreTime) - Number(a.isPreTime);
    return a.value < b.value ? -1 : 1;
  }

  get isDefault(): boolean {
    return Number.isNaN(this.value);
  }

  get isNumeric(): boolean {
    return !this.isDefault;
  }

  get isEarliest(): boolean {
    return this.value === -Number.MAX_VALUE;
  }

  equals(other: Time): boolean {
    return TimeCode.compare(this, other) === 0;
  }

  toString(): string {
    if (this.isDefault) return 'DEFAULT';
    return `${this.isPreTime ? 'PRE_TIME ' : ''}${this.isEarliest ? 'EARLIEST' : this.value}`;
  }
}

/** The number in `time`, or NaN for the default time. */
export function timeValue(time: Time | undefined): number {
  return typeof time === 'number' ? time : (time?.value ?? Number.NaN);
}
