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
