import { findColorSpace } from '../../../../usd/gf/index.ts';
import { isLink, type NetworkBuilder, outputOf, type Term } from './building/network-builder.ts';
import type { ShaderInputs, Translator } from './building/shader-inputs.ts';
import { previewSurface, standardSurface, unlitSurface } from './building/surfaces.ts';
import { BLACK, findImageNode, place, sample, uvSet, WHITE } from './building/textures.ts';

const WRAPS = new Map<unknown, string>(Object.entries({ black: 'black', clamp: 'clamp', mirror: 'mirror' }));

/** How much of red, green and blue the brown and the red pigment of hair absorb. */
const EUMELANIN = [0.506, 0.841, 1.653];
const PHEOMELANIN = [0.343, 0.733, 1.924];
/** From the root of a fibre's absorption to the logarithm of the colour of many fibres. */
const SCATTERING_DEPTH = 5.9;

const hair: Translator = (inputs, graph) => {
  const amount = -Math.log(Math.min(Math.max(1 - inputs.number('melanin', 1), 1e-4), 1));
  const redness = Math.min(Math.max(inputs.number('melanin_redness', 0.5), 0), 1);
  const pigment = EUMELANIN.map((brown, at) =>
    Math.exp(-SCATTERING_DEPTH * Math.sqrt(amount * (brown + (PHEOMELANIN[at] - brown) * redness))),
  );
  const dyed = graph.times(
    'color3',
    inputs.term('base_color', WHITE),
    graph.times('color3', pigment, inputs.term('base', 1)),
  );
  return previewSurface(graph, {
    diffuseColor: graph.mix('color3', dyed, inputs.term('diffuse_color', WHITE), inputs.term('diffuse', 0)),
    roughness: Math.sqrt(Math.max(inputs.number('roughness', 0.2), 0)),
    ior: inputs.term('ior', 1.55),
    emissiveColor: graph.times('color3', inputs.term('emission_color', WHITE), inputs.term('emission', 0)),
    opacity: inputs.all.opacity,
  });
};

/** MaterialX has the same inputs. Arnold's normal is zero until something feeds it. */
const sameInMaterialX =
  (id: string): Translator =>
  ({ all }, graph) => {
    const isUnfedDirection = ([name, term]: [string, Term | undefined]) =>
      /normal$|tangent$/.test(name) && !isLink(term);
    return graph.add(id, Object.fromEntries(Object.entries(all).filter((input) => !isUnfedDirection(input))));
  };

const image: Translator = (inputs, graph) => {
  const file = inputs.image('filename');
  if (!file) return undefined;
  const both = (name: string, otherwise: number) => [...'st'].map((axis) => inputs.number(axis + name, otherwise));
  const scale = both('scale', 1).map((each, axis) => (both('flip', 0)[axis] ? -each : each));
  const translation = both('offset', 0).map((each, axis) => each * scale[axis] + both('flip', 0)[axis]);
  const varname = inputs.text('uvset');
  const uv = varname
    ? graph.add('UsdPrimvarReader_float2', { varname, fallback: uvSet(graph) }, 'result')
    : uvSet(graph);
  const [wrapS, wrapT] = ['swrap', 'twrap'].map((name) => WRAPS.get(inputs.text(name)) ?? 'repeat');
  const colorSpace = findColorSpace(inputs.text('color_space') ?? '') ?? file.colorSpace;
  const texel = sample(
    graph,
    { ...file, colorSpace },
    { st: place(graph, uv, { scale, translation }), wrapS, wrapT },
    {
      output: 'rgb',
      fallback: inputs.number('ignore_missing_textures')
        ? inputs.numbers('missing_texture_color', [0, 0, 0, 0])
        : [0.5, 0.5, 0.5],
      scale: inputs.numbers('multiply', WHITE),
      bias: inputs.numbers('offset', BLACK),
    },
  );
  return (output) => (/^[rgba]$/.test(output) ? outputOf(texel, output) : texel);
};

const userData: Translator = (inputs, graph) =>
  graph.add('UsdPrimvarReader_float4', { varname: inputs.text('attribute'), fallback: inputs.all.default }, 'result');

const normalMap: Translator = (inputs, graph) =>
  graph.add('ND_normalmap_float', { in: inputs.all.input, scale: inputs.all.strength });

const surface =
  (translate: Translator): Translator =>
  (inputs, graph) => {
    graph.caveats.add("Arnold's shaders are shown approximately.");
    return translate(inputs, graph);
  };

const lambert: Translator = (inputs, graph) =>
  standardSurface(graph, {
    base: inputs.term('Kd', 0.7),
    base_color: inputs.term('Kd_color', WHITE),
    specular: 0,
    opacity: inputs.all.opacity,
  });

const NODES = new Map<string, Translator>(
  Object.entries({
    standard_surface: surface(sameInMaterialX('ND_standard_surface_surfaceshader')),
    openpbr_surface: surface(sameInMaterialX('ND_open_pbr_surface_surfaceshader')),
    standard_hair: surface(hair),
    lambert: surface(lambert),
    flat: surface((inputs, graph) => unlitSurface(graph, { emissiveColor: inputs.term('color', WHITE) })),
    mix_shader: surface(
      (inputs) => inputs.all[inputs.number('mix', 0.5) > 0.5 ? 'shader2' : 'shader1'] ?? inputs.all.shader2,
    ),
    two_sided: surface(({ all }) => all.front ?? all.back),
    ray_switch_shader: ({ all }) => all.camera,
    ray_switch_rgba: ({ all }) => all.camera,
    image,
    normal_map: normalMap,
    user_data_float: userData,
    user_data_rgb: userData,
    user_data_rgba: userData,
    multiply: (inputs, graph) => graph.times('color3', inputs.term('input1', WHITE), inputs.term('input2', WHITE)),
    add: (inputs, graph) => graph.plus('color3', inputs.term('input1', BLACK), inputs.term('input2', BLACK)),
    complement: (inputs, graph) => graph.oneMinus('color3', inputs.term('input', WHITE)),
    mix_rgba: (inputs, graph) =>
      graph.mix('color3', inputs.term('input1', BLACK), inputs.term('input2', WHITE), inputs.term('mix', 0.5)),
  } satisfies Record<string, Translator>),
);

/** What only adjusts an image is passed over, so that the image still shows. A bump map gives way to the normal under it. */
function passOver(id: string, inputs: ShaderInputs, graph: NetworkBuilder): Term | undefined {
  graph.caveats.add(`The shader ${id} is passed over.`);
  if (/bump[23]d$/.test(id)) return isLink(inputs.all.normal) ? inputs.all.normal : undefined;
  return findImageNode(graph, inputs.all.input) ? inputs.all.input : undefined;
}

export function findArnoldNode(id: string): Translator | undefined {
  if (!id.startsWith('arnold:')) return undefined;
  const name = id.slice('arnold:'.length);
  const adjusts = /^(?:color_correct|range|clamp|uv_transform|bump[23]d|rgba?_to_\w+|float_to_rgb)$/.test(name);
  return adjusts ? (inputs, graph) => passOver(id, inputs, graph) : NODES.get(name);
}
