import { AssetPath, type AttributeSpec, type Layer, ListOp, type Path, type PrimSpec } from '../../sdf/index.ts';
import { type Element, nodesOf } from './element.ts';
import { type NodeDefinition, NodeDefinitions } from './node-definitions.ts';
import { addPort, addReference, connect, copyDocumentation, copyPresentation, copyValue, usdName } from './ports.ts';

/** Documents are upgraded to this version as they are read. */
const VERSION = '1.39';
const TERMINALS = ['surface', 'volume', 'displacement', 'light'];

const isTerminalNode = ({ type }: Element) => type === 'material' || type === 'surfaceshader';

/** Writes a document's materials and node graphs under `/MaterialX`, laid out as UsdMtlx does. */
export class Translation {
  private readonly definitions: NodeDefinitions;
  private readonly graphs = new Map<Element, PrimSpec>();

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
    for (const graph of this.document.all('nodegraph'))
      if (this.document.child(graph.get('nodedef'))) this.graph(graph);
    for (const node of nodesOf(this.document)) if (node.type === 'material') this.addMaterial(node);
  }

  private addMaterial(node: Element): void {
    const material = this.section('Materials').ensureChild(usdName(node.name), 'def', 'Material');
    material.setField('apiSchemas', new ListOp({ prepended: ['MaterialXConfigAPI'] }));
    material.ensureAttribute('config:mtlx:version', 'string').setField('default', VERSION);
    copyDocumentation(material, node);
    for (const terminal of TERMINALS) {
      for (const input of node.all('input')) {
        const shader = this.shaderBehind(input);
        if (shader?.type === `${terminal}shader`) this.addTerminal(material, shader, terminal);
      }
    }
    const base = this.document.child(node.get('inherit'));
    if (base?.type !== 'material') return;
    material.setField('specializes', new ListOp({ prepended: [material.path.parent.appendChild(usdName(base.name))] }));
  }

  private shaderBehind(input: Element): Element | undefined {
    const graph = this.document.child(input.get('nodegraph'));
    if (!graph) return this.document.child(input.get('nodename'));
    return graph.child((graph.child(input.get('output')) ?? graph.all('output')[0])?.get('nodename') ?? '');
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
      copyValue(port, input);
      copyDocumentation(port, input);
      const source = this.sourceWithin(material, input);
      if (source) connect(addPort(shader, 'inputs', input.name, input.type), source);
    }
    const output = terminal === 'light' ? 'outputs:light' : `outputs:mtlx:${terminal}`;
    connect(material.ensureAttribute(output, 'token'), shader.path.appendProperty(`outputs:${terminal}`));
  }

  /** The output that feeds a shader's input. Its node graph is referenced into the material, so that it travels along. */
  private sourceWithin(material: PrimSpec, input: Element): Path | undefined {
    const home = input.parent?.parent ?? this.document;
    const named = this.document.child(input.get('nodegraph'));
    const output = named ? (named.child(input.get('output')) ?? named.all('output')[0]) : undefined;
    const relay = input.get('nodename') ? input : home.child(input.get('output'));
    if (!output && !(relay && home.child(relay.get('nodename')))) return undefined;
    const graph = this.graph(named ?? home);
    const copy = material.ensureChild(graph.name, 'def');
    addReference(copy, graph.path);
    if (output) return copy.path.appendProperty(`outputs:${usdName(output.name)}`);
    return relay && this.outputOf(relay, home, copy.path);
  }

  /** The output of the node that a port names, where `graph` lies at `path`. */
  private outputOf(port: Element, graph: Element, path: Path): Path | undefined {
    const node = graph.child(port.get('nodename'));
    if (!node || isTerminalNode(node)) return undefined;
    const outputs = [...(this.definitions.find(node)?.outputs.keys() ?? ['out'])];
    const output = outputs.find((name) => name === port.get('output')) ?? outputs[0];
    return path.appendChild(usdName(node.name)).appendProperty(`outputs:${usdName(output)}`);
  }

  /** The prim of a node graph. The nodes that stand loose in the document lie directly in `/MaterialX/NodeGraphs`. */
  private graph(element: Element): PrimSpec {
    const known = this.graphs.get(element);
    if (known) return known;
    const section = this.section('NodeGraphs');
    const isLoose = element === this.document;
    const prim = isLoose
      ? section
      : section.ensureChild(usdName(element.get('nodedef') || element.name), 'def', 'NodeGraph');
    this.graphs.set(element, prim);
    if (!isLoose) {
      copyDocumentation(prim, element);
      const declared = this.document.child(element.get('nodedef'))?.all('input') ?? [];
      const link = (port: AttributeSpec, from: Element) => {
        const source = this.outputOf(from, element, prim.path);
        if (source) connect(port, source);
      };
      for (const input of [...declared, ...element.all('input')]) link(this.addInput(prim, input), input);
      for (const output of element.all('output')) link(addPort(prim, 'outputs', output.name, output.type), output);
    }
    for (const node of nodesOf(element)) if (!isTerminalNode(node)) this.addNode(prim, element, node);
    return prim;
  }

  private addNode(graph: PrimSpec, element: Element, node: Element): void {
    const definition = this.definitions.find(node);
    const shader = this.addShader(graph, node, definition);
    for (const input of node.all('input')) {
      const port = this.addInput(shader, input);
      const outer = input.get('interfacename') && graph.attribute(`inputs:${usdName(input.get('interfacename'))}`);
      const source = outer ? outer.path : this.outputOf(input, element, graph.path);
      if (source) connect(port, source);
    }
    for (const [name, type] of definition?.outputs ?? [['out', node.type]]) addPort(shader, 'outputs', name, type);
  }

  private addInput(prim: PrimSpec, input: Element): AttributeSpec {
    const port = addPort(prim, 'inputs', input.name, input.type);
    copyValue(port, input);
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
