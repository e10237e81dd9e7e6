// Rewrites what MaterialX 1.39 dropped or renamed, as MaterialX does on reading an older document.
import { Element, nodesOf } from './element.ts';

const CONNECTION = ['nodename', 'nodegraph', 'output', 'interfacename', 'value'];

const channelOf = (letter: string) => Math.max('xyzw'.indexOf(letter), 'rgba'.indexOf(letter));
const sizeOf = (type: string) => Number(/\d$/.exec(type)?.[0] ?? 1);

function addNode(graph: Element, category: string, baseName: string, type: string): Element {
  let name = baseName;
  for (let count = 2; graph.child(name); count++) name = `${baseName}${count}`;
  return new Element(category, { name, type }, graph);
}

const addInput = (node: Element, name: string, type: string, source: Record<string, string>) =>
  new Element('input', { name, type, ...source }, node);

const sourceOf = (input: Element) =>
  Object.fromEntries([...input.attributes].filter(([name]) => CONNECTION.includes(name)));

function upgradeSwizzle(node: Element, graph: Element): void {
  const input = node.child('in');
  const channels = [...(node.child('channels')?.get('value') ?? '')];
  if (!input || channels.length !== sizeOf(node.type)) return;
  node.child('channels')?.remove();
  const isScalar = sizeOf(input.type) === 1;
  if (channels.every((letter, index) => channelOf(letter) === (isScalar ? 0 : index)) && channels.length > 1) {
    node.category = 'convert';
  } else if (channels.length === 1) {
    node.category = isScalar ? 'dot' : 'extract';
    if (!isScalar) addInput(node, 'index', 'integer', { value: `${Math.max(0, channelOf(channels[0]))}` });
  } else {
    node.category = `combine${channels.length}`;
    input.remove();
    const parts = isScalar ? undefined : addNode(graph, `separate${sizeOf(input.type)}`, 'separate', 'multioutput');
    if (parts) addInput(parts, 'in', input.type, sourceOf(input));
    const letters = input.type.startsWith('color') ? 'rgba' : 'xyzw';
    for (const [index, letter] of channels.entries()) {
      const part = parts ? { nodename: parts.name, output: `out${letters[channelOf(letter)]}` } : sourceOf(input);
      addInput(node, `in${index + 1}`, 'float', channelOf(letter) < 0 ? { value: letter } : part);
    }
  }
}

/** A map in object space needs only to be decoded. */
function upgradeNormalMap(node: Element, graph: Element): void {
  const [space, input] = [node.child('space'), node.child('in')];
  space?.remove();
  if (space?.get('value') !== 'object' || !input) {
    node.attributes.set(
      'nodedef',
      node.child('scale')?.type === 'float' ? 'ND_normalmap_float' : 'ND_normalmap_vector2',
    );
    return;
  }
  let source = sourceOf(input);
  for (const [category, operand] of [
    ['multiply', '2'],
    ['subtract', '1'],
  ]) {
    const step = addNode(graph, category, category, 'vector3');
    addInput(step, 'in1', 'vector3', source);
    addInput(step, 'in2', 'float', { value: operand });
    source = { nodename: step.name };
  }
  node.category = 'normalize';
  node.children.length = 0;
  node.attributes.delete('nodedef');
  addInput(node, 'in', 'vector3', source);
}

/** The type of what feeds a port. Where that is not written, the channels' letters tell enough. */
function typeBehind(port: Element, graph: Element): string {
  const source = graph.child(port.get('nodename')) ?? graph.child(port.get('interfacename'));
  if (source && source.type !== 'multioutput') return source.type;
  return /[rgba]/.test(port.get('channels')) ? 'color4' : 'vector4';
}

/** A port could pick channels of its source. That is now a node's job. */
function upgradeChannels(input: Element, graph: Element): void {
  if (!input.get('channels') || input.get('value')) return;
  const swizzle = addNode(graph, 'swizzle', 'swizzle', input.type);
  addInput(swizzle, 'in', typeBehind(input, graph), sourceOf(input));
  addInput(swizzle, 'channels', 'string', { value: input.get('channels') });
  for (const name of [...CONNECTION, 'channels']) input.attributes.delete(name);
  input.attributes.set('nodename', swizzle.name);
}

export function upgradeDocument(document: Element): void {
  const version = Number.parseFloat(document.get('version')) || 1.39;
  if (version >= 1.39) return;
  for (const graph of [document, ...document.all('nodegraph')]) {
    for (const node of [...nodesOf(graph), ...graph.all('nodedef')]) {
      if (version < 1.38) for (const parameter of node.all('parameter')) parameter.category = 'input';
      for (const input of node.all('input')) upgradeChannels(input, graph);
    }
    for (const output of graph.all('output')) upgradeChannels(output, graph);
    for (const node of nodesOf(graph)) {
      if (node.category === 'swizzle') {
        node.attributes.delete('nodedef');
        upgradeSwizzle(node, graph);
      } else if (node.category === 'normalmap') upgradeNormalMap(node, graph);
      else if (node.category === 'atan2') {
        node.child('in1')?.attributes.set('name', 'iny');
        node.child('in2')?.attributes.set('name', 'inx');
      }
    }
  }
}
