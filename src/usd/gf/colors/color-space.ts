/** What it takes to bring a colour to linear Rec. 709, in which everything is drawn. */
export interface ColorSpace {
  gamma: number;
  /** The offset of a curve that starts with a straight piece, as sRGB's does. */
  linearBias: number;
  /** The matrix for a row of linear colour. Absent where the primaries are Rec. 709's. */
  toRec709?: readonly number[];
}

type Colors = number[] | Float32Array;

export const LINEAR_COLOR: ColorSpace = { gamma: 1, linearBias: 0 };
export const SRGB_COLOR: ColorSpace = { gamma: 2.4, linearBias: 0.055 };

export const isSameColorSpace = (a: ColorSpace, b: ColorSpace): boolean =>
  a.gamma === b.gamma && a.linearBias === b.linearBias && `${a.toRec709}` === `${b.toRec709}`;

/** The function from a stored value to a linear one. */
export function decodingCurve({ gamma, linearBias: bias }: ColorSpace): (value: number) => number {
  if (gamma === 1) return (value) => value;
  const curve = (value: number) => ((value + bias) / (1 + bias)) ** gamma;
  const knee = bias / (gamma - 1);
  const slope = bias > 0 ? curve(knee) / knee : 1;
  return (value) => (value < knee ? value * slope : curve(value));
}

/** Converts linear colours in place. One outside Rec. 709 is clipped, since nothing reflects less than no light. */
export function convertPrimaries({ toRec709: matrix }: ColorSpace, colors: Colors, stride: number): void {
  for (let at = 0; matrix && at + 3 <= colors.length; at += stride) {
    const [red, green, blue] = [colors[at], colors[at + 1], colors[at + 2]];
    for (let i = 0; i < 3; i++)
      colors[at + i] = Math.max(0, red * matrix[i] + green * matrix[3 + i] + blue * matrix[6 + i]);
  }
}

/** Converts colours of `stride` numbers each, in place, as GfColorSpace does. A fourth number is alpha, and stays. */
export function convertColors<List extends Colors>(space: ColorSpace, colors: List, stride: number): List {
  const decode = decodingCurve(space);
  const values: Colors = colors;
  for (let i = 0; space.gamma !== 1 && i < values.length; i++) if (i % stride < 3) values[i] = decode(values[i]);
  convertPrimaries(space, values, stride);
  return colors;
}
