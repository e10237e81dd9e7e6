import type { NodeLibrary } from '../shading/node-library.ts';
import { PREVIEW_LIBRARY } from '../shading/preview-library.ts';
import { BSDF_NODES } from './bsdf-nodes.ts';
import { DISPLACEMENT_NODES } from './displacement.ts';
import { imageNode } from './image-nodes.ts';
import { lamaNode } from './lama-nodes.ts';
import { NODE_INTERFACES, type NodeInterface } from './node-interfaces.ts';
import { innerSurfaceNode, surfaceNode } from './surfaces.ts';
import { valueNode } from './value-nodes.ts';
import { OLD_INTERFACES } from './version-138.ts';

const definitions = [...NODE_INTERFACES, ...OLD_INTERFACES];

function collect<T>(make: (definition: NodeInterface) => T | undefined): [string, T][] {
  return definitions.flatMap(([id, definition]) => {
    const made = make(definition);
    return made ? [[id, made]] : [];
  });
}

/** MaterialX's surfaces and the nodes of its standard libraries. The preview nodes may feed them too. */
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
