import {
  cross,
  dot,
  Fn,
  float,
  If,
  ivec2,
  Loop,
  mix,
  screenCoordinate,
  screenSize,
  screenUV,
  texture,
  textureLoad,
  uniform,
  vec2,
  vec4,
} from 'three/tsl';
import {
  HalfFloatType,
  LinearMipmapLinearFilter,
  Matrix4,
  QuadMesh,
  RenderTarget,
  type Texture,
  Vector2,
  type WebGPURenderer,
} from 'three/webgpu';
import type { Size } from '../../delegate/render-delegate.ts';
import { type Float, unit, type Vec2, type Vec3, type Vec4 } from '../../shared/gpu/nodes.ts';
import { rawShader } from '../../shared/gpu/raw-shader.ts';
import { textureSlot } from '../../shared/gpu/texture-slot.ts';
import { createDepthTarget, NO_DEPTH } from '../frame/depth-target.ts';
import type { Frame } from '../frame/frame.ts';
import type { DepthPainter } from '../frame/lighting-model.ts';
import type { ViewCamera } from '../frame/view-camera.ts';
import { forDiskSamples } from './disk-samples.ts';

const OCCLUSION_SAMPLES = 12;
/** Of the image's height. */
const OCCLUSION_RADIUS = 0.08;
const WIDEST_BLUR = 0.03;
const BLUR_SAMPLES = 64;
/** Occlusion is sampled differently in each pixel of a square this wide, and then averaged over it. */
const PATTERN = 4;

/** A target and the shader that fills it. */
class ScreenPass {
  readonly target: RenderTarget;
  private readonly quad: QuadMesh;

  constructor(color: () => Vec4, options: ConstructorParameters<typeof RenderTarget>[2] = {}) {
    this.target = new RenderTarget(1, 1, { type: HalfFloatType, depthBuffer: false, ...options });
    this.quad = new QuadMesh(Object.assign(rawShader(null, Fn(color)()), { depthTest: false }));
  }

  render(renderer: WebGPURenderer, { width, height }: Size): Texture {
    this.target.setSize(width, height);
    renderer.setRenderTarget(this.target);
    this.quad.render(renderer);
    return this.target.texture;
  }
}

/** What is worked out from the picture and its depths: ambient occlusion, depth of field, and what glass shows. */
export class ScreenEffects {
  private readonly depths = createDepthTarget();
  private readonly clipToEye = uniform(new Matrix4());
  /** Of the whole image, of which the target may be a tile. */
  private readonly imageHeight = uniform(1);
  /** -1 where the picture is drawn upside down. */
  private readonly upward = uniform(1);
  /** The distance in focus, and the blur of what is infinitely far, in pixels. */
  private readonly lens = uniform(new Vector2());
  private readonly rawOcclusion = new ScreenPass(() => vec4(this.sampleOcclusion()));
  private readonly occlusion = new ScreenPass(() => this.smoothOcclusion());
  private readonly defocus = new ScreenPass(() => this.gatherBlur());
  private readonly backdrop = new ScreenPass(() => texture(this.picture, screenUV), {
    generateMipmaps: true,
    minFilter: LinearMipmapLinearFilter,
  });
  private hasOcclusion = false;

  /** `picture` is what the scene is drawn into. */
  constructor(
    private readonly renderer: WebGPURenderer,
    private readonly picture: Texture,
  ) {}

  prepare({ view, window }: Frame, camera: ViewCamera, size: Size, paint: DepthPainter, needsOcclusion: boolean): void {
    const { distance = 0, apertureRadius = 0 } = view.focus ?? {};
    const isPerspective = camera.glProjection.elements[15] === 0;
    const pixelsAUnit = (Math.abs(camera.glProjection.elements[5]) * size.height) / (2 * distance);
    this.lens.value.set(distance, isPerspective && distance > 0 ? apertureRadius * pixelsAUnit : 0);
    this.clipToEye.value.copy(camera.glProjection).invert();
    this.imageHeight.value = size.height / Math.abs(window.height);
    this.upward.value = Math.sign(window.height);
    this.hasOcclusion = needsOcclusion;
    if (!needsOcclusion && this.lens.value.y === 0) return;
    this.depths.setSize(size.width, size.height);
    paint(this.depths);
    if (needsOcclusion) for (const pass of [this.rawOcclusion, this.occlusion]) pass.render(this.renderer, size);
  }

  keepBackdrop(size: Size): void {
    this.backdrop.render(this.renderer, size);
  }

  finish(size: Size): Texture {
    return this.lens.value.y > 0 ? this.defocus.render(this.renderer, size) : this.picture;
  }

  /** The share of the sky that is hidden from a fragment, if it is the solid surface that its pixel shows. */
  occlusionAt(position: Vec3, placeholder: Texture): Float {
    const map = textureSlot(placeholder, () => (this.hasOcclusion ? this.occlusion.target.texture : undefined), {
      isRenderTarget: true,
    });
    const { x: hidden, y: logDepth } = map.load(ivec2(screenCoordinate.xy));
    return hidden.mul(float(0.05).step(position.z.abs().log2().sub(logDepth).abs()));
  }

