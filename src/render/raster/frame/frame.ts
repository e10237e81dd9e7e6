import type { Box3 } from 'three/webgpu';
import type { DisplaySettings } from '../../delegate/display-settings.ts';
import type { ImageWindow, OverlayLines, View } from '../../delegate/render-delegate.ts';
import type { Material } from '../../shared/shading/material.ts';
import type { DrawnGroup } from '../geometry/drawn-group.ts';
import type { Lighting } from './lighting-model.ts';

/** A group with the material that it is drawn with. */
export interface ShadedGroup {
  group: DrawnGroup;
  material?: Material;
}

/** Everything that decides a picture. */
export interface Frame {
  groups: readonly ShadedGroup[];
  bounds: Box3;
  /** Changes whenever the scene does. */
  version: number;
  lighting: Lighting;
  view: View;
  /** The part of the view's image that fills the target. */
  window: ImageWindow;
  settings: DisplaySettings;
  overlays: readonly OverlayLines[];
  /** Asked before a shader is built. On no, what needs that shader is left out. */
  mayBuildShader(): boolean;
}
