// Paints the sample scene's textures. Run `node scripts/sample/textures.js` from the project's root.
import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';

const clamp = (x) => Math.min(1, Math.max(0, x));
const lerp = (a, b, t) => a + (b - a) * t;
const mix = (a, b, t) => a.map((channel, i) => lerp(channel, b[i], clamp(t)));
const scale = (colour, by) => colour.map((channel) => channel * by);
const ease = (from, to, x) => ((t) => t * t * (3 - 2 * t))(clamp((x - from) / (to - from)));
const hash = (x, y, z) => Math.abs(Math.sin(x * 127.1 + y * 311.7 + z * 74.7) * 43758.5453) % 1;

function noise(point) {
  const [x, y, z] = point.map(Math.floor);
  const [u, v, w] = point.map((value) => ease(0, 1, value - Math.floor(value)));
  const edge = (j, k) => lerp(hash(x, j, k), hash(x + 1, j, k), u);
  return lerp(lerp(edge(y, z), edge(y + 1, z), v), lerp(edge(y, z + 1), edge(y + 1, z + 1), v), w);
}

const clouds = (point, size) => [1, 2, 4, 8, 16].reduce((sum, f) => sum + noise(scale(point, f * size)) / f, 0) / 1.94;

/** Turns a painter of directions into a painter of a lat-long map. */
const latLong = (paint) => (u, v) => {
  const [turn, tilt] = [(u - 0.25) * 2 * Math.PI, v * Math.PI];
  return paint([Math.cos(turn) * Math.sin(tilt), Math.cos(tilt), Math.sin(turn) * Math.sin(tilt)]);
};

function pixels(width, height, paint) {
  const at = (i) => paint(((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height);
  return Array.from({ length: width * height }, (_, i) => at(i));
}

function savePng(name, width, height, paint) {
  // Dropping the lowest bit makes noise compress much better, and does not show.
  const data = Uint8Array.from(pixels(width, height, paint).flat(), (channel) => (clamp(channel) * 255) & 0xfe);
  writeFileSync(`public/sample/textures/${name}`, encode({ width, height, data, channels: 3 }, { zlib: { level: 9 } }));
}

function saveHdr(name, width, height, paint) {
  const rgbe = pixels(width, height, paint).flatMap((colour) => {
    const exponent = Math.floor(Math.log2(Math.max(...colour))) + 1;
    return [...scale(colour, 256 / 2 ** exponent), exponent + 128];
  });
  const header = Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`);
  writeFileSync(`public/sample/textures/${name}`, Buffer.concat([header, Uint8Array.from(rgbe)]));
}

function ocean(point) {
  const height = clouds(point, 1.9);
  const sea = mix([0.04, 0.16, 0.42], [0.1, 0.45, 0.62], ease(0.38, 0.54, height));
  const land = mix([0.25, 0.5, 0.2], [0.72, 0.6, 0.38], ease(0.55, 0.7, height));
  const ice = ease(0.86, 0.9, Math.abs(point[1]) + (height - 0.5) * 0.4);
  return mix(mix(sea, land, ease(0.535, 0.545, height)), [0.95, 0.96, 0.98], ice);
}

const desert = (point) => mix([0.42, 0.16, 0.1], [0.9, 0.52, 0.28], ease(0.3, 0.7, clouds(point, 2.6)));

function giant(point) {
  const band = clouds([0, point[1] + 0.09 * clouds(point, 3), 0.5], 5);
  return mix([0.58, 0.36, 0.24], [0.96, 0.88, 0.72], ease(0.3, 0.62, band));
}

const sun = (point) => mix([1, 0.52, 0.1], [1, 0.9, 0.5], ease(0.3, 0.7, clouds(point, 5)));

/** A slate dial with inlaid rings and marks. The shade under the stand is painted, since Storm casts no shadows. */
function dial(u, v) {
  const [x, z] = [u * 2 - 1, v * 2 - 1];
  const [radius, turn] = [Math.hypot(x, z), Math.atan2(z, x) / (2 * Math.PI)];
  const line = (distance) => 1 - ease(0.001, 0.0035, Math.abs(distance));
  const spokes = (count, from, to) =>
    radius > from && radius < to ? line((turn - Math.round(turn * count) / count) * 2 * Math.PI * radius) : 0;
  const rings = [0.4, 0.62, 0.86, 0.93].map((ring) => line(radius - ring));
  const inlay = Math.max(...rings, spokes(12, 0.4, 0.93), spokes(120, 0.895, 0.93));
  const slate = mix([0.1, 0.13, 0.2], [0.16, 0.2, 0.29], clouds([x, 0, z], 2));
  return scale(mix(slate, [0.85, 0.68, 0.38], inlay), lerp(0.4, 1, ease(0.24, 0.42, radius)));
}

function dusk([x, y, z]) {
  const sunward = clamp(-0.62 * x + 0.42 * y + 0.66 * z);
  const horizon = mix([0.34, 0.24, 0.26], [1.5, 0.85, 0.45], sunward ** 2);
  const sky = mix(mix(horizon, [0.16, 0.22, 0.4], ease(0, 0.3, y)), [0.5, 0.6, 0.85], ease(0.35, 1, y));
  const cloudy = mix(sky, [1.3, 0.95, 0.8], 0.5 * ease(0.5, 0.8, clouds([x, y * 4, z], 2)) * ease(0.05, 0.3, y));
  const lit = mix(cloudy, [22, 17, 12], ease(0.965, 0.995, sunward));
  return mix(mix([0.012, 0.015, 0.026], scale(horizon, 0.25), ease(-0.45, 0, y) ** 2), lit, ease(-0.06, 0.05, y));
}

savePng('ocean.png', 384, 192, latLong(ocean));
savePng('desert.png', 192, 96, latLong(desert));
savePng('giant.png', 256, 128, latLong(giant));
savePng('sun.png', 192, 96, latLong(sun));
savePng('dial.png', 1024, 1024, dial);
saveHdr('dusk.hdr', 256, 128, latLong(dusk));
