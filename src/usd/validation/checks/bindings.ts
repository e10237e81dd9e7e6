import { findCollection, getCollectionNames } from '../../schema/collections/collection-query.ts';
import { findSkelRoot } from '../../schema/skel/bindings.ts';
import type { Path } from '../../sdf/index.ts';
import type { SchemaRegistry } from '../../stage/definitions/index.ts';
import type { Prim, Relationship } from '../../stage/index.ts';
import { error, type Fault } from './finding.ts';

export const isBindingName = (name: string) => name.startsWith('material:binding');

const bindingNames = (prim: Prim) => [...prim.getAuthoredPropertyNames()].filter(isBindingName);
export const getBindings = (prim: Prim) => bindingNames(prim).flatMap((name) => prim.getRelationship(name) ?? []);
export const hasBindingRelationship = (prim: Prim) => getBindings(prim).length > 0;

export function* checkMaterialBindingApi(prim: Prim): Iterable<Fault> {
  if (prim.hasAPI('MaterialBindingAPI') || !hasBindingRelationship(prim)) return;
  yield error(
    'MissingMaterialBindingAPI',
    prim,
    `<${prim.path}> binds a material, but does not apply MaterialBindingAPI.`,
  );
}

export function checkBindingsAreRelationships(prim: Prim): Fault[] {
  return bindingNames(prim)
    .flatMap((name) => prim.getAttribute(name) ?? [])
    .map((attribute) => error('MaterialBindingPropNotARel', attribute, `<${attribute.path}> must be a relationship.`));
}

/** Checks the material of a binding with one target, and the collection too of one with two. */
export function* checkBindingTargets(binding: Relationship): Iterable<Fault> {
  const { stage } = binding.prim;
  const targets = binding.getTargets();
  const invalid = (kind: string, path: Path) =>
    error('InvalidResourcePath', binding, `The binding <${binding.path}> names <${path}>, which is no ${kind}.`);
  if (targets.length !== 1 && targets.length !== 2) return;
  const [first, second] = targets;
  const [collectionPath, materialPath] = !second
    ? [undefined, first]
    : first.isPropertyPath
      ? [first, second]
      : [second, first];
  const isPair = !collectionPath || collectionPath.isPropertyPath;
  if (!isPair || !materialPath.isPrimPath || !stage.getPrimAtPath(materialPath)?.isA('Material'))
    yield invalid('material', materialPath);
  if (!collectionPath) return;
  const collection = findCollection(stage, collectionPath);
  if (!collection || !getCollectionNames(collection.prim).includes(collection.name))
    yield invalid('collection', collectionPath);
}

export function* checkBindings(prim: Prim): Iterable<Fault> {
  if (!prim.hasAPI('MaterialBindingAPI')) return;
  for (const binding of getBindings(prim)) {
    const count = binding.getTargets().length;
    const needed = binding.name.startsWith('material:binding:collection') ? 2 : 1;
    if (count === 2 || count === needed) yield* checkBindingTargets(binding);
    else
      yield error(
        'InvalidMaterialCollection',
        binding,
        `The binding <${binding.path}> has ${count} targets, but needs ${needed}.`,
      );
  }
}

/** Whether a property of this name belongs to SkelBindingAPI. */
export function isSkelBindingName(name: string, registry: SchemaRegistry): boolean {
  return name.includes('skel:') && registry.getPrimDefinition('', ['SkelBindingAPI']).properties.has(name);
}

export function* checkSkelBindingApi(prim: Prim): Iterable<Fault> {
  if (prim.hasAPI('SkelBindingAPI')) return;
  const name = [...prim.getAuthoredPropertyNames()].find((each) => isSkelBindingName(each, prim.stage.registry));
  if (name)
    yield error('MissingSkelBindingAPI', prim, `<${prim.path}> has ${name}, but does not apply SkelBindingAPI.`);
}

export function* checkSkelRoot(prim: Prim): Iterable<Fault> {
  if (!prim.hasAPI('SkelBindingAPI') || findSkelRoot(prim)) return;
  yield error(
    'InvalidSkelBindingAPIApply',
    prim,
    `<${prim.path}> applies SkelBindingAPI, but is not at or below a SkelRoot.`,
  );
}
