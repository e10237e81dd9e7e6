// RenderMan's Lama nodes, each as the nearest of our lobes.
import { float, mix, vec3 } from 'three/tsl';
import type { Vec3 } from '../gpu/nodes.ts';
import type { NodeDefinition } from '../shading/node-library.ts';
import type { Surface } from '../shading/surface.ts';
import {
  addClosures,
  closureAt,
  conductorReflectance,
  emptyClosure,
  layerClosures,
  mixClosures,
  outputsOf,
  reflectanceOf,
  scaleClosure,
  viewCosineOf,
} from './closures.ts';
import { normalAt } from './frames.ts';
import type { NodeInterface } from './node-interfaces.ts';
import { Ports } from './ports.ts';
import { underThinFilm } from './thin-film.ts';

type Lobes = (ports: Ports) => Partial<Surface>;

const diffuse: Lobes = (ports) => ({ diffuseColor: ports.vec3('color') });
const glossy = (ports: Ports, f0: Vec3, f90: Vec3) => ({
  f0,
  f90,
  roughness: ports.float('roughness').saturate(),
  isGlossy: true,
});
/** A `fresnelMode` of 0 takes `reflectivity`, and one of 1 the physical inputs. */
const headOn = (ports: Ports, physical: Vec3) =>
  mix(ports.vec3('reflectivity'), physical, ports.float('fresnelMode').saturate());
const weighted = (ports: Ports, material: string, weight: string) =>
  scaleClosure(closureAt(ports.inputs, material), ports.vec3(weight));

function glass(ports: Ports, f90: Vec3): Partial<Surface> {
  const [tint, ior] = [ports.vec3('reflectionTint'), ports.float('IOR')];
  const transmission = { weight: float(1), color: ports.vec3('transmissionTint'), ior };
  return { ...glossy(ports, headOn(ports, vec3(reflectanceOf(ior))).mul(tint), f90.mul(tint)), transmission };
}

/** Glass on top is a coat, and what it lets through is the base's to scatter. */
const layer: Lobes = (ports) => {
  const top = { ...weighted(ports, 'materialTop', 'topMix'), transmission: undefined };
  return layerClosures(top, closureAt(ports.inputs, 'materialBase'), ports.inputs.point);
};

const iridescence: Lobes = (ports) => {
  const { point } = ports.inputs;
  const thickness = mix(
    ports.float('minFilmThickness'),
    ports.float('maxFilmThickness'),
    ports.float('relativeFilmThickness'),
  );
  return glossy(
    ports,
    underThinFilm(vec3(0), thickness, ports.float('filmIOR'), viewCosineOf(point, point.normal)),
    vec3(1),
  );
};

const GLASSES: Record<string, Lobes> = {
  LamaDielectric: (ports) => glass(ports, vec3(1)),
  LamaGeneralizedSchlick: (ports) => glass(ports, ports.vec3('reflectivity90')),
};

const LOBES = new Map<string, Lobes>(
  Object.entries({
    ...GLASSES,
    LamaDiffuse: diffuse,
    LamaTranslucent: diffuse,
    LamaSSS: diffuse,
    LamaSheen: (ports) => ({
      sheen: { color: ports.vec3('color'), roughness: mix(0.1, 1, ports.float('roughness')).pow2() },
    }),
    LamaConductor: (ports) => {
      const f0 = headOn(ports, conductorReflectance(ports.vec3('IOR'), ports.vec3('extinction')));
      return glossy(ports, f0.mul(ports.vec3('tint')), ports.vec3('tint'));
    },
    LamaIridescence: iridescence,
    LamaEmission: (ports) => ({ emission: ports.vec3('color') }),
    LamaLayer: layer,
    LamaAdd: (ports) => addClosures(weighted(ports, 'material1', 'weight1'), weighted(ports, 'material2', 'weight2')),
    LamaMix: ({ inputs, float: number }) =>
      mixClosures(closureAt(inputs, 'material1'), closureAt(inputs, 'material2'), number('mix').saturate()),
  } satisfies Record<string, Lobes>),
);

/** The node of a Lama definition. Nothing for any other. */
export function lamaNode(definition: NodeInterface): NodeDefinition | undefined {
  const lobes = LOBES.get(definition.node);
  return (
    lobes && {
      transparency: () => (definition.node in GLASSES ? 'translucent' : 'opaque'),
      build(inputs) {
        const closure = {
          ...emptyClosure(inputs.point),
          normal: normalAt(inputs, 'normal'),
          ...lobes(new Ports(inputs, definition)),
        };
        return outputsOf(closure);
      },
    }
  );
}
