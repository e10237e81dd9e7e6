import { describe, expect, it } from 'vitest';
import { drawScene, QUAD } from '../../../testing/drawn-scene.ts';

/** Shaders by name, each as `id; type input = value; type input <- shader`. The first is the surface. */
function look(shaders, path = 'Look') {
  const line = (text) =>
    text.replace(/^(\S+) (\S+) <- (\w+)$/, `$1 $2.connect = </${path}/$3.outputs:out>`).replace(' ', ' inputs:');
  const identity = (id) => {
    const [file, name] = id.split('#');
    return name
      ? `uniform asset info:mdl:sourceAsset = @${file}@\nuniform token info:mdl:sourceAsset:subIdentifier = "${name}"`
      : `uniform token info:id = "${id}"`;
  };
  const shader = ([name, text]) => {
    const [id, ...inputs] = text.split('; ');
    return `def Shader "${name}" {\n${identity(id)}\n${inputs.map(line).join('\n')}\ntoken outputs:out\n}`;
  };
  return `def Mesh "${path}Mesh" { ${QUAD} rel material:binding = </${path}> }
    def Material "${path}" {
      token outputs:vendor:surface.connect = </${path}/${Object.keys(shaders)[0]}.outputs:out>
      ${Object.entries(shaders).map(shader).join('\n')}
    }\n`;
}

const round = (_, value) => (typeof value === 'number' ? Math.round(value * 1e3) / 1e3 : value);

/** The translated surface as a tree: a node has its `id`, the `output` taken, and its inputs. */
async function translate(shaders, files = {}) {
  const scene = await drawScene(look(typeof shaders === 'string' ? { surface: shaders } : shaders), {}, 0, files);
  const { nodes, surface, caveats } = scene.draws[0].networks.vendor;
  const tree = ({ node, output }) => {
    const { id, values, connections } = nodes.get(node);
    const fed = [...connections].map(([name, connection]) => [name, tree(connection)]);
    return { id, output, ...Object.fromEntries([...values, ...fed]) };
  };
  return JSON.parse(JSON.stringify({ ...tree(surface), caveats }, round));
}

describe('OmniPBR', () => {
  const omni = (inputs) => translate(`OmniPBR.mdl#OmniPBR; ${inputs}`);

  it('blends the channels of a packed image with the constants', async () => {
    const surface = await omni(
      'bool enable_ORM_texture = 1; asset ORM_texture = @orm.png@; float reflection_roughness_constant = 0.8; float reflection_roughness_texture_influence = 0.25; float metallic_constant = 0.5; float specular_level = 0',
    );
    expect(surface).toMatchObject({ id: 'UsdPreviewSurface', metallic: 0.5, ior: 1, caveats: [] });
    expect(surface.roughness).toMatchObject({ output: 'g', sourceColorSpace: 'raw' });
    expect([surface.roughness.scale[1], surface.roughness.bias[1]]).toEqual([0.25, 0.6]);
  });

  it('turns the coordinates clockwise before it scales them', async () => {
    const { diffuseColor } = await omni(
      'asset diffuse_texture = @a.png@; float2 texture_scale = (2, 3); float texture_rotate = 30',
    );
    expect(diffuseColor.st).toMatchObject({ scale: [2, 3], rotation: 0, in: { scale: [1, 1], rotation: -30 } });
  });

  it('adds the slope of a detail map, and flips green when told to', async () => {
    const { normal } = await omni(
      'asset normalmap_texture = @n.png@; asset detail_normalmap_texture = @d.png@; float detail_bump_factor = 0.5; bool flip_tangent_v = 0',
    );
    expect(normal).toMatchObject({ scale: [2, -2, 2, 1], bias: { scale: [1, -1, 0, 0], bias: [-1.5, 1.5, -1, 0] } });
  });

  it.each([
    [0.5, [0.25, 0.125, 0]],
    [5000, [1, 0.5, 0]],
  ])('glows at intensity %d without losing its hue', async (intensity, emissiveColor) => {
    const inputs = `bool enable_emission = 1; color3f emissive_color = (0.5, 0.25, 0); float emissive_intensity = ${intensity}`;
    expect(await omni(inputs)).toMatchObject({ emissiveColor });
  });

  it('is known by its id alone, and names the inputs that it ignores', async () => {
    expect(await translate('OmniPBR; float round_edges_radius = 1')).toMatchObject({
      id: 'UsdPreviewSurface',
      caveats: [expect.stringContaining('round_edges_radius')],
    });
  });

  it('finds a UV set by its number, whatever its name', async () => {
    const usda = look({ S: 'OmniPBR; asset diffuse_texture = @a.png@; int uv_space_index = 1' });
    const sets = 'texCoord2f[] primvars:st_0 = [(1, 2)]\ntexCoord2f[] primvars:st_1 = [(3, 4)]\nrel material';
    const { primvars } = (await drawScene(usda.replace('rel material', sets))).draws[0];
    expect(primvars).toEqual({ 'st#1': [[3, 4]] });
  });

  it('is shared by its copies, although the translator came late', async () => {
    const scene = await drawScene(['A', 'B'].map((path) => look({ S: 'OmniPBR.mdl#OmniPBR' }, path)).join(''));
    expect([scene.materials.size, scene.groups.size]).toEqual([1, 1]);
  });
});

