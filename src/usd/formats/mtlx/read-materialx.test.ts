import { expect, test } from 'vitest';
import { createMemoryResolver } from '../../ar/index.ts';
import { computeBoundMaterial, getValueProducingAttributes } from '../../schema/index.ts';
import { LayerError } from '../../sdf/index.ts';
import { stageFrom } from '../../stage/testing/stage-from.ts';
import { openLayer, readLayer } from '../index.ts';

const document = (body, attributes = 'version="1.39"') =>
  `<?xml version="1.0"?>\n<materialx ${attributes}>${body}</materialx>`;
const material = (inputs) => `
  <standard_surface name="Skin" type="surfaceshader">${inputs}</standard_surface>
  <surfacematerial name="Oak" type="material"><input name="surfaceshader" type="surfaceshader" nodename="Skin"/></surfacematerial>`;
const graph = (nodes, type = 'color3') =>
  `<nodegraph name="Grain">${nodes}<output name="out" type="${type}" nodename="last"/></nodegraph>
  ${material(`<input name="base_color" type="${type}" nodegraph="Grain" output="out"/>`)}`;

const IMAGE = `<image name="map" type="color3"><input name="file" type="filename" value="oak.<UDIM>.png" colorspace="srgb_texture"/></image>`;
const OAK = document(
  graph(
    `${IMAGE}<multiply name="last" type="color3"><input name="in1" type="color3" nodename="map"/><input name="in2" type="float" value="0.5"/></multiply>`,
  ),
  'version="1.39" colorspace="lin_rec709" fileprefix="maps/"',
);

const stageOf = (text) =>
  stageFrom('def "Looks" (references = @./oak.mtlx@</MaterialX/Materials>) {}', { 'oak.mtlx': text });
const feeding = (stage, input) =>
  getValueProducingAttributes(stage.getAttributeAtPath(`/Looks/Oak/Skin.inputs:${input}`))[0];
const idsIn = (text) =>
  readLayer(text)
    .getPrimAtPath('/MaterialX/NodeGraphs/Grain')
    .children.map((node) => node.attribute('info:id').default);

test('a referenced material brings its shader and node graph along', () => {
  const stage = stageOf(OAK);
  expect(stage.getAttributeAtPath('/Looks/Oak.outputs:mtlx:surface').getConnections().join()).toBe(
    '/Looks/Oak/Skin.outputs:surface',
  );
  expect(stage.getAttributeAtPath('/Looks/Oak/Skin.info:id').get()).toBe('ND_standard_surface_surfaceshader');
  expect(`${feeding(stage, 'base_color').path}`).toBe('/Looks/Oak/Grain/last.outputs:out');
  const file = stage.getAttributeAtPath('/Looks/Oak/Grain/map.inputs:file');
  expect([file.get().path, file.getMetadata('colorSpace')]).toEqual(['maps/oak.<UDIM>.png', 'srgb_texture']);
});

test("a shader's values are inputs of its material", () => {
  const stage = stageOf(
    document(
      material(
        '<input name="metalness" type="float" value="0.25"/><input name="coat_color" type="color3" value="1, 0.5,0"/>',
      ),
    ),
  );
  expect(`${feeding(stage, 'metalness').path}`).toBe('/Looks/Oak.inputs:metalness');
  expect([feeding(stage, 'metalness').get(), feeding(stage, 'coat_color').get()]).toEqual([0.25, [1, 0.5, 0]]);
});

test("a node's definition follows from the types of its inputs", () => {
  expect(idsIn(OAK)).toEqual(['ND_image_color3', 'ND_multiply_color3FA']);
});

test('nodes that stand loose in the document feed a shader too', () => {
  const stage = stageOf(document(IMAGE + material('<input name="base_color" type="color3" nodename="map"/>')));
  expect(`${feeding(stage, 'base_color').path}`).toBe('/Looks/Oak/NodeGraphs/map.outputs:out');
});

test.each([
  ['g', 'float', ['ND_extract_color3']],
  ['rgb', 'vector3', ['ND_convert_color3_vector3']],
  ['bg1', 'color3', ['ND_combine3_color3', 'ND_separate3_color3']],
])('a version 1.38 swizzle of %s is upgraded', (channels, type, ids) => {
  const swizzle = `<swizzle name="last" type="${type}"><input name="in" type="color3" nodename="map"/><input name="channels" type="string" value="${channels}"/></swizzle>`;
  expect(idsIn(document(graph(IMAGE + swizzle, type), 'version="1.38"')).slice(1)).toEqual(ids);
});

test('included files are read, even when they must be waited for or include each other', async () => {
  const resolver = createMemoryResolver({
    '/a.mtlx': document('<xi:include href="more/b.mtlx"/>'),
    '/more/b.mtlx': new Blob([document(`<xi:include href="../a.mtlx"/>${material('')}`)]),
    '/broken.mtlx': document('<xi:include href="gone.mtlx"/>'),
  });
  expect((await openLayer('/a.mtlx', resolver)).getPrimAtPath('/MaterialX/Materials/Oak').typeName).toBe('Material');
  await expect(openLayer('/broken.mtlx', resolver)).rejects.toThrow(/broken\.mtlx.*gone\.mtlx/);
});

test('a look binds its materials through a variant of /ModelRoot', () => {
  const look = '<look name="Rustic"><materialassign name="Top" material="Oak" geom="/Top"/></look>';
  const stage = stageFrom(
    'def "Table" (references = @./oak.mtlx@</ModelRoot>\nvariants = { string LookVariant = "Rustic" }) { def Cube "Top" {}\ndef Cube "Leg" {}\n}',
    { 'oak.mtlx': document(material('') + look) },
  );
  const bound = (path) => computeBoundMaterial(stage.getPrimAtPath(path))?.path.toString();
  expect([bound('/Table/Top'), bound('/Table/Leg')]).toEqual(['/Table/Materials/Top', undefined]);
});

