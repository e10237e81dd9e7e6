import type { Element } from './element.ts';
import { NODE_TABLE } from './node-table.generated.ts';

export interface NodeDefinition {
  name: string;
  node: string;
  /** MaterialX types by port name. */
  inputs: ReadonlyMap<string, string>;
  outputs: ReadonlyMap<string, string>;
  /** Empty for the default version. */
  version: string;
  /** Its `nodedef`, if the document has one of its own. */
  element?: Element;
}

let standard: NodeDefinition[] | undefined;

export function standardDefinitions(): NodeDefinition[] {
  const ports = (text: string) =>
    new Map(text ? text.split(',').map((port) => port.split(':') as [string, string]) : []);
  standard ??= NODE_TABLE.split('\n').map((line) => {
    const [name, node, inputs, outputs, version = ''] = line.split(' ');
    return { name, node, inputs: ports(inputs), outputs: ports(outputs), version };
  });
  return standard;
}

function ownDefinition(element: Element): NodeDefinition {
  const ports = (category: string) => new Map(element.all(category).map(({ name, type }) => [name, type]));
  const outputs = element.all('output').length ? ports('output') : new Map([['out', element.type]]);
  return { name: element.name, node: element.get('node'), inputs: ports('input'), outputs, version: '', element };
}

/** Finds each node's definition among a document's own and the standard library's. */
export class NodeDefinitions {
  private readonly byName = new Map<string, NodeDefinition>();
  private readonly byNode = new Map<string, NodeDefinition[]>();

  constructor(document: Element) {
    for (const definition of [...document.all('nodedef').map(ownDefinition), ...standardDefinitions()]) {
      if (!this.byName.has(definition.name)) this.byName.set(definition.name, definition);
      const siblings = this.byNode.get(definition.node) ?? [];
      siblings.push(definition);
      this.byNode.set(definition.node, siblings);
    }
  }

  /** The one that the node names, or else the one of its category whose output and inputs have the node's types. */
  find(node: Element): NodeDefinition | undefined {
    const fitting = (this.byNode.get(node.category) ?? []).filter(
      ({ outputs }) => node.type === (outputs.size > 1 ? 'multioutput' : [...outputs.values()][0]),
    );
    const ofVersion = (version: string) => fitting.filter((definition) => definition.version === version);
    const candidates = [...ofVersion(node.get('version')), ...ofVersion('')];
    const takesInputs = ({ inputs }: NodeDefinition) =>
      node.all('input').every(({ name, type }) => inputs.get(name) === type);
    return this.byName.get(node.get('nodedef')) ?? candidates.find(takesInputs) ?? candidates[0];
  }
}
