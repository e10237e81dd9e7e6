import { expect, linear, png, quad, test } from './easel.ts';
import { colours, look } from './materialx-looks.ts';

/** An unlit surface that shows the first of these shaders. */
const showing = (shaders) => ({
  surface: `surface_unlit; color3f emission_color <- ${Object.keys(shaders)[0]}`,
  ...shaders,
});

test("noises have the values of MaterialX's own shaders", { tag: '@gpu' }, async ({ easel }) => {
  const [point, st] = [
    'constant_vector3; float3 value = (-1.3, 2.4, 0.7)',
    'constant_vector2; float2 value = (5.3, -2.4)',
  ];
  expect(
    await colours(
      easel,
      showing({
        noise: 'noise3d_vector3FA; float3 position <- point; float amplitude = 0.5; float pivot = 0.5',
        point,
      }),
      showing({ noise: 'fractal2d_color3; float2 texcoord <- st', st }),
      showing({ noise: 'worleynoise3d_vector3; float3 position <- point; float jitter = 0.8', point }),
      showing({ noise: 'worleynoise2d_vector3; float2 texcoord <- st; int style = 1', st }),
    ),
  ).toEqual([
    linear(0.672, 0.487, 0.67),
    linear(0.714, 0.496, 0.095),
    linear(0.58, 0.78, 0.843),
    linear(0.929, 0.85, 0.933),
  ]);
});

test('matrices multiply in the order of row vectors, and a wrong connection does no harm', { tag: '@gpu' }, async ({
  easel,
}) => {
  const doubled = '((2, 0, 0), (0, 2, 0), (0, 0, 1))';
  const moved = '((1, 0, 0), (0, 1, 0), (0.1, 0.3, 1))';
  const point = 'transformmatrix_vector2M3; float2 in = (0.2, 0.1); matrix3d mat <- matrix';
  expect(
    await colours(
      easel,
      showing({ point, matrix: `multiply_matrix33; matrix3d in1 = ${doubled}; matrix3d in2 = ${moved}` }),
      showing({ point, matrix: `divide_matrix33; matrix3d in1 = ${moved}; matrix3d in2 = ${doubled}` }),
      showing({
        point,
        matrix: `switch_matrix33; matrix3d in1 = ${moved}; matrix3d in2 = ${doubled}; float which = 1.5`,
      }),
      showing({ point, matrix: 'constant_color3' }),
    ),
  ).toEqual([linear(0.5, 0.5, 0), linear(0.15, 0.2, 0), linear(0.4, 0.2, 0), linear(0.2, 0.1, 0)]);
});

test('a choice hides an infinity, a negative number has whole powers, and old nodes draw', { tag: '@gpu' }, async ({
  easel,
}) => {
  expect(
    await colours(
      easel,
      showing({
        choice: 'ifgreater_color3; color3f in1 = (0.5, 0, 0); color3f in2 <- endless',
        endless: 'divide_color3FA; color3f in1 = (1, 1, 1); float in2 = 0',
      }),
      showing({
        sum: 'add_color3FA; color3f in1 <- power; float in2 = 0.25',
        power: 'power_color3; color3f in1 = (-0.5, -0.5, 0); color3f in2 = (2, 3, 0.01)',
      }),
      showing({ old: 'swizzle_color3_color3; color3f in = (0.2, 0.4, 0.6); string channels = "b1r"' }),
      showing({ old: 'atan2_float; float in1 = 1; float in2 = 2' }),
    ),
  ).toEqual([linear(0.5, 0, 0), linear(0.5, 0.125, 0.25), linear(0.6, 1, 0.2), linear(0.4636, 0.4636, 0.4636)]);
});

test("object space is the prim's own, and the world's is exact on a plane", { tag: '@gpu' }, async ({ easel }) => {
  const turned = (name, x, shaders) =>
    quad(name, [x, 1], look(name, showing(shaders))).replace(
      'uniform token[] xformOpOrder = ["xformOp:translate", ',
      'float xformOp:rotateY = 30\nuniform token[] xformOpOrder = ["xformOp:translate", "xformOp:rotateY", ',
    );
  const floor = showing({
    sign: 'sign_vector3; float3 in <- place',
    place: 'position_vector3; string space = "world"',
  });
  await easel.open(
    [
      turned('own', -1.4, { normal: 'normal_vector3' }),
      turned('world', 0, { normal: 'normal_vector3; string space = "world"' }),
      turned('moved', 1.4, {
        point:
          'transformpoint_vector3; float3 in = (1.4, 1.5, 1); string fromspace = "world"; string tospace = "object"',
      }),
      quad('floor', [1, -1], look('floor', floor)),
    ].join('\n'),
  );
  const { spot } = await easel.picture();
  expect([spot(-1.4, 1), spot(0, 1), spot(1.4, 1), spot(1.2, -1)]).toEqual([
    linear(0, 0, 1),
    linear(0.5, 0, 0.866),
    linear(0, 0.5, 0.866),
    linear(1, 0, 0),
  ]);
});

test('an image is filtered as it asks, and its default lies round it', { tag: '@gpu' }, async ({ easel }) => {
  const image = (inputs) => `image_color3; asset file = @./stripes.png@; ${inputs}`;
  const at = (name, x, s, inputs) =>
    quad(
      name,
      [x, 0],
      look(
        name,
        showing({ map: image(`float2 texcoord <- st; ${inputs}`), st: `constant_vector2; float2 value = (${s}, 0.5)` }),
      ),
    );
  await easel.open(
    [
      at('linear', -1.5, 0.375, 'string filtertype = "linear"'),
      at('closest', -0.5, 0.375, 'string filtertype = "closest"'),
      at('cubic', 0.5, 0.25, 'string filtertype = "cubic"'),
      at('border', 1.5, 1.5, 'string uaddressmode = "constant"; color3f default = (0, 1, 0)'),
    ].join('\n'),
    { 'stripes.png': png(2, [255, 0, 0], [0, 0, 255]) },
  );
  const { spot } = await easel.picture();
  expect([-1.5, -0.5, 0.5, 1.5].map((x) => spot(x, 0))).toEqual([
    linear(0.75, 0, 0.25),
    linear(1, 0, 0),
    linear(2 / 3, 0, 1 / 3),
    linear(0, 1, 0),
  ]);
});

test('a pattern that is smoothed over pixels can also move vertices', { tag: '@gpu' }, async ({ easel }) => {
  const shaders = {
    surface: 'surface_unlit',
    height: 'displacement_float; float displacement <- split',
    split: 'splitlr_float; float valuel = 0.5; float center = 9',
  };
  await easel.open(`def Sphere "ball" (apiSchemas = ["MaterialBindingAPI"]) {\n${look('ball', shaders)}\n}`);
  const { spot } = await easel.picture();
  expect([spot(1.3, 0)[3], spot(1.7, 0)[3]]).toEqual([255, 0]);
});
