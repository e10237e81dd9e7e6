import { TimeCodeRange } from './time-code-range.ts';

/** The frames that a `--frames` argument names. */
export interface FrameSpec {
  ranges: TimeCodeRange[];
  /** The decimals that a file name needs to tell the frames apart: those of the finest stride. */
  minFloatPrecision: number;
}

/** Reads frame specs joined by commas, such as `1:10x0.5,20`. Throws a `RangeError` that quotes a bad one. */
export function parseFrameSpec(text: string): FrameSpec {
  const specs = text.split(',');
  return {
    ranges: specs.map((spec) => TimeCodeRange.fromFrameSpec(spec)),
    minFloatPrecision: Math.max(...specs.map((spec) => /x[^.]*\.(.*)/.exec(spec)?.[1].length ?? 0)),
  };
}
