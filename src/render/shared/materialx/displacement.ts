import { cross, dot, float, mix } from 'three/tsl';
import type { Node } from 'three/webgpu';
import { convertTo, type Float, unit, type Vec3 } from '../gpu/nodes.ts';
import {
  DISPLACEMENT_INPUT,
  type NodeDefinition,
  type NodeInputs,
  type SurfaceDefinition,
} from '../shading/node-library.ts';
import type { ShadingPoint } from '../shading/surface.ts';

const heightAt = (inputs: NodeInputs, name: string): Float =>
  convertTo('float', inputs.upstream(name)?.get('out') ?? float(0));

const HEIGHTS: Record<string, (inputs: NodeInputs) => Node> = {
  displacement_float: (inputs) => inputs.float('displacement', 0).mul(inputs.float('scale', 1)),
  // A vertex has no tangents, so only the part along the normal moves it.
  displacement_vector3: (inputs) => inputs.vec3('displacement', [0, 0, 0]).z.mul(inputs.float('scale', 1)),
  mix_displacementshader: (inputs) => mix(heightAt(inputs, 'bg'), heightAt(inputs, 'fg'), inputs.float('mix', 0)),
  dot_displacementshader: (inputs) => heightAt(inputs, 'in'),
};

export const DISPLACEMENT_NODES = Object.entries(HEIGHTS).map(([id, height]): [string, NodeDefinition] => [
  `ND_${id}`,
  { build: (inputs) => new Map([['out', height(inputs)]]) },
]);

/** Tilts a normal by the slope of the height, which shows detail that is finer than the mesh. */
function bumped(normal: Vec3, { position, normal: flat }: ShadingPoint, height: Float): Vec3 {
  const [right, up] = [position.dFdx(), position.dFdy()];
  const slope = cross(up, flat).mul(height.dFdx()).add(cross(flat, right).mul(height.dFdy()));
  const area = dot(right, cross(up, flat));
  return unit(normal.sub(slope.mul(area.sign()).div(area.abs().max(1e-20))));
}

/** The same surface, moved by the material's displacement shader if it has one. */
export const withDisplacement = (surface: SurfaceDefinition): SurfaceDefinition => ({
  ...surface,
  isDisplaced: (node) => node.connections.has(DISPLACEMENT_INPUT) || (surface.isDisplaced?.(node) ?? false),
  build(inputs, variant) {
    const built = surface.build(inputs, variant);
    if (!inputs.upstream(DISPLACEMENT_INPUT)?.has('out')) return built;
    const displacement = heightAt(inputs, DISPLACEMENT_INPUT);
    const tilt = (normal: Vec3) => bumped(normal, inputs.point, displacement);
    const coat = built.coat && { ...built.coat, normal: tilt(built.coat.normal ?? built.normal) };
    return { ...built, displacement, normal: tilt(built.normal), coat };
  },
});
