import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runCli, scratchFolder } from '../testing/run-cli.ts';

const SCHEMA = `#usda 1.0
(subLayers = [@usdGeom/schema.usda@])
over "GLOBAL" (customData = { string libraryName = "studio"; string libraryPath = "." }) {}
class Prop "Prop" (inherits = </Xform>; doc = "A thing on set. It can be carried.") {
  double weight = 2
  token grip = "left" (allowedTokens = ["left", "right"])
}
class "SlotAPI" (
  inherits = </APISchemaBase>
  customData = { token apiSchemaType = "multipleApply"; token propertyNamespacePrefix = "slot" }
) { int size = 3\n}
`;
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

describe('genschema', () => {
  test('writes a plugin that stages load through PXR_PLUGINPATH_NAME, and its classes', () => {
    const folder = scratchFolder({
      'schema.usda': SCHEMA,
      'plugInfo.json': '{ "Includes": ["plugins/*/"] }',
      'scene.usda': '#usda 1.0\ndef Prop "Cup" (apiSchemas = ["SlotAPI:top"]) {}',
    });
    expect(runCli(folder, ['genschema', 'schema.usda', 'plugins/studio']).stdout).toContain('wrote');
    const [cup] = JSON.parse(
      runCli(folder, ['inspect', '--json', 'scene.usda'], { PXR_PLUGINPATH_NAME: '.' }).stdout,
    ).prims;
    expect(cup).toMatchObject({
      purpose: 'default',
      attributes: { weight: { value: 2 }, 'slot:top:size': { value: 3 } },
    });
    const code = read(folder, 'plugins/studio/studio.generated.ts');
    expect(code).toContain('/** A thing on set. */\nexport class StudioProp extends UsdGeomXform {');
    expect(code).toContain("get gripAttr(): TypedAttribute<'left' | 'right'>");
  });

  test('--validate fails on a stale file and leaves it alone; edits to plugInfo.json survive', () => {
    const plugInfo = '{ "Plugins": [{ "Name": "studio", "Info": { "Kinds": { "prop": {} } } }] }';
    const folder = scratchFolder({ 'schema.usda': SCHEMA, 'plugInfo.json': plugInfo });
    expect(runCli(folder, ['genschema', '--quiet'])).toMatchObject({ status: 0, stdout: '' });
    expect(read(folder, 'plugInfo.json')).toMatch(/"prop"[\s\S]*"StudioProp"/);
    writeFileSync(join(folder, 'schema.usda'), SCHEMA.replace('weight = 2', 'weight = 5'));
    expect(runCli(folder, ['genschema', '-v'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/\+ +double weight = 5/),
    });
    expect(read(folder, 'generatedSchema.usda')).toContain('weight = 2');
  });

  test('--namespace wraps the classes, -hts is noted and --templates is refused', () => {
    const folder = scratchFolder({ 'schema.usda': SCHEMA });
    expect(runCli(folder, ['genschema', '-hts', '#end', '-n', 'Big', 'Films']).stderr).toContain('no effect');
    expect(read(folder, 'studio.generated.ts')).toContain('export namespace Big.Films {');
    expect(runCli(folder, ['genschema', '-t', '.'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('C++'),
    });
  });

  test('a class that breaks a rule is named, and nothing is written', () => {
    const folder = scratchFolder({ 'schema.usda': SCHEMA.replace('class Prop', 'class Other') });
    expect(runCli(folder, ['genschema']).stderr).toMatch(/schema.usda: Invalid schema definition at <\/Prop>/);
    expect(existsSync(join(folder, 'plugInfo.json'))).toBe(false);
  });
});

describe('initschema', () => {
  test('starts a library that genschema accepts, and keeps files that are there', () => {
    const folder = scratchFolder({ 'studio/userDoc/schemaUserDoc.usda': '#usda 1.0\n' });
    expect(runCli(folder, ['initschema', '--validate', 'studio', '.']).status).toBe(1);
    const { stderr } = runCli(folder, ['initschema', '--genModuleDeps', 'studio', '.', 'pxr/usd']);
    expect(stderr).toMatch(/genModuleDeps has no effect[\s\S]*pxrPrefix has no effect/);
    expect(read(folder, 'studio/userDoc/schemaUserDoc.usda')).toBe('#usda 1.0\n');
    expect(runCli(join(folder, 'studio'), ['genschema']).status).toBe(0);
  });

  test('--templates supplies the files', () => {
    const folder = scratchFolder({ 'house/schema.usda': '# {{libraryName}} at {{ libraryPath }}' });
    expect(runCli(folder, ['initschema', '-q', '-t', 'house', 'props', 'lib/props']).stdout).toBe('');
    expect(read(folder, 'props/schema.usda')).toBe('# props at lib/props');
  });
});

describe('genschemafromsdr', () => {
  const library = (config) =>
    scratchFolder({
      'schema.usda':
        '#usda 1.0\nover "GLOBAL" (customData = { string libraryName = "lamps"; string libraryPath = "." }) {}',
      'schemaConfig.json': JSON.stringify({ sublayers: ['usdLux/schema.usda'], ...config }),
      'shaders/Args/Lamp.args': `<args><shaderType><tag value="light"/></shaderType>
        <usdSchemaDef><schemaName value="Lamp"/><schemaBase value="SphereLight"/></usdSchemaDef>
        <param name="glow" type="float" default="2"/></args>`,
      'shaders/fog.usda':
        '#usda 1.0\ndef Shader "Fog" (sdrMetadata = { string schemaName = "Fog" }) { int inputs:steps = 4\n}',
      'scene.usda': '#usda 1.0\ndef Lamp "L" {}',
    });

  test('finds shaders by identifier and by path, and writes a codeless plugin', () => {
    const folder = library({
      sdrNodes: { renderContext: 'ri', RmanCpp: ['Lamp', 'Gone'], sourceAssetNodes: ['$SHADERS/fog.usda'] },
    });
    const env = { RMAN_RIXPLUGINPATH: 'shaders', SHADERS: 'shaders' };
    expect(runCli(folder, ['genschemafromsdr'], env)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Gone'),
    });
    expect(['README.md', 'lamps.generated.ts'].map((name) => existsSync(join(folder, name)))).toEqual([true, false]);
    expect(read(folder, 'schema.usda')).toContain('ri:usda:shaderId = "fog"');
    expect(runCli(folder, ['genschemafromsdr', '--validate'], env).status).toBe(0);
    const [lamp] = JSON.parse(
      runCli(folder, ['inspect', '--json', 'scene.usda'], { PXR_PLUGINPATH_NAME: '.' }).stdout,
    ).prims;
    expect(lamp.attributes).toMatchObject({
      'inputs:glow': { value: 2 },
      'inputs:radius': { value: 0.5 },
      'ri:light:shaderId': { value: 'Lamp' },
    });
  });

  test('--validate writes nothing, --noreadme no README, and the config can ask for classes', () => {
    const folder = library({ sdrNodes: { sourceAssetNodes: ['shaders/Args/Lamp.args'] }, skipCodeGeneration: false });
    expect(runCli(folder, ['genschemafromsdr', '-v']).status).toBe(1);
    expect(read(folder, 'schema.usda')).not.toContain('Lamp');
    runCli(folder, ['genschemafromsdr', '--noreadme', 'schemaConfig.json', '.']);
    expect(existsSync(join(folder, 'README.md'))).toBe(false);
    expect(read(folder, 'lamps.generated.ts')).toContain('class LampsLamp extends UsdLuxSphereLight');
  });
});
