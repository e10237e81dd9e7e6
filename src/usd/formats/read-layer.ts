import {
  AssetError,
  extensionOf,
  isZip,
  type ReadOptions,
  type Resolver,
  type ResolverOptions,
  type SparseFile,
} from '../ar/index.ts';
import { MAX_PACKAGE_NESTING, Package } from '../ar/package.ts';
import { type Layer, LayerError } from '../sdf/index.ts';
import { describeForeignContent } from './foreign-content.ts';
import { isMaterialX, readMaterialX, readMaterialXSync } from './mtlx/read-materialx.ts';
import { readPlainText, toPlainText } from './text-forms.ts';
import { HEADER_SIZE, isCrate } from './usdc/crate-format.ts';
import { readUsdc } from './usdc/read-usdc.ts';

const startsWith = (bytes: Uint8Array, magic: string) =>
  String.fromCharCode(...bytes.subarray(0, magic.length)) === magic;

/** Spares the common formats the cost of being decoded as text. */
const holdsMaterialX = (bytes: Uint8Array) =>
  !startsWith(bytes, '#usda') && !isCrate(bytes) && !isZip(bytes) && isMaterialX(bytes);

function readPackage(bytes: Uint8Array, identifier: string, forgiving: boolean, depth: number): Layer {
  if (depth >= MAX_PACKAGE_NESTING)
    throw new LayerError(identifier, `Packages nest deeper than the limit of ${MAX_PACKAGE_NESTING}.`);
  try {
    const archive = new Package(bytes, identifier, forgiving);
    const layer = readContent(
      archive.files.readSync(`/${archive.rootLayer}`) ?? new Uint8Array(),
      identifier,
      forgiving,
      depth + 1,
    );
    layer.notes.push(...archive.oddities);
    return layer;
  } catch (error) {
    throw error instanceof AssetError ? new LayerError(identifier, error.reason, undefined, { cause: error }) : error;
  }
}

function readContent(bytes: Uint8Array, identifier: string, forgiving: boolean, depth: number): Layer {
  if (isZip(bytes)) return readPackage(bytes, identifier, forgiving, depth);
  if (isCrate(bytes)) return readUsdc(bytes, identifier);
  const text = toPlainText(bytes);
  if (startsWith(text.bytes, '#usda')) return readPlainText(text, identifier);
  const layer = isMaterialX(bytes) ? readMaterialXSync(bytes, identifier) : undefined;
  if (!layer) throw new LayerError(identifier, describeForeignContent(text.bytes));
  return layer;
}

function noteWrongExtension(layer: Layer, isPackage: boolean): void {
  const extension = extensionOf(layer.identifier);
  const content = isPackage ? 'usdz' : layer.format;
  if (layer.isAnonymous || extension === '' || extension === content || (extension === 'usd' && !isPackage)) return;
  layer.notes.push(`The file is named .${extension} but holds ${content}, which OpenUSD refuses.`);
}

/**
 * Reads a text layer, a crate, a package or a MaterialX document without includes, told apart by content. The layer may keep `content` and decode from it later.
 * Throws a `LayerError`.
 */
export function readLayer(
  content: Uint8Array | string,
  identifier = 'anon:text',
  options: ResolverOptions = {},
): Layer {
  // A plain view, since the methods of Node's Buffer differ and are slower.
  const bytes =
    typeof content === 'string'
      ? new TextEncoder().encode(content)
      : new Uint8Array(content.buffer, content.byteOffset, content.length);
  const layer = readContent(bytes, identifier, options.forgiving ?? false, 0);
  noteWrongExtension(layer, isZip(bytes));
  return layer;
}

/** Rejects with an `AssetError` if the bytes cannot be had, and with a `LayerError` if they are no layer. */
export async function openLayer(identifier: string, resolver: Resolver, options?: ReadOptions): Promise<Layer> {
  const bytes = await resolver.read(identifier, options);
  return holdsMaterialX(bytes)
    ? readMaterialX(bytes, identifier, resolver, options)
    : readLayer(bytes, identifier, resolver);
}

/** Like `openLayer`, but gives `undefined` if the resolver would have to wait. */
export function openLayerSync(identifier: string, resolver: Resolver): Layer | undefined {
  const file = resolver.openSync ? resolver.openSync(identifier) : resolver.readSync(identifier);
  if (!file) return undefined;
  return 'load' in file ? readSparse(file, identifier, resolver) : readWhole(file, identifier, resolver);
}

/** Only a crate can be read in parts. */
function readSparse(file: SparseFile, identifier: string, resolver: Resolver): Layer | undefined {
  file.load(0, HEADER_SIZE);
  if (!isCrate(file.bytes)) {
    const bytes = resolver.readSync(identifier);
    return bytes && readWhole(bytes, identifier, resolver);
  }
  const layer = readUsdc(file, identifier);
  noteWrongExtension(layer, false);
  return layer;
}

function readWhole(bytes: Uint8Array, identifier: string, resolver: Resolver): Layer | undefined {
  return holdsMaterialX(bytes)
    ? readMaterialXSync(bytes, identifier, resolver)
    : readLayer(bytes, identifier, resolver);
}
