import { findValueType, toValue, type Value } from '../../sdf/index.ts';

/** Text metadata under the names that Sdr gives it, such as `label`, `page`, `help` and `schemaName`. */
export type SdrMetadata = ReadonlyMap<string, string>;

/** One choice of an enumerated property. A simple list of choices has labels only. */
export type Option = readonly [label: string, value: string];

export interface ShaderProperty {
  name: string;
  isOutput: boolean;
  /** The USD value type. */
  typeName: string;
  defaultValue: Value | undefined;
  options: readonly Option[];
  metadata: SdrMetadata;
}

/** The definition of a shader, whichever kind of file it came from. */
export interface ShaderNode {
  identifier: string;
  /** What it is for, such as `light`, `surface` or `pattern`. */
  context: string;
  metadata: SdrMetadata;
  properties: readonly ShaderProperty[];
  /** The pages of properties that start expanded. */
  openPages: readonly string[];
}

export function isTruthy(text: string | undefined): boolean {
  return text !== undefined && !/^(0|false|f|no|n|off)$/i.test(text);
}

/** `low:0|high:1`, or `low|high`. */
export function parseOptions(text: string | undefined): Option[] {
  const choices = text?.split('|').filter(Boolean) ?? [];
  return choices.map((choice) => [choice.split(':')[0], choice.split(':').slice(1).join(':')]);
}

/** A value from components that spaces or commas part. `undefined` if they do not fit the type. */
export function parseValue(text: string, typeName: string): Value | undefined {
  const type = findValueType(typeName);
  if (!type) return undefined;
  const isText = ['string', 'token', 'asset'].includes(type.scalar);
  const words = isText && !type.isArray ? [text] : text.split(/[\s,()[\]]+/).filter(Boolean);
  const components = isText
    ? words
    : words.map((word) => (type.scalar === 'bool' ? isTruthy(word) : Number.parseFloat(word)));
  if (components.some(Number.isNaN) || (!type.isArray && components.length !== type.size)) return undefined;
  try {
    return toValue(type, type.isArray || type.size > 1 ? components : components[0]);
  } catch {
    return undefined;
  }
}