test('broken XML is an error with its line', () => {
  expect(() => readLayer(document('\n\n<image name="a"></add>'), '/oak.mtlx')).toThrow(
    expect.objectContaining({ constructor: LayerError, file: '/oak.mtlx', line: 4 }),
  );
});

const input = (name, type, source) => `<input name="${name}" type="${type}" ${source}/>`;
const output = (source, type = 'color3') => `<output name="out" type="${type}" ${source}/>`;
const RED = `<constant name="red" type="color3">${input('value', 'color3', 'value="1,0,0"')}</constant>`;
const passing = (name, source) => `<nodegraph name="${name}">${input('given', 'color3', source)}
  <dot name="pass" type="color3">${input('in', 'color3', 'interfacename="given"')}</dot>${output('nodename="pass"')}</nodegraph>`;

/** The shaders that a material's base colour comes through, nearest first. */
function chainOf(text) {
  const chain = [];
  for (let source = feeding(stageOf(document(text)), 'base_color'); source?.name.startsWith('outputs:'); ) {
    chain.push(`${source.prim.path}`.replace('/Looks/Oak/', ''));
    const next = source.prim.getAttribute('inputs:in');
    source = next && getValueProducingAttributes(next)[0];
  }
  return chain;
}

test('a referenced material brings every graph and loose node that feeds its graph', () => {
  const surface = material(input('base_color', 'color3', 'nodegraph="B"'));
  const text = RED + passing('A', 'nodename="red"') + passing('B', 'nodegraph="A" output="out"') + surface;
  expect(chainOf(text)).toEqual(['B/pass', 'A/pass', 'NodeGraphs/red']);
});

test('a graph may hold another, and a surface that reads its interface', () => {
  const text = `${RED}<nodegraph name="Outer">${input('tint', 'color3', 'nodename="red"')}${passing('Inner', 'interfacename="tint"')}
    <standard_surface name="Skin" type="surfaceshader">${input('base_color', 'color3', 'nodegraph="Inner"')}</standard_surface>
    ${output('nodename="Skin"', 'surfaceshader')}</nodegraph>
    <surfacematerial name="Oak" type="material">${input('surfaceshader', 'surfaceshader', 'nodegraph="Outer"')}</surfacematerial>`;
  expect(chainOf(text)).toEqual(['Outer/Inner/pass', 'NodeGraphs/red']);
});

test('graphs that feed each other in a ring are read', () => {
  const surface = material(input('base_color', 'color3', 'nodegraph="A"'));
  const stage = stageOf(document(passing('A', 'nodegraph="B"') + passing('B', 'nodegraph="A"') + surface));
  expect(stage.getAttributeAtPath('/Looks/Oak/B.inputs:given').getConnections().join()).toBe(
    '/Looks/Oak/A.outputs:out',
  );
});

test('a node takes the version that it names, or else the default, and a version may inherit and share a graph', () => {
  const definitions = `<nodedef name="ND_tint_1" node="tint" version="1">${input('a', 'float', 'value="1"')}${input('b', 'float', 'value="3"')}${output('')}</nodedef>
    <nodedef name="ND_tint_2" node="tint" version="2" isdefaultversion="true" inherit="ND_tint_1">${input('a', 'float', 'value="2"')}</nodedef>
    <nodegraph name="NG_tint" nodedef="ND_tint_1">${RED}${output('nodename="red"')}</nodegraph>
    <implementation name="IM_tint" nodedef="ND_tint_2" nodegraph="NG_tint"/>`;
  const text = document(
    definitions + graph('<tint name="old" type="color3" version="1"/><tint name="last" type="color3"/>'),
  );
  expect(idsIn(text)).toEqual(['ND_tint_1', 'ND_tint_2']);
  const second = readLayer(text).getPrimAtPath('/MaterialX/NodeGraphs/ND_tint_2');
  expect([second.attribute('inputs:a').default, second.attribute('inputs:b').default]).toEqual([2, 3]);
  expect(second.child('red')).toBeDefined();
});

test("a graph's input may default to a property of the geometry", () => {
  const text = `<geompropdef name="Dirt" type="color3" geomprop="grime"/>${graph(
    input('st', 'vector2', 'defaultgeomprop="UV1"') + input('dirt', 'color3', 'defaultgeomprop="Dirt"'),
  )}`;
  const stage = stageOf(document(text));
  const behind = (name) =>
    getValueProducingAttributes(stage.getAttributeAtPath(`/Looks/Oak/Grain.inputs:${name}`))[0].prim;
  expect([
    behind('st').getAttribute('inputs:index').get(),
    behind('dirt').getAttribute('inputs:geomprop').get(),
  ]).toEqual([1, 'grime']);
});

test('file names take the tokens of their graph and of all geometry, and keep the rest', () => {
  const token = (name, value) => `<token name="${name}" type="string" value="${value}"/>`;
  const image = `<image name="last" type="color3">${input('file', 'filename', 'value="[size]/<kind>_<part>.<UVTILE>.png"')}</image>`;
  const stage = stageOf(
    document(`<geominfo name="all" geom="/">${token('kind', 'oak')}</geominfo>${graph(token('size', '2k') + image)}`),
  );
  expect(stage.getAttributeAtPath('/Looks/Oak/Grain/last.inputs:file').get().path).toBe('2k/oak_<part>.<UVTILE>.png');
});
