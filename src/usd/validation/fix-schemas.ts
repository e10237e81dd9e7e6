import { copyProperty, type Layer, ListOp, type PrimSpec } from '../sdf/index.ts';
import { builtInSchemas } from '../stage/definitions/index.ts';
import { isBindingName, isSkelBindingName } from './checks/bindings.ts';

function* ensureApi(prim: PrimSpec, schema: string): Iterable<string> {
  const schemas = prim.getField('apiSchemas') ?? new ListOp<string>();
  if (schemas.apply().includes(schema)) return;
  const part = schemas.explicit ? 'explicit' : 'prepended';
  prim.setField('apiSchemas', schemas.with(part, [...(schemas[part] ?? []), schema]));
  yield `Applied ${schema} to <${prim.path}>.`;
}

/** `coordSys:NAME` has become `coordSys:NAME:binding` of `CoordSysAPI:NAME`. */
function* fixCoordinateSystems(prim: PrimSpec): Iterable<string> {
  for (const property of [...prim.properties]) {
    const match = property.kind === 'relationship' && /^coordSys:(.+?)(:binding)?$/.exec(property.name);
    if (!match) continue;
    const [oldName, instance, isCurrent] = match;
    if (!isCurrent) {
      copyProperty(property, prim, `${oldName}:binding`);
      prim.removeProperty(oldName);
      yield `Renamed <${property.path}> to ${oldName}:binding.`;
    }
    yield* ensureApi(prim, `CoordSysAPI:${instance}`);
  }
}

function* fixPrim(prim: PrimSpec): Iterable<string> {
  const names = prim.properties.map(({ name }) => name);
  if (names.some(isBindingName)) yield* ensureApi(prim, 'MaterialBindingAPI');
  if (names.some((name) => isSkelBindingName(name, builtInSchemas()))) yield* ensureApi(prim, 'SkelBindingAPI');
  yield* fixCoordinateSystems(prim);
}

/** Brings a layer up to date with changes to Pixar's schemas. Gives a sentence for each fix. */
export function fixBrokenPixarSchemas(layer: Layer): string[] {
  const fixes: string[] = [];
  layer.forEachPrim((prim) => {
    if (prim.kind === 'prim') fixes.push(...fixPrim(prim));
  });
  if (layer.getField('upAxis') === undefined) {
    layer.setField('upAxis', 'Y');
    fixes.push('Set upAxis to Y.');
  }
  return fixes;
}
