// Models the sample scene's meshes. Run `node scripts/sample/shapes.js` from the project's root.
import { writeFileSync } from 'node:fs';

const TURN = 2 * Math.PI;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const text = (value) => (Array.isArray(value) ? `(${value.map(text).join(', ')})` : `${Number(value.toFixed(3))}`);
const list = (values) => `[${values.map(text).join(', ')}]`;
const prim = (type, name, lines) => `def ${type} "${name}"\n{\n${lines.map((line) => `    ${line}\n`).join('')}}\n`;
const random = (i, seed) => Math.abs(Math.sin(i * 12.9898 + seed * 78.233) * 43758.5453) % 1;

/** Turns a profile of [radius, height] rows, bottom first, about Y. `flute` scales the radius of each side. */
function lathe(name, profile, sides, { scheme = 'catmullClark', flute = () => 1, st } = {}) {
  const points = profile.flatMap(([radius, y], row) =>
    times(sides, (side) => {
      const [reach, angle] = [radius * flute(side, row), (side / sides) * TURN];
      return [reach * Math.sin(angle), y, reach * Math.cos(angle)];
    }),
  );
  const quads = (corner) =>
    times(profile.length - 1, (row) =>
      times(sides, (side) => [
        corner(row, side),
        corner(row, side + 1),
        corner(row + 1, side + 1),
        corner(row + 1, side),
      ]),
    ).flat(2);
  const indices = quads((row, side) => row * sides + (side % sides));
  const lines = [
    `int[] faceVertexCounts = ${list(times(indices.length / 4, () => 4))}`,
    `int[] faceVertexIndices = ${list(indices)}`,
    `point3f[] points = ${list(points)}`,
    `uniform token subdivisionScheme = "${scheme}"`,
  ];
  if (st) {
    const values = profile.flatMap((_, row) => times(sides + 1, (side) => st(row, side / sides)));
    lines.push(
      `texCoord2f[] primvars:st = ${list(values)} (interpolation = "faceVarying")`,
      `int[] primvars:st:indices = ${list(quads((row, side) => row * (sides + 1) + side))}`,
    );
  }
  return prim('Mesh', name, lines);
}

const rows = (numbers) => times(numbers.length / 2, (i) => numbers.slice(2 * i, 2 * i + 2));
const arc = (count, from, to) => times(count + 1, (i) => from + ((to - from) * i) / count);

const globe = arc(16, 0.02, Math.PI - 0.02).map((tilt) => [Math.sin(tilt), -Math.cos(tilt)]);
const hoop = arc(8, 0, TURN).map((angle) => [1 + 0.008 * Math.sin(angle), -0.008 * Math.cos(angle)]);
const dial = rows([3, 0, 2.99, 0, 2.4, 0, 1.2, 0, 0.002, 0]);
const dialSt = (row, u) => [Math.sin, Math.cos].map((axis) => 0.5 + (dial[row][0] / 6) * axis(u * TURN));
const rim = rows([
  0.01, -0.3, 3.1, -0.3, 3.2, -0.28, 3.2, -0.2, 3.1, -0.16, 3.1, 0.02, 3.06, 0.06, 2.98, 0.04, 2.96, -0.02,
]);
const stand = rows([
  0.78, 0, 0.8, 0.06, 0.74, 0.1, 0.6, 0.12, 0.56, 0.2, 0.3, 0.26, 0.15, 0.38, 0.12, 0.5, 0.24, 0.56, 0.24, 0.62, 0.1,
  0.68, 0.07, 0.8, 0.07, 1.3, 0.13, 1.36, 0.06, 1.42, 0.04, 1.6, 0.12, 1.7,
]);
const finial = rows([0.11, 0, 0.11, 0.04, 0.04, 0.06, 0.03, 0.12, 0.08, 0.16, 0.08, 0.22, 0.02, 0.27, 0.002, 0.36]);
const gear = rows([
  0.05, -0.02, 0.85, -0.02, 1, -0.02, 1, 0.02, 0.85, 0.02, 0.8, 0.005, 0.3, 0.005, 0.25, 0.04, 0.05, 0.04,
]);
const teeth = (side, row) => ((row === 2 || row === 3) && side % 4 < 2 ? 0.89 : 1);

const ROCKS = 700;
const rockPosition = (i) => {
  const [angle, radius] = [random(i, 1) * TURN, 1.72 + 0.13 * (random(i, 2) + random(i, 3))];
  return [radius * Math.sin(angle), 0.1 * (random(i, 4) - random(i, 5)), radius * Math.cos(angle)];
};

const prims = [
  lathe('Globe', globe, 32, { st: (row, u) => [u, row / 16] }),
  lathe('Hoop', hoop, 64),
  lathe('Dial', dial, 96, { scheme: 'none', st: dialSt }),
  lathe('Rim', rim, 64),
  lathe('Stand', stand, 32),
  lathe('Finial', finial, 16),
  lathe('Gear', gear, 96, { scheme: 'none', flute: teeth }),
  lathe('Rock', rows([0.1, -1, 0.9, -0.4, 0.8, 0.5, 0.1, 0.9]), 5, {
    scheme: 'none',
    flute: (side, row) => 0.7 + 0.6 * random(side, row),
  }),
  prim('PointInstancer', 'Belt', [
    `point3f[] positions = ${list(times(ROCKS, rockPosition))}`,
    `int[] protoIndices = ${list(times(ROCKS, () => 0))}`,
    `float3[] scales = ${list(times(ROCKS, (i) => times(3, (axis) => 0.006 + 0.022 * random(i, 6) ** 3 + 0.006 * random(i, axis))))}`,
  ]),
];
writeFileSync('public/sample/assets/shapes.usda', `#usda 1.0\n(\n    upAxis = "Y"\n)\n\n${prims.join('\n')}`);
