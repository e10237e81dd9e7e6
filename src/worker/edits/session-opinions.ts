import type { PrimSpec } from '../../usd/sdf/index.ts';
import type { Prim, Stage } from '../../usd/stage/index.ts';

export function editablePrim(stage: Stage, path: string): Prim {
  const prim = stage.getPrimAtPath(path);
  if (!prim) throw new Error(`There is no prim at ${path}.`);
  if (prim.isInstanceProxy || prim.isInPrototype) {
    throw new Error(`${path} is shared by instances, so it cannot be edited. Edit its instance or its layer instead.`);
  }
  return prim;
}

/** Removes a property's session opinion, and then the overs that are left with nothing to say. */
export function clearSessionProperty(owner: PrimSpec | undefined, name: string) {
  owner?.removeProperty(name);
  for (let spec = owner; spec?.parent && isEmptyOver(spec); spec = spec.parent) spec.parent.removeChild(spec.name);
}

function isEmptyOver(spec: PrimSpec): boolean {
  const parts = spec.children.length + spec.properties.length + spec.variantSets.length;
  return spec.kind === 'prim' && spec.specifier === 'over' && !spec.typeName && !spec.hasOptionalFields && parts === 0;
}

export function sessionSpecOf(prim: Prim): PrimSpec | undefined {
  return prim.stage.sessionLayer.getPrimAtPath(prim.path);
}

/** Sets a uniform token that an API schema declares, applying the schema if need be. */
export function setSchemaToken(prim: Prim, schema: string, name: string, value: string) {
  if (!prim.hasAPI(schema)) prim.applyAPI(schema);
  prim.stage.sessionLayer
    .ensurePrim(prim.path)
    .ensureAttribute(name, 'token', { variability: 'uniform' })
    .setField('default', value);
}
