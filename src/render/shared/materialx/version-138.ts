// Networks that are written in USD keep the ids and inputs of the MaterialX version that they were made with.
import { NODE_INTERFACES, type NodeInterface } from './node-interfaces.ts';

const SWIZZLED_TYPES = ['float', 'color3', 'color4', 'vector2', 'vector3', 'vector4'];

const swizzles = SWIZZLED_TYPES.flatMap((from) =>
  SWIZZLED_TYPES.map((to): [string, NodeInterface] => {
    const length = Number(/\d/.exec(to) ?? 1);
    const channels = from === 'float' ? 'xxxx' : from === 'vector2' ? 'xyyy' : from.endsWith('3') ? 'xyz1' : 'xyzw';
    const inputs = { in: { type: from }, channels: { type: 'string', value: channels.slice(0, length) } };
    return [`ND_swizzle_${from}_${to}`, { node: 'swizzle', inputs, outputs: { out: to } }];
  }),
);

function extended(id: string, current: string, inputs: NodeInterface['inputs']): [string, NodeInterface] {
  const definition = NODE_INTERFACES.get(current) as NodeInterface;
  return [id, { ...definition, inputs: { ...definition.inputs, ...inputs } }];
}

const space = { type: 'string', value: 'tangent' };

/** The definitions that 1.39 dropped, and those that it took inputs from. */
export const OLD_INTERFACES: [string, NodeInterface][] = [
  ...swizzles,
  extended('ND_normalmap', 'ND_normalmap_float', { space }),
  ...['ND_normalmap_float', 'ND_normalmap_vector2'].map((id) => extended(id, id, { space })),
];
