// Nodes that pass on, rearrange or choose among their inputs.
import { float, vec2, vec3, vec4 } from 'three/tsl';
import type { Node } from 'three/webgpu';
import type { Bool, Float, Vec4 } from '../gpu/nodes.ts';
import { pick, pickAmong } from './operations.ts';
import type { Compute, Patterns } from './pattern.ts';
import { matrixOf, orderOf, type Ports } from './ports.ts';

const channelsOf = ({ x, y, z, w }: Vec4) => [x, y, z, w];
const separate: Compute = (ports) => channelsOf(ports.vec4('in'));
const isTrue = (ports: Ports, name: string) => ports.float(name).notEqual(0);

/** Makes one value from several inputs of the node's type. Matrices are made row by row. */
function among(ports: Ports, names: string[], choose: (options: Vec4[]) => Vec4): Node {
  if (!orderOf(ports.type)) return choose(names.map(ports.vec4));
  const options = names.map((name) => ports.rows(name));
  return matrixOf(options[0].map((_, row) => choose(options.map((rows) => rows[row]))));
}

const conditional =
  (test: (a: Float, b: Float) => Bool): Compute =>
  (ports) => {
    const holds = test(ports.float('value1'), ports.float('value2'));
    if (ports.type === 'boolean') return float(holds);
    return among(ports, ['in1', 'in2'], ([yes, no]) => pick(holds, yes, no));
  };

export const CHANNEL_PATTERNS: Patterns = {
  constant: (ports) => ports.get('value'),
  dot: (ports) => ports.get('in'),
  // MaterialX's own shaders leave the blurring out too, since a graph can be read at only one point.
  blur: (ports) => ports.get('in'),
  convert: (ports) => (ports.type === 'boolean' ? float(isTrue(ports, 'in')) : ports.get('in')),
  extract(ports, { numbers: { index } }) {
    const parts = orderOf(ports.definition.inputs.in.type) ? ports.rows('in') : channelsOf(ports.vec4('in'));
    return index === undefined ? pickAmong(ports.float('index'), parts) : (parts[index] ?? float(0));
  },
  separate2: separate,
  separate3: separate,
  separate4: separate,
  combine2: (ports) =>
    ports.type === 'vector2'
      ? vec2(ports.float('in1'), ports.float('in2'))
      : vec4(ports.get('in1') as Float, ports.get('in2') as never),
  combine3: (ports) => vec3(ports.float('in1'), ports.float('in2'), ports.float('in3')),
  combine4: (ports) => vec4(ports.float('in1'), ports.float('in2'), ports.float('in3'), ports.float('in4')),
  /** Of MaterialX 1.38. */
  swizzle(ports, { text }) {
    const parts = channelsOf(ports.vec4('in'));
    const channel = (letter = '0') => parts['xyzwrgba'.indexOf(letter) % 4] ?? float(Number(letter === '1'));
    const { channels } = text;
    return vec4(channel(channels[0]), channel(channels[1]), channel(channels[2]), channel(channels[3]));
  },

  ifgreater: conditional((a, b) => a.greaterThan(b)),
  ifgreatereq: conditional((a, b) => a.greaterThanEqual(b)),
  ifequal: conditional((a, b) => a.equal(b)),
  switch(ports) {
    const names = Object.keys(ports.definition.inputs).filter((name) => name !== 'which');
    return among(ports, names, (options) => pickAmong(ports.float('which'), options));
  },
  and: (ports) => float(isTrue(ports, 'in1').and(isTrue(ports, 'in2'))),
  or: (ports) => float(isTrue(ports, 'in1').or(isTrue(ports, 'in2'))),
  xor: (ports) =>
    float(isTrue(ports, 'in1'))
      .sub(float(isTrue(ports, 'in2')))
      .abs(),
  not: (ports) => float(isTrue(ports, 'in').not()),
};
