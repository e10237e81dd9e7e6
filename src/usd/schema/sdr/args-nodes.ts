import type { XmlElement } from '@rgrove/parse-xml';
import {
  isTruthy,
  type Option,
  parseOptions,
  parseValue,
  type SdrMetadata,
  type ShaderNode,
  type ShaderProperty,
} from './shader-node.ts';
import { childElements, readXmlRoot } from './xml.ts';

const TYPES = new Map([
  ...['int', 'float', 'string'].map((name) => [name, name] as const),
  ...['color', 'point', 'normal', 'vector'].map((name) => [name, `${name}3f`] as const),
  ['matrix', 'matrix4d'],
]);
const FILE_WIDGETS = ['assetIdInput', 'filename', 'fileInput'];

/** Structs, terminals and other types that USD lacks become tokens. */
function usdTypeName(metadata: SdrMetadata): string {
  const type = TYPES.get(metadata.get('type') ?? '');
  const arraySize = Number(metadata.get('arraySize') ?? 0);
  const isDynamic = isTruthy(metadata.get('isDynamicArray'));
  const brackets = isDynamic || arraySize > 0 ? '[]' : '';
  const declared = metadata.get('sdrUsdDefinitionType');
  if (declared || !type) return declared ?? 'token';
  if (type === 'string' && FILE_WIDGETS.includes(metadata.get('widget') ?? '')) return `asset${brackets}`;
  const isTuple = (type === 'int' || type === 'float') && !isDynamic && arraySize >= 2 && arraySize <= 4;
  return isTuple ? `${type}${arraySize}` : type + brackets;
}

function readOptions(element: XmlElement): Option[] {
  const lists = childElements(element, 'hintdict', 'hintlist').filter(
    ({ attributes }) => attributes.name === 'options',
  );
  const listed = lists.flatMap((list) =>
    childElements(list).map(
      ({ attributes: { name = '', value = '' } }): Option => (list.name === 'hintdict' ? [name, value] : [value, '']),
    ),
  );
  return [...listed, ...parseOptions(element.attributes.options)];
}

function readProperty(element: XmlElement, page: string, prefix: string | undefined): ShaderProperty {
  const { attributes } = element;
  const tag = childElements(childElements(element, 'tags')[0])[0]?.attributes.value ?? attributes.tag;
  const help = childElements(element, 'help')[0]?.text.trim();
  const metadata = new Map(
    Object.entries({ ...(page && { page }), ...(tag && { type: tag }), ...attributes, ...(help && { help }) }),
  );
  const typeName = usdTypeName(metadata);
  return {
    name: attributes.sdrDefinitionName ?? (prefix ? `${prefix}:${attributes.name}` : (attributes.name ?? '')),
    isOutput: element.name === 'output',
    typeName,
    defaultValue: attributes.default === undefined ? undefined : parseValue(attributes.default, typeName),
    options: readOptions(element),
    metadata,
  };
}

/** Each setting has its text in `value`, or is a list of children with names. */
function readMetadata(root: XmlElement): Map<string, string> {
  const settings = childElements(root, 'usdSchemaDef', 'sdrGlobalConfig').flatMap((group) => childElements(group));
  const listOf = (setting: XmlElement) => childElements(setting).map(({ attributes }) => attributes.name);
  const metadata = new Map(settings.map((each) => [each.name, each.attributes.value ?? listOf(each).join('|')]));
  const help = childElements(root, 'help')[0]?.text.trim();
  return help ? metadata.set('help', help) : metadata;
}

/** The shader that a RenderMan `.args` file describes. Its identifier is the file's name. */
export function readArgsNode(text: string, file: string, identifier: string): ShaderNode {
  const root = readXmlRoot(text, file);
  const metadata = readMetadata(root);
  const openPages: string[] = [];
  const readPage = (parent: XmlElement, page: string): ShaderProperty[] =>
    childElements(parent, 'param', 'output', 'page').flatMap((child) => {
      if (child.name !== 'page') return readProperty(child, page, metadata.get('sdrDefinitionNameFallbackPrefix'));
      const nested = [page, child.attributes.name].filter(Boolean).join(':');
      if (isTruthy(child.attributes.open)) openPages.push(nested);
      return readPage(child, nested);
    });
  const [shaderType] = childElements(root, 'shaderType', 'typeTag');
  const context = shaderType?.attributes.name ?? childElements(shaderType)[0]?.attributes.value ?? 'pattern';
  return {
    identifier,
    context: context.replace(/(?<=.)filter$/, 'Filter'),
    metadata,
    properties: readPage(root, ''),
    openPages,
  };
}
