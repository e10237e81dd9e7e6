import { expect, test } from 'vitest';
import { standardDefinitions } from '../../../usd/formats/mtlx/node-definitions.ts';
import { drawScene, QUAD } from '../../testing/drawn-scene.ts';

const shader = (name, id, lines) => `def Shader "${name}" {\nuniform token info:id = "${id}"\n${lines}\n}\n`;
const look = (imageInputs, others = '') => `def Material "Look" {
  token outputs:mtlx:surface.connect = </Look/Surface.outputs:out>
  ${shader('Surface', 'ND_surface_unlit', 'color3f inputs:emission_color.connect = </Look/Image.outputs:out>\ntoken outputs:out')}
  ${shader('Image', 'ND_image_color3', `${imageInputs}\ncolor3f outputs:out`)}
  ${others}
}\n`;
const mesh = (name, more = '') => `def Mesh "${name}" { ${QUAD} rel material:binding = </Look>\n${more}\n}\n`;
const fedBy = (id, lines) =>
  look('asset inputs:file.connect = </Look/Name.outputs:out>', shader('Name', id, `${lines}\nasset outputs:out`));
const FROM_PAINT = fedBy(
  'ND_geompropvalueuniform_filename',
  'string inputs:geomprop = "paint"\nasset inputs:default = @./bare.png@',
);

const nodeOf = ({ networks }, id) => [...networks.mtlx.nodes.values()].find((node) => node.id === id);
const fileOf = (draw) => nodeOf(draw, 'ND_image_color3').values.get('file');
const filesOf = (scene) => scene.draws.map((draw) => fileOf(draw)?.identifier).sort();

test('every standard node that gives text can name a file', async () => {
  const nodes = standardDefinitions().filter(({ outputs }) => /^(string|filename)$/.test(outputs.get('out')));
  expect(nodes).toHaveLength(8);
  for (const { name, inputs } of nodes) {
    const passed = ['value', 'in', 'default', 'fallback'].find((input) => inputs.has(input));
    const scene = await drawScene(mesh('M') + fedBy(name, `string inputs:${passed} = "./a.png"`));
    expect([name, filesOf(scene), scene.draws[0].networks.mtlx.nodes.size]).toEqual([name, ['/a.png'], 2]);
  }
});

test('each prim has the file that its own or an inherited primvar names, or else the default', async () => {
  const group = `def Xform "G" { string primvars:paint = "./b.png"\n${mesh('B')} }\n`;
  const scene = await drawScene(mesh('A', 'asset primvars:paint = @./a.png@') + group + mesh('C') + FROM_PAINT);
  expect(filesOf(scene)).toEqual(['/a.png', '/b.png', '/bare.png']);
});

test('a file follows edits to its primvar and to the material', async () => {
  const scene = await drawScene(
    mesh('A', 'asset primvars:paint = @./a.png@\nstring primvars:trim = "./t.png"') + FROM_PAINT,
  );
  scene.stage.getAttributeAtPath('/Look/Name.inputs:geomprop').set('trim');
  await scene.update();
  expect(filesOf(scene)).toEqual(['/t.png']);
  scene.stage.getAttributeAtPath('/A.primvars:trim').set('./u.png');
  await scene.update();
  expect(filesOf(scene)).toEqual(['/u.png']);
});

test('instances of one prototype may name different files', async () => {
  const instance = (name) =>
    `def Xform "${name}" (instanceable = true\nreferences = </Model>) { asset primvars:paint = @./${name}.png@\nrel material:binding = </Look>\n}\n`;
  const scene = await drawScene(
    `class "Model" { def Mesh "M" { ${QUAD} } }\n${instance('a')}${instance('b')}${FROM_PAINT}`,
  );
  expect(filesOf(scene)).toEqual(['/a.png', '/b.png']);
});

test('a primvar that is missing, with no default, is reported', async () => {
  const unsure = fedBy('ND_geompropvalueuniform_filename', 'string inputs:geomprop = "paint"');
  expect((await drawScene(mesh('A') + unsure)).codes).toEqual(['invalid-material']);
  expect((await drawScene(mesh('A', 'asset primvars:paint = @./a.png@') + unsure)).codes).toEqual([]);
});

