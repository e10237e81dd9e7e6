import type { Attribute, Prim } from '../../stage/index.ts';
import { readToken } from '../reading/read-attribute.ts';

export type Terminal = 'surface' | 'displacement' | 'volume';

const isInput = (attribute: Attribute) => attribute.name.startsWith('inputs:');
const isOutput = (attribute: Attribute) => attribute.name.startsWith('outputs:');

/** Node graphs and materials hold other nodes, and so do lights and light filters. */
function isContainer(prim: Prim): boolean {
  return prim.isA('NodeGraph') || prim.isA('LightFilter') || prim.hasAPI('LightAPI');
}

export function getInputs(prim: Prim): Attribute[] {
  return prim.getAttributes().filter(isInput);
}

export function getOutputs(prim: Prim): Attribute[] {
  return prim.getAttributes().filter(isOutput);
}

/** `name` comes without `inputs:`. */
export function getInput(prim: Prim, name: string): Attribute | undefined {
  return prim.getAttribute(`inputs:${name}`);
}

/** `name` comes without `outputs:`. */
export function getOutput(prim: Prim, name: string): Attribute | undefined {
  return prim.getAttribute(`outputs:${name}`);
}

export function createInput(prim: Prim, name: string, typeName: string): Attribute {
  return prim.createAttribute(`inputs:${name}`, typeName, { custom: false });
}

export function createOutput(prim: Prim, name: string, typeName: string): Attribute {
  return prim.createAttribute(`outputs:${name}`, typeName, { custom: false });
}

/** The inputs and outputs that an attribute is connected to. Connections to anything else are left out. */
export function getConnectedSources(attribute: Attribute): Attribute[] {
  return attribute.getConnections().flatMap((path) => {
    const source = attribute.prim.stage.getAttributeAtPath(path);
    return source && (isInput(source) || isOutput(source)) ? [source] : [];
  });
}

/**
 * Follows an input or output through node graphs to what gives its value: outputs of shaders, or else the last
 * attribute on the way that has an authored value.
 */
export function getValueProducingAttributes(attribute: Attribute, { shaderOutputsOnly = false } = {}): Attribute[] {
  // An attribute counts as producing nothing while it is being followed, which ends any cycle.
  const followed = new Map<unknown, Attribute[]>();
  const follow = (current: Attribute): Attribute[] => {
    const known = followed.get(current.path);
    if (known) return known;
    followed.set(current.path, []);
    const upstream = getConnectedSources(current).flatMap((source) => {
      if (isContainer(source.prim)) return follow(source);
      return isOutput(source) ? [source] : [];
    });
    const givesOwnValue = upstream.length === 0 && !shaderOutputsOnly && current.hasAuthoredValue;
    const producers = givesOwnValue ? [current] : [...new Set(upstream)];
    followed.set(current.path, producers);
    return producers;
  };
  return follow(attribute);
}

/**
 * The shader output behind one of a material's terminals.
 * @param renderContexts Such as `mtlx` or `ri`, in order of preference. The universal one, `''`, comes last by default.
 */
export function computeTerminalSource(
  material: Prim,
  terminal: Terminal,
  renderContexts: readonly string[] = [],
): Attribute | undefined {
  for (const context of [...renderContexts, '']) {
    const output = getOutput(material, context ? `${context}:${terminal}` : terminal);
    const source = output && getValueProducingAttributes(output, { shaderOutputsOnly: true })[0];
    if (source) return source;
  }
  return undefined;
}

/** Such as `UsdPreviewSurface`. `undefined` for a shader that is given by a source asset or source code. */
export function getShaderId(shader: Prim): string | undefined {
  const source = readToken(shader, 'info:implementationSource');
  return source === 'sourceAsset' || source === 'sourceCode' ? undefined : readToken(shader, 'info:id');
}

/**
 * For each input of a node graph, the inputs inside it that are connected to it.
 * @param transitive Whether to look through the inputs of nested node graphs, to the shaders that use them.
 */
export function computeInterfaceInputConsumers(graph: Prim, transitive = false): Map<string, Attribute[]> {
  const consumers = new Map<string, Attribute[]>(getInputs(graph).map((input) => [input.name, []]));
  for (const node of graph.traverse({ instanceProxies: true })) {
    if (node === graph) continue;
    const nested = transitive && node.isA('NodeGraph') ? computeInterfaceInputConsumers(node, true) : undefined;
    for (const input of getInputs(node)) {
      const inner = nested?.get(input.name);
      for (const source of getConnectedSources(input)) {
        if (source.prim === graph) consumers.get(source.name)?.push(...(inner?.length ? inner : [input]));
      }
    }
  }
  return consumers;
}
