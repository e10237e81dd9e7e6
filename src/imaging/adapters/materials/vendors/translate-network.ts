import type { NodeOutput, ShaderNetwork, ShaderNode } from '../../../records/scene-material.ts';
import { findArnoldNode } from './arnold.ts';
import { isLink, NetworkBuilder, type Term, type Terms } from './building/network-builder.ts';
import { ShaderInputs, type Translation } from './building/shader-inputs.ts';
import { findMayaNode } from './maya.ts';
import { MdlCall, type ModuleFiles } from './mdl/mdl-call.ts';
import { MDL_SHADERS } from './mdl/mdl-shaders.ts';
import { findRealityKitNode } from './reality-kit.ts';
import { findRenderManNode } from './renderman.ts';

const VENDORS = [findRealityKitNode, findMayaNode, findArnoldNode, findRenderManNode];

/** Rewrites vendors' shaders as preview and MaterialX nodes. Any other node stays, for the renderer to draw or report. */
export function translateNetwork(network: ShaderNetwork, files: ModuleFiles): ShaderNetwork {
  const graph = new NetworkBuilder();
  const translations = new Map<string, Translation>();

  const translate = ({ id, module, types }: ShaderNode, terms: Terms): Translation => {
    const inputs = new ShaderInputs(terms);
    const keep = (): Translation => {
      const { node } = graph.add(id, terms, 'out', types);
      return (output) => ({ node, output });
    };
    // A sub-identifier may come with its module's name and its parameters' types.
    const name = id.replace(/\(.*/, '').replace(/^.*::/, '');
    if (MDL_SHADERS.has(name)) return MDL_SHADERS.get(name)?.(inputs, graph);
    if (module && !id.startsWith('Usd')) return new MdlCall(graph, files).translate(module, name, terms) ?? keep();
    const translator = VENDORS.map((find) => find(id, inputs)).find(Boolean);
    return translator ? translator(inputs, graph) : keep();
  };

  const follow = ({ node: name, output }: NodeOutput): Term | undefined => {
    const node = network.nodes.get(name);
    if (node && !translations.has(name)) {
      const terms: Terms = Object.fromEntries(node.values);
      for (const [input, connection] of node.connections) {
        const term = follow(connection);
        if (term !== undefined) terms[input] = isLink(term) ? { ...term, value: node.values.get(input) } : term;
      }
      translations.set(name, translate(node, terms));
    }
    const translation = translations.get(name);
    return typeof translation === 'function' ? translation(output) : translation;
  };

  const [surface, displacement] = [network.surface, network.displacement].map((terminal) => {
    const term = terminal && follow(terminal);
    return isLink(term) ? { node: term.node, output: term.output } : undefined;
  });
  return { nodes: graph.collect([surface, displacement]), surface, displacement, caveats: [...graph.caveats] };
}
