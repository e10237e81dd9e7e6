import { float, mix, vec3 } from 'three/tsl';
import type { ShaderNode } from '../../../imaging/index.ts';
import { convertTo, type Float, type Vec3 } from '../gpu/nodes.ts';
import { isUsed, type NodeInputs, numberInput, type SurfaceDefinition, textInput } from './node-library.ts';
import type { Transparency } from './surface.ts';
import { fromTangentSpace } from './tangent-space.ts';

export function previewTransparency(node: ShaderNode): Transparency {
  if (numberInput(node, 'opacityThreshold', 0) > 0) return 'masked';
  return node.connections.has('opacity') || numberInput(node, 'opacity', 1) < 1 ? 'translucent' : 'opaque';
}

/** Only a texture can bend the normal, since its coordinates give the tangents. */
function shadingNormal(inputs: NodeInputs): Vec3 {
  const st = inputs.upstream('normal')?.get('st');
  if (!st) return inputs.point.normal;
  return fromTangentSpace(inputs.point, convertTo('vec2', st), inputs.vec3('normal', [0, 0, 1]));
}

function opacityOf(inputs: NodeInputs, transparency: Transparency): Float {
  if (transparency === 'opaque') return float(1);
  const opacity = inputs.float('opacity', 1);
  return transparency === 'masked' ? opacity.step(inputs.float('opacityThreshold', 0)) : opacity.saturate();
}

export const previewSurface: SurfaceDefinition<{ transparency: Transparency; hasCoat: boolean }> = {
  transparency: previewTransparency,
  isDisplaced: (node) => isUsed(node, 'displacement'),
  variant: (node) => ({ transparency: previewTransparency(node), hasCoat: isUsed(node, 'clearcoat') }),
  build(inputs, { transparency, hasCoat }) {
    const opacity = opacityOf(inputs, transparency);
    // A transparent surface loses only its colour, and keeps its highlights. One that is less present loses both.
    const isPresence = inputs.derived((node) => Number(textInput(node, 'opacityMode') === 'presence'));
    const color = inputs.vec3('diffuseColor', [0.18, 0.18, 0.18]).mul(mix(opacity, 1, isPresence));
    const ior = inputs.float('ior', 1.5);
    const dielectricF0 = ior.oneMinus().div(ior.add(1)).pow2();
    const isSpecularWorkflow = inputs.float('useSpecularWorkflow', 0).min(1);
    const metallic = inputs.float('metallic', 0).mul(isSpecularWorkflow.oneMinus());
    const f90 = mix(vec3(1), color, metallic);
    return {
      diffuseColor: color.mul(metallic.oneMinus()),
      f0: mix(f90.mul(mix(dielectricF0, 1, metallic)), inputs.vec3('specularColor', [0, 0, 0]), isSpecularWorkflow),
      f90,
      roughness: inputs.float('roughness', 0.5),
      coat: hasCoat
        ? {
            weight: inputs.float('clearcoat', 0).max(0),
            roughness: inputs.float('clearcoatRoughness', 0.01),
            f0: dielectricF0,
          }
        : undefined,
      emission: inputs.vec3('emissiveColor', [0, 0, 0]),
      occlusion: inputs.float('occlusion', 1),
      normal: shadingNormal(inputs),
      opacity,
      presence: mix(1, opacity, isPresence),
      displacement: inputs.float('displacement', 0),
    };
  },
};
