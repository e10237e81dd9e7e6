import type { Layer } from './layer.ts';
import type { PrimSpec } from './prim-spec.ts';
import type { PropertySpec } from './property-spec.ts';

/** Copies `source` onto `owner`, in place of any property of that name. Values are shared, and paths stay as they are. */
export function copyProperty(source: PropertySpec, owner: PrimSpec, name = source.name): PropertySpec {
  if (owner.property(name)?.kind !== source.kind) owner.removeProperty(name);
  const copy =
    source.kind === 'attribute'
      ? owner.ensureAttribute(name, source.typeName, source)
      : owner.ensureRelationship(name, source);
  copy.copyFieldsFrom(source);
  return copy;
}

/** Makes `target` say what `source` says, with everything under it. Values are shared, and paths stay as they are. */
export function copyPrim(source: PrimSpec, target: PrimSpec): void {
  if (source === target) return;
  for (const { name } of target.children.toReversed()) target.removeChild(name);
  for (const { name } of target.properties.toReversed()) target.removeProperty(name);
  for (const { name } of target.variantSets.toReversed()) target.removeVariantSet(name);
  target.copyFieldsFrom(source);
  for (const property of source.properties) copyProperty(property, target);
  for (const { name, variants } of source.variantSets) {
    const variantSet = target.ensureVariantSet(name);
    for (const variant of variants) copyPrim(variant, variantSet.ensureVariant(variant.name));
  }
  for (const child of source.children) copyPrim(child, target.addChild(child.name, child.specifier, child.typeName));
}

/** Replaces the whole content of `target` with that of `source`. */
export function copyLayer(source: Layer, target: Layer): void {
  copyPrim(source.pseudoRoot, target.pseudoRoot);
}
