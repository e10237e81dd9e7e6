import { extensionOf, type ReadOptions, type Resolver, type ResolverOptions } from '../ar/index.ts';
import { MAX_PACKAGE_NESTING } from '../ar/package.ts';
import { type Layer, LayerError } from '../sdf/index.ts';
import { BUILT_IN_FORMATS } from './built-in-formats.ts';
import type { FileFormat, ReadContext } from './shared/file-format.ts';
import { HEADER_SIZE, isCrate } from './usdc/crate-format.ts';
import { readUsdc } from './usdc/read-usdc.ts';

export interface OpenLayerOptions extends ReadOptions {
  /** The formats that can be read. By default, the built-in ones. */
  formats?: readonly FileFormat[];
}

type Reading = Omit<ReadContext, 'readAs'> & Pick<OpenLayerOptions, 'formats'>;

/** A plain view, since the methods of Node's Buffer differ and are slower. */
function bytesOf(content: Uint8Array | string): Uint8Array {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  return new Uint8Array(content.buffer, content.byteOffset, content.length);
}

function noteWrongExtension(layer: Layer, { name, extensions }: Pick<FileFormat, 'name' | 'extensions'>): Layer {
  const extension = extensionOf(layer.identifier);
  if (!layer.isAnonymous && extension !== '' && !extensions.includes(extension))
    layer.notes.push(`The file is named .${extension} but holds ${name}, which OpenUSD refuses.`);
  return layer;
}

/** What no format takes goes to that of text, which says what it seems to be. */
function formatOf(bytes: Uint8Array, extension: string, formats: readonly FileFormat[]): FileFormat | undefined {
  const takes = ({ recognizes, extensions }: FileFormat) => recognizes?.(bytes) ?? extensions.includes(extension);
  return formats.find(takes) ?? formats.find(({ name }) => name === 'usda');
}

function readContent(content: Uint8Array | string, reading: Reading, depth = 0): Layer | Promise<Layer> {
  const { identifier, formats = BUILT_IN_FORMATS } = reading;
  if (depth > MAX_PACKAGE_NESTING)
    throw new LayerError(identifier, `Packages nest deeper than the limit of ${MAX_PACKAGE_NESTING}.`);
  const bytes = bytesOf(content);
  const format = formatOf(bytes, depth > 0 ? '' : extensionOf(identifier), formats);
  if (!format) throw new LayerError(identifier, 'It is of no format that can be read.');
  const layer = format.read(bytes, { ...reading, readAs: (inner) => readContent(inner, reading, depth + 1) });
  if (depth > 0) return layer;
  return layer instanceof Promise
    ? layer.then((read) => noteWrongExtension(read, format))
    : noteWrongExtension(layer, format);
}

/**
 * Reads a text layer, a crate, a package or a MaterialX document without includes, told apart by content. The layer
 * may keep `content` and decode from it later. Throws a `LayerError`.
 */
export function readLayer(
  content: Uint8Array | string,
  identifier = 'anon:text',
  { forgiving = false }: Pick<ResolverOptions, 'forgiving'> = {},
): Layer {
  const layer = readContent(content, { identifier, forgiving });
  if (!(layer instanceof Promise)) return layer;
  layer.catch(() => {});
  throw new LayerError(identifier, 'It cannot be read without waiting: use openLayer.');
}

function readingOf(identifier: string, resolver: Resolver, { signal, formats }: OpenLayerOptions): Reading {
  return { identifier, resolver, forgiving: resolver.forgiving ?? false, signal, formats };
}

/** Like `openLayer`, for bytes that are at hand. */
export async function openContent(
  bytes: Uint8Array,
  identifier: string,
  resolver: Resolver,
  options: OpenLayerOptions,
): Promise<Layer> {
  return readContent(bytes, readingOf(identifier, resolver, options));
}

/** Rejects with an `AssetError` if the bytes cannot be had, and with a `LayerError` if they are no layer. */
export async function openLayer(
  identifier: string,
  resolver: Resolver,
  options: OpenLayerOptions = {},
): Promise<Layer> {
  return openContent(await resolver.read(identifier, options), identifier, resolver, options);
}

/** Like `openLayer`, but gives the layer itself, or throws, where neither the resolver nor the format has to wait. */
export function openLayerSoon(
  identifier: string,
  resolver: Resolver,
  options: OpenLayerOptions = {},
): Layer | Promise<Layer> {
  let file = resolver.openSync ? resolver.openSync(identifier) : resolver.readSync(identifier);
  if (file && 'load' in file) {
    // Only a crate can be read in parts.
    file.load(0, HEADER_SIZE);
    if (isCrate(file.bytes))
      return noteWrongExtension(readUsdc(file, identifier), { name: 'usdc', extensions: ['usdc', 'usd'] });
    file = resolver.readSync(identifier);
  }
  return file ? readContent(file, readingOf(identifier, resolver, options)) : openLayer(identifier, resolver, options);
}
