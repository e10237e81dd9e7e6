import { AssetError, type Resolver } from '../../ar/index.ts';
import { Layer, LayerError, TypedValue } from '../../sdf/index.ts';
import type { ReadContext } from '../shared/file-format.ts';
import { decodeText } from '../shared/text-encoding.ts';
import { type Element, parseDocument } from './element.ts';
import { translateLooks } from './looks.ts';
import { Translation } from './translate.ts';
import { upgradeDocument } from './upgrade.ts';

const MAX_INCLUDES = 1000;

const decode = (bytes: Uint8Array) => decodeText(bytes).trimStart();

function parseAndUpgrade(bytes: Uint8Array, identifier: string): Element {
  const document = parseDocument(decode(bytes), identifier);
  upgradeDocument(document);
  return document;
}

/** Yields the identifier of each file that the document includes, and is given its bytes. */
function* readWithIncludes(
  bytes: Uint8Array,
  identifier: string,
  resolver?: Resolver,
): Generator<string, Layer, Uint8Array> {
  const layer = new Layer(identifier);
  layer.format = 'mtlx';
  const document = parseAndUpgrade(bytes, identifier);
  const files = new Map<Element, string>();
  const seen = new Set([identifier]);
  const fileOf = (element: Element) => files.get(element) ?? identifier;
  // Included elements join the list that is being walked, so their own includes are met too.
  for (const [index, element] of document.children.entries()) {
    if (element.category !== 'xi:include') continue;
    const href = element.get('href');
    if (!resolver) throw new LayerError(identifier, `It includes ${href}, which cannot be read without a resolver.`);
    const file = resolver.identify(href, fileOf(element));
    if (seen.has(file)) continue;
    if (seen.add(file).size > MAX_INCLUDES)
      throw new LayerError(identifier, `It includes more than the limit of ${MAX_INCLUDES} files.`);
    const included = parseAndUpgrade(yield file, file);
    for (const child of included.children) {
      for (const name of ['colorspace', 'fileprefix', 'namespace'])
        if (child.inherited(name)) child.attributes.set(name, child.inherited(name));
      child.parent = document;
      files.set(child, file);
    }
    document.children.splice(index + 1, 0, ...included.children);
  }
  const colorSpace = document.get('colorspace');
  if (colorSpace) layer.setField('customLayerData', new Map([['colorSpace', new TypedValue('string', colorSpace)]]));
  if (document.all('material').length)
    layer.notes.push('Its <material> elements, which MaterialX 1.38 replaced, are left out.');
  const translation = new Translation(document, layer, fileOf);
  translation.run();
  translateLooks(document, translation);
  return layer;
}

function asLayerError(error: unknown, identifier: string): unknown {
  if (!(error instanceof AssetError)) return error;
  return new LayerError(identifier, `A file that it includes cannot be read. ${error.message}`, undefined, {
    cause: error,
  });
}

/** A MaterialX document as a layer. It waits only for included files that the resolver cannot give at once. */
export function readMaterialX(
  bytes: Uint8Array,
  { identifier, resolver, signal }: ReadContext,
): Layer | Promise<Layer> {
  const reading = readWithIncludes(bytes, identifier, resolver);
  const fail = (error: unknown): never => {
    throw asLayerError(error, identifier);
  };
  const proceed = (included: Uint8Array): Layer | Promise<Layer> => {
    for (let step = reading.next(included); ; ) {
      if (step.done) return step.value;
      const next = resolver?.readSync(step.value);
      if (!next) return (resolver as Resolver).read(step.value, { signal }).then(proceed).catch(fail);
      step = reading.next(next);
    }
  };
  try {
    return proceed(bytes);
  } catch (error) {
    return fail(error);
  }
}
