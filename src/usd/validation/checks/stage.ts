import type { Prim } from '../../stage/index.ts';
import { error, type Fault, type Subject } from './finding.ts';

export function checkComposition({ stage }: Subject): Fault[] {
  return stage.getCompositionErrors().map((each) => ({ ...each, code: 'CompositionError', severity: 'error' }));
}

export function* checkDefaultPrim({ stage }: Subject): Iterable<Fault> {
  if (stage.defaultPrim) return;
  const message = `@${stage.rootLayer.identifier}@ has no valid defaultPrim, so references to it must name a prim.`;
  yield error('MissingDefaultPrim', stage.pseudoRoot, message);
}

export function* checkUnitsAndAxis({ stage }: Subject): Iterable<Fault> {
  const { rootLayer, sessionLayer, pseudoRoot } = stage;
  const lacks = (field: string) => [sessionLayer, rootLayer].every((layer) => !layer.pseudoRoot.hasField(field));
  const subject = `@${rootLayer.identifier}@ does not state its`;
  if (lacks('metersPerUnit')) yield error('MissingMetersPerUnitMetadata', pseudoRoot, `${subject} metersPerUnit.`);
  if (lacks('upAxis')) yield error('MissingUpAxisMetadata', pseudoRoot, `${subject} upAxis.`);
}

export function* checkAttributeTypes(prim: Prim): Iterable<Fault> {
  for (const name of prim.getAuthoredPropertyNames()) {
    const attribute = prim.getAttribute(name);
    if (!attribute) continue;
    for (const { spec, layer } of attribute.getPropertyStack()) {
      const authored = spec.kind === 'attribute' ? (spec.type?.name ?? spec.typeName) : 'rel';
      if (authored === (attribute.type?.name ?? attribute.typeName)) continue;
      const message = `<${attribute.path}> is of type ${attribute.typeName}, but @${layer.identifier}@ declares it as ${authored}.`;
      yield error('AttributeTypeMismatch', attribute, message, layer.identifier);
    }
  }
}
