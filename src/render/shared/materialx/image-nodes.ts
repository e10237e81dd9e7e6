import { mix, mx_place2d, vec2 } from 'three/tsl';
import type { ShaderNode } from '../../../imaging/index.ts';
import { convertTo, type Vec2, type Vec4 } from '../gpu/nodes.ts';
import { type NodeDefinition, type NodeOutputs, textInput } from '../shading/node-library.ts';
import type { ImageRequest, Wrap } from '../textures/image-texture.ts';
import { fromTangentFrame } from './geometry.ts';
import type { NodeInterface } from './node-interfaces.ts';
import { Ports } from './ports.ts';

const WRAPS = new Map<string | undefined, Wrap>([
  ['clamp', 'clamp'],
  ['mirror', 'mirror'],
  ['constant', 'black'],
  ['black', 'black'],
]);

/** The gamma spaces are close enough to sRGB's curve. Primaries are not converted. */
function colorSpaceOf(name: string | undefined, isColor: boolean): ImageRequest['colorSpace'] {
  if (!isColor) return 'raw';
  if (!name) return 'auto';
  return !name.startsWith('lin') && /srgb|gamma|g1\d|g2\d|display/i.test(name) ? 'sRGB' : 'raw';
}

function requestOf(node: ShaderNode, definition: NodeInterface): ImageRequest {
  const file = node.values.get('file');
  const asset = typeof file === 'object' && !Array.isArray(file) ? file : { assetPath: '' };
  const isColor = Object.values(definition.outputs).some((type) => type.startsWith('color'));
  const wrapOf = (...names: string[]) =>
    WRAPS.get(names.map((name) => textInput(node, name)).find(Boolean)) ?? 'repeat';
  const wrap: ImageRequest['wrap'] = [wrapOf('uaddressmode', 'wrapS'), wrapOf('vaddressmode', 'wrapT')];
  return { asset, colorSpace: colorSpaceOf(asset.colorSpace, isColor), wrap, premultiplied: false };
}

interface ImageKind {
  coordinates(ports: Ports): Vec2;
  outputs(texel: Vec4, ports: Ports): NodeOutputs;
}

const asIs: ImageKind['outputs'] = (texel, ports) => ports.out(texel);

/** glTF scales, turns and moves the coordinates, where `place2d` would do so to the picture. */
const gltfCoordinates = (ports: Ports): Vec2 => {
  const offset = ports.vec2('offset');
  const place = [
    ports.vec2('pivot'),
    ports.vec2('scale').reciprocal(),
    ports.float('rotate').negate(),
    offset.mul(vec2(-1, 1)),
  ] as const;
  return convertTo('vec2', mx_place2d(ports.vec2('texcoord'), ...place));
};

const IMAGE_KINDS = new Map<string, ImageKind>(
  Object.entries({
    image: { coordinates: (ports) => ports.vec2('texcoord'), outputs: asIs },
    tiledimage: {
      coordinates: (ports) =>
        ports
          .vec2('texcoord')
          .mul(ports.vec2('uvtiling'))
          .sub(ports.vec2('uvoffset'))
          .div(ports.vec2('realworldimagesize'))
          .mul(ports.vec2('realworldtilesize')),
      outputs: asIs,
    },
    gltf_image: {
      coordinates: gltfCoordinates,
      outputs: (texel, ports) =>
        ports.out('factor' in ports.definition.inputs ? texel.mul(ports.vec4('factor')) : texel),
    },
    gltf_colorimage: {
      coordinates: gltfCoordinates,
      outputs(texel, ports) {
        const color = texel.mul(ports.vec4('color')).mul(ports.vec4('geomcolor'));
        return ports.out(color.rgb, color.a);
      },
    },
    gltf_normalmap: {
      coordinates: gltfCoordinates,
      outputs: (texel, ports) => ports.out(fromTangentFrame(ports.inputs.point, texel.rgb.mul(2).sub(1))),
    },
    UsdUVTexture: {
      coordinates: (ports) => ports.vec2('st'),
      outputs(texel, ports) {
        const value = texel.mul(ports.vec4('scale')).add(ports.vec4('bias'));
        return ports.out(value.r, value.g, value.b, value.a, value.rgb, value);
      },
    },
  } satisfies Record<string, ImageKind>),
);

/** The node of a definition that reads an image. Nothing for any other. */
export function imageNode(definition: NodeInterface): NodeDefinition | undefined {
  const kind = IMAGE_KINDS.get(definition.node);
  if (!kind) return undefined;
  return {
    images: (node) => new Map([['file', requestOf(node, definition)]]),
    build(inputs) {
      const ports = new Ports(inputs, definition);
      const { texel, isPresent } = inputs.sample('file', kind.coordinates(ports));
      return kind.outputs(
        mix(ports.vec4('default' in definition.inputs ? 'default' : 'fallback'), texel, isPresent),
        ports,
      );
    },
  };
}
