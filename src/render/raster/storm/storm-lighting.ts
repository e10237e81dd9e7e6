import { dot, float, mix, reflect, renderGroup, uniform, vec3, vec4 } from 'three/tsl';
import { type Camera, Vector3 } from 'three/webgpu';
import type { SceneLight } from '../../../imaging/index.ts';
import type { DisplaySettings } from '../../delegate/display-settings.ts';
import { type Float, unit, type Vec3, type Vec4 } from '../../shared/gpu/nodes.ts';
import { Domes } from '../../shared/lights/domes.ts';
import type { ShadingPoint, Surface } from '../../shared/shading/surface.ts';
import type { TextureStore } from '../../shared/textures/texture-store.ts';
import type { LightingModel, LightingResources, LightSwitches } from '../frame/lighting-model.ts';
import { SimpleLightList } from './simple-light-list.ts';
import { StormRig } from './storm-rig.ts';

const SCENE_AMBIENT = 0.01;
const DOME_AMBIENT = 0.2;
const DEFAULT_SHININESS = 32;
/** Storm's guard against dividing by zero. */
const EPSILON = 0.001;

/** Storm shades MaterialX with MaterialX's own code. `halo` widens sharp highlights, and `setback` adds to a light's distance. */
const SHADING = { preview: { halo: EPSILON, setback: 0 }, materialX: { halo: 0, setback: 1 } };

const cosineOf = (a: Vec3, b: Vec3) => dot(a, b).max(0);

const greyPartOf = ({ r, g, b }: Vec3) => r.min(g).min(b).saturate();

/** Blending cannot tint what is behind glass. So the grey part of its colour lets light through, and the rest is diffuse. */
function diffuseColorOf({ diffuseColor, transmission }: Surface): Vec3 {
  if (!transmission) return diffuseColor;
  return diffuseColor.add(transmission.color.sub(greyPartOf(transmission.color)).mul(transmission.weight));
}

/** A GGX lobe without its Fresnel factor. */
function specularLobe(roughness: Float, nDotL: Float, nDotV: Float, nDotH: Float, halo: number): Float {
  const alpha = roughness.max(EPSILON).pow2();
  const spread = nDotH.min(1).pow2().mul(alpha.pow2().sub(1)).add(1);
  const distribution = alpha.pow2().add(halo).div(spread.pow2().mul(Math.PI).max(1e-12));
  const unshadowed = (cosine: Float) => cosine.div(mix(cosine, 1, alpha.div(2)));
  return distribution.mul(unshadowed(nDotL)).mul(unshadowed(nDotV)).div(nDotL.mul(nDotV).mul(4).add(EPSILON));
}

/** The lighting of Pixar's Storm: simple lights without shadows, and prefiltered domes. */
export class StormLighting implements LightingModel<StormRig> {
  private readonly domes: Domes;
  private readonly list = new SimpleLightList();
  private readonly ambient = uniform(0).setGroup(renderGroup);
  private readonly defaultSpecular = uniform(0).setGroup(renderGroup);
  /** Of the domes that have no texture to show, which light only the default material. */
  private readonly untexturedDomeColor = uniform(new Vector3()).setGroup(renderGroup);

  constructor({ placeholders }: LightingResources) {
    this.domes = new Domes(placeholders.image);
  }

  get key(): string {
    return `Storm ${this.domes.active.length}`;
  }

  get hasSky(): boolean {
    return this.domes.active.some(({ texture }) => texture);
  }

  createRig(lights: readonly SceneLight[], switches: LightSwitches, textures: TextureStore): StormRig {
    return new StormRig(lights, switches, textures);
  }

  bind({ simpleLights, domes, untexturedDomes }: StormRig, camera: Camera, settings: DisplaySettings): void {
    this.list.set(simpleLights, camera);
    this.domes.bind(domes, camera);
    this.untexturedDomeColor.value.set(0, 0, 0);
    for (const color of [
      ...untexturedDomes,
      ...domes.flatMap(({ handle, diffuse }) => (handle.value ? [] : [diffuse])),
    ]) {
      this.untexturedDomeColor.value.add(new Vector3(...color));
    }
    const cameraAmbient = settings.cameraLight ? settings.cameraLightAmbient : 0;
    const ambient = SCENE_AMBIENT + cameraAmbient + DOME_AMBIENT * (domes.length + untexturedDomes.length);
    this.ambient.value = settings.defaultMaterialAmbient * ambient;
    this.defaultSpecular.value = settings.defaultMaterialSpecular;
  }

