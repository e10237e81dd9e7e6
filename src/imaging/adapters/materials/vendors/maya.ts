import { findColorSpace } from '../../../../usd/gf/index.ts';
// The nodes that Maya's exporter adds to MaterialX.
import { isImage, isLink, type NetworkBuilder, type Term, type Terms } from './building/network-builder.ts';
import type { ShaderInputs, Translator } from './building/shader-inputs.ts';
import { standardSurface } from './building/surfaces.ts';
import { amend, BLACK } from './building/textures.ts';

const GRAY = [0.5, 0.5, 0.5];
/** Maya's highlights are about as strong as this index of refraction gives. */
const HIGHLIGHT_IOR = 2;

const surface =
  (name: string, highlight: (inputs: ShaderInputs) => Terms): Translator =>
  (inputs, graph) => {
    graph.caveats.add(`Maya's ${name} shader is shown approximately.`);
    return standardSurface(graph, {
      base: inputs.term('diffuse', 0.8),
      base_color: inputs.term('color', GRAY),
      specular_color: inputs.term('specularColor', GRAY),
      specular_IOR: HIGHLIGHT_IOR,
      emission: 1,
      emission_color: inputs.term('incandescence', BLACK),
      opacity: graph.oneMinus('color3', inputs.term('transparency', BLACK)),
      normal: inputs.all.normalCamera,
      ...highlight(inputs),
    });
  };

/** Maya names an image's colour space on the node after it. */
function inColorSpace(graph: NetworkBuilder, color: Term, name: string | undefined): Term {
  const colorSpace = findColorSpace(name ?? '');
  const file = isLink(color) ? graph.nodes.get(color.node)?.values.get('file') : undefined;
  return colorSpace && isLink(color) && isImage(file) ? amend(graph, color, { file: { ...file, colorSpace } }) : color;
}

const fileTexture =
  (type: string): Translator =>
  (inputs, graph) => {
    const texel = inColorSpace(
      graph,
      inputs.term('inColor', inputs.term('defaultColor', 0.5)),
      inputs.text('colorSpace'),
    );
    const exposure = 2 ** inputs.number('exposure');
    const exposed = graph.times(type, texel, type === 'color4' ? [exposure, exposure, exposure, 1] : exposure);
    const graded = graph.plus(
      type,
      graph.times(type, exposed, inputs.term('colorGain', 1)),
      inputs.term('colorOffset', 0),
    );
    return inputs.number('invert') ? graph.oneMinus(type, graded) : graded;
  };

/** The frame turns about the middle of the tile, and so does the picture within it. */
const place2dTexture: Translator = (inputs, graph) => {
  const turn = (uv: Term, radians: number) => {
    if (radians === 0) return uv;
    const turning = {
      in: graph.plus('vector2', uv, -0.5),
      rotation: (radians * 180) / Math.PI,
      translation: [0.5, 0.5],
    };
    return graph.add('UsdTransform2d', turning, 'result');
  };
  const framed = turn(inputs.term('uvCoord', graph.add('ND_texcoord_vector2')), inputs.number('rotateFrame'));
  const [coverage, shift] = [inputs.numbers('coverage', [1, 1]), inputs.numbers('translateFrame', [0, 0])];
  const scale = inputs.numbers('repeatUV', [1, 1]).map((repeat, axis) => repeat / (coverage[axis] || 1));
  const translation = inputs.numbers('offset', [0, 0]).map((offset, axis) => offset - shift[axis] * scale[axis]);
  return turn(graph.add('UsdTransform2d', { in: framed, scale, translation }, 'result'), inputs.number('rotateUV'));
};

const NODES = new Map<string, (type: string) => Translator>(
  Object.entries({
    lambert: () => surface('Lambert', () => ({ specular: 0 })),
    blinn: () =>
      surface('Blinn', (inputs) => ({
        specular: inputs.term('specularRollOff', 0.7),
        specular_roughness: Math.sqrt(Math.max(inputs.number('eccentricity', 0.3), 0)),
      })),
    phong: () =>
      surface('Phong', (inputs) => ({
        // A Phong lobe of exponent n is as wide as a microfacet lobe with α² = 2 / (4n + 2), and α is roughness squared.
        specular_roughness: (2 * Math.max(inputs.number('cosinePower', 20), 0) + 1) ** -0.25,
      })),
    fileTexture,
    place2dTexture: () => place2dTexture,
    sRGBtoLinrec709: (): Translator => (inputs, graph) => inColorSpace(graph, inputs.term('in', 0), 'srgb_texture'),
  }),
);

export function findMayaNode(id: string): Translator | undefined {
  const [, name, type] = /^MayaND_([^_]+)_(\w+)$/.exec(id) ?? [];
  return NODES.get(name)?.(type);
}
