import type { WebGPURenderer } from 'three/webgpu';
import { createRenderer } from '../render/index.ts';
import { DEFAULT_VIEWPORT_SETTINGS, listenForGestures, Model, Session, Viewport } from '../viewer/index.ts';
import type { StageInfo } from '../worker/client/index.ts';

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

const WITHOUT_GUIDES = { ...DEFAULT_VIEWPORT_SETTINGS, axes: false, lightGuides: false };

/** One stage on a canvas that fills `container`, with the viewer's renderer and navigation and nothing else. */
export class EmbeddedViewer {
  private readonly canvas = document.createElement('canvas');
  private readonly message = document.createElement('p');
  private readonly life = new AbortController();
  private readonly session = new Session();
  private readonly viewport = new Viewport(this.session, new Model(WITHOUT_GUIDES), { display: { background: null } });
  private renderer: WebGPURenderer | undefined;
  /** When the first picture was whole. */
  private loadedAt: number | undefined;
  private isFrameDue = false;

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
    const resizing = new ResizeObserver(() => this.resize());
    resizing.observe(canvas);
    this.onDispose(() => resizing.disconnect());
    this.onDispose(() => this.session.close());
    this.onDispose(listenForGestures(canvas, { move: (change) => this.viewport.camera.move(change) }));
    this.open(src).catch(this.fail);
  }

  update(settings: EmbedSettings): void {
    if (settings.camera !== this.settings.camera) this.viewport.camera.want(settings.camera);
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
    const { session, viewport } = this;
    await session.open({ url: new URL(src, document.baseURI).href });
    const { info, error } = session.state;
    if (error || !info) throw new Error(error);
    const renderer = await createRenderer(this.canvas, { onLost: this.fail });
    this.renderer = renderer;
    viewport.camera.want(this.settings.camera);
    this.setTime();
    this.resize();
    this.onDispose(viewport.attach(renderer, () => this.invalidate()));
    this.onDispose(() => void renderer.dispose());
    const { failure } = await viewport.whenSettled();
    if (failure) throw failure;
    this.loadedAt = performance.now();
    viewport.draw();
    this.invalidate();
    this.events.onLoad?.(info);
  }

  /** Until the user moves it, the view keeps the whole scene in any shape. */
  private resize(): void {
    const { canvas, viewport } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.max(1, Math.round(side * devicePixelRatio)),
    );
    if (width !== canvas.width || height !== canvas.height) this.renderer?.setSize(width, height, false);
    viewport.setState({ aspect: width / height });
    if (viewport.camera.state.wanted !== undefined) viewport.camera.want(this.settings.camera);
    viewport.draw();
  }

  private setTime(): void {
    const { info } = this.session.state;
    if (!info) return;
    const { startTimeCode, endTimeCode, timeCodesPerSecond } = info;
    const isPlaying = this.loadedAt !== undefined && this.settings.autoplay && endTimeCode > startTimeCode;
    const played = ((performance.now() - (this.loadedAt ?? 0)) / 1000) * timeCodesPerSecond;
    this.session.timeline.setTime(
      isPlaying ? startTimeCode + (played % (endTimeCode - startTimeCode)) : (this.settings.time ?? startTimeCode),
    );
    if (isPlaying) this.invalidate();
  }

  private invalidate(): void {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    requestAnimationFrame(() => {
      this.isFrameDue = false;
      this.setTime();
      this.viewport.draw();
    });
  }
}
