import { compareDictionaryOrder, type Layer, type PrimSpec, type PropertySpec, type Spec } from '../../sdf/index.ts';
import { type Option, parseOptions, type ShaderNode, type ShaderProperty } from './shader-node.ts';

/** The spec's `sdrMetadata`, over what its ordinary metadata says. */
function readMetadata(spec: Spec): Map<string, string> {
  const ordinary = {
    help: spec.getField('documentation'),
    label: spec.getField('displayName'),
    page: spec.getField('displayGroup'),
    connectable: spec.getField('connectability') === 'interfaceOnly' ? '0' : undefined,
  };
  const metadata = new Map(Object.entries(ordinary).flatMap(([key, text]) => (text ? [[key, text] as const] : [])));
  for (const [key, { value }] of spec.getField('sdrMetadata') ?? []) metadata.set(key, String(value));
  return metadata;
}

function readProperty(spec: PropertySpec): ShaderProperty[] {
  const [, direction, name] = /^(inputs|outputs):(.+)/.exec(spec.name) ?? [];
  if (spec.kind !== 'attribute' || !name) return [];
  const metadata = readMetadata(spec);
  const tokens = spec.getField('allowedTokens')?.map((token): Option => [token, '']) ?? [];
  const options = metadata.has('options') ? parseOptions(metadata.get('options')) : tokens;
  return [
    { name, isOutput: direction === 'outputs', typeName: spec.typeName, defaultValue: spec.default, options, metadata },
  ];
}

function readNode(shader: PrimSpec): ShaderNode {
  const metadata = readMetadata(shader);
  const id = shader.attribute('info:id')?.default;
  return {
    identifier: typeof id === 'string' && id ? id : shader.name,
    context: metadata.get('context') ?? 'usda',
    metadata,
    properties: shader.properties.toSorted((a, b) => compareDictionaryOrder(a.name, b.name)).flatMap(readProperty),
    openPages: metadata.get('openPages')?.split('|') ?? [],
  };
}

/** The shaders that a layer defines as its root prims. */
export function readUsdNodes(layer: Layer): ShaderNode[] {
  return layer.rootPrims.filter((prim) => prim.typeName === 'Shader').map(readNode);
}
