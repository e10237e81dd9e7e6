// The nodes that Reality Composer Pro adds to MaterialX.
import type { NetworkBuilder, Term } from './building/network-builder.ts';
import type { ShaderInputs, Translator } from './building/shader-inputs.ts';
import { iorOf, unlitSurface } from './building/surfaces.ts';
import { BLACK, WHITE } from './building/textures.ts';

/** What `specular` 1 reflects head on. */
const FULL_REFLECTANCE = 0.08;
const ADDRESS_MODES = new Map<unknown, string>([
  ['repeat', 'periodic'],
  ['mirrored_repeat', 'mirror'],
  ['clamp_to_zero', 'constant'],
  ['clamp_to_border', 'constant'],
]);

/** Colour that was multiplied by its opacity is divided again, since the surface multiplies it. */
function straightColor(inputs: ShaderInputs, graph: NetworkBuilder, name: string, otherwise: number[]): Term {
  const color = inputs.term(name, otherwise);
  if (!inputs.number('hasPremultipliedAlpha')) return color;
  const opacity = graph.add('ND_max_float', { in1: inputs.term('opacity', 1), in2: 1e-4 });
  return graph.add('ND_divide_color3', { in1: color, in2: opacity });
}

const pbr: Translator = (inputs, graph) => {
  const { emissiveColor, normal, roughness, metallic, opacity, opacityThreshold, clearcoat, clearcoatRoughness } =
    inputs.all;
  return graph.add('ND_UsdPreviewSurface_surfaceshader', {
    ...{ emissiveColor, normal, roughness, metallic, opacity, opacityThreshold, clearcoat, clearcoatRoughness },
    diffuseColor: straightColor(inputs, graph, 'baseColor', [0.18, 0.18, 0.18]),
    occlusion: inputs.all.ambientOcclusion,
    ior: iorOf(FULL_REFLECTANCE * inputs.number('specular', 0.5)),
  });
};

const unlit: Translator = (inputs, graph) => {
  const { opacity, opacityThreshold } = inputs.all;
  return unlitSurface(graph, {
    emissiveColor: straightColor(inputs, graph, 'color', WHITE),
    opacity,
    opacityThreshold,
  });
};

const invisible: Translator = (_, graph) => {
  graph.caveats.add('A surface that only hides, shades or reveals other things is not drawn.');
  return unlitSurface(graph, { opacity: 0, opacityThreshold: 1 });
};

const image =
  (type: string): Translator =>
  (inputs, graph) => {
    const addressMode = (name: string, oldName: string) =>
      ADDRESS_MODES.get(inputs.text(name) ?? inputs.text(oldName)) ?? 'clamp';
    const flip = (uv: Term) => graph.plus('vector2', graph.times('vector2', uv, [1, -1]), [0, 1]);
    const { file, texcoord } = inputs.all;
    return graph.add(`ND_image_${type}`, {
      file,
      default: inputs.all.default,
      texcoord: inputs.number('no_flip_v') ? flip(texcoord ?? graph.add('ND_texcoord_vector2')) : texcoord,
      uaddressmode: addressMode('u_wrap_mode', 's_address'),
      vaddressmode: addressMode('v_wrap_mode', 't_address'),
      filtertype: inputs.text('mag_filter') === 'nearest' ? 'closest' : undefined,
    });
  };

const towardsViewer = (graph: NetworkBuilder, space: Term) =>
  graph.times('vector3', graph.add('ND_viewdirection_vector3', { space }), -1);

/** Nodes cannot see the lights, so the surroundings are a grey room that is brighter above. */
const environmentRadiance: Translator = (inputs, graph) => {
  graph.caveats.add('The environment radiance node is shown with a plain grey environment.');
  const normal = inputs.term('normal', graph.add('ND_normal_vector3', { space: 'world' }));
  const along = (direction: Term) =>
    graph.add('ND_dotproduct_vector3', { in1: graph.add('ND_normalize_vector3', { in: normal }), in2: direction });
  const light = graph.plus('float', along([0, 0.3, 0]), 0.5);
  const [color, metallic] = [inputs.term('baseColor', WHITE), Math.min(inputs.number('metallic'), 1)];
  const headOn = graph.mix('color3', FULL_REFLECTANCE * inputs.number('specular'), color, metallic);
  const facing = graph.add('ND_clamp_float', { in: along(towardsViewer(graph, 'world')) });
  const grazing = graph.add('ND_power_float', { in1: graph.oneMinus('float', facing), in2: 5 });
  const diffuse = graph.mix('color3', color, BLACK, metallic);
  const specular = graph.mix('color3', headOn, WHITE, grazing);
  return (output) => graph.times('color3', output === 'diffuseRadiance' ? diffuse : specular, light);
};