  /** The solid part of the scene at a place of the target, from its top left, blurred over `spread` of its height. */
  backdropAt(place: Vec2, spread: Float): Vec4 {
    const { texture: kept } = this.backdrop.target;
    return textureSlot(kept, () => kept, { isRenderTarget: true })
      .sample(place)
      .level(spread.mul(screenSize.y).max(1).log2());
  }

  private depthAt(pixel: Vec2): Float {
    return textureLoad(this.depths.texture, ivec2(pixel.clamp(vec2(0), screenSize.sub(1)))).x;
  }

  private positionAt(pixel: Vec2): Vec3 {
    const center = pixel.clamp(vec2(0), screenSize.sub(1)).floor().add(0.5);
    const clip = center.div(screenSize).sub(0.5).mul(vec2(2, -2)).toVar();
    const [near, far] = [-1, 0]
      .map((z) => this.clipToEye.mul(vec4(clip, z, 1)).toVar())
      .map(({ xyz, w }) => xyz.div(w).toVar());
    return mix(near, far, this.depthAt(pixel).min(1e15).add(near.z).div(near.z.sub(far.z))).toVar();
  }

  private sampleOcclusion(): Float {
    const pixel = screenCoordinate.xy.toVar();
    const here = this.positionAt(pixel);
    // Of the two neighbours, the nearer in depth is on the same surface.
    const [right, down] = [vec2(1, 0), vec2(0, 1)].map((step) => {
      const [ahead, behind] = [this.positionAt(pixel.add(step)).sub(here), here.sub(this.positionAt(pixel.sub(step)))];
      const takesAhead = ahead.z
        .abs()
        .lessThan(behind.z.abs())
        .and(ahead.length().greaterThan(0))
        .or(behind.length().equal(0));
      return mix(behind, ahead, float(takesAhead)).toVar();
    });
    const normal = cross(unit(down), unit(right)).mul(this.upward).normalize().toVar();
    const pixels = this.imageHeight.mul(OCCLUSION_RADIUS);
    const reach = right.xy.length().min(down.xy.length()).mul(pixels).mul(2).toVar();
    const hidden = float(0).toVar();
    const cell = pixel.floor().mod(PATTERN);
    If(this.depthAt(pixel).lessThan(NO_DEPTH / 2), () => {
      forDiskSamples(
        OCCLUSION_SAMPLES,
        (offset) => {
          const toOther = this.positionAt(pixel.add(offset.mul(offset.length()).mul(pixels)))
            .sub(here)
            .toVar();
          const nearness = toOther.length().div(reach).min(1).pow2().oneMinus();
          hidden.addAssign(dot(unit(toOther), normal).sub(0.1).max(0).mul(nearness));
        },
        cell.x
          .mul(PATTERN)
          .add(cell.y)
          .div(PATTERN ** 2),
      );
    });
    return hidden.mul(2 / OCCLUSION_SAMPLES).min(0.9);
  }

  /** With the logarithm of the depth, which a half float holds at any scale. */
  private smoothOcclusion(): Vec4 {
    const pixel = screenCoordinate.xy.toVar();
    const depth = this.depthAt(pixel).toVar();
    const sum = vec2(0).toVar();
    Loop(PATTERN ** 2, ({ i }) => {
      const other = pixel
        .add(vec2(float(i.mod(PATTERN)), float(i.div(PATTERN))).sub(PATTERN / 2))
        .clamp(vec2(0), screenSize.sub(1))
        .toVar();
      const isSameSurface = depth.abs().mul(0.03).step(this.depthAt(other).sub(depth).abs());
      sum.addAssign(vec2(textureLoad(this.rawOcclusion.target.texture, ivec2(other)).x, 1).mul(isSameSurface));
    });
    return vec4(sum.x.div(sum.y), depth.abs().log2(), 0, 1);
  }

  /** Each pixel gathers the neighbours whose circle of confusion reaches it. */
  private gatherBlur(): Vec4 {
    const pixel = screenCoordinate.xy.toVar();
    const widest = this.lens.y.mul(2).min(this.imageHeight.mul(WIDEST_BLUR)).toVar();
    const blurOf = (depth: Float) => this.lens.x.div(depth).oneMinus().abs().mul(this.lens.y).min(widest);
    const depth = this.depthAt(pixel).toVar();
    const ownBlur = blurOf(depth).toVar();
    const sum = texture(this.picture, screenUV, 0).toVar();
    const count = float(1).toVar();
    forDiskSamples(
      BLUR_SAMPLES,
      (offset) => {
        // The middle of a pixel, since filtering would mix a sharp edge into the blur beside it.
        const other = pixel.add(offset.mul(widest)).floor().add(0.5).toVar();
        const otherDepth = this.depthAt(other).toVar();
        // What lies behind must not spill over a sharp edge.
        const blur = mix(blurOf(otherDepth), blurOf(otherDepth).min(ownBlur), otherDepth.step(depth));
        const reaches = blur.sub(offset.length().mul(widest)).saturate();
        sum.addAssign(mix(sum.div(count), texture(this.picture, other.div(screenSize), 0), reaches));
        count.addAssign(1);
      },
      float(0),
    );
    return sum.div(count);
  }
}
