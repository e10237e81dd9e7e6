import { AssetPath, type AttributeSpec, type Layer, ListOp, type Path, type PrimSpec } from '../../sdf/index.ts';
import { nodeBehind, type Source, sourceOf, standIn } from './connections.ts';
import { type Element, nodesOf } from './element.ts';
import { geometricDefault } from './geometric-defaults.ts';
import { membersOf, type NodeDefinition, NodeDefinitions } from './node-definitions.ts';
import { addPort, addReference, connect, copyDocumentation, copyPresentation, copyValue, usdName } from './ports.ts';

/** Documents are upgraded to this version as they are read. */
const VERSION = '1.39';
const TERMINALS = ['surface', 'volume', 'displacement', 'light'];

const isNode = ({ category }: Element) => category !== 'nodegraph';

/** The node graph of the document that an element lies in or is. For a loose node it is the document. */
function rootOf(element: Element): Element {
  const { parent } = element;
  if (parent?.parent) return rootOf(parent);
  return parent && isNode(element) ? parent : element;
}

/** A port that is fed from another of the document's node graphs. */
interface Crossing {
  /** Of the prims from its own graph down to it. */
  names: string[];
  port: Element;
  source: Source;
}

const namesWithin = (element: Element, root: Element): string[] =>
  element === root || !element.parent ? [] : [...namesWithin(element.parent, root), usdName(element.name)];

/** Writes a document's materials and node graphs under `/MaterialX`, laid out as UsdMtlx does. */
export class Translation {
  private readonly definitions: NodeDefinitions;
  private readonly graphs = new Map<Element, { prim: PrimSpec; crossings: Crossing[] }>();
  /** Surfaces that feed other nodes. The rest are written only in their materials. */
  private readonly innerSurfaces = new Set<Element>();

  /** `fileOf` tells the identifier of the file that an element came from, for the document may include others. */
  constructor(
    private readonly document: Element,
    private readonly layer: Layer,
    private readonly fileOf: (element: Element) => string,
  ) {
    this.definitions = new NodeDefinitions(document);
  }

  /** One of the prims under `/MaterialX`, each made when it is first needed. */
  section(name: string): PrimSpec {
    return this.layer.pseudoRoot.ensureChild('MaterialX', 'def').ensureChild(name, 'def');
  }

  run(): void {
    this.findInnerSurfaces(this.document);
    for (const element of this.document.children) this.addImplementation(element);
    for (const node of nodesOf(this.document)) if (node.type === 'material') this.addMaterial(node);
  }

  private findInnerSurfaces(graph: Element): void {
    const consumers = [...nodesOf(graph).filter(({ type }) => type !== 'material'), ...graph.all('nodegraph')];
    for (const input of consumers.flatMap((consumer) => consumer.all('input'))) {
      const node = input.type === 'surfaceshader' && nodeBehind(input);
      if (node) this.innerSurfaces.add(node);
    }
    for (const inner of graph.all('nodegraph')) this.findInnerSurfaces(inner);
  }

  /** Writes the graph that computes one of the document's definitions, under the definition's name. */
  private addImplementation(element: Element): void {
    const graph = element.category === 'implementation' ? this.document.child(element.get('nodegraph')) : element;
    const definition = this.definitions.namedBy(element);
    if (!graph || isNode(graph) || !definition?.element) return;
    const section = this.section('NodeGraphs');
    if (section.child(usdName(definition.name))) return;
    const prim = section.ensureChild(usdName(definition.name), 'def', 'NodeGraph');
    for (const node of nodesOf(graph)) this.innerSurfaces.add(node);
    const declared = ['input', 'token'].flatMap((category) => membersOf(definition.element as Element, category));
    this.fillGraph(prim, graph, [], declared);
    // A material asks its shader for an output by the terminal's name.
    for (const { name, type } of graph.all('output')) {
      const terminal = TERMINALS.find((each) => type === `${each}shader` && name !== each);
      if (terminal)
        connect(addPort(prim, 'outputs', terminal, type), prim.path.appendProperty(`outputs:${usdName(name)}`));
    }
  }

  private addMaterial(node: Element): void {
    const material = this.section('Materials').ensureChild(usdName(node.name), 'def', 'Material');
    material.setField('apiSchemas', new ListOp({ prepended: ['MaterialXConfigAPI'] }));
    material.ensureAttribute('config:mtlx:version', 'string').setField('default', VERSION);
    copyDocumentation(material, node);
    for (const terminal of TERMINALS) {
      for (const input of node.all('input')) {
        const shader = nodeBehind(input);
        if (shader?.type === `${terminal}shader`) this.addTerminal(material, shader, terminal);
      }
    }
    const base = this.document.child(node.get('inherit'));
    if (base?.type !== 'material') return;
    material.setField('specializes', new ListOp({ prepended: [material.path.parent.appendChild(usdName(base.name))] }));
  }

  /** Every input of the shader is an input of the material, which is where its value goes. */
  private addTerminal(material: PrimSpec, node: Element, terminal: string): void {
    const definition = this.definitions.find(node);
    if (!definition)
      return void this.layer.notes.push(
        `The shader "${node.name}" is left out: there is no definition of <${node.category}>.`,
      );
    const shared = this.addShader(this.section('Shaders'), node, definition);
    shared.ensureAttribute(`outputs:${terminal}`, 'token');
    const shader = material.ensureChild(shared.name, 'def', 'Shader');
    addReference(shader, shared.path);
    for (const [name, type] of definition.inputs)
      connect(addPort(shader, 'inputs', name, type), addPort(material, 'inputs', name, type).path);
    for (const input of node.all('input')) {
      const port = addPort(material, 'inputs', input.name, input.type);
      copyValue(port, standIn(input));
      copyDocumentation(port, input);
      const source = sourceOf(input);
      if (source) connect(addPort(shader, 'inputs', input.name, input.type), this.bringInto(material, source));
    }
    for (const token of node.all('token')) this.addInput(shader, token);
    const output = terminal === 'light' ? 'outputs:light' : `outputs:mtlx:${terminal}`;
    connect(material.ensureAttribute(output, 'token'), shader.path.appendProperty(`outputs:${terminal}`));
  }

