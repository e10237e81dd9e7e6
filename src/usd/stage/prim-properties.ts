import { compareDictionaryOrder } from '../sdf/index.ts';
import type { ComposedPrim } from './composed-prim.ts';

/** The schema decides what kind of property a name is, or else the strongest opinion. */
export function propertyKind(
  { opinions, definition }: ComposedPrim,
  name: string,
): 'attribute' | 'relationship' | undefined {
  const declared = definition.properties.get(name);
  if (declared) return declared.kind;
  const at = firstOpinionOn(opinions, name);
  return at < 0 ? undefined : opinions[at].spec.property(name)?.kind;
}

/** The number of the strongest opinion that has the property, or -1. */
export function firstOpinionOn(opinions: ComposedPrim['opinions'], name: string): number {
  for (let at = 0; at < opinions.length; at++) if (opinions[at].spec.property(name)) return at;
  return -1;
}

export function authoredPropertyNames({ opinions }: ComposedPrim): string[] {
  const names: string[] = [];
  for (let at = 0; at < opinions.length; at++) {
    const { properties } = opinions[at].spec;
    const isFirst = names.length === 0;
    for (let i = 0; i < properties.length; i++) {
      const { name } = properties[i];
      if (isFirst || firstOpinionOn(opinions, name) === at) names.push(name);
    }
  }
  return names;
}

/** Those in `order` come first; the rest are in dictionary order. */
export function orderedPropertyNames(composed: ComposedPrim, order: readonly string[] = []): string[] {
  const names = new Set([...composed.definition.properties.keys(), ...authoredPropertyNames(composed)]);
  return [...new Set([...order.filter((name) => names.has(name)), ...[...names].sort(compareDictionaryOrder)])];
}
