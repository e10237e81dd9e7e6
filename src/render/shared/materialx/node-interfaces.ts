import { INTERFACE_TABLE } from './node-interfaces.generated.ts';

export interface Port {
  type: string;
  value?: string;
  /** The property of the geometry that feeds it when nothing else does. */
  defaultgeomprop?: string;
}

/** A MaterialX `nodedef`. */
export interface NodeInterface {
  node: string;
  inputs: Record<string, Port>;
  /** Their types. */
  outputs: Record<string, string>;
}

function parseInput(text: string): [string, Port] {
  const [name, type, value] = text.split(':');
  return [name, value.startsWith('@') ? { type, defaultgeomprop: value.slice(1) } : { type, value }];
}

function parseInterface(line: string): [string, NodeInterface] {
  const [id, node, inputs, outputs] = line.split(' ');
  return [
    id,
    {
      node,
      inputs: Object.fromEntries(inputs ? inputs.split(';').map(parseInput) : []),
      outputs: Object.fromEntries(outputs.split(',').map((output) => output.split(':'))),
    },
  ];
}

/** Every definition of MaterialX's standard libraries, by its id. */
export const NODE_INTERFACES: ReadonlyMap<string, NodeInterface> = new Map(
  INTERFACE_TABLE.split('\n').map(parseInterface),
);
