import { isBlue, isRed, usda } from '../support/index.ts';
import { CLEAR, expect, linear, test } from './easel.ts';
import { colours, look, PLACES, tiles } from './materialx-looks.ts';

const ball = (shaders) =>
  `def Sphere "ball" (apiSchemas = ["MaterialBindingAPI"]) {\ndouble radius = 1.8\n${look('ball', shaders)}\n}`;
const standard = (inputs) => ({ surface: `standard_surface_surfaceshader; ${inputs}` });

test('unlit surfaces, EDFs and OpenPBR give the light that they name', { tag: '@gpu' }, async ({ easel }) => {
  expect(
    await colours(
      easel,
      { surface: 'surface_unlit; color3f emission_color = (1, 0.5, 0); float emission = 0.5' },
      { surface: 'convert_color3_surfaceshader; color3f in = (0, 0.25, 1)' },
      {
        surface: 'surface; token edf <- sum',
        sum: 'add_edf; token in1 <- red; token in2 <- dimmed',
        red: 'uniform_edf; color3f color = (0.5, 0, 0)',
        dimmed: 'multiply_edfF; token in1 <- blue; float in2 = 0.25',
        blue: 'uniform_edf; color3f color = (0, 0, 1)',
      },
      {
        surface:
          'open_pbr_surface_surfaceshader; float base_weight = 0; float specular_weight = 0; color3f emission_color = (1, 0.3, 0); float emission_luminance = 1',
      },
    ),
  ).toEqual([linear(0.5, 0.25, 0), linear(0, 0.25, 1), linear(0.5, 0, 0.25), linear(1, 0.3, 0)]);
});

test('BSDFs that are mixed and layered draw as the standard surface that says the same', { tag: '@gpu' }, async ({
  easel,
}) => {
  const matte = (rgb) => `standard_surface_surfaceshader; float specular = 0; color3f base_color = (${rgb})`;
  const [layered, whole, mixed, purple] = await colours(
    easel,
    {
      surface: 'surface; token bsdf <- layer',
      layer: 'layer_bsdf; token top <- gloss; token base <- paint',
      gloss: 'dielectric_bsdf; float2 roughness = (0.25, 0.25)',
      paint: 'mix_bsdf; token bg <- red; token fg <- green; float mix = 0.25',
      red: 'oren_nayar_diffuse_bsdf; color3f color = (0.4, 0, 0)',
      green: 'burley_diffuse_bsdf; color3f color = (0, 0.4, 0)',
    },
    standard('color3f base_color = (0.3, 0.1, 0); float specular_roughness = 0.5'),
    {
      surface: 'mix_surfaceshader; token bg <- red; token fg <- blue; float mix = 0.5',
      red: matte('0.8, 0, 0'),
      blue: matte('0, 0, 0.4'),
    },
    { surface: 'disney_principled; color3f baseColor = (0.4, 0, 0.2); float specular = 0' },
  );
  const near = (pixel) => pixel.map((value) => expect.closeTo(value, -0.7));
  expect([layered, mixed]).toEqual([near(whole), near(purple)]);
  expect([whole[2] > 40, purple]).toEqual([true, linear(0.4, 0, 0.2)]);
});

test('Lama nodes add and mix, and a layer of glass hides nothing and lets nothing through', async ({ easel }) => {
  const paint = (rgb) => `lama_diffuse; color3f color = (${rgb})`;
  const [sum, mixed, varnished] = await colours(
    easel,
    {
      surface: 'lama_surface; token materialFront <- sum',
      sum: 'lama_add_bsdf; token material1 <- a; token material2 <- b; float weight2 = 0.5',
      a: paint('0.4, 0, 0'),
      b: paint('0, 0, 0.4'),
    },
    {
      surface: 'lama_surface; token materialFront <- mix',
      mix: 'lama_mix_bsdf; token material1 <- a; token material2 <- b; float mix = 0.25',
      a: paint('0.4, 0, 0'),
      b: paint('0, 0, 0.4'),
    },
    {
      surface: 'lama_surface; token materialFront <- layer',
      layer: 'lama_layer_bsdf; token materialTop <- glass; token materialBase <- a',
      glass: 'lama_dielectric; float roughness = 1',
      a: paint('0.4, 0, 0'),
    },
  );
  expect([sum, mixed, isRed(varnished), varnished[3]]).toEqual([linear(0.4, 0, 0.2), linear(0.3, 0, 0.1), true, 255]);
});

