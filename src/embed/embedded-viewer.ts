import type { WebGPURenderer } from 'three/webgpu';
import {
  clippingRangeOf,
  type FreeCamera,
  frame,
  START_CAMERA,
  takeOver,
  toSceneCamera,
} from '../app/viewport/camera/free-camera.ts';
import { listenForGestures } from '../app/viewport/camera/gestures.ts';
import { SceneFeed } from '../app/viewport/scene-feed.ts';
import type { SceneBatch, SceneCamera } from '../imaging/index.ts';
import {
  BUILT_IN_RENDER_PLUGINS,
  createRenderer,
  DEFAULT_DISPLAY_SETTINGS,
  type RenderDelegate,
  viewOf,
} from '../render/index.ts';
import { Range3d } from '../usd/gf/index.ts';
import { StageClient, type StageInfo } from '../worker/client/index.ts';

/** What the host page chooses. */
export interface EmbedSettings {
  /** The time code to show. The stage's start by default. */
  time?: number;
  /** The name or path of a camera to look through. By default `main_cam`, or else a view of the whole scene. */
  camera?: string;
  /** Plays the stage's time range in a loop, in place of showing `time`. */
  autoplay?: boolean;
}

export interface EmbedEvents {
  /** The first picture is whole, with its textures. */
  onLoad?(info: StageInfo): void;
  onError?(error: Error): void;
}

interface Shown {
  renderer: WebGPURenderer;
  delegate: RenderDelegate;
  feed: SceneFeed;
  info: StageInfo;
}

/** One stage on a canvas that fills `container`, with the viewer's renderer and navigation and nothing else. */
export class EmbeddedViewer {
  private readonly canvas = document.createElement('canvas');
  private readonly message = document.createElement('p');
  private readonly life = new AbortController();
  private shown: Shown | undefined;
  private cameras: readonly SceneCamera[] = [];
  private bounds = new Range3d([-10, -10, -10], [10, 10, 10]);
  /** The bounds once the stage has loaded. They are what is framed, so that the view holds still as things move. */
  private firstBounds: Range3d | undefined;
  /** Set once the user has moved the view. */
  private freeCamera: FreeCamera | undefined;
  private isFrameDue = false;
  private readonly startedAt = performance.now();

  constructor(
    container: ParentNode,
    src: string,
    private settings: EmbedSettings,
    private readonly events: EmbedEvents,
  ) {
    const { canvas, message } = this;
    canvas.style.cssText = 'position: absolute; inset: 0; width: 100%; height: 100%; touch-action: none';
    canvas.tabIndex = 0;
    message.style.cssText = 'position: absolute; inset: 0; display: grid; place-content: center; margin: 1em';
    message.role = 'alert';
    container.append(canvas);
    const resizing = new ResizeObserver(() => this.invalidate());
    resizing.observe(canvas);
    this.onDispose(() => resizing.disconnect());
    this.onDispose(listenForGestures(canvas, { move: (change) => this.move(change) }));
    this.open(src).catch(this.fail);
  }

  update(settings: EmbedSettings): void {
    if (settings.camera !== this.settings.camera) this.freeCamera = undefined;
    this.settings = settings;
    this.invalidate();
  }

  dispose(): void {
    this.life.abort();
    this.canvas.remove();
    this.message.remove();
  }

  private onDispose(release: () => void): void {
    if (this.life.signal.aborted) release();
    else this.life.signal.addEventListener('abort', release);
  }

  private readonly fail = (error: unknown): void => {
    if (this.life.signal.aborted) return;
    const failure = error instanceof Error ? error : new Error(String(error));
    this.life.abort();
    this.message.textContent = failure.message;
    this.canvas.replaceWith(this.message);
    this.events.onError?.(failure);
  };

  private async open(src: string): Promise<void> {
    const { signal } = this.life;
    const client = await StageClient.open({ url: new URL(src, document.baseURI).href }, {}, { signal });
    this.onDispose(() => client.close());
    client.ended.addEventListener('abort', () => this.fail(client.ended.reason));
    const [info, renderer] = await Promise.all([
      client.guard(client.host.info()),
      createRenderer(this.canvas, { onLost: this.fail }),
    ]);
    const readAsset = (identifier: string) => client.readAsset(identifier);
    const delegate = BUILT_IN_RENDER_PLUGINS[0].createDelegate(renderer, {
      readAsset,
      onRedrawNeeded: () => this.invalidate(),
    });
    const feed = new SceneFeed(client, (batch) => this.apply(batch), this.fail);
    this.onDispose(() => {
      feed.stop();
      delegate.dispose();
      void renderer.dispose();
    });
    this.shown = { renderer, delegate, feed, info };
    this.requestScene(this.shown);
    await feed.whenCurrent();
    await delegate.whenSettled(this.displaySettings());
    signal.throwIfAborted();
    this.firstBounds = this.bounds;
    this.draw(this.shown);
    this.invalidate();
    this.events.onLoad?.(info);
  }

  private apply(batch: SceneBatch): void {
    this.cameras = batch.cameras ?? this.cameras;
    if (batch.bounds) this.bounds = Range3d.from(batch.bounds);
    this.shown?.delegate.apply(batch);
  }

  private get upAxis() {
    return this.shown?.info.upAxis ?? 'Y';
  }

  private get aspect(): number {
    return this.canvas.clientWidth / this.canvas.clientHeight || 1;
  }

  private displaySettings() {
    return { ...DEFAULT_DISPLAY_SETTINGS, upAxis: this.upAxis, background: null };
  }

  private stageCamera(): SceneCamera | undefined {
    const { camera = 'main_cam' } = this.settings;
    return this.freeCamera
      ? undefined
      : this.cameras.find(({ path }) => path === camera || path.endsWith(`/${camera}`));
  }

  private view() {
    const { upAxis, bounds, aspect } = this;
    const free = this.freeCamera ?? frame(START_CAMERA, upAxis, this.firstBounds ?? bounds, aspect);
    const camera = this.stageCamera() ?? toSceneCamera(free, upAxis, clippingRangeOf(free, upAxis, bounds, false));
    return viewOf(camera, { aspect, policy: 'fit' });
  }

  private move(change: (camera: FreeCamera, upAxis: 'Y' | 'Z') => FreeCamera): void {
    this.freeCamera = change(this.freeCamera ?? takeOver(this.view(), this.upAxis, this.bounds), this.upAxis);
    this.invalidate();
  }

  private requestScene({ feed, info }: Shown): void {
    const { startTimeCode, endTimeCode, timeCodesPerSecond } = info;
    const played = ((performance.now() - this.startedAt) / 1000) * timeCodesPerSecond;
    const isPlaying = this.firstBounds && this.settings.autoplay && endTimeCode > startTimeCode;
    const time = isPlaying
      ? startTimeCode + (played % (endTimeCode - startTimeCode))
      : (this.settings.time ?? startTimeCode);
    feed.request({ time, complexity: 'auto', purposes: ['default', 'proxy'], revision: 0 });
    if (isPlaying) this.invalidate();
  }

  private invalidate(): void {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    requestAnimationFrame(() => {
      this.isFrameDue = false;
      if (!this.shown || this.life.signal.aborted) return;
      this.requestScene(this.shown);
      this.draw(this.shown);
    });
  }

  private draw({ renderer, delegate }: Shown): void {
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map((side) =>
      Math.max(1, Math.round(side * devicePixelRatio)),
    );
    if (width !== this.canvas.width || height !== this.canvas.height) renderer.setSize(width, height, false);
    delegate.draw(this.view(), this.displaySettings());
  }
}
