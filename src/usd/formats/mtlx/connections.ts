// What feeds a port of a MaterialX document.
import type { Element } from './element.ts';

/** A node with the output that was asked of it, or a node graph with one of its ports. */
export interface Source {
  owner: Element;
  kind: 'inputs' | 'outputs';
  /** Empty for a node's first output. */
  name: string;
}

/** The graph whose names a port uses. An input of a node graph looks outward, and an output inward. */
const scopeOf = (port: Element) => (port.category === 'output' ? port.parent : port.parent?.parent);

const findOutward = (
  scope: Element | undefined,
  name: string,
  fits: (element: Element) => boolean,
): Element | undefined =>
  name && scope
    ? (scope.children.find((child) => child.name === name && fits(child)) ?? findOutward(scope.parent, name, fits))
    : undefined;

const isGraph = ({ category }: Element) => category === 'nodegraph';
const hasOutputs = ({ category }: Element) => !['input', 'output', 'token', 'nodedef'].includes(category);

/** The inputs and outputs of the document itself have no prim, so a port that names one stands for it. */
export function standIn(port: Element): Element {
  const scope = scopeOf(port);
  if (port.get('nodename') || port.get('nodegraph')) return port;
  if (port.get('interfacename')) return (!scope?.parent && scope?.child(port.get('interfacename'))) || port;
  return findOutward(scope, port.get('output'), ({ category }) => category === 'output') ?? port;
}

export function sourceOf(given: Element): Source | undefined {
  const port = standIn(given);
  const scope = scopeOf(port);
  if (scope?.parent && port.get('interfacename'))
    return { owner: scope, kind: 'inputs', name: port.get('interfacename') };
  const owner =
    findOutward(scope, port.get('nodegraph'), isGraph) ?? findOutward(scope, port.get('nodename'), hasOutputs);
  if (!owner) return undefined;
  if (!isGraph(owner)) return { owner, kind: 'outputs', name: port.get('output') };
  const outputs = owner.all('output');
  const output = outputs.find(({ name }) => name === port.get('output')) ?? outputs[0];
  return output && { owner, kind: 'outputs', name: output.name };
}

/** The node that feeds a port, through any node graphs. */
export function nodeBehind(port: Element): Element | undefined {
  const passed = new Set([port]);
  for (const each of passed) {
    const source = sourceOf(each);
    if (!source || !isGraph(source.owner)) return source?.owner;
    const next = source.owner.children.find(
      ({ name, category }) => name === source.name && `${category}s` === source.kind,
    );
    if (next) passed.add(next);
  }
  return undefined;
}
