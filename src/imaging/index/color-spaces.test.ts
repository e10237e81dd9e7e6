import { expect, it } from 'vitest';
import { drawScene, material, QUAD, rounded } from '../testing/drawn-scene.ts';

const GREEN = '(0.2, 0.55, 0.1)';
/** That green in ACEScg, as linear Rec. 709. */
const CONVERTED = [0, 0.6, 0.04];

const inSpace = (name, body, more = '') => `def Scope "World" (prepend apiSchemas = ["ColorSpaceAPI"${more}]) {
  uniform token colorSpace:name = "${name}"
  ${body}
}\n`;
const mesh = (body) => `def Mesh "M" { ${QUAD} ${body}\n}\n`;
const tinted = (metadata = '') => mesh(`color3f[] primvars:displayColor = [${GREEN}] ${metadata}`);
const colorOf = (scene) => rounded(scene.draws[0].primvars.displayColor[0]);
const nodesOf = (scene, context) => [...scene.draws[0].networks[context].nodes.values()];

it('converts a colour primvar from the space of an ancestor, unless it names its own', async () => {
  expect(colorOf(await drawScene(inSpace('ACEScg', tinted())))).toEqual(CONVERTED);
  expect(colorOf(await drawScene(inSpace('ACEScg', tinted('(colorSpace = "raw")'))))).toEqual([0.2, 0.55, 0.1]);
});

it('follows an edit of the space', async () => {
  const scene = await drawScene(inSpace('lin_rec709_scene', tinted()));
  scene.stage.getPrimAtPath('/World').getAttribute('colorSpace:name').set('lin_ap1_scene');
  await scene.update();
  expect(colorOf(scene)).toEqual(CONVERTED);
});

it("converts a shader's colours, and not its vectors", async () => {
  const inputs = `color3f inputs:diffuseColor = ${GREEN}\nnormal3f inputs:normal = ${GREEN}`;
  const scene = await drawScene(
    inSpace('acescg', material('/World/Look', inputs) + mesh('rel material:binding = </World/Look>')),
  );
  const [{ values }] = nodesOf(scene, 'universal');
  expect([values.get('diffuseColor'), values.get('normal')].map(rounded)).toEqual([CONVERTED, [0.2, 0.55, 0.1]]);
});

it("converts a light's colour", async () => {
  const scene = await drawScene(inSpace('acescg', `def SphereLight "L" {\ncolor3f inputs:color = ${GREEN}\n}`));
  expect(rounded(scene.lights[0].color)).toEqual(CONVERTED);
});

it('knows a space that the stage defines', async () => {
  const definition = `uniform token colorSpaceDefinition:show:name = "squared"
    float2 colorSpaceDefinition:show:redChroma = (0.3, 0.6)
    float2 colorSpaceDefinition:show:greenChroma = (0.64, 0.33)
    float2 colorSpaceDefinition:show:blueChroma = (0.15, 0.06)
    float2 colorSpaceDefinition:show:whitePoint = (0.3127, 0.329)
    float colorSpaceDefinition:show:gamma = 2\n`;
  const scene = await drawScene(inSpace('squared', definition + tinted(), ', "ColorSpaceDefinitionAPI:show"'));
  expect(colorOf(scene)).toEqual([expect.closeTo(0.3025, 2), 0.04, 0.01]);
});

it('says when it does not know a space', async () => {
  const scene = await drawScene(inSpace('ARRI LogC4', tinted()));
  expect([colorOf(scene), scene.codes]).toEqual([[0.2, 0.55, 0.1], ['unknown-color-space']]);
});

it("gives a MaterialX document's space to its colours and images", async () => {
  const document = `<materialx version="1.39" colorspace="acescg">
    <image name="map" type="color3"><input name="file" type="filename" value="a.png"/></image>
    <standard_surface name="S" type="surfaceshader">
      <input name="base_color" type="color3" value="0.2, 0.55, 0.1"/>
      <input name="coat_color" type="color3" nodename="map"/>
    </standard_surface>
    <surfacematerial name="Look" type="material"><input name="surfaceshader" type="surfaceshader" nodename="S"/></surfacematerial>
  </materialx>`;
  const usda = `def "Looks" (references = @look.mtlx@</MaterialX>) {\n}\n${mesh('rel material:binding = </Looks/Materials/Look>')}`;
  const [image, surface] = nodesOf(await drawScene(usda, {}, 0, { 'look.mtlx': document, 'a.png': '' }), 'mtlx');
  expect(rounded(surface.values.get('base_color'))).toEqual(CONVERTED);
  expect(image.values.get('file').inheritedColorSpace.toRec709[0]).toBeCloseTo(1.705);
});
