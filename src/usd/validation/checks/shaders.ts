import { extensionOf } from '../../ar/index.ts';
import { isBuiltInMdlModule } from '../../formats/mdl/built-in-modules.ts';
import { asTuple, readToken, readValue } from '../../schema/reading/read-attribute.ts';
import { getInput, getInputs, getShaderId, getValueProducingAttributes } from '../../schema/shade/connections.ts';
import { AssetPath, type Value } from '../../sdf/index.ts';
import { type Prim, TimeCode } from '../../stage/index.ts';
import { error, type Fault, type Subject, warning } from './finding.ts';
import { isConnectable } from './hierarchy.ts';
import type { ShaderCatalog } from './shader-inputs.ts';

const EIGHT_BIT_EXTENSIONS = ['bmp', 'tga', 'png', 'jpg', 'jpeg', 'tif'];

export function getImplementationSource(shader: Prim): string {
  const source = readToken(shader, 'info:implementationSource');
  return source === 'sourceAsset' || source === 'sourceCode' ? source : 'id';
}

function* checkSources(
  shader: Prim,
  source: string,
  { existingAssets }: Subject,
  catalog: ShaderCatalog,
): Iterable<Fault> {
  const pattern = new RegExp(`^info:([^:]+):${source}$`);
  const sourceTypes = shader.getPropertyNames().flatMap((name) => pattern.exec(name)?.[1] ?? []);
  if (sourceTypes.length === 0)
    yield error('MissingSourceType', shader, `The shader <${shader.path}> has no info:TYPE:${source}.`);
  for (const type of sourceTypes) {
    const value = readValue(shader, `info:${type}:${source}`);
    const exists = value instanceof AssetPath ? existingAssets.has(value.resolvedPath) : value;
    if (exists && catalog.sourceTypes.includes(type)) continue;
    if (type === 'mdl' && (exists || (value instanceof AssetPath && isBuiltInMdlModule(value.path)))) continue;
    yield error(
      'MissingSourceTypeInRegistry',
      shader,
      `The ${type} source of the shader <${shader.path}> cannot be read.`,
    );
  }
}

export function* checkShaderDefinition(shader: Prim, subject: Subject, catalog: ShaderCatalog): Iterable<Fault> {
  if (!shader.isA('Shader')) return;
  const source = getImplementationSource(shader);
  if (source !== 'id') return yield* checkSources(shader, source, subject, catalog);
  const id = getShaderId(shader);
  if (id === undefined) return;
  const types = catalog.findInputs(id, shader.stage.registry);
  if (!types) {
    yield error(
      'MissingShaderIdInRegistry',
      shader,
      `The shader <${shader.path}> is a "${id}", which has no known definition.`,
    );
    return;
  }
  for (const input of getInputs(shader)) {
    const expected = types.get(input.name);
    if (!expected || expected === input.type?.name) continue;
    yield error(
      'MismatchedPropertyType',
      input,
      `<${input.path}> is of type ${input.typeName}, but ${id} takes ${expected}.`,
    );
  }
}

/** The value that an input has itself, or gets from the interface of a node graph. */
function readInput(shader: Prim, name: string): Value | undefined {
  const input = getInput(shader, name);
  const producers = input ? getValueProducingAttributes(input) : [];
  return producers.length === 1 && producers[0].name.startsWith('inputs:')
    ? producers[0].get(TimeCode.earliest)
    : undefined;
}

function* checkNormalEncoding(texture: Prim, surface: Prim): Iterable<Fault> {
  const subject = `<${texture.path}> reads an 8-bit normal map for <${surface.path}>, so its`;
  if (readInput(texture, 'sourceColorSpace') !== 'raw') {
    yield error('InvalidSourceColorSpace', texture, `${subject} inputs:sourceColorSpace should be "raw".`);
  }
  const [scale, bias] = ['scale', 'bias'].map((name) =>
    getInput(texture, name)?.type?.scalar === 'float' ? asTuple(readInput(texture, name), 4)?.slice(0, 3) : undefined,
  );
  const [scaleAdvice, biasAdvice] = ['inputs:scale should be (2, 2, 2, 1)', 'inputs:bias should be (-1, -1, -1, 0)'];
  if (!scale || !bias)
    yield error('NonCompliantBiasAndScale', texture, `${subject} ${scaleAdvice} and its ${biasAdvice}.`);
  else if (scale.some((value) => value !== 2))
    yield warning('NonCompliantScaleValues', texture, `${subject} ${scaleAdvice}.`);
  else if (bias.some((value) => value !== -1))
    yield warning('NonCompliantBiasValues', texture, `${subject} ${biasAdvice}.`);
}

export function* checkNormalMap(surface: Prim, { existingAssets }: Subject): Iterable<Fault> {
  const normal = surface.isA('Shader') && getShaderId(surface) === 'UsdPreviewSurface' && getInput(surface, 'normal');
  const source = normal && getValueProducingAttributes(normal).at(0)?.prim;
  if (!source || source === surface) return;
  if (!isConnectable(source)) {
    yield error(
      'NonShaderConnection',
      surface,
      `The normal of <${surface.path}> comes from <${source.path}>, which is no shader.`,
    );
  }
  if (!source.isA('Shader') || getShaderId(source) !== 'UsdUVTexture') return;
  const file = readInput(source, 'file');
  if (!(file instanceof AssetPath && existingAssets.has(file.resolvedPath))) {
    const path = file instanceof AssetPath ? file.path : '';
    yield error('InvalidFile', source, `<${source.path}> cannot find @${path}@, the normal map for <${surface.path}>.`);
  } else if (EIGHT_BIT_EXTENSIONS.includes(extensionOf(file.resolvedPath))) yield* checkNormalEncoding(source, surface);
}