  /** Where a source lies within a material. Its node graph is referenced into the material, so that it travels along. */
  private bringInto(material: PrimSpec, source: Source): Path {
    const root = rootOf(source.owner);
    const { prim, crossings } = this.graph(root);
    const isKnown = material
      .child(prim.name)
      ?.getField('references')
      ?.prepended.some(({ primPath }) => primPath === prim.path);
    const copy = material.ensureChild(prim.name, 'def');
    addReference(copy, prim.path);
    // A connection cannot leave what is referenced, so graphs are joined to each other here.
    for (const { names, port, source: other } of isKnown ? [] : crossings) {
      const owner = names.reduce((parent, name) => parent.ensureChild(name, 'over'), copy);
      const kind = port.category === 'output' ? 'outputs' : 'inputs';
      connect(addPort(owner, kind, port.name, port.type), this.bringInto(material, other));
    }
    return this.pathOf(source, copy.path);
  }

  /** Where a source lies, if the graph of the document that holds it lies at `root`. */
  private pathOf({ owner, kind, name }: Source, root: Path): Path {
    const outputs = isNode(owner) ? [...(this.definitions.find(owner)?.outputs.keys() ?? ['out'])] : [name];
    return namesWithin(owner, rootOf(owner))
      .reduce((path, child) => path.appendChild(child), root)
      .appendProperty(`${kind}:${usdName(outputs.includes(name) ? name : outputs[0])}`);
  }

  /** A node graph of the document. The nodes that stand loose in it lie directly in `/MaterialX/NodeGraphs`. */
  private graph(element: Element): { prim: PrimSpec; crossings: Crossing[] } {
    const known = this.graphs.get(element);
    if (known) return known;
    const section = this.section('NodeGraphs');
    const prim = element.parent ? section.ensureChild(usdName(element.name), 'def', 'NodeGraph') : section;
    const graph = { prim, crossings: [] };
    this.graphs.set(element, graph);
    this.fillGraph(prim, element, graph.crossings);
    return graph;
  }

  /** `declared` has the inputs of the definition that the graph implements. */
  private fillGraph(rootPrim: PrimSpec, root: Element, crossings: Crossing[], declared: Element[] = []): void {
    const link = (spec: AttributeSpec, port: Element, owner: Element, source = sourceOf(port)) => {
      if (!source) return;
      if (rootOf(source.owner) !== root) crossings.push({ names: namesWithin(owner, root), port, source });
      else connect(spec, this.pathOf(source, rootPrim.path));
    };
    const addNode = (parent: PrimSpec, node: Element) => {
      const definition = this.definitions.find(node);
      const shader = this.addShader(parent, node, definition);
      for (const input of [...node.all('input'), ...node.all('token')]) link(this.addInput(shader, input), input, node);
      for (const [name, type] of definition?.outputs ?? [['out', node.type]]) addPort(shader, 'outputs', name, type);
    };
    const addInterface = (prim: PrimSpec, graph: Element) => {
      copyDocumentation(prim, graph);
      for (const input of [...(graph === root ? declared : []), ...graph.all('input')]) {
        const isGeometric = input.get('defaultgeomprop') && !input.get('value') && !sourceOf(input);
        const owner = isGeometric ? geometricDefault(input, graph) : undefined;
        link(this.addInput(prim, input), input, graph, owner && { owner, kind: 'outputs', name: '' });
      }
      for (const output of graph.all('output')) link(addPort(prim, 'outputs', output.name, output.type), output, graph);
    };
    const fill = (prim: PrimSpec, graph: Element) => {
      if (graph.parent) addInterface(prim, graph);
      for (const node of nodesOf(graph))
        if (node.type !== 'material' && (node.type !== 'surfaceshader' || this.innerSurfaces.has(node)))
          addNode(prim, node);
      for (const inner of graph.parent ? graph.all('nodegraph') : [])
        fill(prim.ensureChild(usdName(inner.name), 'def', 'NodeGraph'), inner);
    };
    fill(rootPrim, root);
  }

  /** A token is an input of text. */
  private addInput(prim: PrimSpec, input: Element): AttributeSpec {
    const port = addPort(prim, 'inputs', input.name, input.category === 'token' ? 'string' : input.type);
    copyValue(port, standIn(input));
    copyPresentation(port, input);
    return port;
  }

  private addShader(parent: PrimSpec, node: Element, definition: NodeDefinition | undefined): PrimSpec {
    const shader = parent.ensureChild(usdName(node.name), 'def', 'Shader');
    const set = (name: string, type: string, value: string | AssetPath) =>
      shader.ensureAttribute(`info:${name}`, type, { variability: 'uniform' }).setField('default', value);
    copyDocumentation(shader, node);
    // A node without a definition still gets an id, so that a diagnostic can name it.
    set('id', 'token', definition?.name ?? `ND_${node.category}_${node.type}`);
    if (definition?.element) {
      set('implementationSource', 'token', 'sourceAsset');
      set('mtlx:sourceAsset', 'asset', new AssetPath(this.fileOf(definition.element)));
      set('mtlx:sourceAsset:subIdentifier', 'token', definition.name);
    }
    return shader;
  }
}
