import {
  type AttributeSpec,
  compareCodePoints,
  compareDictionaryOrder,
  type FieldOwner,
  type Layer,
  type Path,
  type PrimSpec,
  type PropertySpec,
  type RelationshipSpec,
  type Spec,
  TypedValue,
  type VariantSetSpec,
} from '../../sdf/index.ts';
import { formatDouble, quote } from '../../sdf/syntax/literals.ts';
import { formatMetadata, formatNames, writtenParts } from './format-metadata.ts';
import { formatSplineItems } from './format-spline.ts';
import { formatValue, INDENT, valuePieces } from './format-values.ts';
import { neededMinorVersion } from './needed-version.ts';

export interface UsdaOptions {
  /** Told the line, counted from 1, on which each spec starts. */
  onSpec?: (spec: PrimSpec | PropertySpec, line: number) => void;
}

/** Text, and before the text of each spec, the spec. */
type Pieces = Generator<string | PrimSpec | PropertySpec>;

const CHUNK_LENGTH = 1 << 16;

function metadataBlock(spec: Spec, owner: FieldOwner, indent: string): string {
  const lines = formatMetadata(spec, owner, indent + INDENT);
  return lines === undefined ? '' : ` (\n${lines}${indent})`;
}

function formatTargets(paths: readonly Path[], indent: string): string {
  if (paths.length < 2) return paths.length === 0 ? 'None' : `<${paths[0]}>`;
  return `[\n${paths.map((path) => `${indent}${INDENT}<${path}>,\n`).join('')}${indent}]`;
}

function* attributePieces(attribute: AttributeSpec, indent: string): Pieces {
  const { custom, default: value, timeSamples, spline, connectionPaths } = attribute;
  const typeName = attribute.type?.name ?? attribute.typeName;
  const declaration = `${attribute.variability === 'uniform' ? 'uniform ' : ''}${typeName} ${attribute.name}`;
  const metadata = metadataBlock(attribute, 'attribute', indent);
  if (metadata || custom || value !== undefined || !(timeSamples || spline || connectionPaths)) {
    yield `${indent}${custom ? 'custom ' : ''}${declaration}`;
    if (value !== undefined) {
      yield value instanceof TypedValue && value.type === 'path' ? indent : ' = ';
      yield* valuePieces(value, typeName);
    }
    yield `${metadata}\n`;
  }
  if (timeSamples) {
    yield `${indent}${declaration}.timeSamples = {\n`;
    for (const [time, sample] of timeSamples) {
      yield `${indent}${INDENT}${formatDouble(time)}: `;
      yield* valuePieces(sample, typeName);
      yield ',\n';
    }
    yield `${indent}}\n`;
  }
  if (spline) {
    yield `${indent}${declaration}.spline = {\n${formatSplineItems(spline)
      .map((item) => `${indent}${INDENT}${item},\n`)
      .join('')}${indent}}\n`;
  }
  for (const [prefix, paths] of connectionPaths ? writtenParts(connectionPaths) : []) {
    yield `${indent}${prefix}${declaration}.connect = ${formatTargets(paths, indent)}\n`;
  }
}

function formatRelationship(relationship: RelationshipSpec, indent: string): string {
  const { custom, targetPaths } = relationship;
  const declaration = `${relationship.variability === 'varying' ? 'varying ' : ''}rel ${relationship.name}`;
  const metadata = metadataBlock(relationship, 'relationship', indent);
  const targets = targetPaths?.explicit ? ` = ${formatTargets(targetPaths.explicit, indent)}` : '';
  const edits = targetPaths && !targetPaths.explicit ? writtenParts(targetPaths) : [];
  const lines = edits.map(([prefix, paths]) => `${prefix}${declaration} = ${formatTargets(paths, indent)}`);
  if (metadata || custom || edits.length === 0)
    lines.unshift(`${custom ? 'custom ' : ''}${declaration}${targets}${metadata}`);
  const value = relationship.getField('default');
  if (value !== undefined) lines.push(`${declaration}.default = ${formatValue(value, '')}${indent}`);
  return lines.map((line) => `${indent}${line}\n`).join('');
}

function formatOrder(what: string, names: readonly string[] | undefined, indent: string): string {
  return names && names.length > 1 ? `${indent}reorder ${what} = ${formatNames(names)}\n` : '';
}

function* variantSetPieces({ name, variants }: VariantSetSpec, indent: string): Pieces {
  if (variants.length === 0) return;
  const inner = indent + INDENT;
  yield `${indent}variantSet ${quote(name)} = {\n`;
  for (const variant of variants.toSorted((a, b) => compareCodePoints(a.name, b.name))) {
    yield variant;
    yield `${inner}${quote(variant.name)}${metadataBlock(variant, 'prim', inner)} {\n`;
    yield* bodyPieces(variant, inner + INDENT);
    yield `\n${inner}}\n`;
  }
  yield `${indent}}\n`;
}

function* bodyPieces(prim: PrimSpec, indent: string): Pieces {
  const { properties, children, variantSets } = prim;
  yield formatOrder('properties', prim.getField('propertyOrder'), indent) +
    formatOrder('nameChildren', prim.getField('primOrder'), indent);
  for (const property of properties.toSorted((a, b) => compareDictionaryOrder(a.name, b.name))) {
    yield property;
    if (property.kind === 'attribute') yield* attributePieces(property, indent);
    else yield formatRelationship(property, indent);
  }
  for (const child of children) {
    if (child !== children[0] || properties.length > 0) yield '\n';
    yield* primPieces(child, indent);
  }
  for (const variantSet of variantSets) yield* variantSetPieces(variantSet, indent);
}

function* primPieces(prim: PrimSpec, indent: string): Pieces {
  const typeName = prim.typeName === '' || prim.typeName === '__AnyType__' ? '' : ` ${prim.typeName}`;
  yield prim;
  yield `${indent}${prim.specifier}${typeName} ${quote(prim.name)}${metadataBlock(prim, 'prim', indent)}\n${indent}{\n`;
  yield* bodyPieces(prim, indent + INDENT);
  yield `${indent}}\n`;
}

function* layerPieces(layer: Layer): Pieces {
  const metadata = formatMetadata(layer.pseudoRoot, 'layer', INDENT);
  const order = formatOrder('rootPrims', layer.getField('primOrder'), '');
  yield layer.pseudoRoot;
  yield `#usda 1.${neededMinorVersion(layer)}\n${metadata ? `(\n${metadata})\n` : ''}${order && `\n${order}`}`;
  for (const prim of layer.rootPrims) {
    yield '\n';
    yield* primPieces(prim, '');
  }
  yield '\n';
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** A layer's text as usdcat prints it, in chunks of modest size, so that no layer is too large for a string. */
export function* usdaChunks(layer: Layer, { onSpec }: UsdaOptions = {}): Generator<string> {
  let chunk = '';
  let line = 1;
  for (const piece of layerPieces(layer)) {
    if (typeof piece !== 'string') {
      onSpec?.(piece, line);
      continue;
    }
    if (onSpec) line += countLines(piece);
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** A layer's text as usdcat prints it. */
export function writeUsda(layer: Layer, options?: UsdaOptions): string {
  return [...usdaChunks(layer, options)].join('');
}
