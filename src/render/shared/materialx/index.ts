import type { NodeLibrary } from '../shading/node-library.ts';
import { PREVIEW_LIBRARY } from '../shading/preview-library.ts';
import { BSDF_NODES } from './bsdf-nodes.ts';
import { DISPLACEMENT_NODES } from './displacement.ts';
import { imageNode } from './image-nodes.ts';
import { lamaNode } from './lama-nodes.ts';
import { NODE_INTERFACES, type NodeInterface } from './node-interfaces.ts';
import { innerSurfaceNode, surfaceNode } from './surfaces.ts';
import { valueNode } from './value-nodes.ts';

/** Networks written in USD keep the ids of the MaterialX version that they were made with. */
const OLD_IDS = { ND_normalmap: 'ND_normalmap_float' };

const definitions = [
  ...NODE_INTERFACES,
  ...Object.entries(OLD_IDS).map(([old, id]) => [old, NODE_INTERFACES.get(id) as NodeInterface] as const),
];

function collect<T>(make: (definition: NodeInterface) => T | undefined): [string, T][] {
  return definitions.flatMap(([id, definition]) => {
    const made = make(definition);
    return made ? [[id, made]] : [];
  });
}

/** MaterialX's surfaces and the common nodes of its standard library. The preview nodes may feed them too. */
export const MATERIALX_LIBRARY: NodeLibrary = {
  surfaces: new Map([...PREVIEW_LIBRARY.surfaces, ...collect(surfaceNode)]),
  nodes: new Map([
    ...PREVIEW_LIBRARY.nodes,
    ...BSDF_NODES,
    ...DISPLACEMENT_NODES,
    ...collect(innerSurfaceNode),
    ...collect(lamaNode),
    ...collect((definition) => imageNode(definition) ?? valueNode(definition)),
  ]),
};