  shade(surface: Surface, point: ShadingPoint): Vec3 {
    // Variables made here are computed once, not once a light.
    const [position, normal, diffuseColor, f0, f90] = [
      point.position,
      surface.normal,
      diffuseColorOf(surface),
      surface.f0,
      surface.f90,
    ].map((value) => value.toVar());
    const roughness = surface.roughness.toVar();
    const coat = surface.coat && {
      f0: surface.coat.f0.toVar(),
      weight: surface.coat.weight.toVar(),
      roughness: surface.coat.roughness.toVar(),
    };
    const toEye = unit(position).negate().toVar();
    const nDotV = cosineOf(normal, toEye).toVar();
    const sum = vec3(0).toVar();

    const { halo, setback } = surface.isMaterialX ? SHADING.materialX : SHADING.preview;
    this.list.loop(position, setback, (light) => {
      const half = unit(toEye.add(light.direction));
      const [nDotL, nDotH] = [cosineOf(normal, light.direction), cosineOf(normal, half)];
      const grazing = cosineOf(toEye, half).oneMinus().max(1e-6).pow(5);
      const fresnel = mix(f0, f90, grazing);
      const base = fresnel.mul(specularLobe(roughness, nDotL, nDotV, nDotH, halo));
      const top = coat
        ? mix(coat.f0, 1, grazing)
            .mul(coat.weight)
            .mul(specularLobe(coat.roughness, nDotL, nDotV, nDotH, halo))
        : 0;
      const diffuse = diffuseColor.mul(fresnel.oneMinus()).div(Math.PI);
      sum.addAssign(diffuse.mul(light.diffuse).add(base.add(top).mul(light.specular)).mul(nDotL));
    });

    const mirrored = reflect(toEye.negate(), normal);
    const lobes = [
      { f0, roughness },
      ...(coat ? [{ f0: vec3(coat.f0.mul(coat.weight)), roughness: coat.roughness }] : []),
    ];
    for (const dome of this.domes.active)
      sum.addAssign(diffuseColor.mul(f0.oneMinus()).mul(dome.irradiance(normal)).mul(dome.diffuse));
    for (const lobe of lobes) sum.addAssign(this.domeReflection(mirrored, nDotV, lobe.f0, lobe.roughness));
    return sum.mul(surface.occlusion).add(surface.emission);
  }

  transmit({ transmission }: Surface): Vec4 {
    return transmission ? vec4(0, 0, 0, greyPartOf(transmission.color).mul(transmission.weight).negate()) : vec4(0);
  }

  shadeDefault(displayColor: Vec3, point: ShadingPoint): Vec3 {
    const [position, normal] = [point.position.toVar(), point.normal.toVar()];
    const diffuse = vec3(this.untexturedDomeColor).toVar();
    const specular = vec3(0).toVar();
    this.list.loop(position, 0, (light) => {
      const half = unit(light.direction.add(vec3(0, 0, 1)));
      diffuse.addAssign(light.diffuse.mul(cosineOf(normal, light.direction).div(Math.PI)));
      specular.addAssign(light.specular.mul(cosineOf(normal, half).max(1e-3).pow(DEFAULT_SHININESS).div(Math.PI)));
    });
    const fromEye = unit(position);
    const f0 = vec3(this.defaultSpecular.mul(0.04));
    specular.addAssign(this.domeReflection(reflect(fromEye, normal), cosineOf(normal, fromEye.negate()), f0, float(0)));
    for (const dome of this.domes.active) diffuse.addAssign(dome.irradiance(normal).mul(dome.diffuse));
    return displayColor.mul(diffuse).add(specular.mul(this.defaultSpecular)).add(this.ambient);
  }

  /** As in Storm, a dome's colour and intensity do not change how it looks. */
  sky(direction: Vec3): Vec3 {
    return this.domes.active.reduce<Vec3>((sum, dome) => sum.add(dome.radiance(direction)), vec3(0));
  }

  private domeReflection(mirrored: Vec3, nDotV: Float, f0: Vec3, roughness: Float): Vec3 {
    const reflections = this.domes.active.map((dome) => dome.reflection(mirrored, roughness).mul(dome.specular));
    if (reflections.length === 0) return vec3(0);
    const { x: scale, y: offset } = this.domes.reflectance(nDotV, roughness);
    return reflections.reduce((sum, reflection) => sum.add(reflection)).mul(f0.mul(scale).add(offset));
  }
}