const cameraPosition: Translator = (inputs, graph) =>
  graph.add('ND_transformpoint_vector3', { fromspace: 'camera', tospace: inputs.term('space', 'world') });

const standard =
  (id: string, fixed = {}): Translator =>
  (inputs, graph) =>
    graph.add(id, { ...inputs.all, ...fixed });

/** By a pattern for the id without its `ND_realitykit_`. Its group is the type. */
const NODES: [RegExp, (type: string) => Translator][] = [
  [/^pbr_surfaceshader/, () => pbr],
  [/^unlit_surfaceshader/, () => unlit],
  [/^(?:occlusion|shadowreceiver|portal)_surface_?shader/, () => invisible],
  [/^(?:ND_RealityKitTexture2D(?:LOD|Gradient)?|image(?:_\w+)?)_([a-z]+\d?)$/, image],
  [
    /^ND_normal_map_decode$/,
    () => (inputs, graph) => graph.plus('vector3', graph.times('vector3', inputs.term('in', [0.5, 0.5, 1]), 2), -1),
  ],
  [/^oneminus_(\w+)/, (type) => (inputs, graph) => graph.oneMinus(type, inputs.term('in', 0))],
  [/^fractional_(\w+)/, (type) => (inputs, graph) => graph.add(`ND_modulo_${type}`, { in1: inputs.all.in, in2: 1 })],
  [
    /^step_(\w+)/,
    (type) => (inputs, graph) => {
      const side = graph.add(`ND_subtract_${type}`, { in1: inputs.all.in, in2: inputs.term('edge', 0) });
      return graph.add(`ND_min_${type}`, {
        in1: graph.plus(type, graph.add(`ND_sign_${type}`, { in: side }), 1),
        in2: 1,
      });
    },
  ],
  [/^reflect_/, () => standard('ND_reflect_vector3')],
  [
    /^refract_/,
    () => (inputs, graph) => {
      const ior = graph.add('ND_divide_float', { in1: 1, in2: inputs.term('eta', 1) });
      return graph.add('ND_refract_vector3', { in: inputs.all.in, normal: inputs.all.normal, ior });
    },
  ],
  [/^logical_(and|or|xor|not)$/, (name) => standard(`ND_${name}_boolean`)],
  [
    /^(?:surface_view_direction|viewdirection_vector3)$/,
    () => (inputs, graph) => towardsViewer(graph, inputs.term('space', 'world')),
  ],
  [/^cameraposition_vector3$/, () => cameraPosition],
  [/^environment_radiance$/, () => environmentRadiance],
  [
    /^geometry_switch_cameraindex_/,
    () =>
      ({ all }) =>
        all.mono ?? all.left,
  ],
  [/^(?:hover_state|instance_id)$/, () => () => 0],
  [/^ND_updirection_vector3$/, () => () => [0, 1, 0]],
  [/^surface_uv([01])$/, (index) => standard('ND_texcoord_vector2', { index: Number(index) })],
  [/^surface_time$/, () => standard('ND_time_float')],
  [/^surface_color$/, () => standard('ND_geomcolor_color4')],
  [
    /^surface_(model|world)_position$/,
    (space) => standard('ND_position_vector3', { space: space.replace('model', 'object') }),
  ],
  [/^surface_geometry_(normal|tangent|bitangent)$/, (name) => standard(`ND_${name}_vector3`, { space: 'world' })],
];

/** Half precision makes no difference here. */
const toFullPrecision = (id: string) =>
  id
    .replace(/_half(\d?)(\w*?)(?:_v2)?$/, '_half$1$2')
    .replace(/(?<=_)half(\d?)/g, (_, size) => (size ? `vector${size}` : 'float'));

export function findRealityKitNode(id: string): Translator | undefined {
  const fullId = toFullPrecision(id);
  const name = fullId.replace(/^ND_realitykit_/, '');
  for (const [pattern, make] of /^ND_/.test(id) ? NODES : []) {
    const match = pattern.exec(name);
    if (match) return make(match[1]);
  }
  if (fullId === id) return undefined;
  return /^ND_convert_(\w+)_\1$/.test(fullId)
    ? ({ all }) => all.in
    : (inputs, graph) => {
        const { node } = graph.add(fullId, inputs.all);
        return (output) => ({ node, output });
      };
}
