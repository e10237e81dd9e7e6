import type { Node } from 'three/webgpu';
import { convertTo, type Float, type Vec2, type Vec3, type Vec4 } from '../gpu/nodes.ts';
import type { NodeInputs, NodeOutputs } from '../shading/node-library.ts';
import { geometricProperty } from './geometry.ts';
import type { NodeInterface } from './node-interfaces.ts';

type ShaderType = 'float' | 'vec2' | 'vec3' | 'vec4';

/** Integers and booleans travel as floats. Strings, matrices and closures have no type here. */
export function shaderTypeOf(type: string): ShaderType | undefined {
  if (type === 'float' || type === 'integer' || type === 'boolean') return 'float';
  const size = /^(?:vector|color)([234])$/.exec(type)?.[1];
  return size ? (`vec${size}` as ShaderType) : undefined;
}

const parseNumbers = (text = '') => text.split(',').map((item) => (item === 'true' ? 1 : Number(item) || 0));

/** A node's inputs with the types and defaults that its definition gives them. */
export class Ports {
  constructor(
    readonly inputs: NodeInputs,
    readonly definition: NodeInterface,
  ) {}

  get(name: string): Node {
    const { inputs } = this;
    const { type = 'float', value, defaultgeomprop } = this.definition.inputs[name] ?? {};
    if (defaultgeomprop && !inputs.upstream(name)) return geometricProperty(inputs.point, defaultgeomprop);
    const shaderType = shaderTypeOf(type) ?? 'float';
    return shaderType === 'float'
      ? inputs.float(name, parseNumbers(value)[0])
      : inputs[shaderType](name, parseNumbers(value));
  }

  float = (name: string): Float => convertTo('float', this.get(name));
  vec2 = (name: string): Vec2 => convertTo('vec2', this.get(name));
  vec3 = (name: string): Vec3 => convertTo('vec3', this.get(name));
  vec4 = (name: string): Vec4 => convertTo('vec4', this.get(name));

  /** The outputs, each made of the type that it is declared with. */
  out(...values: Node[]): NodeOutputs {
    const outputs = Object.entries(this.definition.outputs);
    return new Map(
      outputs.map(([name, type], index) => [name, convertTo(shaderTypeOf(type) ?? 'float', values[index])]),
    );
  }
}
