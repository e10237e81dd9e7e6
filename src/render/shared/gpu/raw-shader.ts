import { CustomBlending, DoubleSide, NoBlending, NodeMaterial, OneFactor, OneMinusSrcAlphaFactor } from 'three/webgpu';
import type { Vec4 } from './nodes.ts';

/** A shader that is exactly its two nodes, with none of three's lights, fog or colour handling. */
export function rawShader(clipPosition: Vec4 | null, color: Vec4): NodeMaterial {
  const material = new NodeMaterial();
  material.vertexNode = clipPosition;
  material.fragmentNode = color;
  material.side = DoubleSide;
  material.blending = NoBlending;
  material.fog = false;
  // three would otherwise hash the whole graph, only to find that no other material has it.
  material.customProgramCacheKey = () => material.uuid;
  return material;
}

/** Lays premultiplied colour over what is there. It is not `transparent`, so that three keeps our order of drawing. */
export function blendOver(material: NodeMaterial): NodeMaterial {
  material.blending = CustomBlending;
  material.blendSrc = OneFactor;
  material.blendDst = OneMinusSrcAlphaFactor;
  material.depthWrite = false;
  return material;
}
