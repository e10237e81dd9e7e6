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

/** A matrix travels as an output for each row, so that a wrong connection cannot mix it up with a vector. */
const rowName = (row: number) => `row${row}`;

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
    if (orderOf(type)) return matrixOf(this.rows(name));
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
    const { type, value } = this.definition.inputs[name];
    const [order, fallback] = [orderOf(type), parseNumbers(value)];
    const entry = (row: number, column: number) =>
      this.inputs.derived((node) => {
        const given = node.values.get(name);
        const entries = Array.isArray(given) && given.length === fallback.length ? given : fallback;
        return column < order ? entries[row * order + column] : 0;
      });
    return Array.from({ length: order }, (_, row) =>
      convertTo(
        'vec4',
        this.inputs.upstream(name)?.get(rowName(row)) ??
          vec4(entry(row, 0), entry(row, 1), entry(row, 2), entry(row, 3)),
      ),
    );
  }

  /** The type of the first output. */
  get type(): string {
    return Object.values(this.definition.outputs)[0];
  }

  /** The outputs, each made of the type that it is declared with. */
  out(...values: Node[]): NodeOutputs {
    const order = orderOf(this.type);
    const matrix = values[0] as unknown as { element(index: number): Node };
    if (order) return new Map(Array.from({ length: order }, (_, row) => [rowName(row), matrix.element(row)]));
    const outputs = Object.entries(this.definition.outputs);
    return new Map(
      outputs.map(([name, type], index) => [name, convertTo(shaderTypeOf(type) ?? 'float', values[index])]),
    );
  }
}
