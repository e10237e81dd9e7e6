import { encode } from 'fast-png';
import { expect, isBlue, isGreen, isRed, test, usda } from './support/index.ts';
import { flatCamera, placed } from './support/scenes.ts';

/** Red on the left, and blue on the right. */
const FLAG = Buffer.from(
  encode({
    width: 8,
    height: 1,
    channels: 3,
    data: Uint8Array.from({ length: 24 }, (_, at) => (at % 3 === (at < 12 ? 0 : 2) ? 255 : 0)),
  }),
);

const input = (name, type, source) => `<input name="${name}" type="${type}" ${source}/>`;
const material = (name, surface, inputs) => `
  <${surface} name="${name}Surface" type="surfaceshader">${inputs.join('')}</${surface}>
  <surfacematerial name="${name}" type="material">${input('surfaceshader', 'surfaceshader', `nodename="${name}Surface"`)}</surfacematerial>`;

const DOCUMENT = `<materialx version="1.39">
  <nodegraph name="Flipped">
    <texcoord name="uv" type="vector2"/>
    <invert name="back" type="vector2">${input('in', 'vector2', 'nodename="uv"')}</invert>
    <image name="map" type="color3">${input('file', 'filename', 'value="flag.png"')}${input('texcoord', 'vector2', 'nodename="back"')}</image>
    <output name="out" type="color3" nodename="map"/>
  </nodegraph>
  <nodegraph name="Odd"><sparkle name="odd" type="color3"/><output name="out" type="color3" nodename="odd"/></nodegraph>
  ${material('Standard', 'standard_surface', [input('base_color', 'color3', 'nodegraph="Flipped" output="out"')])}
  ${material('Open', 'open_pbr_surface', [input('base_color', 'color3', 'value="0, 1, 0"'), input('geometry_opacity', 'float', 'value="0.5"'), input('specular_weight', 'float', 'value="0"')])}
  ${material('Unknown', 'gltf_pbr', [input('base_color', 'color3', 'nodegraph="Odd" output="out"'), input('metallic', 'float', 'value="0"'), input('specular', 'float', 'value="0"')])}
</materialx>`;

const inUsd = (name, context, lines) => `def Material "${name}" {
  token outputs:${context}surface.connect = </Looks/${name}/Surface.outputs:out>
  def Shader "Surface" { token outputs:out\n${lines.join('\n')} }
}`;

const NAMES = ['Standard', 'Open', 'Unknown', 'Written', 'Disney', 'Omni'];
const tile = (name, index) =>
  placed(
    'Mesh',
    name,
    `${index - 3}, -0.5, 0`,
    `int[] faceVertexCounts = [4]\nint[] faceVertexIndices = [0, 1, 2, 3]\npoint3f[] points = [(0,0,0), (1,0,0), (1,1,0), (0,1,0)]
    texCoord2f[] primvars:st = [(0,0), (1,0), (1,1), (0,1)] (interpolation = "vertex")\nrel material:binding = </Looks/${name}>`,
    'apiSchemas = ["MaterialBindingAPI"]',
  );

const SCENE = usda(`def Scope "Looks" (references = @./looks.mtlx@</MaterialX/Materials>) {
  ${inUsd('Written', 'mtlx:', ['uniform token info:id = "ND_UsdPreviewSurface_surfaceshader"', 'color3f inputs:diffuseColor = (0, 0, 1)'])}
  ${inUsd('Disney', 'ri:', ['uniform token info:id = "PxrDisney"', 'color3f inputs:baseColor = (0, 1, 0)', 'float inputs:roughness = 1'])}
  ${inUsd('Omni', 'mdl:', ['uniform token info:implementationSource = "sourceAsset"', 'uniform asset info:mdl:sourceAsset = @OmniPBR.mdl@', 'asset inputs:diffuse_texture = @./flag.png@'])}
}
${NAMES.map(tile).join('\n')}
${flatCamera(6)}`);

test('MaterialX, RenderMan and MDL materials show their colours and images', { tag: '@gpu' }, async ({
  page,
  viewer,
}) => {
  await viewer.open({ 'scene.usda': SCENE, 'looks.mtlx': DOCUMENT, 'flag.png': FLAG }, { complexity: 'low' });
  const pixels = await page.evaluate(async () => [
    ...(await window.usdlens.viewport.capture({ width: 120, height: 120, background: false })).pixels.slice(
      4 * 120 * 55,
      4 * 120 * 56,
    ),
  ]);
  const at = (name, across = 0.25) => pixels.slice(4 * 20 * (NAMES.indexOf(name) + across)).slice(0, 4);
  expect({
    image: [isBlue(at('Standard')), isRed(at('Standard', 0.75))],
    halfPresent: [isGreen(at('Open')), Math.abs(at('Open')[3] - 128) < 3],
    unknownNode: [at('Unknown').every((channel) => channel > 230)],
    writtenInUsd: [isBlue(at('Written'))],
    approximated: [isGreen(at('Disney')), isRed(at('Omni')), isBlue(at('Omni', 0.75))],
  }).toEqual({
    image: [true, true],
    halfPresent: [true, true],
    unknownNode: [true],
    writtenInUsd: [true],
    approximated: [true, true, true],
  });

  await viewer.showProblems();
  for (const message of [/ND_sparkle_color3 is not supported/, /PxrDisney.*approximately/]) {
    await expect(page.getByText(message)).toBeVisible();
  }
});
