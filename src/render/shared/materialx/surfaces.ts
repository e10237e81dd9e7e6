import { float, luminance, mix, vec3 } from 'three/tsl';
import type { ShaderNode } from '../../../imaging/index.ts';
import type { Float } from '../gpu/nodes.ts';
import { isUsed, type NodeDefinition, type NodeInputs, type SurfaceDefinition } from '../shading/node-library.ts';
import { previewSurface } from '../shading/preview-surface.ts';
import type { Surface } from '../shading/surface.ts';
import { addClosures, closureAt, emptyClosure, mixClosures, outputsOf } from './closures.ts';
import { withDisplacement } from './displacement.ts';
import { texcoordOf } from './geometry.ts';
import { isSheer, layeredSurface } from './layered-surfaces.ts';
import type { NodeInterface } from './node-interfaces.ts';
import { Ports } from './ports.ts';

/** MaterialX's UsdPreviewSurface bends its normal along the default texture coordinates, whatever feeds it. */
const materialXPreviewSurface: typeof previewSurface = {
  ...previewSurface,
  build(inputs, variant) {
    const upstream: typeof inputs.upstream = (name) =>
      inputs.upstream(name) && new Map([['st', texcoordOf(inputs.point)]]);
    return { ...previewSurface.build({ ...inputs, upstream }, variant), isMaterialX: true, isGlossy: true };
  },
};

const surfaceOf = (
  isClear: (node: ShaderNode) => boolean,
  build: (inputs: NodeInputs) => Surface,
): SurfaceDefinition => ({
  transparency: (node) => (isClear(node) ? 'translucent' : 'opaque'),
  build,
});

const present = (surface: Surface, opacity: Float): Surface => ({
  ...surface,
  opacity: opacity.saturate(),
  presence: opacity.saturate(),
});

const fromClosures = surfaceOf(
  (node) => isSheer(node, 'opacity'),
  (inputs) => present(addClosures(closureAt(inputs, 'bsdf'), closureAt(inputs, 'edf')), inputs.float('opacity', 1)),
);

const unlit = surfaceOf(
  (node) => isSheer(node, 'opacity') || isUsed(node, 'transmission'),
  (inputs) => {
    const emission = inputs.vec3('emission_color', [1, 1, 1]).mul(inputs.float('emission', 1));
    const surface = present({ ...emptyClosure(inputs.point), emission }, inputs.float('opacity', 1));
    const passed = luminance(inputs.vec3('transmission_color', [1, 1, 1])).mul(inputs.float('transmission', 0));
    return { ...surface, opacity: mix(surface.opacity, 0, passed.saturate()) };
  },
);

/** A value shown as it is. A fourth part is the opacity. */
function converted(definition: NodeInterface): SurfaceDefinition {
  const { type } = definition.inputs.in;
  const hasAlpha = type.endsWith('4');
  return surfaceOf(
    () => hasAlpha,
    (inputs) => {
      const ports = new Ports(inputs, definition);
      const emission = type.endsWith('2') ? vec3(ports.vec2('in'), 0) : ports.vec3('in');
      return present({ ...emptyClosure(inputs.point), emission }, hasAlpha ? ports.vec4('in').a : float(1));
    },
  );
}

const never = () => false;

const SURFACES = new Map<string, SurfaceDefinition>([
  ['UsdPreviewSurface', materialXPreviewSurface],
  ['surface', fromClosures],
  ['surface_unlit', unlit],
  [
    'LamaSurface',
    surfaceOf(
      (node) => isSheer(node, 'presence'),
      (inputs) => present(closureAt(inputs, 'materialFront'), inputs.float('presence', 1)),
    ),
  ],
  ['dot', surfaceOf(never, (inputs) => closureAt(inputs, 'in'))],
  [
    'mix',
    surfaceOf(never, (inputs) =>
      mixClosures(closureAt(inputs, 'bg'), closureAt(inputs, 'fg'), inputs.float('mix', 0).saturate()),
    ),
  ],
]);

/** The surface of a definition. Nothing if it is none that we can draw. */
export function surfaceNode(definition: NodeInterface): SurfaceDefinition | undefined {
  if (!['surfaceshader', 'material'].includes(definition.outputs.out)) return undefined;
  const surface =
    definition.node === 'convert'
      ? converted(definition)
      : (SURFACES.get(definition.node) ?? layeredSurface(definition));
  return surface && withDisplacement(surface);
}

/** A surface as a node that feeds another, such as a mix. */
export function innerSurfaceNode(definition: NodeInterface): NodeDefinition | undefined {
  const surface = surfaceNode(definition);
  return (
    surface && {
      ...surface,
      build: (inputs, variant) => outputsOf(surface.build(inputs, variant)),
    }
  );
}
