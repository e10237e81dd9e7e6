import { describe, expect, it } from 'vitest';
import { DrawnScene, drawScene, material, openScene, QUAD, rounded } from '../testing/drawn-scene.ts';

const bound = (name, path, more = '') => `def Mesh "${name}" { ${QUAD} rel material:binding = <${path}>\n${more} }\n`;
const textured = (file) =>
  bound('M', '/Look', 'float2[] primvars:uv = [(1, 2)]\nfloat primvars:unread = 1') +
  material(
    '/Look',
    'color3f inputs:diffuseColor.connect = </Look/Graph.outputs:rgb>',
    `asset inputs:image = @${file}@
    def NodeGraph "Graph" {
      color3f outputs:rgb.connect = </Look/Graph/Image.outputs:rgb>
      def Shader "Image" {
        uniform token info:id = "UsdUVTexture"
        asset inputs:file.connect = </Look.inputs:image>
        float2 inputs:st.connect = </Look/Graph/Uv.outputs:result>
        float3 outputs:rgb
      }
      def Shader "Uv" {
        uniform token info:id = "UsdPrimvarReader_float2"
        string inputs:varname = "uv"
        float2 outputs:result
      }
    }`,
  );
const findNode = (scene, id) => [...scene.draws[0].networks.universal.nodes.values()].find((node) => node.id === id);

