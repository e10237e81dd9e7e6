import type { WebGPURenderer } from 'three/webgpu';
import type { GroupHighlight, SceneBatch } from '../imaging/index.ts';
import type { DisplaySettings } from './display-settings.ts';
import type {
  Capture,
  CaptureOptions,
  OverlayLines,
  PickHit,
  RenderDelegateOptions,
  RenderStatistics,
  View,
} from './types.ts';

/** Holds one stage's scene on the GPU and draws it. Make a new one for each stage; the renderer outlives them. */
export declare class RenderDelegate {
  constructor(renderer: WebGPURenderer, options: RenderDelegateOptions);
  /** Takes over the batch's arrays. */
  apply(batch: SceneBatch): void;
  setHighlight(highlights: readonly GroupHighlight[]): void;
  /** Draws to the canvas, at the size of its drawing buffer. Textures that have not arrived are grey. */
  draw(view: View, settings: DisplaySettings, overlays?: readonly OverlayLines[]): void;
  /** Resolves when all that the scene needs with these settings has arrived, so that the next `draw` is final. */
  whenSettled(settings: DisplaySettings): Promise<void>;
  /** Waits until settled, and draws off screen at any size. */
  capture(options: CaptureOptions): Promise<Capture>;
  /** What the last `draw` showed at (x, y), in fractions of the canvas from its top left. */
  pick(x: number, y: number): Promise<PickHit | undefined>;
  /** Reads a texture again. With no identifier, all of them. */
  reloadTexture(identifier?: string): void;
  get statistics(): RenderStatistics;
  /** Frees everything but the renderer. */
  dispose(): void;
}
