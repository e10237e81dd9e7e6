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

/** A name with the namespace that its element is in. */
function qualified(name: string, element: Element): string {
  const namespace = element.inherited('namespace');
  return namespace && !name.includes(':') ? `${namespace}:${name}` : name;
}

/** The children of a `nodedef` and of those that it inherits from. Its own replace any of the same name. */
export function membersOf(nodedef: Element, category: string): Element[] {
  const lineage = new Set([nodedef]);
  for (const each of lineage) lineage.add(each.document.child(each.get('inherit')) ?? each);
  const members = [...lineage].reverse().flatMap((each) => each.all(category));
  return [...new Map(members.map((member) => [member.name, member])).values()];
}

function ownDefinition(element: Element): NodeDefinition {
  const ports = (category: string) => new Map(membersOf(element, category).map(({ name, type }) => [name, type]));
  const outputs = ports('output').size > 0 ? ports('output') : new Map([['out', element.type]]);
  const version = element.get('isdefaultversion') === 'true' ? '' : element.get('version');
  return { name: element.name, node: element.get('node'), inputs: ports('input'), outputs, version, element };
}

/** Finds each node's definition among a document's own and the standard library's. */
export class NodeDefinitions {
  private readonly byName = new Map<string, NodeDefinition>();
  private readonly byNode = new Map<string, NodeDefinition[]>();

  constructor(document: Element) {
    for (const definition of [...document.all('nodedef').map(ownDefinition), ...standardDefinitions()]) {
      const { name, node, element } = definition;
      const spellings = (text: string) => new Set([text, element ? qualified(text, element) : text]);
      for (const each of spellings(name)) if (!this.byName.has(each)) this.byName.set(each, definition);
      for (const each of spellings(node)) this.byNode.set(each, [...(this.byNode.get(each) ?? []), definition]);
    }
  }

  /** The one that an element's `nodedef` attribute names. */
  namedBy(element: Element): NodeDefinition | undefined {
    const name = element.get('nodedef');
    return this.byName.get(qualified(name, element)) ?? this.byName.get(name);
  }

  /** The one that the node names, or else the one of its category and version whose ports have the node's types. */
  find(node: Element): NodeDefinition | undefined {
    const fitting = (this.byNode.get(node.category) ?? []).filter(
      ({ outputs }) => node.type === (outputs.size > 1 ? 'multioutput' : [...outputs.values()][0]),
    );
    const candidates = [
      ...fitting.filter(
        ({ version, element }) => node.get('version') && (element?.get('version') ?? version) === node.get('version'),
      ),
      ...fitting.filter(({ version }) => !version),
      ...fitting,
    ];
    const takesInputs = ({ inputs }: NodeDefinition) =>
      node.all('input').every(({ name, type }) => inputs.get(name) === type);
    return this.namedBy(node) ?? candidates.find(takesInputs) ?? candidates[0];
  }
}
