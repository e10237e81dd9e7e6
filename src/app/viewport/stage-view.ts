import type { WebGPURenderer } from 'three/webgpu';
import type { SceneBatch } from '../../imaging/index.ts';
import {
  BUILT_IN_RENDER_PLUGINS,
  type DisplaySettings,
  type RenderDelegate,
  type RenderDiagnostic,
} from '../../render/index.ts';
import type { StageClient } from '../../worker/client/index.ts';
import { useSelection } from '../selection/store.ts';
import { refreshProblems, reportProblems, useSession } from '../session/index.ts';
import { useTime } from '../timeline/store.ts';
import { messageOf } from '../ui/status.ts';
import { chooseStartingView } from './camera/actions.ts';
import { activeView, currentUpAxis } from './camera/active-camera.ts';
import { recordFrame } from './frame-meter.ts';
import { oneAtATime } from './one-at-a-time.ts';
import { currentOverlays } from './overlays/overlays.ts';
import { SceneFeed } from './scene-feed.ts';
import { currentSelection, refreshGuides } from './selection-display.ts';
import { displaySettingsOf, purposesOf, useViewportSettings } from './settings.ts';
import { useViewport } from './store.ts';

/** While a scene arrives, drawing it takes at most a quarter of the time. */
const REST_PER_FRAME_TIME = 3;

export function currentDisplaySettings(): DisplaySettings {
  const settings = displaySettingsOf(useViewportSettings.getState(), useTime.getState().playing);
  return { ...settings, debugView: useViewport.getState().debugView, upAxis: currentUpAxis() };
}

function reportRenderProblems(diagnostics: readonly RenderDiagnostic[]): void {
  reportProblems(
    'render',
    diagnostics.map((each) => ({ code: 'render', ...each, path: each.path ?? '/' })),
  );
  void refreshProblems();
}

/** One stage on one renderer: it follows the stores, feeds the render delegate, and asks for frames. */
export class StageView {
  readonly delegate: RenderDelegate;
  private readonly feed: SceneFeed;
  private readonly stops: (() => void)[];
  private isWhole = false;
  private isDisposed = false;
  private isApplying = false;
  private isResting = false;
  private isRedrawDue = false;
  /** Whether the delegate's highlight was made for the groups that it has now. */
  private isHighlightStale = true;

  /** With `holdsPicture` the canvas keeps what it shows until this scene is whole, so that a reload does not flash. */
  constructor(
    renderer: WebGPURenderer,
    readonly client: StageClient,
    private readonly invalidate: () => void,
    private holdsPicture: boolean,
  ) {
    this.delegate = BUILT_IN_RENDER_PLUGINS[0].createDelegate(renderer, {
      readAsset: (identifier) => client.readAsset(identifier),
      onRedrawNeeded: () => this.redraw(),
      onDiagnostics: reportRenderProblems,
    });
    this.feed = new SceneFeed(client, (batch) => this.apply(batch), this.fail);
    this.stops = [
      useSession.subscribe((now, before) => now.revision !== before.revision && this.follow()),
      useTime.subscribe((now, before) => (now.playing === before.playing ? this.request() : this.follow())),
      useViewportSettings.subscribe(() => this.follow()),
      useViewport.subscribe((now, before) => {
        const inputs = ['complexity', 'useExtentsHints', 'bboxStandin'] as const;
        if (inputs.some((key) => now[key] !== before[key])) this.follow();
        else if (!this.isApplying) invalidate();
      }),
      useSelection.subscribe(() => {
        this.isHighlightStale = true;
        this.refreshSelection();
      }),
    ];
    reportRenderProblems([]);
    reportProblems('imaging', []);
    useViewport.setState({ isArriving: true });
    this.request();
    void this.whenSettled().then(() => this.arrived(), this.fail);
  }

  draw(): void {
    if (this.holdsPicture || this.isDisposed) return;
    const start = performance.now();
    try {
      this.delegate.draw(activeView(), currentDisplaySettings(), currentOverlays());
    } catch (error) {
      this.fail(error);
    }
    recordFrame(performance.now() - start, this.delegate.statistics);
    if (useViewport.getState().isArriving) this.restAfterFrame(start);
  }

  /** Resolves once the geometry is that of the current time and settings. */
  whenCurrent(): Promise<void> {
    return this.feed.whenCurrent();
  }

  /** Resolves once textures and shaders are there too, so that the next frame is final. */
  async whenSettled(): Promise<void> {
    await this.whenCurrent();
    if (!this.isDisposed) await this.delegate.whenSettled(currentDisplaySettings());
  }

  dispose(): void {
    this.isDisposed = true;
    for (const stop of this.stops) stop();
    this.feed.stop();
    this.delegate.dispose();
    useViewport.setState({ isArriving: false });
  }

  private readonly fail = (error: unknown): void => {
    if (this.isDisposed || this.client.ended.aborted) return;
    reportRenderProblems([{ severity: 'error', message: `The scene could not be drawn: ${messageOf(error)}` }]);
  };

  private readonly refreshSelection = oneAtATime(async () => {
    if (!this.isWhole) return;
    const selection = this.isHighlightStale ? currentSelection() : undefined;
    this.isHighlightStale = false;
    const { client } = this;
    const [highlights] = await client.guard(
      Promise.all([selection && client.host.scene.highlight(selection), refreshGuides()]),
    );
    if (!highlights || this.isDisposed) return;
    this.delegate.setHighlight(highlights);
    this.invalidate();
  }, this.fail);

  /** Each batch and texture that arrives asks for a frame. On a slow GPU those frames would take far longer than the loading. */
  private redraw(): void {
    if (this.isResting) this.isRedrawDue = true;
    else this.invalidate();
  }

  /** The browser holds back the animation frames that follow until the GPU has caught up, which times this one. */
  private async restAfterFrame(start: number): Promise<void> {
    if (this.isResting) return;
    this.isResting = true;
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve, REST_PER_FRAME_TIME * (performance.now() - start)));
    this.stopResting();
  }

  private stopResting(): void {
    this.isResting = false;
    if (this.isRedrawDue) this.invalidate();
    this.isRedrawDue = false;
  }

  private request(): void {
    this.feed.request({
      time: useTime.getState().time,
      revision: useSession.getState().revision,
      complexity: useViewport.getState().complexity,
      unloadedBounds: useViewport.getState().bboxStandin,
      purposes: purposesOf(useViewportSettings.getState()),
    });
  }

  private follow(): void {
    this.request();
    this.refreshSelection();
    this.invalidate();
  }

  private apply(batch: SceneBatch): void {
    const { bounds, cameras, lights, diagnostics, complete } = batch;
    this.delegate.apply(batch);
    // The delegate has asked for a frame, which shows these changes too.
    this.isApplying = true;
    useViewport.setState({ bounds, ...(cameras && { cameras }), ...(lights && { lights }) });
    chooseStartingView(complete);
    this.isApplying = false;
    if (complete) this.stopResting();
    this.isWhole = complete;
    this.isHighlightStale ||=
      batch.addedGroups.length > 0 || batch.updatedGroups.some((each) => 'instanceCount' in each);
    if (complete) this.refreshSelection();
    if (diagnostics) {
      reportProblems('imaging', diagnostics);
      void refreshProblems();
    }
  }

  private arrived(): void {
    if (this.isDisposed) return;
    this.holdsPicture = false;
    this.stopResting();
    useViewport.setState({ isArriving: false });
  }
}
