import type { Path } from '../../usd/sdf/index.ts';
import type { PickedInstance, PickedPrim } from '../records/selection.ts';
import type { GprimRecord } from './scene-node.ts';

/** The prim that a node stands for in one instance of its scope, and the instancers on the way to it. */
export function describeInstance(node: GprimRecord, instance: number, time: number): PickedPrim {
  const { path, instances } = trace(node, instance, time);
  return { path: path.toString(), instances };
}

/** `rename` takes the paths of the node's scope, which were read through one instance, to those of this one. */
function trace(node: GprimRecord, instance: number, time: number) {
  const address = node.scope.locate(instance);
  if (!address) return { path: node.prim.path, instances: [] as PickedInstance[], rename: (path: Path) => path };
  const { source, local } = address;
  const outer: { path: Path; instances: PickedInstance[]; rename(path: Path): Path } = trace(
    source.node,
    address.outer,
    time,
  );
  const step: PickedInstance = { kind: source.points ? 'point' : 'native', path: outer.path.toString() };
  if (source.points) {
    step.index = source.points.indices[local];
    step.id = Number(source.node.prim.getAttribute('ids')?.get<BigInt64Array>(time)?.[step.index] ?? step.index);
  }
  const root = (node.scope.root ?? node).prim.path;
  const rename = source.points ? outer.rename : (path: Path) => path.replacePrefix(root, outer.path);
  return { path: rename(node.prim.path), instances: [...outer.instances, step], rename };
}
