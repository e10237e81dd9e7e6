import type { Resolver } from '../usd/ar/index.ts';
import { readLayer } from '../usd/formats/read-layer.ts';
import type { Layer } from '../usd/sdf/index.ts';
import { createDiskResolver } from './disk-resolver.ts';
import { printError } from './terminal.ts';

/** Reads the layer that a command line names, and prints what was forgiven. Throws an error that names the file. */
export function openLayerFile(path: string, resolver: Resolver = createDiskResolver()): Layer {
  const identifier = resolver.identify(path);
  const layer = readLayer(resolver.readSync(identifier) ?? new Uint8Array(), identifier, resolver);
  for (const note of layer.notes) printError(`Note: ${path}: ${note}`);
  return layer;
}
