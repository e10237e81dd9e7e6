// Pieces of usda text that many tests need.

/** A prim at a place, with any further lines inside it and metadata before it. */
export const placed = (type, name, position, body = '', metadata = '') =>
  `def ${type} "${name}" (${metadata}) {
    double3 xformOp:translate = (${position})
    uniform token[] xformOpOrder = ["xformOp:translate"]
    ${body}
  }`;

export const coloured = (rgb) => `color3f[] primvars:displayColor = [(${rgb})]`;

/** A camera on +Z that sees a square of this size about the origin, without perspective. */
export const flatCamera = (size, name = 'main_cam') =>
  placed(
    'Camera',
    name,
    '0, 0, 20',
    `token projection = "orthographic"\nfloat horizontalAperture = ${10 * size}\nfloat verticalAperture = ${10 * size}`,
  );

export const RATE = 48_000;

/** One second that rises from 0 to 1, so that a sample tells how far into the file it is. */
export function ramp() {
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  for (const [at, value] of [
    [4, 36 + 2 * RATE],
    [16, 16],
    [20, 0x10001],
    [24, RATE],
    [28, 2 * RATE],
    [32, 0x100002],
    [40, 2 * RATE],
  ])
    header.writeUInt32LE(value, at);
  return Buffer.concat([
    header,
    Buffer.from(Int16Array.from({ length: RATE }, (_, index) => (index / RATE) * 32767).buffer),
  ]);
}
