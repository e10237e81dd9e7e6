import { compareDictionaryOrder } from '../../sdf/index.ts';
import type { ComposedPrim } from '../population/composed-prim.ts';

const NONE: readonly never[] = [];

/** The schema decides what kind of property a name is, or else the strongest opinion. */
export function propertyKind(
  { opinions, definition }: ComposedPrim,
  name: string,
): 'attribute' | 'relationship' | undefined {
  const declared = definition.properties.get(name);
  if (declared) return declared.kind;
  for (let at = 0; at < opinions.length; at++) {
    const kind = opinions[at].spec.propertyKind(name);
    if (kind) return kind;
  }
  return undefined;
}

/** It may be a layer's own list. */
export function authoredPropertyNames({ opinions }: ComposedPrim): readonly string[] {
  let names: readonly string[] = NONE;
  for (let at = 0; at < opinions.length; at++) {
    const own = opinions[at].spec.propertyNames;
    if (own.length > 0) names = names.length === 0 ? own : [...new Set(names.concat(own))];
  }
  return names;
}

/** Those in `order` come first; the rest are in dictionary order. */
export function orderedPropertyNames(composed: ComposedPrim, order: readonly string[] = []): string[] {
  const names = new Set([...composed.definition.properties.keys(), ...authoredPropertyNames(composed)]);
  return [...new Set([...order.filter((name) => names.has(name)), ...[...names].sort(compareDictionaryOrder)])];
}