describe('materials', () => {
  it('follows graphs and interface inputs, and sends only the primvars that are read', async () => {
    const scene = await drawScene(textured('./a.png'), {}, 0, { 'a.png': '' });
    const { nodes } = scene.draws[0].networks.universal;
    const source = findNode(scene, 'UsdPreviewSurface').connections.get('diffuseColor');
    expect([source.output, nodes.get(source.node).values.get('file')]).toEqual([
      'rgb',
      { assetPath: './a.png', identifier: '/a.png' },
    ]);
    expect(scene.draws[0].primvars).toEqual({ uv: [[1, 2]] });
  });

  it('reports a UDIM set without tiles', async () => {
    expect((await drawScene(textured('./a.<UDIM>.png'))).diagnostics).toMatchObject([
      { code: 'unresolved-asset', asset: '/a.<UDIM>.png' },
    ]);
  });

  it.each([true, false])('finds UDIM tiles (resolver answers at once: %s)', async (isSync) => {
    const stage = openScene(textured('./a.<UDIM>.png'), { 'a.1001.png': '', 'a.1012.png': '' });
    if (!isSync) {
      const existsSync = stage.resolver.existsSync.bind(stage.resolver);
      Object.assign(stage.resolver, {
        existsSync: () => undefined,
        exists: async (identifier) => existsSync(identifier),
      });
    }
    const { tiles } = findNode(await new DrawnScene(stage).update(), 'UsdUVTexture').values.get('file');
    expect([...tiles]).toEqual([
      [1001, '/a.1001.png'],
      [1012, '/a.1012.png'],
    ]);
  });

  it('sends equal materials once, and takes them back when they are unused', async () => {
    const scene = await drawScene(material('/A') + material('/B') + bound('M', '/A') + bound('N', '/B'));
    expect([scene.materials.size, scene.groups.size]).toEqual([1, 1]);
    for (const path of ['/M', '/N']) scene.stage.removePrim(path);
    expect((await scene.update()).materials.size).toBe(0);
  });

  it('sends nothing but the values of an animated material', async () => {
    const scene = await drawScene(
      material('/A', 'float inputs:roughness.timeSamples = { 0: 0, 4: 1 }') + bound('M', '/A'),
    );
    expect((await scene.update(1)).delta).toMatchObject({ addedGroups: [], updatedGroups: [] });
    expect(findNode(scene, 'UsdPreviewSurface').values.get('roughness')).toBe(0.25);
  });

  it('offers the networks best first, or the one that is asked for', async () => {
    const shader = (context, id) => `token outputs:${context}surface.connect = </A/${id}.outputs:out>
      def Shader "${id}" { uniform token info:id = "${id}"\ntoken outputs:out }\n`;
    const others = shader('ri:', 'Odd') + shader('mtlx:', 'ND_surface');
    const scene = await drawScene(
      `${bound('M', '/A')} def Material "A" { ${others}${shader('', 'UsdPreviewSurface')} }`,
    );
    const offered = async (renderContext) => Object.keys((await scene.update(0, { renderContext })).draws[0].networks);
    expect(await offered('ri')).toEqual(['ri']);
    expect(await offered('universal')).toEqual(['universal']);
    expect(await offered('mdl')).toEqual(['mtlx', 'universal']);
    scene.stage.removePrim('/A/UsdPreviewSurface');
    expect(await offered(undefined)).toEqual(['mtlx', 'ri']);
  });

  it('follows the binding purpose, and points to a binding that it passes by', async () => {
    const look = (name, roughness) => material(`/${name}`, `float inputs:roughness = ${roughness}`);
    const scene = await drawScene(`${look('All', 1)}${look('Preview', 2)}${look('Full', 3)}
      ${bound('M', '/All', 'rel material:binding:preview = </Preview>\nrel material:binding:full = </Full>')}
      def Mesh "N" { ${QUAD} rel material:binding:full = </Full> }`);
    const shown = async (bindingPurpose) => [
      ...(await scene.update(0, { bindingPurpose })).draws.map(
        ({ networks }) => networks && [...networks.universal.nodes.values()][0].values.get('roughness'),
      ),
      ...scene.codes,
    ];
    expect(await shown(undefined)).toEqual([2, undefined, 'other-binding']);
    expect(await shown('full')).toEqual([3, 3]);
    expect(await shown('allPurpose')).toEqual([1, undefined, 'other-binding']);
  });

  it('forgives the misnamed inputs and outputs that Storm does', async () => {
    const slipped = textured('./a.png')
      .replaceAll('outputs:result', 'outputs:results')
      .replaceAll('outputs:rgb', 'outputs:color')
      .replace('inputs:st', 'inputs:uv');
    const scene = await drawScene(slipped);
    expect(findNode(scene, 'UsdPreviewSurface').connections.get('diffuseColor').output).toBe('rgb');
    expect(findNode(scene, 'UsdUVTexture').connections.get('st').output).toBe('result');
  });

  it('lets a display colour on the material win', async () => {
    const usda = bound('M', '/A', 'color3f[] primvars:displayColor = [(0, 0, 1)]');
    const scene = await drawScene(`${usda}def Material "A" { color3f displayColor = (1, 0, 0) }`);
    expect(scene.draws[0].primvars.displayColor).toEqual([[1, 0, 0]]);
  });

  it.each([
    ['srgb_texture', 0.214],
    ['g22_rec709', 0.218],
    ['gamma18', 0.287],
    ['lin_rec709', 0.5],
  ])('makes a colour in %s linear', async (space, red) => {
    const input = `color3f inputs:diffuseColor = (0.5, 0, 1) (colorSpace = "${space}")`;
    const scene = await drawScene(material('/A', input) + bound('M', '/A'));
    expect(rounded(findNode(scene, 'UsdPreviewSurface').values.get('diffuseColor'))).toEqual([red, 0, 1]);
  });

  it('writes out a custom MaterialX node once for each use', async () => {
    const use = (name, input) => `def Shader "${name}" {
      uniform token info:implementationSource = "sourceAsset"
      uniform asset info:mtlx:sourceAsset = @./twice.mtlx@
      uniform token info:mtlx:sourceAsset:subIdentifier = "twice"
      ${input}
      float outputs:out
    }\n`;
    const uses = use('Outer', 'float inputs:x.connect = </A/Inner.outputs:out>') + use('Inner', 'float inputs:x = 3');
    const scene =
      await drawScene(`${bound('M', '/A')}${material('/A', 'float inputs:ior.connect = </A/Outer.outputs:out>', uses)}
      def "MaterialX" { def "NodeGraphs" { def NodeGraph "twice" {
        float inputs:x = 1
        float outputs:out.connect = </MaterialX/NodeGraphs/twice/Times.outputs:out>
        def Shader "Times" {
          uniform token info:id = "ND_multiply_float"
          float inputs:in1.connect = </MaterialX/NodeGraphs/twice.inputs:x>
          float outputs:out
        }
      } } }`);
    const { nodes } = scene.draws[0].networks.universal;
    const outer = nodes.get(findNode(scene, 'UsdPreviewSurface').connections.get('ior').node);
    const inner = nodes.get(outer.connections.get('in1').node);
    expect([outer.id, inner.id, inner.values.get('in1'), scene.codes]).toEqual([
      'ND_multiply_float',
      'ND_multiply_float',
      3,
      [],
    ]);
  });

  it('reports a surface that is connected to nothing', async () => {
    const scene = await drawScene(material('/A').replace('token outputs:surface\n', '') + bound('M', '/A'));
    expect(scene.diagnostics).toMatchObject([
      { path: '/A', message: expect.stringContaining('/A/Surface.outputs:surface') },
    ]);
  });

  it('cuts a cycle, and falls back where there is no material', async () => {
    const cycle = material('/A', 'float inputs:roughness.connect = </A/Surface.outputs:surface>');
    const scene = await drawScene(cycle + bound('M', '/A') + bound('N', '/Nowhere'));
    expect(scene.codes).toEqual(['invalid-material', 'invalid-material']);
    expect([findNode(scene, 'UsdPreviewSurface').connections.size, scene.draws[1].networks]).toEqual([0, undefined]);
  });
});
