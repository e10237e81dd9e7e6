import { isIdentifier, type Layer, Path } from '../../../usd/sdf/index.ts';
import { type Attribute, type Prim, Stage } from '../../../usd/stage/index.ts';

/** One use of a custom MaterialX node, whose graph is written into the network in its place. */
export interface Call {
  name: string;
  shader: Prim;
  graph: Prim;
  outer: Call | undefined;
}

export interface Source {
  attribute: Attribute;
  /** The use that the attribute lies within, if it is part of a custom node. */
  call: Call | undefined;
}

/** A reference to a material brings none of its document's other node graphs, so they are composed on their own. */
const documents = new WeakMap<Layer, Stage>();

/** The NodeGraph that implements a shader, where the MaterialX document that it came from defines the node itself. */
export function findImplementation(shader: Prim, id: string): Prim | undefined {
  if (!shader.hasAuthoredProperty('info:mtlx:sourceAsset') || !isIdentifier(id)) return undefined;
  const path = Path.parse('/MaterialX/NodeGraphs').appendChild(id);
  const layer = shader.getPrimStack().find((opinion) => opinion.layer.getPrimAtPath(path))?.layer;
  if (!layer) return undefined;
  const stage = documents.get(layer) ?? Stage.openSync(layer, { resolver: shader.stage.resolver });
  documents.set(layer, stage);
  return stage.getPrimAtPath(path);
}
