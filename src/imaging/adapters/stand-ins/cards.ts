import { isEmptyBox, Matrix4d } from '../../../usd/gf/index.ts';
import type { ParameterValue, ShaderNetwork, ShaderNode, TextureAsset } from '../../records/scene-material.ts';
import { type Drawable, type DrawContext, type DrawPrim, makeDrawable } from '../reading/drawable.ts';
import { readTexture } from '../reading/read-texture.ts';
import { readCardMatrix } from './card-matrix.ts';
import { readDrawModeColor, readDrawModeConstants, readModelBox } from './stand-ins.ts';

/** Each side of the box as it is seen from outside: which way the image's right and its top lie. */
const SIDES = [
  { name: 'XPos', out: [1, 0, 0], right: [0, 1, 0], up: [0, 0, 1] },
  { name: 'XNeg', out: [-1, 0, 0], right: [0, -1, 0], up: [0, 0, 1] },
  { name: 'YPos', out: [0, 1, 0], right: [-1, 0, 0], up: [0, 0, 1] },
  { name: 'YNeg', out: [0, -1, 0], right: [1, 0, 0], up: [0, 0, 1] },
  { name: 'ZPos', out: [0, 0, 1], right: [1, 0, 0], up: [0, 1, 0] },
  { name: 'ZNeg', out: [0, 0, -1], right: [1, 0, 0], up: [0, -1, 0] },
];
/** Anticlockwise from the top right, from -1 to 1. */
const CORNERS = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

/** The `cards` draw mode. */
export const drawCards: DrawPrim = (context) => {
  const { reader } = context;
  const textures = SIDES.map(({ name }) => readTexture(reader, reader.prim.getAttribute(`model:cardTexture${name}`)));
  const layout = reader.token('model:cardGeometry', 'cross');
  if (layout === 'fromTexture') return textures.flatMap((texture) => (texture ? placeByImage(context, texture) : []));
  const box = readModelBox(context);
  if (box.length !== 6 || isEmptyBox(box)) return [];
  return SIDES.flatMap(({ out, right, up }, side) => {
    // A side without an image shows the opposite one's, as if through the card.
    const shown = textures[side] ? side : side ^ 1;
    if (!textures[shown] && textures.some(Boolean)) return [];
    const signs = CORNERS.map(([u, v]) =>
      out.map((sign, axis) => (layout === 'box' ? sign : 0) + u * right[axis] + v * up[axis]),
    );
    const points = signs.flatMap((corner) =>
      corner.map((sign, axis) => (box[axis] * (1 - sign) + box[axis + 3] * (1 + sign)) / 2),
    );
    const axes = [SIDES[shown].right, SIDES[shown].up];
    const uvs = signs.flatMap((corner) =>
      axes.map((axis) => axis.reduce((sum, part, i) => sum + part * corner[i], 1) / 2),
    );
    return [makeCard(context, points, uvs, textures[shown])];
  });
};

function placeByImage(context: DrawContext, texture: TextureAsset): Drawable[] {
  const image = texture.identifier === undefined ? undefined : context.readAsset(texture.identifier);
  if (!image) return [];
  const worldToScreen = readCardMatrix(image);
  if (!worldToScreen) {
    context.reader.warn(
      'invalid-material',
      `No worldtoscreen matrix could be read from the card "${texture.assetPath}".`,
    );
    return [];
  }
  const screenToWorld = new Matrix4d(worldToScreen).getInverse();
  // Screen space has Y down.
  const points = CORNERS.flatMap(([u, v]) => Array.from(screenToWorld.transform([u, -v, 0])));
  return [
    makeCard(
      context,
      points,
      CORNERS.flat().map((sign) => (sign + 1) / 2),
      texture,
    ),
  ];
}

function makeCard(context: DrawContext, points: number[], uvs: number[], texture?: TextureAsset): Drawable {
  const geometry = {
    primitive: 'triangles' as const,
    positions: Float32Array.from(points),
    indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
    edges: Uint8Array.of(3, 6),
    primvars: new Map([['cardsUv', { size: 2, values: Float32Array.from(uvs) }]]),
  };
  const style = { cullBackFaces: true };
  if (!texture) return makeDrawable(geometry, { style, constants: readDrawModeConstants(context.reader) });
  const material = context.makeMaterial(makeCardNetwork(readDrawModeColor(context.reader), texture));
  return makeDrawable(geometry, { style, material });
}

/** An input's name, its type, and its value or the `node.output` that feeds it. */
type Input = [string, string, ParameterValue | { from: [string, string] }];

function makeNode(id: string, inputs: Input[]): ShaderNode {
  const node: ShaderNode = { id, values: new Map(), connections: new Map(), types: new Map() };
  for (const [name, type, value] of inputs) {
    node.types.set(name, type);
    if (typeof value === 'object' && 'from' in value)
      node.connections.set(name, { node: value.from[0], output: value.from[1] });
    else node.values.set(name, value);
  }
  return node;
}

function makeCardNetwork(color: number[], texture: TextureAsset): ShaderNetwork {
  const nodes = {
    uv: makeNode('UsdPrimvarReader_float2', [['varname', 'string', 'cardsUv']]),
    image: makeNode('UsdUVTexture', [
      ['file', 'asset', texture],
      ['st', 'float2', { from: ['uv', 'result'] }],
      ['fallback', 'float4', [...color, 1]],
      ['wrapS', 'token', 'clamp'],
      ['wrapT', 'token', 'clamp'],
    ]),
    surface: makeNode('UsdPreviewSurface', [
      ['diffuseColor', 'color3f', { from: ['image', 'rgb'] }],
      ['opacity', 'float', { from: ['image', 'a'] }],
      ['opacityThreshold', 'float', 0.1],
    ]),
  };
  return { surface: { node: 'surface', output: 'surface' }, nodes: new Map(Object.entries(nodes)) };
}
