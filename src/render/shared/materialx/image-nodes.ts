// Nodes that read images.
import { atan, dot, float, mix, vec2, vec3 } from 'three/tsl';
import type { ShaderNode, TextureAsset } from '../../../imaging/index.ts';
import { unit, type Vec2, type Vec4 } from '../gpu/nodes.ts';
import { type NodeDefinition, textInput } from '../shading/node-library.ts';
import { nameIfCommon } from '../textures/image-color-space.ts';
import type { ImageRequest, Wrap } from '../textures/image-texture.ts';
import { alongFrame, decodeNormal, frameOf } from './geometry-nodes.ts';
import { hexTiledImage, hexTiledNormal } from './hex-tiling.ts';
import { readImage } from './image-reading.ts';
import { place2d } from './math-nodes.ts';
import type { NodeInterface } from './node-interfaces.ts';
import { powerOfMagnitude } from './operations.ts';
import { type Choices, type Compute, type Patterns, patternNode } from './pattern.ts';
import type { Ports } from './ports.ts';

const BORDERS: unknown[] = ['constant', 'black'];

/** The inputs that say what lies beyond an image along s, and along t. */
const ADDRESS_INPUTS = [
  ['uaddressmode', 'wrapS'],
  ['vaddressmode', 'wrapT'],
];

/** The shader draws a border itself, over the clamped image. */
const wrapOf = (mode: string | undefined): Wrap =>
  mode === 'clamp' || BORDERS.includes(mode) ? 'clamp' : mode === 'mirror' ? mode : 'repeat';

/** With no colour space named anywhere, the file decides. */
function colorSpaceOf(asset: TextureAsset, isColor: boolean): ImageRequest['colorSpace'] {
  if (!isColor) return 'raw';
  const space = asset.colorSpace ?? asset.inheritedColorSpace;
  return space ? nameIfCommon(space) : 'auto';
}

function requestOf(node: ShaderNode, definition: NodeInterface, input: string): ImageRequest {
  const file = node.values.get(input);
  const asset = typeof file === 'object' && !Array.isArray(file) ? file : { assetPath: '' };
  const isColor = Object.values(definition.outputs).some((type) => type.startsWith('color'));
  const [s, t] = ADDRESS_INPUTS.map(([name, usdName]) => wrapOf(textInput(node, name) ?? textInput(node, usdName)));
  const wrap: ImageRequest['wrap'] = [s, definition.node === 'latlongimage' ? 'mirror' : t];
  const layer = textInput(node, input.replace('file', 'layer')) || undefined;
  return { asset, colorSpace: colorSpaceOf(asset, isColor), wrap, premultiplied: false, layer };
}

function read(ports: Ports, { text }: Choices, st: Vec2, file = 'file'): Vec4 {
  const [s, t] = ADDRESS_INPUTS.map(([name, usdName]) => BORDERS.includes(text[name] ?? text[usdName]));
  const fallback = ports.vec4('default' in ports.definition.inputs ? 'default' : 'fallback');
  return readImage(ports.inputs.image(file), st, { filter: text.filtertype, hasBorder: [s, t], fallback });
}

/** glTF scales, turns and moves the coordinates, where `place2d` would do so to the picture. */
function readGltf(ports: Ports, choices: Choices): Vec4 {
  // The library's graph for a colour image takes no notice of its order.
  const hasOrder = 'operationorder' in ports.definition.inputs && ports.definition.node !== 'gltf_colorimage';
  const st = place2d(ports.vec2('texcoord'), {
    pivot: ports.vec2('pivot'),
    scale: ports.vec2('scale').reciprocal(),
    rotate: ports.float('rotate').negate(),
    offset: ports.vec2('offset').mul(vec2(-1, 1)),
    isReversed: hasOrder ? ports.float('operationorder') : float(0),
  });
  return read(ports, choices, st);
}

/** Any less, and the weights would vanish. */
const LEAST_BLEND = 0.03;

const triplanar: Compute = (ports, choices) => {
  const { x, y, z } = ports.vec3('position');
  const { upaxis = 2 } = choices.numbers;
  const alongX = read(ports, choices, upaxis === 2 ? vec2(y, z) : vec2(z, y), 'filex');
  const alongY = read(ports, choices, upaxis === 0 ? vec2(z, x) : vec2(x, z), 'filey');
  const alongZ = read(ports, choices, upaxis === 0 ? vec2(y.negate(), x) : vec2(x, y), 'filez');
  const weights = powerOfMagnitude(
    unit(ports.vec3('normal')),
    ports.float('blend').clamp(LEAST_BLEND, 1).reciprocal(),
  ).xyz;
  return alongX
    .mul(weights.x)
    .add(alongY.mul(weights.y))
    .add(alongZ.mul(weights.z))
    .div(dot(weights, vec3(1)).max(1e-30));
};

const IMAGE_PATTERNS: Patterns = {
  image: (ports, choices) => read(ports, choices, ports.vec2('texcoord')),
  tiledimage(ports, choices) {
    const st = ports.vec2('texcoord').mul(ports.vec2('uvtiling')).sub(ports.vec2('uvoffset'));
    return read(ports, choices, st.div(ports.vec2('realworldimagesize')).mul(ports.vec2('realworldtilesize')));
  },
  latlongimage(ports, choices) {
    const { x, y, z } = ports.vec3('viewdir');
    const longitude = ports.float('rotation').radians().sub(atan(x, z));
    return read(ports, choices, vec2(longitude.div(2), y.clamp(-1, 1).asin()).div(Math.PI).add(0.5));
  },
  triplanarprojection: triplanar,
  hextiledimage: hexTiledImage,
  hextilednormalmap: hexTiledNormal,
  UsdUVTexture(ports, choices) {
    const value = read(ports, choices, ports.vec2('st')).mul(ports.vec4('scale')).add(ports.vec4('bias'));
    return [value.r, value.g, value.b, value.a, value.rgb, value];
  },

  gltf_image: (ports, choices) =>
    readGltf(ports, choices).mul('factor' in ports.definition.inputs ? ports.vec4('factor') : 1),
  gltf_colorimage(ports, choices) {
    const color = readGltf(ports, choices).mul(ports.vec4('color')).mul(ports.vec4('geomcolor'));
    return [color.rgb, color.a];
  },
  gltf_normalmap: (ports, choices) => alongFrame(frameOf(ports), decodeNormal(readGltf(ports, choices).rgb)),
  gltf_iridescence_thickness: (ports, choices) =>
    mix(ports.float('thicknessMax'), ports.float('thicknessMin'), readGltf(ports, choices).g),
  gltf_anisotropy_image(ports, choices) {
    const { r, g, b } = readGltf(ports, choices);
    return [
      b.mul(ports.float('anisotropy_strength')),
      atan(g.sub(0.5), r.sub(0.5)).add(ports.float('anisotropy_rotation')),
    ];
  },
};

/** The node of a definition that reads an image. Nothing for any other. */
export function imageNode(definition: NodeInterface): NodeDefinition | undefined {
  const compute = IMAGE_PATTERNS[definition.node];
  const files = Object.keys(definition.inputs).filter((name) => definition.inputs[name].type === 'filename');
  return (
    compute &&
    patternNode(definition, compute, (node) => new Map(files.map((name) => [name, requestOf(node, definition, name)])))
  );
}
