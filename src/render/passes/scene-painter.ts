import {
  type Box3,
  Color,
  FloatType,
  NearestFilter,
  type Object3D,
  RedFormat,
  RenderTarget,
  Scene,
  type WebGPURenderer,
} from 'three/webgpu';
import type { DisplaySettings } from '../display-settings.ts';
import type { DrawnGroup } from '../geometry/drawn-group.ts';
import type { Draw } from '../gpu/per-draw.ts';
import type { Placeholders } from '../gpu/placeholders.ts';
import type { Lighting } from '../lighting/scene-lighting.ts';
import type { Material } from '../materials/material.ts';
import type { ImageWindow, OverlayLines, View } from '../types.ts';
import { FrameUniforms } from './frame-uniforms.ts';
import { Overlays } from './overlays.ts';
import { type PlannedDraw, planDraws } from './plan-draws.ts';
import { ShaderCache } from './shader-cache.ts';
import { Sky } from './sky.ts';
import { ViewCamera } from './view-camera.ts';

/** A group with the material that it is drawn with. */
export interface Drawable {
  group: DrawnGroup;
  material?: Material;
}

/** Everything that decides a picture. */
export interface Frame {
  drawables: readonly Drawable[];
  bounds: Box3;
  lighting: Lighting;
  view: View;
  /** The part of the view's image that fills the target. */
  window: ImageWindow;
  settings: DisplaySettings;
  overlays: readonly OverlayLines[];
  /** Asked before a shader is built. On no, what needs that shader is left out. */
  mayBuildShader(): boolean;
}

/** The nearest translucent layers of a pixel are sorted. Whatever lies behind them is blended first, in any order. */
const SORTED_LAYERS = 3;
const NO_LAYER = new Color(1e30, 1e30, 1e30);
const CLEAR = new Color(0, 0, 0);

/** Draws the scene into a target, in linear light with premultiplied alpha. */
export class ScenePainter {
  readonly camera: ViewCamera;
  readonly shaders = new ShaderCache();
  private readonly uniforms = new FrameUniforms();
  private readonly scene = Object.assign(new Scene(), { matrixWorldAutoUpdate: false });
  private readonly overlays = new Overlays();
  private readonly sky = new Sky();
  private readonly layerDepths = Array.from(
    { length: SORTED_LAYERS },
    () =>
      new RenderTarget(1, 1, {
        type: FloatType,
        format: RedFormat,
        minFilter: NearestFilter,
        magFilter: NearestFilter,
      }),
  );

  constructor(
    private readonly renderer: WebGPURenderer,
    private readonly placeholders: Placeholders,
  ) {
    this.camera = new ViewCamera(renderer);
  }

  paint(frame: Frame, target: RenderTarget): void {
    const { settings, lighting } = frame;
    const solid: (Object3D | undefined)[] = [];
    const translucent: [Drawable, PlannedDraw][] = [];
    for (const [drawable, draw] of this.plan(frame)) {
      const isBlended = draw.output === 'color' && drawable.material?.network.transparency === 'translucent';
      if (isBlended) translucent.push([drawable, draw]);
      else solid.push(this.objectFor(frame, drawable, draw));
    }
    const showsSky = settings.domeVisible && lighting.model.hasSky && settings.debugView === 'color';
    const lines = this.overlays.objectsFor(frame.overlays, 'color');
    const layers = this.sortIntoLayers(frame, translucent, target);
    this.render(
      [
        showsSky ? this.sky.objectFor(lighting.model, this.camera) : undefined,
        ...solid,
        ...lines.inScene,
        ...layers,
        ...lines.onTop,
      ],
      target,
    );
  }

  /** Writes, for each pixel, the group's id plus 1, part, instance and depth. Overlay n has the id -1 - n. */
  paintIds(frame: Frame, target: RenderTarget): void {
    const objects = this.plan(frame)
      .filter(([, { output }]) => output !== 'outline' && output !== 'coverage')
      .map(([drawable, { form }]) => this.objectFor(frame, drawable, { output: 'pick', form }));
    const lines = this.overlays.objectsFor(frame.overlays, 'pick');
    this.render([...objects, ...lines.inScene, ...lines.onTop], target);
  }

