import type { Camera } from 'three/webgpu';
import type { SceneLight } from '../../imaging/index.ts';
import type { DisplaySettings } from '../display-settings.ts';
import type { Vec3 } from '../gpu/nodes.ts';
import type { Placeholders } from '../gpu/placeholders.ts';
import type { ShadingPoint, Surface } from '../materials/surface.ts';
import type { TextureStore } from '../textures/texture-store.ts';

/** The lights of one scene, as a lighting model has chosen and prepared them. */
export interface LightRig {
  /** Lights that it has to leave out, and why. */
  readonly warnings: { path: string; message: string }[];
  /** Lets go of its textures. */
  dispose(): void;
}

export type LightSwitches = Pick<DisplaySettings, 'sceneLights' | 'cameraLight' | 'defaultDome' | 'upAxis'>;

/**
 * Turns a surface description and lights into colour. Each renderer of the menu is one of these.
 * It lasts as long as the shaders that it builds, and so serves one scene after another.
 */
export interface LightingModel<Rig extends LightRig = LightRig> {
  /** Asks for the textures that the lights need. Called again when the lights or the switches change. */
  createRig(lights: readonly SceneLight[], switches: LightSwitches, textures: TextureStore): Rig;
  /** Sets the uniforms for a frame. The members below hold for this rig. */
  bind(rig: Rig, camera: Camera, settings: DisplaySettings): void;
  /** The same for rigs that need the same shaders. */
  readonly key: string;
  /** Whether there is anything for `sky` to show. */
  readonly hasSky: boolean;
  /** The light that leaves a surface toward the eye. */
  shade(surface: Surface, point: ShadingPoint): Vec3;
  /** The same for geometry that has no material. */
  shadeDefault(displayColor: Vec3, point: ShadingPoint): Vec3;
  /** The background in an eye-space direction. */
  sky(direction: Vec3): Vec3;
}

export type LightingModelClass = new (placeholders: Placeholders) => LightingModel;
