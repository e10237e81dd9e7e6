import { compareDictionaryOrder } from '../sdf/index.ts';
import type { ComposedPrim } from './composed-prim.ts';

/** The schema decides what kind of property a name is, or else the strongest opinion. */
export function propertyKind({ opinions, definition }: ComposedPrim, name: string): 'attribute' | 'relationship' | undefined {
  const declared = definition.properties.get(name);
  if (declared) return declared.kind;
  for (let at = 0; at < opinions.length; at++) {
    const spec = opinions[at].spec.property(name);
    if (spec) return spec.kind;
  }
  return undefined;
}

export function authoredPropertyNames({ opinions }: ComposedPrim): string[] {
  let names: string[] = [];
  for (const { spec } of opinions) {
    if (spec.properties.length === 0) continue;
    const own = spec.properties.map(({ name }) => name);
    names = names.length === 0 ? own : [...new Set([...names, ...own])];
  }
  return names;
}

/** Those in `order` come first; the rest are in dictionary order. */
export function orderedPropertyNames(composed: ComposedPrim, order: readonly string[] = []): string[] {
  const names = new Set([...composed.definition.properties.keys(), ...authoredPropertyNames(composed)]);
  return [...new Set([...order.filter((name) => names.has(name)), ...[...names].sort(compareDictionaryOrder)])];
}
