// MaterialX's closures, which scatter or give light. Each is held as a whole surface, so that any tree of them folds
// into the few lobes that a lighting model draws: like lobes are summed, and their shapes averaged by brightness.
import { dot, float, luminance, mix, vec3 } from 'three/tsl';
import { type Float, unit, type Vec3 } from '../gpu/nodes.ts';
import { sheenAlbedo } from '../shading/lobes.ts';
import type { NodeInputs, NodeOutputs } from '../shading/node-library.ts';
import type { ShadingPoint, Surface } from '../shading/surface.ts';

/** Black, and opaque. */
export const emptyClosure = ({ normal }: ShadingPoint): Surface => ({
  diffuseColor: vec3(0),
  f0: vec3(0),
  f90: vec3(0),
  roughness: float(1),
  emission: vec3(0),
  occlusion: float(1),
  normal,
  opacity: float(1),
  presence: float(1),
  displacement: float(0),
  isMaterialX: true,
});

/** The outputs of a node that gives a closure, which `closureAt` reads. */
export const outputsOf = (closure: Surface): NodeOutputs => Object.assign(new Map(), { closure });

export const closureAt = (inputs: NodeInputs, name: string): Surface =>
  inputs.upstream(name)?.closure ?? emptyClosure(inputs.point);

export const reflectanceOf = (ior: Float) => ior.sub(1).div(ior.add(1)).pow2();

export const conductorReflectance = (ior: Vec3, extinction: Vec3): Vec3 =>
  ior.sub(1).pow2().add(extinction.pow2()).div(ior.add(1).pow2().add(extinction.pow2()));

export const viewCosineOf = ({ position }: ShadingPoint, normal: Vec3) => dot(unit(position), normal).abs().min(1);

/** The second's share of two amounts. */
const shareOf = (a: Float, b: Float) => b.div(a.add(b).max(1e-9));

export function scaleClosure(closure: Surface, weight: Vec3): Surface {
  const { diffuseColor, f0, f90, emission, coat, sheen, transmission } = closure;
  const grey = luminance(weight);
  return {
    ...closure,
    diffuseColor: diffuseColor.mul(weight),
    f0: f0.mul(weight),
    f90: f90.mul(weight),
    emission: emission.mul(weight),
    coat: coat && { ...coat, weight: coat.weight.mul(grey) },
    sheen: sheen && { ...sheen, color: sheen.color.mul(weight) },
    transmission: transmission && {
      ...transmission,
      weight: transmission.weight.mul(grey),
      color: transmission.color.mul(weight).div(grey.max(1e-6)),
    },
  };
}

const join = <Lobe>(a: Lobe | undefined, b: Lobe | undefined, both: (a: Lobe, b: Lobe) => Lobe) =>
  a && b ? both(a, b) : (a ?? b);

export function addClosures(a: Surface, b: Surface): Surface {
  const [glossA, glossB] = [a, b].map(({ f0, f90 }) => luminance(mix(f0, f90, 0.05)));
  // Glass is as rough as its reflection, and may have none.
  const passedBy = ({ transmission }: Surface) => transmission?.weight.mul(1e-3) ?? 0;
  const gloss = shareOf(glossA.add(passedBy(a)), glossB.add(passedBy(b)));
  const lit = shareOf(glossA.add(luminance(a.diffuseColor)), glossB.add(luminance(b.diffuseColor)));
  const grooves = join(a.anisotropy, b.anisotropy, (first, second) => ({
    ...first,
    tangent: mix(first.tangent, second.tangent, gloss),
  }));
  return {
    ...a,
    diffuseColor: a.diffuseColor.add(b.diffuseColor),
    f0: a.f0.add(b.f0),
    f90: a.f90.add(b.f90),
    roughness: mix(a.roughness, b.roughness, gloss),
    anisotropy: grooves && { ...grooves, stretch: mix(a.anisotropy?.stretch ?? 1, b.anisotropy?.stretch ?? 1, gloss) },
    emission: a.emission.add(b.emission),
    occlusion: mix(a.occlusion, b.occlusion, lit),
    normal: a.normal === b.normal ? a.normal : unit(mix(a.normal, b.normal, lit)),
    coat: join(a.coat, b.coat, (first, second) => {
      const share = shareOf(first.weight, second.weight);
      const [f0, roughness] = (['f0', 'roughness'] as const).map((key) => mix(first[key], second[key], share));
      return { ...first, weight: first.weight.add(second.weight), f0, roughness };
    }),
    sheen: join(a.sheen, b.sheen, (first, second) => ({
      color: first.color.add(second.color),
      roughness: mix(first.roughness, second.roughness, shareOf(luminance(first.color), luminance(second.color))),
    })),
    transmission: join(a.transmission, b.transmission, (first, second) => {
      const share = shareOf(first.weight, second.weight);
      return {
        weight: first.weight.add(second.weight),
        color: mix(first.color, second.color, share),
        ior: mix(first.ior, second.ior, share),
      };
    }),
    isGlossy: a.isGlossy || b.isGlossy,
  };
}

/** Each side counts by how much of it is there. */
export function mixClosures(back: Surface, front: Surface, amount: Float): Surface {
  const presence = mix(back.presence, front.presence, amount);
  const share = shareOf(back.presence.mul(amount.oneMinus()), front.presence.mul(amount));
  const sum = addClosures(scaleClosure(back, vec3(share.oneMinus())), scaleClosure(front, vec3(share)));
  return { ...sum, presence, opacity: mix(back.opacity, front.opacity, amount) };
}

/** The base gets what the top lets through. Lighting itself takes a reflection's share from the diffuse light below it. */
export function layerClosures(top: Surface, base: Surface, point: ShadingPoint): Surface {
  const fuzz = top.sheen?.color.mul(sheenAlbedo(top.sheen.roughness, viewCosineOf(point, top.normal))) ?? vec3(0);
  const below = scaleClosure(base, top.diffuseColor.add(luminance(fuzz)).oneMinus().saturate());
  if (!top.isGlossy || !base.isGlossy || top.coat) return addClosures(below, top);
  const weight = luminance(top.f90);
  const coat = { weight, f0: luminance(top.f0).div(weight.max(1e-6)), roughness: top.roughness, normal: top.normal };
  return addClosures(below, { ...top, f0: vec3(0), f90: vec3(0), anisotropy: undefined, coat });
}
