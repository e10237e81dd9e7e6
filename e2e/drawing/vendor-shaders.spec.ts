import { isBlue, isGreen, isRed } from '../support/index.ts';
import { CLEAR, expect, linear, png, quad, scene, test } from './easel.ts';

/** Shaders by name, each as `id; type input = value; type input <- shader`. `preview` is the universal surface. */
function look(owner, shaders) {
  const line = (text) =>
    text.replace(/^(\S+) (\S+) <- (\w+)$/, `$1 $2.connect = </${owner}/M/$3.outputs:out>`).replace(' ', ' inputs:');
  const shader = ([name, text]) => {
    const [id, ...inputs] = text.split('; ');
    const identity = id.endsWith('.mdl') ? `asset info:mdl:sourceAsset = @${id}@` : `token info:id = "${id}"`;
    return `def Shader "${name}" {\nuniform ${identity}\n${inputs.map(line).join('\n')}\ntoken outputs:out\n}`;
  };
  const terminals = { mdl: 'mdl:', mtlx: 'mtlx:', arnold: 'arnold:', preview: '' };
  const connect = ([name, prefix]) =>
    name in shaders ? `token outputs:${prefix}surface.connect = </${owner}/M/${name}.outputs:out>\n` : '';
  return `rel material:binding = </${owner}/M>
    def Material "M" {
      ${Object.entries(terminals).map(connect).join('')}
      ${Object.entries(shaders).map(shader).join('\n')}
    }`;
}

const PLACES = [
  [-1, 1],
  [1, 1],
  [-1, -1],
  [1, -1],
];
const tiles = (looks) => looks.map((each, at) => quad(`tile${at}`, PLACES[at], look(`tile${at}`, each))).join('\n');

const halves = (left, right) => Buffer.from(png(8, ...Array(4).fill(left), ...Array(4).fill(right)));
const FILES = {
  'flag.png': halves([255, 0, 0], [0, 0, 255]),
  'mask.png': halves([255, 255, 255], [0, 0, 0]),
  'Leaf.mdl':
    'mdl 1.4; using ::OmniPBR import OmniPBR; export material Leaf(*) = OmniPBR(diffuse_tint: color(0, 4, 0));',
};

/** The left and the right of each tile. */
async function draw(easel, ...looks) {
  await easel.open(tiles(looks), FILES);
  const picture = await easel.picture();
  return looks.map((_, at) => [-0.25, 0.25].map((offset) => picture.spot(PLACES[at][0] + offset, PLACES[at][1])));
}

const nameOf = (pixel) =>
  pixel[3] === 0 ? 'clear' : ['red', 'green', 'blue'][[isRed, isGreen, isBlue].findIndex((is) => is(pixel))];
const names = (sides) => sides.map((pair) => pair.map(nameOf).join(' '));

test('OmniPBR projects, cuts out and glows, also from a module that wraps it', { tag: '@gpu' }, async ({ easel }) => {
  const omni = (inputs) => ({ mdl: `OmniPBR.mdl; float reflection_roughness_constant = 1; ${inputs}` });
  const [projected, cut, missing, glowing] = await draw(
    easel,
    omni('asset diffuse_texture = @flag.png@; bool project_uvw = 1'),
    { mdl: './Leaf.mdl; bool enable_opacity = 1; bool enable_opacity_texture = 1; asset opacity_texture = @mask.png@' },
    omni('asset diffuse_texture = @gone.png@; color3f diffuse_tint = (0, 0, 4)'),
    omni(
      'color3f diffuse_tint = (0, 0, 0); float specular_level = 0; bool enable_emission = 1; color3f emissive_color = (1, 0.25, 0); asset emissive_mask_texture = @mask.png@',
    ),
  );
  // The tile's own x runs from -0.5 to 0.5, so the image's halves change places.
  expect(names([projected, cut, missing])).toEqual(['blue red', 'green clear', 'blue blue']);
  expect(glowing).toEqual([linear(1, 0.25, 0), linear(0, 0, 0)]);
  expect(await easel.problems()).toEqual([expect.stringContaining('gone.png')]);
});