test('tokens come from the interface and from primvars, and tiles are found after them', async () => {
  const usda =
    mesh('M', 'string primvars:part = "leg"') +
    look('asset inputs:file = @./[size]/<part>.<UVTILE>.png@', 'string inputs:size = "2k"');
  const scene = await drawScene(usda, {}, 0, { '2k/leg.u2_v3.png': '' });
  expect([...fileOf(scene.draws[0]).tiles]).toEqual([[1022, '/2k/leg.u2_v3.png']]);
});

test("a custom node's token has the value that each use gives it", async () => {
  const document = `<materialx version="1.39">
    <nodedef name="ND_bark" node="bark"><token name="kind" type="string" value="ash"/><output name="out" type="color3"/></nodedef>
    <nodegraph name="NG_bark" nodedef="ND_bark">
      <image name="map" type="color3"><input name="file" type="filename" value="./[kind].png"/></image>
      <output name="out" type="color3" nodename="map"/></nodegraph>
    <bark name="oak" type="color3"><token name="kind" type="string" value="oak"/></bark>
    <surface_unlit name="S" type="surfaceshader"><input name="emission_color" type="color3" nodename="oak"/></surface_unlit>
    <surfacematerial name="Tree" type="material"><input name="surfaceshader" type="surfaceshader" nodename="S"/></surfacematerial>
  </materialx>`;
  const usda = `${mesh('M')}def "Look" (references = @./a.mtlx@</MaterialX/Materials/Tree>) {}`;
  expect(filesOf(await drawScene(usda, {}, 0, { 'a.mtlx': document }))).toEqual(['/oak.png']);
});

test.each([
  ['constant', ['/f.002.png', undefined, undefined]],
  ['clamp', ['/f.002.png', '/f.003.png', '/f.003.png']],
  ['periodic', ['/f.002.png', '/f.001.png', '/f.002.png']],
  ['mirror', ['/f.002.png', '/f.002.png', '/f.001.png']],
])('a sequence that ends with "%s" follows the time', async (action, expected) => {
  const inputs = `asset inputs:file = @./f.{03frame}.png@\nstring inputs:framerange = "1-3"\nint inputs:frameoffset = 1\nstring inputs:frameendaction = "${action}"`;
  const scene = await drawScene(mesh('M') + look(inputs));
  const files = [];
  for (const time of [1.5, 3, 4]) {
    await scene.update(time);
    files.push(...filesOf(scene));
  }
  expect(files).toEqual(expected);
});

test.each([
  ['ND_frame_float', '', 48],
  ['ND_time_float', '', 2],
  ['ND_time_float', 'float inputs:fps = 12', 4],
])('%s with "%s" follows the time', async (id, lines, expected) => {
  const clock = shader('Clock', id, `${lines}\nfloat outputs:out`);
  const scene = await drawScene(mesh('M') + look('color3f inputs:default.connect = </Look/Clock.outputs:out>', clock));
  await scene.update(48);
  expect(nodeOf(scene.draws[0], id).values.get('now')).toBe(expected);
});

test.each([
  [0, ['st', 'uv'], { st: 1 }],
  [0, ['detail', 'UVMap'], { 'st#0': 2 }],
  [1, ['st', 'st1'], { st: 1, st1: 2 }],
  [1, ['st', 'lightmap'], { st: 1, 'st#1': 2 }],
  [3, ['st'], { st: 1, 'st#3': 1 }],
])('texture coordinates number %i are found among %j', async (index, sets, expected) => {
  const primvars = sets.map((name, at) => `texCoord2f[] primvars:${name} = [(${at + 1}, 0)]`).join('\n');
  const texcoord = shader('Uv', 'ND_texcoord_vector2', `int inputs:index = ${index}\nfloat2 outputs:out`);
  const scene = await drawScene(
    mesh('M', primvars) + look('float2 inputs:texcoord.connect = </Look/Uv.outputs:out>', texcoord),
  );
  const firsts = Object.entries(scene.draws[0].primvars).map(([name, [[s]]]) => [name, s]);
  expect(Object.fromEntries(firsts)).toEqual(expected);
});