describe('an MDL module', () => {
  const files = {
    'looks/Wood.mdl': `mdl 1.6;
      import ::tex::*; import ::OmniPBR::OmniPBR; import .::base::Painted::*;
      const float HALF = 1.f / (3 - 1);
      float unused(float x) { return x; }
      // export material Oak(*) = OmniPBR::OmniPBR();
      export material Oak(*) [[ anno::display_name("Oak; (old)") ]] = ::OmniPBR::OmniPBR(
        diffuse_texture: texture_2d("./oak.png" /* the grain */, ::tex::gamma_linear),
        reflection_roughness_constant: HALF * .5, metallic_constant: 1, normalmap_texture: texture_2d(),
        enable_opacity: true, enable_opacity_texture: true, opacity_texture: texture_2d("./holes.png"),
        opacity_mode: ::base::mono_alpha);
      export material Red(*) = base::Painted::Paint(color(1, 0, 0));
      export material DarkRed(*) = Red(shade: 0.25);
      export material Far(*) = ::library::Cloth(diffuse_color: color(0, 1, 0));
      export material Endless(*) = Endless();
      export material Own(uniform color BaseColor = color(0.f, 1.f, 0.f)) = material(surface: material_surface());`,
    'looks/base/Painted.mdl': `mdl 1.6; using ::OmniPBR import *;
      export material Paint(color paint = color(1), float shade = 1 [[ anno::hard_range(0, 1) ]]) = let {
        color mixed = paint * shade;
      } in OmniPBR(diffuse_color_constant: mixed);`,
  };
  const wood = (text) => translate(`./looks/Wood.mdl#${text}`, files);

  it('gives the defaults, with images beside itself, and the shader overrides them', async () => {
    const surface = await wood('Oak; float metallic_constant = 0');
    expect(surface).toMatchObject({
      diffuseColor: { file: { identifier: '/looks/oak.png' }, sourceColorSpace: 'raw' },
      opacity: { output: 'a' },
      roughness: 0.25,
      metallic: 0,
      caveats: [],
    });
    expect(surface.normal).toBeUndefined();
  });

  it('loses an image that the shader clears', async () => {
    expect(await wood('Oak; asset diffuse_texture = @@')).toMatchObject({ diffuseColor: [0.2, 0.2, 0.2] });
  });

  it('is followed through other wrappers, their parameters and their modules', async () => {
    expect(await wood('DarkRed')).toMatchObject({ diffuseColor: [0.25, 0, 0], caveats: [] });
    expect(await wood('DarkRed; color3f paint = (0, 0, 2)')).toMatchObject({ diffuseColor: [0, 0, 0.5] });
  });

  it.each([
    ['./looks/Wood.mdl#Own', 'has code of its own'],
    ['./looks/Wood.mdl#Far', 'made from ::library::Cloth'],
    ['./looks/Wood.mdl#Pine; color3f diffuse_color_constant = (0, 1, 0)', 'has no such material'],
    ['./Gone.mdl#Gone; color3f diffuse_tint = (0, 5, 0)', 'cannot be read'],
  ])('is guessed at for %s', async (text, reason) => {
    expect(await translate(text, files)).toMatchObject({
      diffuseColor: [0, 1, 0],
      caveats: [expect.stringContaining(reason)],
    });
  });

  it('stays unknown if it wraps itself', async () => {
    expect(await wood('Endless')).toMatchObject({ id: 'Endless' });
  });
});

