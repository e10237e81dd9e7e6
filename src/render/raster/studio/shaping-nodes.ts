import { atan, cross, dot, float, If, mix, smoothstep, vec2, vec3 } from 'three/tsl';
import type { TextureNode } from 'three/webgpu';
import { createHalfTexture } from '../../shared/gpu/data-textures.ts';
import { type Float, unit, type Vec2, type Vec3 } from '../../shared/gpu/nodes.ts';
import type { Placeholders } from '../../shared/gpu/placeholders.ts';
import { textureSlot } from '../../shared/gpu/texture-slot.ts';
import { toHalves } from '../../shared/images/shared/pixmap.ts';
import type { EmitterNodes } from './emitter-table.ts';
import { IES_COLUMNS, IES_ROWS, type IesProfile } from './ies-profile.ts';
import { MOST_PROFILES, MOST_RECT_TEXTURES, type StudioRig } from './studio-rig.ts';

const PROFILE_VALUES = IES_COLUMNS * IES_ROWS * 4;

/** What varies over an emitter's directions and over its face: cone, focus, IES profile and texture. */
export class ShapingNodes {
  private rig?: StudioRig;
  private readonly uploaded: (IesProfile | undefined)[] = [];
  private readonly profileData = new Uint16Array(PROFILE_VALUES * MOST_PROFILES);
  private readonly profileTexture = createHalfTexture([
    { width: IES_COLUMNS, height: IES_ROWS * MOST_PROFILES, data: this.profileData },
  ]);
  private readonly profiles = textureSlot(this.profileTexture, () => this.profileTexture);
  private readonly images: TextureNode[];

  constructor(placeholders: Placeholders) {
    this.images = Array.from({ length: MOST_RECT_TEXTURES }, (_, slot) =>
      textureSlot(placeholders.image, () => this.rig?.textures.handles[slot]?.value?.texture),
    );
  }

  /** The same for rigs that need the same shaders. */
  get key(): string {
    return `${this.imageCount} ${this.hasProfiles}`;
  }

  bind(rig: StudioRig): void {
    this.rig = rig;
    for (const [slot, { value: profile }] of rig.profiles.handles.entries()) {
      if (!profile || profile === this.uploaded[slot]) continue;
      // Over the mean, so that any number of candela fits a half float.
      const texels = Float32Array.from(
        { length: PROFILE_VALUES },
        (_, at) => profile.intensities[at >> 2] / profile.mean,
      );
      this.profileData.set(toHalves(texels), slot * PROFILE_VALUES);
      this.profileTexture.needsUpdate = true;
      this.uploaded[slot] = profile;
    }
  }

  /** What multiplies the light that leaves along `direction`. */
  toward({ axis, u, cone, focus, profile }: EmitterNodes, direction: Vec3): Vec3 {
    const cosine = dot(direction, axis).toVar();
    const angle = atan(cross(direction, axis).length(), cosine).toVar();
    const focused = mix(focus.tint, vec3(1), cosine.abs().max(1e-6).pow(focus.power));
    const tint = focused.mul(smoothstep(cone.inner, cone.outer, angle).oneMinus()).toVar();
    if (!this.hasProfiles) return tint;
    If(profile.slot.greaterThanEqual(0), () => {
      // A positive scale keeps the axis in place, and a negative one the direction opposite it.
      const pivot = float(profile.angleScale.lessThan(0));
      const polar = angle.div(Math.PI).sub(pivot).div(profile.angleScale.abs()).add(pivot).saturate();
      const azimuth = atan(dot(direction, cross(unit(u), axis)), dot(direction, unit(u)).add(1e-9))
        .div(2 * Math.PI)
        .fract();
      const row = polar
        .mul(IES_ROWS - 1)
        .add(0.5)
        .div(IES_ROWS)
        .add(profile.slot)
        .div(MOST_PROFILES);
      const place = vec2(
        azimuth
          .mul(IES_COLUMNS - 1)
          .add(0.5)
          .div(IES_COLUMNS),
        row,
      );
      tint.mulAssign(this.profiles.sample(place).level(float(0)).r.mul(profile.gain));
    });
    return tint;
  }

  /** A rect's texture about `place`, from -1 to 1, blurred over `spread` of its width. It is upright from the lit side. */
  imageAt({ textureSlot: slot }: EmitterNodes, place: Vec2, spread: Float): Vec3 {
    return this.images.slice(0, this.imageCount).reduce<Vec3>((color, image, index) => {
      const level = spread
        .mul(vec2(image.size(float(0)) as Vec2).x)
        .max(1)
        .log2();
      return mix(color, image.sample(place.mul(-0.5).add(0.5)).level(level).rgb, float(slot.equal(index)));
    }, vec3(1));
  }

  private get imageCount(): number {
    return this.rig?.textures.handles.length ?? 0;
  }

  private get hasProfiles(): boolean {
    return (this.rig?.profiles.handles.length ?? 0) > 0;
  }
}
