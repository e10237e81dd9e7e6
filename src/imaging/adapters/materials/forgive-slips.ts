import type { ShaderNetwork, ShaderNode } from '../../records/scene-material.ts';

/** The output that Storm takes when it is asked for one that the node does not have. */
function knownOutput({ id }: ShaderNode, output: string, wantedType: string | undefined): string {
  if (/^Usd(?:PrimvarReader_|Transform2d)/.test(id)) return 'result';
  if (id !== 'UsdUVTexture' || /^(?:[rgba]|rgba?)$/.test(output)) return output;
  return wantedType === 'float' ? 'r' : 'rgb';
}

/** Mends the misnamed inputs and outputs of preview nodes that Storm lets pass. */
export function forgiveSlips({ nodes }: ShaderNetwork): void {
  for (const { id, connections, types } of nodes.values()) {
    for (const [input, connection] of connections) {
      const source = nodes.get(connection.node);
      if (source) connection.output = knownOutput(source, connection.output, types.get(input));
    }
    const uv = id === 'UsdUVTexture' && !connections.has('st') && connections.get('uv');
    if (uv) connections.set('st', uv);
  }
}
