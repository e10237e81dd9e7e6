// Mikkelsen's hex tiling (2022): an image is laid on each hexagon of a grid at random, and three are blended anywhere.
import { dot, float, mix, vec2, vec3, vec4 } from 'three/tsl';
import { type Float, unit, type Vec2, type Vec3, type Vec4 } from '../gpu/nodes.ts';
import { alongFrame, decodeNormal, frameOf } from './geometry-nodes.ts';
import { EPSILON, pick, slopesOf, turn2d, turn3d } from './operations.ts';
import type { Ports } from './ports.ts';

/** How many hexagons lie along one unit of the coordinates. */
const DENSITY = 2 * Math.sqrt(3);
const ROW_HEIGHT = Math.sqrt(3) / 2;

interface Tile {
  texel: Vec4;
  /** In radians. */
  angle: Float;
}

/** Two random numbers for a hexagon, by the hash that MaterialX uses. */
function randomPair(hexagon: Vec2): Vec2 {
  const scattered = hexagon
    .add(0.12345)
    .xyx.mul(vec3(0.1031, 0.103, 0.0973))
    .fract();
  const stirred = scattered.add(dot(scattered, scattered.yzx.add(33.33)));
  return stirred.xx.add(stirred.yz).mul(stirred.zy).fract();
}

/** MaterialX lays its grid out from the top of the image. */
const flipped = ({ x, y }: Vec2) => vec2(x, y.oneMinus());

/** The three hexagons about a point, and how near it is to each. */
function tilesAt(ports: Ports): { tiles: Tile[]; nearness: Vec3 } {
  const st = flipped(ports.vec2('texcoord').mul(ports.vec2('tiling')));
  const row = st.y.div(ROW_HEIGHT);
  const skewed = vec2(st.x.sub(row.div(2)), row).mul(DENSITY);
  const { x, y } = skewed.fract();
  const upper = float(x.add(y).greaterThanEqual(1));
  const lower = upper.oneMinus();
  const [image, [across, up]] = [ports.inputs.image('file'), slopesOf(st)];
  const within = (name: string, share: Vec2) => {
    const range = ports.vec2(`${name}range`);
    return share.mul(range.y.sub(range.x)).add(range.x);
  };

  const tiles = [vec2(upper), vec2(upper, lower), vec2(lower, upper)].map((corner): Tile => {
    const hexagon = skewed.floor().add(corner);
    const center = vec2(hexagon.x.add(hexagon.y.div(2)), hexagon.y.mul(ROW_HEIGHT)).div(DENSITY);
    const random = randomPair(hexagon);
    const angle = within('rotation', random.mul(ports.float('rotation'))).x.radians();
    const scale = mix(float(1), within('scale', random).y, ports.float('scale'));
    const place = (vector: Vec2) => turn2d(vector, angle).div(scale);
    const moved = place(st.sub(center))
      .add(center)
      .add(within('offset', random.mul(ports.float('offset'))));
    const { texel, isPresent } = image.sample(flipped(moved), [
      place(across).mul(vec2(1, -1)),
      place(up).mul(vec2(1, -1)),
    ]);
    return { angle, texel: mix(ports.vec4('default'), texel, isPresent) };
  });
  return { tiles, nearness: vec3(x.add(y).oneMinus(), upper.sub(y), upper.sub(x)).abs() };
}

const asShares = (weights: Vec3) => weights.div(dot(weights, vec3(1)).max(1e-30));

/** A falloff above a half sharpens the seams, along Schlick's gain curve. */
function sharesOf(nearness: Vec3, emphasis: Vec3, falloff: Float): Vec3 {
  const shares = asShares(nearness.max(1e-4).pow(vec3(7)).mul(emphasis));
  const bend = shares.mul(-2).add(1).mul(falloff.clamp(0.001, 0.999).reciprocal().sub(2));
  return asShares(
    pick(vec4(shares, 0).lessThan(vec4(0.5)), shares.div(bend.add(1)), bend.sub(shares).div(bend.sub(1))).xyz,
  );
}

const weighted = ([a, b, c]: Vec3[], { x, y, z }: Vec3) => a.mul(x).add(b.mul(y)).add(c.mul(z));

export function hexTiledImage(ports: Ports): Vec4 {
  const { tiles, nearness } = tilesAt(ports);
  const colors = tiles.map(({ texel }) => texel.rgb);
  const [a, b, c] = colors.map((color) => dot(color, ports.vec3('lumacoeffs')));
  const emphasis = mix(vec3(1), vec3(a, b, c), ports.float('falloffcontrast'));
  const alphas = vec3(tiles[0].texel.a, tiles[1].texel.a, tiles[2].texel.a);
  const falloff = ports.float('falloff');
  return vec4(
    weighted(colors, sharesOf(nearness, emphasis, falloff)),
    dot(alphas, sharesOf(nearness, vec3(1), falloff)),
  );
}

/** Blends slopes rather than normals, each turned back as far as its tile's coordinates were turned. */
export function hexTiledNormal(ports: Ports): Vec3 {
  const { tiles, nearness } = tilesAt(ports);
  const [tangent, bitangent, normal] = frameOf(ports);
  const strength = ports.float('strength');
  const scale = vec3(strength, strength.mul(ports.float('flip_g').mul(-2).add(1)), 1);
  const slopes = tiles.map(({ texel, angle }) => {
    const turned = (axis: Vec3) => turn3d(axis, angle, normal);
    const bent = alongFrame([turned(tangent), turned(bitangent), normal], decodeNormal(texel.rgb).mul(scale));
    const height = dot(normal, bent);
    return bent.sub(normal.mul(height)).div(height.abs().max(EPSILON));
  });
  return unit(normal.add(weighted(slopes, sharesOf(nearness, vec3(1), ports.float('falloff')))));
}