  /** Frees what only the last scene needed. */
  trim(): void {
    this.shaders.trim();
    this.overlays.clear();
    for (const target of this.layerDepths) target.setSize(1, 1);
  }

  /** Sets the frame's uniforms, and lists the draws of what the camera may see. */
  private plan({ drawables, bounds, lighting, view, window, settings }: Frame): [Drawable, PlannedDraw][] {
    const { camera, uniforms } = this;
    camera.setView(view, window);
    lighting.model.bind(lighting.rig, camera, settings);
    uniforms.highlight.value.fromArray(settings.highlight ?? [0, 0, 0, 0]);
    if (settings.debugView === 'depth') uniforms.depthRange.value.fromArray(camera.depthRangeOf(bounds));
    for (const [index, plane] of view.clippingPlanes?.entries() ?? [])
      uniforms.clippingPlane(index).value.fromArray(plane);
    return drawables.flatMap((drawable) => {
      const { group, material } = drawable;
      const { primitive } = group.layout;
      // Displacement and widths can reach beyond the bounds.
      const mayOverflow = material?.network.isDisplaced || primitive === 'points' || primitive === 'ribbons';
      if (!mayOverflow && !camera.sees(group.bounds)) return [];
      const transparency = material?.network.transparency ?? (group.isSheer ? 'sheer' : 'opaque');
      return planDraws({ primitive, transparency }, settings).map((draw): [Drawable, PlannedDraw] => [drawable, draw]);
    });
  }

  /**
   * Peels off the depths of the nearest layers, and then gives draws that blend them from back to front.
   * That sorts each pixel by itself, which holds for meshes that are merged, instanced or cut through each other.
   */
  private sortIntoLayers(frame: Frame, draws: [Drawable, PlannedDraw][], { width, height }: RenderTarget) {
    if (draws.length === 0) return [];
    const depths = this.layerDepths.map(({ texture }) => texture);
    for (const [layer, target] of this.layerDepths.entries()) {
      target.setSize(width, height);
      const peels = draws.map(([drawable, { form }]) =>
        this.objectFor(frame, drawable, { output: 'peel', form }, layer, [depths[layer - 1], undefined]),
      );
      this.render(peels, target, NO_LAYER);
    }
    return Array.from({ length: SORTED_LAYERS + 1 }, (_, index) => SORTED_LAYERS - index).flatMap((layer) =>
      draws.map(([drawable, draw]) => this.objectFor(frame, drawable, draw, layer, [depths[layer - 1], depths[layer]])),
    );
  }

  private objectFor(
    frame: Frame,
    { group, material }: Drawable,
    { output, form }: PlannedDraw,
    layer = 0,
    depthLayer?: Draw['depthLayer'],
  ): Object3D | undefined {
    const { settings, lighting, view } = frame;
    const { style } = group.data;
    const spec = {
      output,
      form,
      layout: group.layout,
      network: material?.network,
      isFlat: settings.shading === 'flat' || settings.shading === 'geomFlat',
      isUnlit: style.unlit === true || settings.shading === 'geomOnly',
      cullsBackFaces: style.cullBackFaces === true || (settings.cullBackfaces && !style.doubleSided),
      clippingPlaneCount: view.clippingPlanes?.length ?? 0,
    };
    const shader = this.shaders.get(
      spec,
      { lighting: lighting.model, uniforms: this.uniforms, placeholders: this.placeholders },
      frame.mayBuildShader,
    );
    return shader && group.objectFor(`${output} ${form} ${layer}`, form, shader, { material, depthLayer });
  }

  private render(objects: (Object3D | undefined)[], target: RenderTarget, clearColor = CLEAR): void {
    const drawn = objects.filter((object) => object !== undefined);
    this.renderer.setRenderTarget(target);
    this.renderer.setClearColor(clearColor, clearColor === CLEAR ? 0 : 1);
    this.shaders.withAnchors(drawn, (all) => {
      this.scene.children = all;
      this.renderer.render(this.scene, this.camera);
    });
    this.scene.children = [];
  }
}
