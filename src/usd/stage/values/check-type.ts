import { areNearTypes, findValueType, type Layer } from '../../sdf/index.ts';
import type { PrimNode } from '../population/prim-node.ts';

/** Reports a value that `layer` gives the attribute `name` in another type than its schema's. */
export function checkType(node: PrimNode, name: string, typeName: string, layer: Layer): void {
  const declaredName = node.composed.definition.properties.get(name)?.typeName;
  if (!declaredName || declaredName === typeName) return;
  const [authored, declared] = [findValueType(typeName), findValueType(declaredName)];
  if (authored?.storageName === declared?.storageName) return;
  const fault = `@${layer.identifier}@ gives "${name}" the type ${typeName}, but its schema has ${declaredName}.`;
  // Imaging does not convert points.
  if (name !== 'points' && authored && declared && areNearTypes(authored, declared)) {
    // An exporter does this to every prim, so the note names none.
    const message = `${fault} The value is used, though OpenUSD may ignore it.`;
    node.core.warn(node, { code: 'forgiven', severity: 'note', path: '/', message, asset: layer.identifier });
  } else node.warn('invalid-type', `${fault} The value of <${node.path}> cannot be converted.`);
}
