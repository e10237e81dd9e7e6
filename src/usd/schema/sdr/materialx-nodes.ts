import type { XmlElement } from '@rgrove/parse-xml';
import { findUsdType } from '../../formats/mtlx/ports.ts';
import { type Option, parseValue, type ShaderNode, type ShaderProperty } from './shader-node.ts';
import { childElements, readXmlRoot } from './xml.ts';

const SDR_NAMES = new Map(
  Object.entries({
    doc: 'help',
    uiname: 'label',
    uifolder: 'page',
    uimin: 'min',
    uimax: 'max',
    uisoftmin: 'slidermin',
    uisoftmax: 'slidermax',
  }),
);

/** Every attribute is metadata, so that a nodedef can carry `schemaName` and the rest. */
function readMetadata({ attributes }: XmlElement): Map<string, string> {
  return new Map(Object.entries(attributes).map(([name, text]) => [SDR_NAMES.get(name) ?? name, text]));
}

function readProperty(element: XmlElement): ShaderProperty {
  const { name = '', type = '', value, uniform, enum: labels, enumvalues } = element.attributes;
  const typeName = findUsdType(type) ?? 'token';
  const metadata = readMetadata(element);
  if (uniform === 'true') metadata.set('connectable', '0');
  const values = enumvalues?.split(',') ?? [];
  const options = labels?.split(',').map((label, index): Option => [label.trim(), values[index]?.trim() ?? '']) ?? [];
  const defaultValue = value === undefined ? undefined : parseValue(value, typeName);
  return { name, isOutput: element.name === 'output', typeName, defaultValue, options, metadata };
}

/** The nodedefs of a MaterialX document. */
export function readMaterialXNodes(text: string, file: string): ShaderNode[] {
  return childElements(readXmlRoot(text, file), 'nodedef').map((nodedef) => {
    const outputType = childElements(nodedef, 'output')[0]?.attributes.type ?? '';
    return {
      identifier: nodedef.attributes.name ?? '',
      context: /^(.+)shader$/.exec(outputType)?.[1] ?? 'pattern',
      metadata: readMetadata(nodedef),
      properties: childElements(nodedef, 'input', 'output').map(readProperty),
      openPages: [],
    };
  });
}
