import { Path } from '../../sdf/index.ts';
import type { Prim } from '../../stage/index.ts';
import { createOutput, getConnectedSources, getOutput, type Terminal } from '../shade/connections.ts';

/** The shader that is connected to one of a material's RenderMan outputs. The older `ri:bxdf` serves as a surface. */
export function getRiShader(material: Prim, terminal: Terminal): Prim | undefined {
  const outputs = [`ri:${terminal}`, ...(terminal === 'surface' ? ['ri:bxdf'] : [])];
  const sources = outputs.flatMap((name) => getOutput(material, name) ?? []).flatMap(getConnectedSources);
  return sources.find(({ prim }) => prim.isA('Shader'))?.prim;
}

/** Connects a RenderMan output to a shader's output, or to `outputs:out` of a shader. */
export function setRiShader(material: Prim, terminal: Terminal, source: Path | string): void {
  const path = Path.parse(source);
  const output = path.isPropertyPath ? path : path.appendProperty('outputs:out');
  const shader = material.stage.getPrimAtPath(output.primPath);
  if (shader && !shader.getAttribute(output.name)) shader.createAttribute(output.name, 'token', { custom: false });
  createOutput(material, `ri:${terminal}`, 'token').setConnections([output]);
}
