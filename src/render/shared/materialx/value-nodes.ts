import { MtlXLibrary } from 'three/addons/loaders/materialx/MaterialXNodeLibrary.js';
import { mix, mx_rotate2d, vec2, vec3, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import type { ShaderNode } from '../../../imaging/index.ts';
import { convertTo, type Float, unit } from '../gpu/nodes.ts';
import { type NodeDefinition, numberInput, textInput } from '../shading/node-library.ts';
import { fromTangentFrame, geometricProperty, texcoordOf } from './geometry.ts';
import type { NodeInterface } from './node-interfaces.ts';
import { Ports, shaderTypeOf } from './ports.ts';

/** The inputs that decide a shader's code rather than its values. */
interface Choices {
  space?: string;
  primvar?: string;
  index: number;
}

const choicesOf = (node: ShaderNode): Choices => ({
  space: textInput(node, 'space'),
  primvar: textInput(node, 'geomprop') ?? textInput(node, 'varname'),
  index: numberInput(node, 'index', 0),
});

type Compute = (ports: Ports, choices: Choices) => Node | Node[];

const channelsOf = (ports: Ports) => [ports.vec4('in').x, ports.vec4('in').y, ports.vec4('in').z, ports.vec4('in').w];
const property =
  (name: string): Compute =>
  ({ inputs }, { space }) =>
    geometricProperty(inputs.point, name + (space === 'world' ? 'world' : 'object'));
const primvar =
  (fallback: string): Compute =>
  (ports, choices) =>
    ports.inputs.point.primvar(choices.primvar ?? '') ?? ports.get(fallback);

/** Nodes that three leaves to its own loader, or that would read three's geometry in place of ours. */
const OWN_NODES = new Map<string, Compute>(
  Object.entries({
    constant: (ports) => ports.get('value'),
    convert: (ports) =>
      shaderTypeOf(ports.definition.inputs.in.type) === 'float' && ports.definition.outputs.out === 'color4'
        ? vec4(ports.vec3('in'), 1)
        : ports.get('in'),
    extract: (ports, { index }) => channelsOf(ports)[index] ?? ports.float('in'),
    separate2: channelsOf,
    separate3: channelsOf,
    separate4: channelsOf,
    combine2: (ports) =>
      ports.definition.outputs.out === 'vector2'
        ? vec2(ports.float('in1'), ports.float('in2'))
        : vec4(ports.get('in1') as Float, ports.get('in2') as never),
    plus: (ports) => ports.vec4('bg').add(ports.vec4('fg').mul(ports.float('mix'))),
    premult: (ports) => vec4(ports.vec4('in').rgb.mul(ports.vec4('in').a), ports.vec4('in').a),
    switch: (ports) =>
      Object.keys(ports.definition.inputs)
        .filter((name) => name !== 'which')
        .map(ports.vec4)
        .reduce((chosen, next, index) => mix(chosen, next, ports.float('which').step(index))),
    texcoord: ({ inputs }) => texcoordOf(inputs.point),
    position: property('P'),
    normal: property('N'),
    tangent: property('T'),
    bitangent: property('B'),
    viewdirection: property('V'),
    geomcolor: ({ inputs }) => inputs.point.primvar('displayColor') ?? vec4(0, 0, 0, 1),
    geompropvalue: primvar('default'),
    UsdPrimvarReader: primvar('fallback'),
    UsdTransform2d: (ports) =>
      convertTo('vec2', mx_rotate2d(ports.vec2('in').mul(ports.vec2('scale')), ports.float('rotation').negate())).add(
        ports.vec2('translation'),
      ),
    normalmap(ports, { space }) {
      const decoded = ports.vec3('in').mul(2).sub(1);
      return space === 'object'
        ? unit(decoded)
        : fromTangentFrame(ports.inputs.point, decoded.mul(vec3(ports.vec2('scale'), 1)));
    },
  } satisfies Record<string, Compute>),
);

/** three's versions of these read its clock. */
const CLOCK_NODES = ['time', 'frame'];

function threeNode({ node, inputs, outputs }: NodeInterface): Compute | undefined {
  const { nodeFunc, params = [], usesNode } = MtlXLibrary[node] ?? {};
  if (!nodeFunc || CLOCK_NODES.includes(node) || params.some((name) => !shaderTypeOf(inputs[name]?.type ?? '')))
    return undefined;
  const description = { type: outputs.out, getChildByName: (name: string) => inputs[name] };
  return (ports) => nodeFunc(...params.map((name) => ports.get(name)), ...(usesNode ? [description] : []));
}

/** The node of a definition that computes numbers from numbers or from the geometry. Nothing for any other. */
export function valueNode(definition: NodeInterface): NodeDefinition<Choices> | undefined {
  const compute = OWN_NODES.get(definition.node) ?? threeNode(definition);
  if (!compute || !Object.values(definition.outputs).every(shaderTypeOf)) return undefined;
  return {
    variant: choicesOf,
    build(inputs, choices) {
      const ports = new Ports(inputs, definition);
      return ports.out(...[compute(ports, choices)].flat());
    },
  };
}