test('a clear surface inside a mix makes the whole of it clear', async ({ easel }) => {
  const [half] = await colours(easel, {
    surface: 'mix_surfaceshader; token bg <- solid; token fg <- absent; float mix = 0.5',
    solid: 'surface_unlit; color3f emission_color = (1, 0, 0)',
    absent: 'surface_unlit; float opacity = 0',
  });
  expect([isRed(half), half[3]]).toEqual([true, expect.closeTo(128, -0.7)]);
});

for (const renderer of ['Storm', 'Studio']) {
  test(`${renderer} draws sheen at the rim, a stretched highlight, a film and a coat's own normal`, {
    tag: '@gpu',
  }, async ({ easel }) => {
    const sun = 'def DistantLight "sun" {\nbool inputs:normalize = true\nfloat inputs:intensity = 1\n}';
    const draw = async (body) => {
      await easel.open(`${body}\n${sun}`);
      return easel.picture({ renderer, cameraLight: renderer === 'Storm', sceneLights: renderer === 'Studio' });
    };
    const cloth = await draw(
      ball(standard('float base = 0; float specular = 0; float sheen = 1; color3f sheen_color = (0, 0, 1)')),
    );
    expect([cloth.spot(0, 0)[2] < 30, isBlue(cloth.spot(1.5, 0))]).toEqual([true, true]);

    const along = (tangent) => ({
      surface: 'surface; token bsdf <- metal',
      metal: 'generalized_schlick_bsdf; float2 roughness = (0.5, 0.05); float3 tangent <- way',
      way: `constant_vector3; float3 value = (${tangent})`,
    });
    const [wide, tall] = [await draw(ball(along('1, 0, 0'))), await draw(ball(along('0, 1, 0')))];
    const lean = (picture) => picture.spot(0.5, 0)[0] - picture.spot(0, 0.5)[0];
    expect([lean(wide) > 80, lean(tall) < -80]).toEqual([true, true]);

    const gloss = 'float base = 0; float specular_roughness = 0.5; float specular_IOR = 2.5; float thin_film_IOR = 1.4';
    const coated = 'float base = 0; float specular = 0; float coat = 1; float coat_roughness = 0.3';
    const flat = await draw(
      tiles(standard(gloss), standard(`${gloss}; float thin_film_thickness = 109`), standard(coated), {
        ...standard(`${coated}; float3 coat_normal <- tilted`),
        tilted: 'constant_vector3; float3 value = (0.6, 0, 0.8)',
      }),
    );
    const [bare, filmed, facing, tilted] = PLACES.map((place) => flat.spot(...place));
    // A quarter of red's wavelength cancels red's reflection.
    expect([bare[0] === bare[2], filmed[0] < bare[0] / 2, filmed[2] > filmed[0]]).toEqual([true, true, true]);
    expect(tilted[0]).toBeLessThan(facing[0] / 3);
  });
}

test('a displacement shader moves the surface along its normal', { tag: '@gpu' }, async ({ easel }) => {
  const swollen = ball({
    surface: 'surface_unlit',
    height: 'displacement_float; float displacement = 0.3; float scale = 2',
  });
  await easel.open(swollen.replace('radius = 1.8', 'radius = 1'));
  const picture = await easel.picture();
  expect([picture.spot(1.45, 0), picture.spot(1.75, 0)]).toEqual([linear(1, 1, 1), CLEAR]);
});

test("hair has its width and is round in the viewer's first picture", async ({ viewer, page }) => {
  await viewer.open(
    usda(`def BasisCurves "Hair" {
      uniform token type = "linear"
      int[] curveVertexCounts = [2]
      point3f[] points = [(0, -5, 0), (0, 5, 0)]
      float[] widths = [2] (interpolation = "constant")
    }`),
    { camera: '0,0,0,20,0,0,0,60,4' },
  );
  const row = await page.evaluate(async () => {
    const { pixels, width, height } = await usdlens.viewport.capture({ width: 40, background: false });
    return Array.from({ length: width }, (_, x) => [...pixels.slice(4 * ((height >> 1) * width + x)).slice(0, 4)]);
  });
  const across = row.filter(([, , , alpha]) => alpha > 128).map(([red]) => red);
  expect(across.length).toBeGreaterThanOrEqual(19);
  expect(across[10] - across[0]).toBeGreaterThan(30);
});