test('the other MDL surfaces, and Maya’s and Arnold’s, show their images', { tag: '@gpu' }, async ({ easel }) => {
  const sides = await draw(
    easel,
    { mdl: 'OmniSurface.mdl; asset diffuse_reflection_color_image = @flag.png@; float specular_reflection_weight = 0' },
    {
      mdl: 'gltf_material.mdl; token base_color_texture <- map; float metallic_factor = 0',
      map: 'gltf_texture_lookup.mdl; asset texture = @flag.png@; float2 offset = (0.5, 0)',
    },
    {
      mtlx: 'MayaND_lambert_surfaceshader; color3f color <- file',
      file: 'MayaND_fileTexture_color3; color3f inColor <- map',
      map: 'ND_image_color3; asset file = @flag.png@',
    },
    {
      arnold: 'arnold:standard_surface; color3f base_color <- map; float specular = 0; float3 normal = (0, 0, 0)',
      map: 'arnold:image; asset filename = @flag.png@; bool sflip = 1',
    },
  );
  expect(names(sides)).toEqual(['red blue', 'blue red', 'red blue', 'blue red']);
  expect(await easel.problems()).toEqual([
    expect.stringMatching(/approximately/),
    expect.stringMatching(/approximately/),
  ]);
});

test('Reality Composer Pro’s nodes give the values that they name', { tag: '@gpu' }, async ({ easel }) => {
  const unlit = (node, more = {}) => ({
    mtlx: 'ND_realitykit_unlit_surfaceshader; color3f color <- node',
    node,
    ...more,
  });
  const [image, maths, view, cut] = await draw(
    easel,
    unlit('ND_RealityKitTexture2D_color3; asset file = @flag.png@'),
    unlit('ND_combine3_half3; half in1 <- rest; half in2 <- part; half in3 <- step', {
      rest: 'ND_realitykit_oneminus_half; half in = 0.75',
      part: 'ND_realitykit_fractional_float; float in = -1.5',
      step: 'ND_realitykit_step_float; float in = 0.5; float edge = 0.5',
    }),
    unlit('ND_multiply_vector3; float3 in1 <- view; float3 in2 <- eye', {
      view: 'ND_realitykit_surface_view_direction',
      eye: 'ND_multiply_vector3FA; float3 in1 <- camera; float in2 = 0.0005',
      camera: 'ND_realitykit_cameraposition_vector3',
    }),
    {
      mtlx: 'ND_realitykit_pbr_surfaceshader; color3f baseColor = (0, 1, 0); float opacity <- map; float opacityThreshold = 0.5',
      map: 'ND_image_float; asset file = @mask.png@',
    },
  );
  expect([image, maths[0], view[0]]).toEqual([
    [linear(1, 0, 0), linear(0, 0, 1)],
    linear(0.25, 0.5, 1),
    linear(0, 0, 0.5),
  ]);
  expect([isGreen(cut[0]), cut[1], await easel.problems()]).toEqual([true, CLEAR, []]);
});

const PREVIEW = 'UsdPreviewSurface; color3f diffuseColor = (0, 1, 0); float roughness = 1';
const HOLED = {
  mtlx: 'ND_standard_surface_surfaceshader; color3f base_color = (1, 0, 0); float specular <- odd; float specular = 0',
  odd: 'studio_ramp',
};

test('a network with a hole gives way to the preview surface, and says so', { tag: '@gpu' }, async ({ easel }) => {
  const sides = await draw(easel, { ...HOLED, preview: PREVIEW }, { mtlx: 'ND_odd_surface', preview: PREVIEW }, HOLED);
  expect(names(sides)).toEqual(['green green', 'green green', 'red red']);
  expect((await easel.problems()).sort()).toEqual([
    expect.stringMatching(/studio_ramp is not supported.*preview surface is shown/),
    expect.stringMatching(/ND_odd_surface is not supported.*preview surface is shown/),
    expect.stringMatching(/studio_ramp is not supported.*keeps its own value/),
  ]);
});

test('menus choose the render context and the binding purpose', async ({ viewer }) => {
  const full = look('tile', { ...HOLED, preview: PREVIEW }).replace('material:binding', 'material:binding:full');
  await viewer.open(scene(quad('tile', [0, 0], full, 4)));
  const shown = async () => nameOf((await viewer.picture()).at(0.45, 0.45));
  expect(await shown()).toBeUndefined();
  await viewer.choose('Shading', 'Binding Purpose', 'Full');
  expect(await shown()).toBe('green');
  await viewer.choose('Shading', 'Render Context', 'MaterialX');
  expect(await shown()).toBe('red');
});
