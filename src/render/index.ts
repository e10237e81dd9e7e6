export { type Backend, backendOf, createRenderer, type RendererOptions } from './create-renderer.ts';
export {
  DEFAULT_DISPLAY_SETTINGS,
  type DebugView,
  type DisplaySettings,
  RENDERER_NAMES,
  type RendererName,
  type ShadingMode,
  type ViewTransform,
} from './display-settings.ts';
export { encodeImage, type ImageFormat } from './export/encode-image.ts';
export { createVideoWriter, type VideoFormat, type VideoOptions, type VideoWriter } from './export/video-writer.ts';
export { RenderDelegate } from './render-delegate.ts';
export type {
  Capture,
  CaptureOptions,
  ImageWindow,
  OverlayLines,
  PickHit,
  RenderDelegateOptions,
  RenderDiagnostic,
  RenderStatistics,
  Rgb,
  Rgba,
  Size,
  View,
} from './types.ts';
export { viewOf } from './view-of.ts';
