import {
  compareCodePoints,
  compareDictionaryOrder,
  type Dictionary,
  FIELDS,
  type FieldOwner,
  type FieldValue,
  type Layer,
  type LayerOffset,
  LIST_OP_KINDS,
  ListOp,
  Path,
  Payload,
  Reference,
  type Relocate,
  type Spec,
  TypedValue,
} from '../../sdf/index.ts';
import { formatDouble, quote } from '../../sdf/syntax/literals.ts';
import { formatAssetPath } from './format-literals.ts';
import { formatDictionary, formatValue, INDENT, sortedEntries } from './format-values.ts';
import { KEYWORD_BY_FIELD, LIST_OP_WORDS } from './keywords.ts';

/** Fields that are not metadata, but are written among it. */
const AMONG_METADATA = [
  'references',
  'inheritPaths',
  'specializes',
  'variantSetNames',
  'variantSelection',
  'displayUnit',
  'subLayers',
];
/** Fields whose value is a bare word. */
const BARE_WORDS = ['permission', 'symmetryFunction', 'displayUnit'];

/** One name alone, or several in brackets. */
export function formatNames(names: readonly string[]): string {
  const text = names.map(quote).join(', ');
  return names.length > 1 ? `[${text}]` : text;
}

/** The parts of a list edit that are written, each with the word that goes before it. */
export function writtenParts<T>(listOp: ListOp<T>): [prefix: string, items: readonly T[]][] {
  if (listOp.explicit) return [['', listOp.explicit]];
  return LIST_OP_KINDS.flatMap((kind) => (listOp[kind]?.length ? [[`${LIST_OP_WORDS[kind]} `, listOp[kind]]] : []));
}

function offsetSettings({ offset, scale, isIdentity }: LayerOffset): string[] {
  if (isIdentity) return [];
  return [offset !== 0 && `offset = ${formatDouble(offset)}`, scale !== 1 && `scale = ${formatDouble(scale)}`].filter(
    (setting) => setting !== false,
  );
}

function formatOffset(layerOffset: LayerOffset): string {
  return layerOffset.isIdentity ? '' : ` (${offsetSettings(layerOffset).join('; ')})`;
}

const customDataOf = (item: unknown) =>
  item instanceof Reference && item.customData?.size ? item.customData : undefined;

function formatArc(arc: Payload, indent: string): string {
  const { assetPath, primPath, layerOffset } = arc;
  const target = (assetPath && formatAssetPath(assetPath)) + (assetPath && primPath.isEmpty ? '' : `<${primPath}>`);
  const customData = customDataOf(arc);
  if (!customData) return target + formatOffset(layerOffset);
  const inner = indent + INDENT;
  const settings = [...offsetSettings(layerOffset), `customData = ${formatDictionary(customData, inner)}`];
  return `${target} (\n${settings.map((setting) => `${inner}${setting}\n`).join('')}${indent})`;
}

function formatItems(items: readonly unknown[], field: string, typeName: string, indent: string): string {
  const [first] = items;
  if (first === undefined) return 'None';
  if (field === 'variantSetNames') return formatNames(items as string[]);
  if (!(first instanceof Path || first instanceof Payload)) {
    return `[${items.map((item) => (typeof item === 'string' && !typeName.startsWith('unregistered') ? quote(item) : item)).join(', ')}]`;
  }
  const inner = indent + INDENT;
  const lines = items.map((item) => (item instanceof Payload ? formatArc(item, inner) : `<${item}>`));
  if (items.length === 1 && !customDataOf(first)) return lines[0];
  return `[\n${lines.map((line) => inner + line).join(',\n')}\n${indent}]`;
}

/** Pairs in braces, one on each line. */
function formatPairs(pairs: string[], indent: string): string {
  return `{\n${pairs.map((pair, at) => `${indent}${INDENT}${pair}${at < pairs.length - 1 ? ', ' : ''}\n`).join('')}${indent}}`;
}

function formatSubLayers(layer: Layer, indent: string): string {
  const lines = layer.subLayers.map(
    ({ assetPath, layerOffset }) => indent + INDENT + formatAssetPath(assetPath) + formatOffset(layerOffset),
  );
  return `[\n${lines.join(',\n')}${lines.length > 0 ? '\n' : ''}${indent}]`;
}

/** The right side of a field with a syntax of its own. Empty if nothing is written; `undefined` for any other field. */
function formatSpecialValue(spec: Spec, field: string, value: FieldValue, indent: string): string | undefined {
  switch (field) {
    case 'subLayers':
      return formatSubLayers(spec.layer, indent);
    case 'layerRelocates':
      return formatPairs(
        (value as Relocate[]).map(([source, target]) => `<${source}>: <${target}>`),
        indent,
      );
    case 'variantSelection': {
      const selection = [...(value as Map<string, string>)].map(
        ([name, variant]) => [name, new TypedValue('string', variant)] as const,
      );
      return selection.length > 0 ? formatDictionary(new Map(selection), indent) : '';
    }
    case 'prefixSubstitutions':
    case 'suffixSubstitutions':
      if (!(value instanceof Map)) return undefined;
      return formatPairs(
        sortedEntries(value as Dictionary).map(([key, entry]) => `${quote(key)}: ${formatValue(entry, '')}`),
        indent,
      );
    case 'documentation':
    case 'hasOwnedSubLayers':
      return !value && spec === spec.layer.pseudoRoot ? '' : undefined;
    default:
      return undefined;
  }
}

function formatField(spec: Spec, field: string, indent: string): string {
  const stored = spec.getField(field) as FieldValue;
  const { type, value } =
    stored instanceof TypedValue ? stored : { type: FIELDS.get(field)?.type ?? '', value: stored };
  const key = KEYWORD_BY_FIELD.get(field) ?? field;
  const line = (text: string, prefix = '') => `${indent}${prefix}${key} = ${text}\n`;
  if (value instanceof ListOp) {
    return writtenParts<unknown>(value)
      .map(([prefix, items]) => line(formatItems(items, field, type, indent), prefix))
      .join('');
  }
  const special = stored === value ? formatSpecialValue(spec, field, value, indent) : undefined;
  if (special !== undefined) return special && line(special);
  if (value instanceof Map) return line(formatDictionary(value as Dictionary, indent));
  return line(typeof value === 'boolean' || BARE_WORDS.includes(field) ? String(value) : formatValue(value, type));
}

/** The lines between the round brackets, or `undefined` if there is no block. */
export function formatMetadata(spec: Spec, owner: FieldOwner, indent: string): string | undefined {
  if (!spec.hasOptionalFields) return undefined;
  const fields = spec.listFields().filter((name) => {
    const definition = FIELDS.get(name);
    return !definition?.owners.includes(owner) || definition.isMetadata || AMONG_METADATA.includes(name);
  });
  fields.sort(owner === 'layer' ? compareCodePoints : compareDictionaryOrder);
  if (owner === 'layer' && spec.hasField('layerRelocates')) fields.push('layerRelocates');
  const comment = spec.getField('comment');
  if (!comment && fields.length === 0) return undefined;
  return (
    (comment ? `${indent}${quote(comment)}\n` : '') + fields.map((field) => formatField(spec, field, indent)).join('')
  );
}
