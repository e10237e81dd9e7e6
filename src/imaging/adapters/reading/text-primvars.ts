import { getPrimvar, type Primvar, type PrimvarMap } from '../../../usd/schema/index.ts';
import { AssetPath } from '../../../usd/sdf/index.ts';
import type { PrimReader } from './prim-reader.ts';

/** A primvar that holds a name. */
export interface TextPrimvar {
  text: string;
  /** The layer that gives it, which the name of a file starts from. */
  anchor: string | undefined;
}

export type FindText = (primvar: string) => TextPrimvar | undefined;

/** Of an array it is the first element. A number is spelt out, for a file name. */
export function sampleText(reader: PrimReader, { attribute }: Primvar): TextPrimvar | undefined {
  const sample = reader.sample(attribute);
  const value: unknown = attribute.type?.isArray ? (sample as ArrayLike<unknown> | undefined)?.[0] : sample;
  const text = value instanceof AssetPath ? value.path : /string|number/.test(typeof value) ? `${value}` : '';
  return text ? { text, anchor: attribute.getResolveInfo(reader.time).opinion?.layer.identifier } : undefined;
}

/** On the prim that `reader` is on, or else above it. */
export function findText(reader: PrimReader, inherited: PrimvarMap, name: string): TextPrimvar | undefined {
  const own = getPrimvar(reader.prim, name);
  const primvar = own?.attribute.hasAuthoredValue ? own : inherited.get(name);
  return primvar && sampleText(reader, primvar);
}