it('takes each of glTF’s inputs from its channel, placed with t running down', async () => {
  expect(
    await translate({
      surface: 'gltf/pbr.mdl#gltf_material; token metallic_roughness_texture <- map; float roughness_factor = 0.5',
      map: 'gltf/pbr.mdl#gltf_texture_lookup; asset texture = @a.png@; float2 scale = (2, 0.25); int wrap_s = 33071',
    }),
  ).toMatchObject({
    id: 'ND_gltf_pbr_surfaceshader',
    metallic: { output: 'b', sourceColorSpace: 'raw', wrapS: 'clamp', wrapT: 'repeat' },
    roughness: { output: 'g', scale: [0.5, 0.5, 0.5, 0.5], st: { scale: [2, 0.25], translation: [0, 0.75] } },
  });
});

it.each([
  ['OmniGlass.mdl#OmniGlass; color3f glass_color = (0, 1, 0)', { transmission: 1, transmission_color: [0, 1, 0] }],
  [
    'OmniSurface.mdl#OmniSurface; float coat_weight = 1; asset metalness_image = @m.png@',
    { base: 0.8, coat: 1, metalness: { output: 'r' } },
  ],
  [
    'MayaND_lambert_surfaceshader; color3f transparency = (0.75, 0.75, 0.75)',
    { specular: 0, opacity: [0.25, 0.25, 0.25] },
  ],
  ['MayaND_phong_surfaceshader; float cosinePower = 40', { specular_roughness: 0.333 }],
  ['MayaND_blinn_surfaceshader; float eccentricity = 0.25', { specular_roughness: 0.5, specular: 0.7 }],
  ['arnold:standard_surface; float metalness = 1', { metalness: 1 }],
])('makes a standard surface of %s', async (text, inputs) => {
  expect(await translate(text)).toMatchObject({ id: 'ND_standard_surface_surfaceshader', ...inputs });
});

it('moves the colour space of Maya’s file texture to its image', async () => {
  const { base_color } = await translate({
    surface: 'MayaND_lambert_surfaceshader; color3f color <- file',
    file: 'MayaND_fileTexture_color3; color3f inColor <- map; string colorSpace = "ACEScg"',
    map: 'ND_image_color3; asset file = @a.exr@',
  });
  expect(base_color).toMatchObject({
    id: 'ND_image_color3',
    file: { colorSpace: { toRec709: expect.arrayContaining([1.705]) } },
  });
});

it('darkens Arnold’s hair from white through brown with its melanin', async () => {
  const colorAt = async (melanin) => (await translate(`arnold:standard_hair; float melanin = ${melanin}`)).diffuseColor;
  const [red, green, blue] = await colorAt(0.2);
  expect([await colorAt(0), await colorAt(1), red > green && green > blue]).toEqual([[1, 1, 1], [0, 0, 0], true]);
});

it('keeps an input’s value beside a node that it does not know', async () => {
  const scene = await drawScene(
    look({ S: 'arnold:standard_surface; float coat = 0.5; float coat <- N', N: 'arnold:noise' }),
  );
  const [noise, surface] = scene.draws[0].networks.vendor.nodes.values();
  expect([noise.id, surface.values.get('coat'), surface.connections.has('coat')]).toEqual(['arnold:noise', 0.5, true]);
});

it('runs RealityKit’s own clock', async () => {
  const usda = look({ S: 'ND_realitykit_unlit_surfaceshader; float opacity <- T', T: 'ND_realitykit_surface_time' });
  const [clock] = (await (await drawScene(usda)).update(48)).draws[0].networks.vendor.nodes.values();
  expect(clock.values.get('now')).toBe(2);
});

describe('RenderMan', () => {
  it('reflects as the index of refraction of a physical PxrSurface says', async () => {
    expect(
      await translate(
        'PxrSurface; float diffuseGain = 0.5; color3f diffuseColor = (1, 0, 0); int specularFresnelMode = 1; color3f specularEdgeColor = (1, 1, 0); color3f specularIor = (3, 1, 3)',
      ),
    ).toMatchObject({ diffuseColor: [0.5, 0, 0], specularColor: [0.25, 0, 0] });
  });

  it('finds an image behind the nodes that adjust it', async () => {
    const { diffuseColor } = await translate({
      surface: 'PxrDisney; color3f baseColor <- grade',
      grade: 'PxrColorCorrect; color3f inputRGB <- map',
      map: 'PxrTexture; asset filename = @oak.png@',
    });
    expect(diffuseColor).toMatchObject({ id: 'UsdUVTexture', file: { assetPath: 'oak.png' } });
  });
});
