import { mat3, mat4, vec4 } from 'three/tsl';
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

/** How many rows a matrix type has. 0 for any other type. */
export const orderOf = (type: string) => Number(/^matrix([34])/.exec(type)?.[1] ?? 0);

/** MaterialX's vectors are rows and a shader's are columns, so each row here is a column there. */
export function matrixOf(rows: Node[]): Node {
  if (rows.length === 4) return mat4(...(rows.map((row) => convertTo('vec4', row)) as [Vec4, Vec4, Vec4, Vec4]));
  return mat3(...(rows.map((row) => convertTo('vec3', row)) as [Vec3, Vec3, Vec3]));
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
    if (orderOf(type)) return this.matrix(name, orderOf(type), parseNumbers(value));
    const shaderType = shaderTypeOf(type) ?? 'float';
    return shaderType === 'float'
      ? inputs.float(name, parseNumbers(value)[0])
      : inputs[shaderType](name, parseNumbers(value));
  }

  float = (name: string): Float => convertTo('float', this.get(name));
  vec2 = (name: string): Vec2 => convertTo('vec2', this.get(name));
  vec3 = (name: string): Vec3 => convertTo('vec3', this.get(name));
  vec4 = (name: string): Vec4 => convertTo('vec4', this.get(name));

  /** A matrix input, with each row made four long. */
  rows(name: string): Vec4[] {
    const matrix = this.get(name) as unknown as { element(index: number): Vec3 };
    const order = orderOf(this.definition.inputs[name].type);
    return Array.from({ length: order }, (_, row) =>
      order === 4 ? convertTo('vec4', matrix.element(row)) : vec4(matrix.element(row), 0),
    );
  }

  /** The type of the first output. */
  get type(): string {
    return Object.values(this.definition.outputs)[0];
  }

  /** The outputs, each made of the type that it is declared with. */
  out(...values: Node[]): NodeOutputs {
    const outputs = Object.entries(this.definition.outputs);
    return new Map(
      outputs.map(([name, type], index) => [
        name,
        orderOf(type) ? values[index] : convertTo(shaderTypeOf(type) ?? 'float', values[index]),
      ]),
    );
  }

  private matrix(name: string, order: number, fallback: number[]): Node {
    const connected = this.inputs.upstream(name)?.get('out');
    if (connected) return connected;
    const entry = (index: number) =>
      this.inputs.derived((node) => {
        const value = node.values.get(name);
        return (Array.isArray(value) && value.length === order * order ? value : fallback)[index];
      });
    const rows = Array.from({ length: order }, (_, row) =>
      vec4(
        entry(row * order),
        entry(row * order + 1),
        entry(row * order + 2),
        order === 4 ? entry(row * order + 3) : 0,
      ),
    );
    return matrixOf(rows);
  }
}
